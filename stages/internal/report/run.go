// Package report makes report.html: one self-contained page that says whether a
// run went well, which scenarios matter, and what changed in each.
//
// Workers call [Highlight] once a scenario, while its flows are at hand; the
// result is small and survives a JSON round trip. [Render] then needs only those
// highlights, the summary rows and the network's names.
package report

// Run is everything the page is made from.
type Run struct {
	Network   Network
	Scenarios []Scenario // in the summary's order
	Warnings  []string
	Settings  []Attribute // shown as given: balance, algorithm, input files

	// Changes describes what Scenarios[i] changes in its parent, one line a
	// change. It is called only for the scenarios that get a detail view.
	Changes func(i int) []string
}

// Network turns the indices and scaled integers in [Highlights] into the user's terms.
type Network struct {
	Nodes             int
	From, To          []int32
	NodeName, ArcName func(index int) string

	// X and Y place the nodes: nil without coordinates, NaN for a node that has
	// none. If Geographic, they are longitude and latitude in degrees.
	X, Y       []float64
	Geographic bool

	// A scaled integer v stands for v × 10^-decimals.
	CostDecimals, QuantityDecimals int
}

// Scenario is one row of the summary. A number that the summary leaves empty is NaN.
type Scenario struct {
	Name, Parent, Status, Message string
	Algorithm, WarmStart          string // WarmStart is "" or "cold" after a cold start
	Cost, CostChange, Gap, Unmet  float64
	Seconds                       float64
	Attributes                    []Attribute // sweep values, in the grid's order
	Diagnosis                     []Finding
	Highlights                    *Highlights // nil unless optimal
}

// Attribute is a named value.
type Attribute struct{ Name, Value string }

// Finding is one row of a scenario's diagnosis.
type Finding struct {
	Role   string  // what the node or arc is to blame for, as in the diagnosis table
	Node   int     // index, or -1
	Arc    int     // index, or -1
	Amount float64 // in the user's units, or NaN
}
