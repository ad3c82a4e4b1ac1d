package explain

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/proof"
)

// The remedies that end a message.
const (
	trySurplus    = " (--balance surplus leaves extra supply unused)"
	tryBestEffort = " (--balance best-effort delivers what it can)"
)

// Infeasible proves and explains a cut.
func (e Explainer) Infeasible(cut proof.Cut) (*Explanation, error) {
	stranded, starved, err := e.Prover.Infeasible(cut)
	if err != nil {
		return nil, err
	}
	long, short := e.sides(cut.Long)
	crossing := e.crossing(cut)
	smaller, describeLong := short, stranded > starved
	if len(long) < len(short) || len(long) == len(short) && describeLong {
		smaller, describeLong = long, stranded >= starved
	}
	x := &Explanation{Findings: slices.Concat(smaller, crossing)}
	if totals, message := e.unequalTotals(starved); totals != nil {
		x.Findings, x.Message = append(totals, x.Findings...), message
		if len(smaller) > 0 && starved > 0 {
			x.Message += "; " + e.bottleneck(starved, short, crossing, false)
		}
	} else if describeLong {
		x.Message = e.bottleneck(stranded, long, crossing, true)
		if starved == 0 && slices.ContainsFunc(long, func(f Finding) bool { return e.surplusRelaxes(f.Index()) }) {
			x.Message += trySurplus
		}
	} else {
		x.Message = e.bottleneck(starved, short, crossing, false)
	}
	return x, nil
}

// sides lists the nodes on each side, those with most at stake first.
func (e Explainer) sides(isLong []bool) (long, short []Finding) {
	for node, inLong := range isLong {
		switch t := e.Prover.Terms(node); {
		case !e.Values.HasNode(node):
		case inLong && t.Most > 0:
			long = append(long, e.finding(Stranded, node, supplyAtStake(t)))
		case inLong:
			long = append(long, e.finding(SameSide, node, t.Most))
		case t.Most+t.Spared < 0:
			short = append(short, e.finding(Starved, node, -t.Most))
		default:
			short = append(short, e.finding(SameSide, node, t.Most))
		}
	}
	return ranked(long), ranked(short)
}

// supplyAtStake is what a node must send or, if it need send nothing, what it could.
func supplyAtStake(t proof.Terms) int64 {
	if t.Least > 0 || t.Most == model.Unlimited {
		return max(t.Least, 0)
	}
	return t.Most
}

func ranked(findings []Finding) []Finding {
	slices.SortFunc(findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Role(), b.Role()), cmp.Compare(b[2], a[2]), cmp.Compare(a.Index(), b.Index()))
	})
	return findings
}

// crossing lists what limits the flow from the long side to the short.
func (e Explainer) crossing(cut proof.Cut) (found []Finding) {
	leaves := slices.Clone(cut.Long) // whether a node's arcs leave from the long side
	for _, node := range cut.Full {
		leaves[node] = false
		found = append(found, e.finding(FullNode, int(node), e.Values.Throughput[node]))
	}
	for arc, from := range e.Model.From {
		if leaves[from] == cut.Long[e.Model.To[arc]] || !e.Values.HasArc(arc) {
			continue
		}
		switch lower, capacity := e.Prover.Bounds(arc); {
		case leaves[from] && capacity == 0:
			found = append(found, e.finding(ClosedArc, arc, 0))
		case leaves[from]:
			found = append(found, e.finding(FullArc, arc, capacity))
		case lower != 0:
			found = append(found, e.finding(ForcedArc, arc, lower))
		}
	}
	return ranked(found)
}

// bottleneck says that amount cannot cross, from the point of view of one side.
func (e Explainer) bottleneck(amount int64, side, crossing []Finding, long bool) string {
	if rest := slices.IndexFunc(side, func(f Finding) bool { return f.Role() == SameSide }); rest > 0 {
		side = side[:rest]
	}
	nodes := list(side, func(f Finding) string { return e.Model.NodeName(f.Index()) })
	where := "cannot be delivered to " + nodes
	if len(side) == 0 { // the cut runs through throughputs alone
		where = "cannot be routed"
	} else if long {
		where = "cannot be delivered from " + nodes
	}
	why := list(crossing, e.limit)
	switch {
	case why == "" && long:
		why = "no arc leads from there to enough demand"
	case why == "":
		why = "no arc leads there from enough supply"
	}
	return fmt.Sprintf("%s %s, because %s", e.units(amount), where, why)
}

func (e Explainer) limit(f Finding) string {
	switch amount := e.quantity(f[2]); f.Role() {
	case FullNode:
		return fmt.Sprintf("node %s is at its throughput of %s", e.Model.NodeName(f.Index()), amount)
	case FullArc:
		return fmt.Sprintf("%s is full at %s", e.Prover.ArcLabel(f.Index()), amount)
	case ForcedArc:
		return fmt.Sprintf("%s must carry at least %s", e.Prover.ArcLabel(f.Index()), amount)
	}
	return e.Prover.ArcLabel(f.Index()) + " is closed"
}

func (e Explainer) units(amount int64) string {
	if text := e.quantity(amount); text != "1" {
		return text + " units"
	}
	return "1 unit"
}

// unequalTotals explains supplies and demands that no network could balance, or returns nil.
func (e Explainer) unequalTotals(starved int64) (totals []Finding, message string) {
	var must, may total
	var relaxable bool
	for node := range e.Model.Nodes {
		t := e.Prover.Terms(node)
		must.add(t.Least)
		may.add(t.Most + t.Spared)
		relaxable = relaxable || e.surplusRelaxes(node)
	}
	var sum total
	var gap string
	switch {
	case !may.endless && may.demand > may.supply:
		sum, gap = may, e.units(may.demand-may.supply)+" cannot be delivered"+tryBestEffort
	case must.endless || must.supply <= must.demand:
		return nil, ""
	case !relaxable:
		sum, gap = must, e.units(must.supply-must.demand)+" cannot be placed (lower a supply_min)"
	case starved > 0:
		sum, gap = must, e.units(must.supply-must.demand)+" cannot be placed"+tryBestEffort
	default:
		sum, gap = must, e.units(must.supply-must.demand)+" cannot be placed"+trySurplus
	}
	return []Finding{e.finding(TotalSupply, 0, sum.supply), e.finding(TotalDemand, 0, sum.demand)},
		fmt.Sprintf("supply totals %s but demand totals %s, so %s", e.quantity(sum.supply), e.quantity(sum.demand), gap)
}

// surplusRelaxes reports whether --balance surplus would let a node send less than it now must.
func (e Explainer) surplusRelaxes(node int) bool {
	least, _, ranged := e.Values.NetSupply(node)
	return e.Model.Balance == model.Exact && least > 0 && !ranged
}

// total adds up one end of every node's range.
type total struct {
	supply, demand int64
	endless        bool
}

func (t *total) add(net int64) {
	if net == model.Unlimited || net == -model.Unlimited {
		t.endless = true
	} else {
		t.supply, t.demand = t.supply+max(net, 0), t.demand+max(-net, 0)
	}
}
