package host

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/gdbridge/gdbridge/internal/wire"
)

// Reporter is the part of a test that is told of unexpected errors.
type Reporter interface {
	Helper()
	Errorf(format string, args ...any)
}

// Expectation claims the log entries that it matches, from [Expect] until [Expectation.End].
type Expectation struct {
	severity wire.Severity
	text     string
	claimed  []string
}

var (
	expecting    sync.Mutex
	expectations []*Expectation

	failedOutside atomic.Bool
)

// Expect starts to claim entries of this severity that contain text. The newest expectation has first pick.
func Expect(r Reporter, severity wire.Severity, text string) *Expectation {
	r.Helper()
	CheckErrors(r)
	e := &Expectation{severity: severity, text: text}
	expecting.Lock()
	defer expecting.Unlock()
	expectations = append(expectations, e)
	return e
}

// End returns the entries claimed.
func (e *Expectation) End(r Reporter) []string {
	r.Helper()
	CheckErrors(r)
	expecting.Lock()
	defer expecting.Unlock()
	expectations = slices.DeleteFunc(expectations, func(other *Expectation) bool { return other == e })
	return e.claimed
}

// CheckErrors reads the engine's log. Of what no expectation claims, errors go to r and the rest is printed.
func CheckErrors(r Reporter) {
	r.Helper()
	const shown = 20
	unexpected := unclaimedErrors()
	for _, text := range unexpected[:min(shown, len(unexpected))] {
		r.Errorf("unexpected engine error:\n%s", text)
	}
	if more := len(unexpected) - shown; more > 0 {
		r.Errorf("and %d more unexpected engine errors", more)
	}
}

func unclaimedErrors() (unexpected []string) {
	expecting.Lock()
	defer expecting.Unlock()
	entries, err := engineLog.next()
	must(err)
	for _, entry := range entries {
		text := strings.TrimRight(entry.Text, "\r\n")
		switch e := claimant(entry); {
		case e != nil:
			e.claimed = append(e.claimed, text)
		case entry.Severity == wire.Error:
			unexpected = append(unexpected, text)
		default:
			fmt.Fprintln(stdout, text)
		}
	}
	return unexpected
}

func claimant(entry wire.Entry) *Expectation {
	for _, e := range slices.Backward(expectations) {
		if e.severity == entry.Severity && strings.Contains(entry.Text, e.text) {
			return e
		}
	}
	return nil
}

// outside takes the errors of start-up, TestMain and examples, which fail the package.
type outside struct{}

func (outside) Helper() {}

func (outside) Errorf(format string, args ...any) {
	failedOutside.Store(true)
	fmt.Fprintf(stdout, "gdbridge test: outside any test: "+format+"\n", args...)
}
