package collector

import "iter"

const blockLength = 1024

// A list of members grows by blocks, since copying a long slice to a larger one would take a frame's whole budget.
type list struct {
	blocks []*[blockLength]*member
	length int
}

func (l *list) add(m *member) {
	if l.length%blockLength == 0 {
		l.blocks = append(l.blocks, new([blockLength]*member))
	}
	l.blocks[l.length/blockLength][l.length%blockLength] = m
	l.length++
}

func (l *list) at(i int) *member { return l.blocks[i/blockLength][i%blockLength] }

// all also gives the members that are added meanwhile.
func (l *list) all() iter.Seq[*member] {
	return func(yield func(*member) bool) {
		for i := 0; i < l.length && yield(l.at(i)); i++ {
		}
	}
}
