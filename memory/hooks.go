package memory

// A Constructor is a type that prepares its own values. If *T is one, Construct is
// called on each new T, after it has been zeroed.
//
// If it panics, the elements already constructed are destroyed and the block is freed.
type Constructor interface {
	Construct()
}

// A Destructor is a type that cleans up after its own values. If *T is one, Destroy
// is called on each T as it is deleted, last element first. Resetting or closing an
// allocator does not call it.
//
// If it panics, the block is still freed, but the remaining elements are not destroyed.
type Destructor interface {
	Destroy()
}

func constructs[T any]() bool {
	_, ok := any((*T)(nil)).(Constructor)
	return ok
}

func destroys[T any]() bool {
	_, ok := any((*T)(nil)).(Destructor)
	return ok
}

// constructAll calls undo if a hook panics.
func constructAll[T any](items []T, undo func()) {
	done := 0
	defer func() {
		if done < len(items) {
			defer undo()
			UnplaceArray(items[:done])
		}
	}()
	for ; done < len(items); done++ {
		any(&items[done]).(Constructor).Construct()
	}
}
