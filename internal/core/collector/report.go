package collector

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/value"
	"github.com/gdbridge/gdbridge/internal/mode"
)

// Report describes what Go holds, by creation stack and most first, and the cycles that cannot be collected.
func Report() (report string) {
	exclusively(func() {
		report = holdings()
		for _, c := range containerCycles() {
			report += "A cycle through a container, which the collector leaves alone:\n\t" + c.path + "\n"
		}
	})
	return report
}

func holdings() string {
	type origin struct {
		what string
		site string // As text, since stacks that differ only in gdbridge's frames read the same.
	}
	groups, texts := map[origin]int{}, map[fault.Site]string{}
	count := func(what string, site fault.Site) {
		if texts[site] == "" {
			texts[site] = site.String()
		}
		groups[origin{what, texts[site]}]++
	}
	heldObjects, heldValues := objects.Holdings(), value.Holdings()
	for _, h := range heldObjects {
		count(h.Class.Name, h.Site)
	}
	for _, h := range heldValues {
		count(h.Type.Name(), h.Site)
	}
	var out strings.Builder
	fmt.Fprintf(&out, "Go holds %d objects and %d values.\n", len(heldObjects), len(heldValues))
	for _, o := range slices.SortedFunc(maps.Keys(groups), func(a, b origin) int {
		return cmp.Or(groups[b]-groups[a], cmp.Compare(a.what, b.what), cmp.Compare(a.site, b.site))
	}) {
		fmt.Fprintf(&out, "%d × %s\n%v", groups[o], o.what, o.site)
	}
	return out.String()
}

// reportAtExit runs release, and in debug builds reports what that could not end.
func reportAtExit(release func()) {
	if !mode.Debug() {
		release()
		return
	}
	if os.Getenv("GDBRIDGE_REPORT") != "" {
		fmt.Fprint(os.Stderr, holdings())
	}
	found := containerCycles()
	release()
	for _, c := range found {
		if c.survives() {
			fault.Warning("gdbridge: leaked a cycle through a container; clear one of its links when you are done with it: " + c.path)
		}
	}
}

// reportOrphans names the nodes that Go created and nobody freed. By the last level the engine has freed all that it owns.
func reportOrphans() {
	counts := map[objects.Holding]int{}
	for _, h := range objects.Holdings() {
		if h.Class.Node {
			counts[h]++
		}
	}
	for h, n := range counts {
		fault.Warning(fmt.Sprintf("gdbridge: leaked %d × %s: give a node a parent, or Free it. Created at:\n%v", n, h.Class.Name, h.Site))
	}
}
