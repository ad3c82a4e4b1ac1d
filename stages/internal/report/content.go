package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
)

// The page's parts stop at these sizes in bytes. The rest of 5 MB covers the script,
// the warnings and the last entry of each part, even if every character needs escaping.
const (
	backdropBytes = 400_000
	rowBytes      = 2_500_000 // 10,000 rows with ordinary names
	detailBytes   = 1_400_000
)

const (
	nameLength     = 120 // characters
	sentenceLength = 500
	maxLines       = 20 // of warnings, settings, attributes, changes or findings
)

const optimal = "optimal"

// content is the page's data. page/types.d.ts describes it to the script.
type content struct {
	Totals     totals            `json:"totals"`
	Warnings   []string          `json:"warnings"`
	Settings   [][2]string       `json:"settings"`
	LeftOut    []string          `json:"leftOut"`
	Rows       []json.RawMessage `json:"rows"`    // most important first
	Details    []json.RawMessage `json:"details"` // for the first rows
	Backdrop   backdrop          `json:"backdrop"`
	Places     []json.RawMessage `json:"places"`
	Geographic bool              `json:"geographic"`
}

// totals cover every scenario, also those that get no row.
type totals struct {
	Scenarios   int            `json:"scenarios"`
	Statuses    map[string]int `json:"statuses"`
	Nodes       int            `json:"nodes"`
	Arcs        int            `json:"arcs"`
	LargestGap  float64        `json:"largestGap"` // among optimal scenarios
	Short       int            `json:"short"`      // scenarios with unmet demand
	Warm        int            `json:"warm"`
	WarmSeconds float64        `json:"warmSeconds"`
	Cold        int            `json:"cold"`
	ColdSeconds float64        `json:"coldSeconds"`
}

type row struct {
	Index      int         `json:"index"`
	Name       string      `json:"name"`
	Parent     string      `json:"parent,omitempty"`
	Status     string      `json:"status"`
	Message    string      `json:"message,omitempty"`
	Cost       *float64    `json:"cost,omitempty"`
	Change     *float64    `json:"change,omitempty"`
	Unmet      *float64    `json:"unmet,omitempty"`
	Seconds    float64     `json:"seconds"`
	Attributes [][2]string `json:"attributes,omitempty"`
}

func newContent(run *Run) (*content, error) {
	c := &content{Totals: sum(run), Warnings: lines(run.Warnings), Settings: pairs(run.Settings), Geographic: run.Network.Geographic}
	order := byImportance(run.Scenarios)
	atlas := newAtlas(&run.Network)
	c.Backdrop = atlas.backdrop(run.Scenarios)
	var err error
	if c.Rows, err = encodeWithin(rowBytes, order, func(i int) (any, int) { return newRow(i, &run.Scenarios[i]), 0 }); err != nil {
		return nil, err
	}
	c.Details, err = encodeWithin(detailBytes, order[:len(c.Rows)], func(i int) (any, int) {
		before := atlas.bytes
		d := atlas.detail(&run.Scenarios[i], run.Changes(i))
		return d, atlas.bytes - before
	})
	c.Places = atlas.places
	if len(c.Rows) < len(order) {
		c.LeftOut = append(c.LeftOut, fmt.Sprintf("The charts and the table hold %d of the %d scenarios.", len(c.Rows), len(order)))
	}
	if len(c.Details) < len(order) {
		c.LeftOut = append(c.LeftOut, fmt.Sprintf("Lanes and diagnoses are shown for %d of the %d scenarios: the failures and the largest cost changes first.", len(c.Details), len(order)))
	}
	return c, err
}

// encodeWithin encodes items until they, and the extra bytes that each reports, fill the budget.
func encodeWithin(budget int, indices []int, item func(int) (value any, extra int)) ([]json.RawMessage, error) {
	encoded := []json.RawMessage{}
	for _, i := range indices {
		value, extra := item(i)
		text, err := json.Marshal(value)
		if err != nil {
			return nil, err
		}
		encoded = append(encoded, text)
		if budget -= len(text) + 1 + extra; budget < 0 {
			break
		}
	}
	return encoded, nil
}

func sum(run *Run) totals {
	t := totals{Scenarios: len(run.Scenarios), Statuses: map[string]int{}, Nodes: run.Network.Nodes, Arcs: len(run.Network.From)}
	for i := range run.Scenarios {
		s := &run.Scenarios[i]
		t.Statuses[s.Status]++
		if s.Status == optimal && s.Gap > t.LargestGap {
			t.LargestGap = s.Gap
		}
		if s.Status == optimal && s.Unmet > 0 {
			t.Short++
		}
		switch {
		case s.Algorithm == "": // found impossible before any solve
		case s.WarmStart == "" || s.WarmStart == "cold":
			t.Cold++
			t.ColdSeconds += s.Seconds
		default:
			t.Warm++
			t.WarmSeconds += s.Seconds
		}
	}
	return t
}

// byImportance puts the first scenario first, and then takes failures and the largest
// cost changes in turn, so that many of one kind cannot crowd out the other.
func byImportance(scenarios []Scenario) []int {
	var order, failed, solved []int
	for i := range scenarios {
		switch {
		case i == 0:
			order = append(order, i)
		case scenarios[i].Status == optimal:
			solved = append(solved, i)
		default:
			failed = append(failed, i)
		}
	}
	slices.SortStableFunc(solved, func(i, j int) int { // cmp puts NaN below every number
		a, b := &scenarios[i], &scenarios[j]
		return cmp.Or(cmp.Compare(math.Abs(b.CostChange), math.Abs(a.CostChange)), cmp.Compare(b.Cost, a.Cost))
	})
	both := min(len(failed), len(solved))
	for k := range both {
		order = append(order, failed[k], solved[k])
	}
	return slices.Concat(order, failed[both:], solved[both:])
}

func newRow(index int, s *Scenario) row {
	r := row{
		Index: index, Name: clip(s.Name, nameLength), Parent: clip(s.Parent, nameLength), Status: s.Status,
		Cost: finite(s.Cost), Change: finite(s.CostChange), Seconds: math.Round(s.Seconds*1e6) / 1e6, Attributes: pairs(s.Attributes),
	}
	if s.Unmet > 0 {
		r.Unmet = finite(s.Unmet)
	}
	if s.Status != optimal {
		r.Message = clip(s.Message, sentenceLength)
	}
	return r
}

// finite returns nil for what JSON cannot hold.
func finite(v float64) *float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return nil
	}
	return &v
}

// clip shortens text to at most length characters. It drops the middle, since
// generated names tend to differ at their ends.
func clip(text string, length int) string {
	if len(text) <= length {
		return text
	}
	runes := []rune(strings.ToValidUTF8(text, "\uFFFD"))
	if len(runes) <= length {
		return text
	}
	return string(runes[:length/2]) + "…" + string(runes[len(runes)-length/2+1:])
}

func lines(all []string) []string {
	shown := []string{}
	for _, line := range all[:min(len(all), maxLines)] {
		shown = append(shown, clip(line, sentenceLength))
	}
	if len(all) > maxLines {
		shown = append(shown, fmt.Sprintf("and %d more", len(all)-maxLines))
	}
	return shown
}

func pairs(all []Attribute) [][2]string {
	shown := [][2]string{}
	for _, a := range all[:min(len(all), maxLines)] {
		shown = append(shown, [2]string{clip(a.Name, nameLength), clip(a.Value, nameLength)})
	}
	return shown
}
