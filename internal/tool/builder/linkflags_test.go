package builder

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/internal/tool/target"
)

func TestTheUsersLinkFlagsJoinTheTools(t *testing.T) {
	for value, want := range map[string]string{
		`-X 'main.v=1 b' -X main.w="`: `-X "main.v=1 b" -X main.w=" -extldflags=-static`,
		`all=-X=main.v=1`:             `-X=main.v=1 -extldflags=-static`,
		`-extldflags "-la -lb" -s`:    `-s "-extldflags=-static -la -lb"`,
		`'-extldflags="-La b"'`:       `'-extldflags=-static "-La b"'`,
	} {
		t.Setenv("GOFLAGS", "-ldflags=-lost -trimpath '-ldflags=-X main.v=0'")
		flags := Options{Target: target.Target{OS: target.Windows, Arch: "amd64"}, LinkFlags: []string{value}}.Flags()
		assert.Equal(t, "-ldflags=-compressdwarf=false -X main.v=0 "+want, flags[len(flags)-1])
	}
}
