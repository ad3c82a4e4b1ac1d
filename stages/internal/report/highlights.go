package report

import (
	"cmp"
	"slices"
)

const (
	listLength = 10   // entries in each ranking: as many as a planner reads
	mapLanes   = 2500 // lanes in the map's backdrop: more only blur it
)

// Flows lists the arcs that carry flow, in ascending order, and their amounts.
type Flows struct {
	Arcs    []int32
	Amounts []int64
}

// Solution is a proved scenario in scaled integers, over the user's arcs and
// nodes only. [Highlight] keeps none of its slices.
type Solution struct {
	Flows  Flows
	Parent *Flows // nil if there is no parent, or it has no optimum

	Reduced         []int64 // reduced costs, parallel to Flows.Arcs; nil if prices are not computed
	ThroughputPrice []int64 // by node, or nil
	Unmet           []int64 // by node, or nil

	// Backdrop asks for the largest flows, on which the map draws every other
	// scenario. Set it for the scenarios' first root only: it takes some 50 kB.
	Backdrop bool
}

// Highlights is what the page shows of one solution. Its size is bounded.
type Highlights struct {
	Gained Ranking `json:"gained,omitzero"` // arcs, by flow added to the parent's
	Lost   Ranking `json:"lost,omitzero"`   // arcs, by flow taken from the parent's
	Lanes  Ranking `json:"lanes,omitzero"`  // full arcs, by the worth of one more unit
	Depots Ranking `json:"depots,omitzero"` // nodes at their throughput, likewise
	Unmet  Ranking `json:"unmet,omitzero"`  // nodes, by unmet demand
	Flows  Ranking `json:"flows,omitzero"`  // arcs, by flow; only for the backdrop
}

// Ranking holds the largest of Count entries, largest first.
type Ranking struct {
	Count int     `json:"count"`
	Top   []Entry `json:"top"`
}

// Entry is the index of an arc or node, the positive value it is ranked by and,
// for an arc, its flow.
type Entry [3]int64

func (e Entry) index() int   { return int(e[0]) }
func (e Entry) value() int64 { return e[1] }
func (e Entry) flow() int64  { return e[2] }

// Highlight ranks the parts of a solution that explain it. It takes time in
// proportion to the arcs that carry flow, plus the nodes if they have values.
func Highlight(s Solution) *Highlights {
	h := &Highlights{Depots: rankNodes(s.ThroughputPrice), Unmet: rankNodes(s.Unmet)}
	if s.Parent != nil {
		h.Gained, h.Lost = rankMoves(*s.Parent, s.Flows)
	}
	lanes := ranker{limit: listLength}
	for i, reduced := range s.Reduced {
		if reduced < 0 {
			lanes.offer(s.Flows.Arcs[i], -reduced, s.Flows.Amounts[i])
		}
	}
	h.Lanes = lanes.ranking()
	if s.Backdrop {
		flows := ranker{limit: mapLanes}
		for i, amount := range s.Flows.Amounts {
			flows.offer(s.Flows.Arcs[i], max(amount, -amount), amount)
		}
		h.Flows = flows.ranking()
	}
	return h
}

func rankNodes(values []int64) Ranking {
	r := ranker{limit: listLength}
	for node, v := range values {
		if v > 0 {
			r.offer(int32(node), v, 0)
		}
	}
	return r.ranking()
}

// rankMoves merges two lists of flows. An arc missing from one carries nothing there.
func rankMoves(before, after Flows) (gained, lost Ranking) {
	up, down := ranker{limit: listLength}, ranker{limit: listLength}
	i, j := 0, 0
	for i < len(before.Arcs) || j < len(after.Arcs) {
		var arc int32
		var was, now int64
		switch {
		case j == len(after.Arcs) || i < len(before.Arcs) && before.Arcs[i] < after.Arcs[j]:
			arc, was = before.Arcs[i], before.Amounts[i]
			i++
		case i == len(before.Arcs) || after.Arcs[j] < before.Arcs[i]:
			arc, now = after.Arcs[j], after.Amounts[j]
			j++
		default:
			arc, was, now = after.Arcs[j], before.Amounts[i], after.Amounts[j]
			i, j = i+1, j+1
		}
		if now > was {
			up.offer(arc, now-was, now)
		} else if now < was {
			down.offer(arc, was-now, now)
		}
	}
	return up.ranking(), down.ranking()
}

// ranker keeps the limit largest entries offered; of equals, the earliest.
type ranker struct {
	limit, count int
	floor        int64 // an entry must exceed this to matter
	kept         []Entry
}

func (r *ranker) offer(index int32, value, flow int64) {
	r.count++
	if value > r.floor {
		r.keep(Entry{int64(index), value, flow})
	}
}

func (r *ranker) keep(e Entry) {
	r.kept = append(r.kept, e)
	if len(r.kept) == 2*r.limit {
		r.trim()
		r.floor = r.kept[r.limit-1].value()
	}
}

func (r *ranker) trim() {
	slices.SortFunc(r.kept, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(b.value(), a.value()), cmp.Compare(a.index(), b.index()))
	})
	r.kept = r.kept[:min(len(r.kept), r.limit)]
}

func (r *ranker) ranking() Ranking {
	r.trim()
	return Ranking{Count: r.count, Top: slices.Clone(r.kept)}
}
