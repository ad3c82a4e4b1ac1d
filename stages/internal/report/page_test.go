//go:build chromium

package report

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

func openRun(t *testing.T, run *Run) tab {
	page, _ := render(t, run)
	path := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(path, page, 0o666); err != nil {
		t.Fatal(err)
	}
	return open(t, path)
}

// openConfig opens the report that the real command writes.
func openConfig(t *testing.T, config string) tab {
	out := filepath.Join(t.TempDir(), "out")
	said, _ := exec.Command("go", "run", "../../../cmd/relaxflow", "run", "--config", "../../../configs/"+config, "--out", out).CombinedOutput()
	if _, err := os.Stat(out); err != nil { // the exit code also tells of infeasible scenarios
		t.Fatalf("%s", said)
	}
	return open(t, filepath.Join(out, "report.html"))
}

func TestExamplePage(t *testing.T) {
	b := openConfig(t, "example.yaml")
	b.shows("h1", "All 18 scenarios are optimal")
	b.shows(".sweep", "Cost by truck", "rail 1.5")
	b.shows(".ranking .note", "Dearer: 15; cheaper: 2; unchanged: 0")
	b.shows("#table td", "|283,257.30|", "|362,299.00|", "|−25,639.14|")
	b.fitsEveryScreen()
	b.do(chromedp.Click(`.ranking a[title="heatwave and drought"]`))
	b.shows("#scenario", "against heatwave", "Volvic plant", "Lanes that gained most", "Lanes that lost most", "Full lanes", "Unmet demand")
	b.shows(".map text", "Paris")
}

func TestInfeasiblePage(t *testing.T) {
	b := openConfig(t, "infeasible.yaml")
	b.shows("h1", "1 of 3 scenarios is not optimal")
	b.shows("#scenario .listing", "Diagnosis", "Ajaccio", "LYO-AJA-ferry", "VER-AJA-ferry")
	b.shows(".map .fault title", "Lyon depot → Ajaccio")
	b.fitsEveryScreen()
}

func TestHugePage(t *testing.T) {
	b := openRun(t, sampleRun(10_001, 5000, ""))
	b.shows("h1", "1,428 of 10,001 scenarios are not optimal")
	b.shows("footer", "Left out", "of the 10001 scenarios")
	b.shows(".ranking .name", "scenario 10000|scenario 9999|")
	b.fitsEveryScreen()

	const names = "#table td:first-child"
	b.do(chromedp.Click("#table th:nth-child(4) button"))
	b.shows(names, "scenario 10000|scenario 9999|scenario 9998|scenario 9997|scenario 9995|")
	b.do(chromedp.Click("#table th:nth-child(4) button"), chromedp.SendKeys("#table input", "SCENARIO 123"))
	b.shows(names, "scenario 123|scenario 1123|scenario 1230|")
	b.do(chromedp.SendKeys("#table select", "inf"))
	b.shows("#table .note", "3 of 3 scenarios")
	b.eval(`location.hash = "#1"`)
	b.shows("#scenario", "scenario 1 ", "left out")
}

func TestNamesStayText(t *testing.T) {
	const name = `</script><img src=x onerror="document.title='run'">&amp; {{.}} "'`
	b := openRun(t, sampleRun(30, 12, name+strings.Repeat("W", 40)))
	for _, selector := range []string{".warnings", ".failures", ".ranking", ".sweep", "#scenario h2", ".message", ".changes", ".listing", ".map title", "#table th", "#table td", "footer"} {
		b.shows(selector, name)
	}
	if found := b.eval(`document.querySelectorAll("img").length`); found != "0" {
		t.Errorf("names made %s elements", found)
	}
	b.fitsEveryScreen()
}

func TestPageWithoutMapOrParents(t *testing.T) {
	run := sampleRun(4, 12, "")
	run.Network.X, run.Network.Y = nil, nil
	for i := range run.Scenarios {
		s := &run.Scenarios[i]
		s.Parent, s.CostChange, s.Attributes = "", math.NaN(), nil
	}
	b := openRun(t, run)
	b.shows(".ranking .name", "scenario 3|scenario 2|scenario 1|base")
	b.fitsEveryScreen()
}

func TestPageOfAnEmptyShard(t *testing.T) {
	b := openRun(t, &Run{})
	b.shows("h1", "No scenario was solved")
	b.fitsEveryScreen()
}
