package console

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/relaxflow/relaxflow/pipeline"
)

func recording() (*Console, *strings.Builder) {
	printed := new(strings.Builder)
	return New(printed, printed), printed
}

func expect(t *testing.T, printed fmt.Stringer, want string) {
	t.Helper()
	if got := printed.String(); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	c, printed := recording()
	const name = "Köln\x1b[2J\r\u009b\u202e"
	c.Logger().Warn(name)
	c.Print(name)
	c.Fail(errors.New(name))
	const safe = `Köln\x1b[2J\r\u009b\u202e` + "\n"
	expect(t, printed, "warning: "+safe+safe+"relaxflow: "+safe)
}

func TestQuietShowsWarningsOnlyAfterAFailure(t *testing.T) {
	c, printed := recording()
	c.Configure(true, false)
	c.Logger().Info("read")
	c.Logger().Warn("odd column")
	c.Progress(0, 2)
	c.Print("answer")
	expect(t, printed, "")
	c.Fail(errors.New("one\ntwo"))
	expect(t, printed, "warning: odd column\nrelaxflow: one\n  two\n")
}

func TestProgressOffATerminalIsARareLine(t *testing.T) {
	c, printed := recording()
	c.Progress(0, 9)
	c.Progress(1, 9)
	c.progress.shown = time.Now().Add(-logEvery)
	c.Progress(2, 9)
	c.Progress(3, 9)
	expect(t, printed, "solved 2 of 9 scenarios\n")
}

func TestTableAlignsWideNamesAndDecimalPoints(t *testing.T) {
	c, printed := recording()
	c.Table(&pipeline.Result{Scenarios: []pipeline.Scenario{
		{Name: "base", Status: "optimal", Cost: "32", Gap: "0"},
		{Name: "東京\n", Status: "optimal", Cost: "133.25", CostChange: "101.25", Gap: "0"},
		{Name: "cheap", Status: "optimal", Cost: "2.5", CostChange: "-29.5", Gap: "0"},
		{Name: "strike", Status: "infeasible"},
	}})
	expect(t, printed, `scenario  status        cost   change  gap
base      optimal      32.00             0
東京\n    optimal     133.25  +101.25    0
cheap     optimal       2.50   -29.50    0
strike    infeasible
`)
}

func TestALongTableKeepsTheBaseFailuresAndLargestChanges(t *testing.T) {
	all := make([]pipeline.Scenario, 1000)
	for i := range all {
		all[i] = pipeline.Scenario{Name: fmt.Sprint(i), Status: "optimal", CostChange: fmt.Sprint(-i)}
	}
	all[500].Status = "unbounded"
	shown := mostTelling(all)
	if len(shown) != maxRows || shown[0].Name != "0" || shown[1].Name != "500" || shown[2].Name != "982" {
		t.Errorf("got %v", shown)
	}
}
