// Package planner chooses where each scenario starts and cuts the scenarios into batches.
//
// The plan depends only on its arguments, never on the number of workers or shards. A warm
// solve's answer depends on its chain of starts, so this is what makes results repeat.
package planner

// None is the parent or start of a scenario that has none.
const None = -1

const (
	// A chain of starts is serial work, so it is cut. The limit grows with the run,
	// from the shortest useful sweep to where a restart costs little by comparison.
	shortestChain, longestChain = 4, 16

	// Sizes are in arcs plus nodes, summed over scenarios.
	smallestBatch = 100_000    // below this, opening part files costs more than filling them
	largestBatch  = 16_000_000 // a few million rows: little to lose in a kill
	smallRun      = 1_000_000  // over in a blink, so few parts matter more than balance

	batchesInRun, batchesInSmallRun = 32, 8
	mostInBatch                     = 1000

	// taper shrinks the last batches to this share of what remains, so that workers end together.
	taper = 8
)

// Scenario is what the planner knows of one scenario: indices of earlier scenarios, or None.
type Scenario struct {
	Parent int
	Nearer int  // a relative whose solution is probably closer than the parent's
	Table  bool // it has a table of its own, which may share nothing with its parent's
}

// Plan is a tree of starts, in batches.
type Plan struct {
	Parent, Start []int // by scenario: whom it is compared with, and whose solution it starts from; or None
	// Batches hold every scenario once, after its start and its parent. The first scenario is
	// alone in its batch, since all the others may wait for it.
	Batches [][]int
}

// New plans scenarios on a network of the given size, in arcs plus nodes.
func New(scenarios []Scenario, size int, cold bool) Plan {
	start := chooseStarts(scenarios, cold)
	p := Plan{Start: start}
	for _, s := range scenarios {
		p.Parent = append(p.Parent, s.Parent)
	}
	order := depthFirst(scenarios, start)
	least, most := batchLimits(len(order), max(size, 1))
	for n := 1; len(order) > 0; n = min(max(len(order)/taper, least), most, len(order)) {
		// A chain split between batches would leave a worker waiting.
		for len(p.Batches) > 0 && n < len(order) && continuesChain(scenarios, start, order[n-1], order[n]) {
			n++
		}
		p.Batches, order = append(p.Batches, order[:n:n]), order[n:]
	}
	return p
}

func continuesChain(scenarios []Scenario, start []int, previous, next int) bool {
	return start[next] == previous && scenarios[next].Parent != previous
}

// chooseStarts prefers the nearer relative. Where that would make a chain too long, it goes back
// to the parent or, for a table of its own, to the chain's first member.
func chooseStarts(scenarios []Scenario, cold bool) []int {
	limit := min(max(len(scenarios)/longestChain, shortestChain), longestChain)
	start := make([]int, len(scenarios))
	steps, head := make([]int, len(scenarios)), make([]int, len(scenarios))
	for i, s := range scenarios {
		start[i], head[i] = s.Parent, i
		switch {
		case cold:
			start[i] = None
		case s.Nearer == None || s.Nearer == s.Parent || s.Nearer >= i:
		case steps[s.Nearer]+1 < limit:
			start[i], steps[i], head[i] = s.Nearer, steps[s.Nearer]+1, head[s.Nearer]
		case s.Table:
			start[i], head[i] = head[s.Nearer], head[s.Nearer]
		}
	}
	return start
}

// depthFirst orders the tree of starts so that few states are alive at once and each chain is
// unbroken. A scenario is placed as soon as both its start and its parent are.
func depthFirst(scenarios []Scenario, start []int) []int {
	waits := make([]int, len(scenarios))
	followers := make([][]int, len(scenarios))
	var stack []int
	// Both passes run backwards, and chains come last, because a stack reverses them.
	for i := len(scenarios) - 1; i >= 0; i-- {
		if parent := scenarios[i].Parent; parent != None {
			followers[parent] = append(followers[parent], i)
			waits[i]++
		} else if start[i] == None {
			stack = append(stack, i)
		}
	}
	for i := len(scenarios) - 1; i >= 0; i-- {
		if start[i] != None && start[i] != scenarios[i].Parent {
			followers[start[i]] = append(followers[start[i]], i)
			waits[i]++
		}
	}
	order := make([]int, 0, len(scenarios))
	for len(stack) > 0 {
		i := stack[len(stack)-1]
		stack, order = stack[:len(stack)-1], append(order, i)
		for _, next := range followers[i] {
			if waits[next]--; waits[next] == 0 {
				stack = append(stack, next)
			}
		}
	}
	return order
}

// batchLimits returns the least and the most scenarios in a batch.
func batchLimits(scenarios, size int) (least, most int) {
	batches := batchesInRun
	if scenarios <= smallRun/size {
		batches = batchesInSmallRun
	}
	most = max(1, min((scenarios+batches-1)/batches, largestBatch/size, mostInBatch))
	return min((smallestBatch+size-1)/size, most), most
}

// Depth is the most states that one worker's scenarios can keep waiting for later followers.
func (p Plan) Depth() (depth int) {
	followers, held := make([]int, len(p.Start)), make([]int, len(p.Start))
	for _, start := range p.Start {
		if start != None {
			followers[start]++
		}
	}
	for i, start := range p.Start {
		if start != None {
			held[i] = held[start] + min(followers[start]-1, 1) // an only follower takes the state over
			depth = max(depth, held[i])
		}
	}
	return depth
}
