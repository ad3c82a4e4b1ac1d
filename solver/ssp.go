package solver

import (
	"math"
	"math/rand/v2"
	"slices"
	"unsafe"

	"github.com/relaxflow/relaxflow/internal/radix"
)

// shortestPaths is the method of sequential shortest paths. It keeps
// complementary slackness, and moves surplus to deficits along paths that a
// Dijkstra search has just made balanced.
type shortestPaths struct {
	*residual
	price    []int64
	meter    *meter
	distance []int64 // unreached between searches
	via      []int32 // the way by which a node was reached, or -1 at a start
	heap     radix.Heap
	reached  []int32
	targets  []int32
	order    *rand.Rand
}

const unreached = math.MaxInt64

func newShortestPaths(r *residual, price []int64, m *meter) *shortestPaths {
	n := len(r.surplus)
	return &shortestPaths{
		residual: r, price: price, meter: m, order: repeatableRandom(),
		distance: slices.Repeat([]int64{unreached}, n), via: make([]int32, n), reached: make([]int32, 0, n),
	}
}

// repeatableRandom always gives the same numbers, so results repeat.
func repeatableRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 1)) }

// run serves the unbalanced nodes one by one. Taking both kinds, in a scattered
// order, keeps prices from tilting one way, which would lengthen every search.
// It stops if a third of them are left after patience work.
func (p *shortestPaths) run(patience int64) outcome {
	start, starts := p.meter.work, p.allUnbalanced()
	for total := len(starts); len(starts) > 0; starts = p.allUnbalanced() {
		p.order.Shuffle(len(starts), func(i, j int) { starts[i], starts[j] = starts[j], starts[i] })
		for i, v := range starts {
			if p.surplus[v] == 0 {
				continue
			}
			if p.meter.work-start > patience {
				if patience = Unlimited; 3*len(p.allUnbalanced()) > total+3*fewLeft {
					return stopped
				}
			}
			if end := p.serve(starts[i:i+1], sideOf(p.surplus[v])); end != solved {
				return end
			}
		}
	}
	return solved
}

// fewLeft unbalanced nodes are always worth finishing.
const fewLeft = 16

func (r *residual) allUnbalanced() []int32 {
	return append(r.unbalanced(fromSurplus), r.unbalanced(fromDeficit)...)
}

// unbalanced lists the nodes with a surplus, or those with a deficit.
func (r *residual) unbalanced(s side) []int32 {
	var nodes []int32
	for v, surplus := range r.surplus {
		if surplus*int64(s) > 0 {
			nodes = append(nodes, int32(v))
		}
	}
	return nodes
}

// serve searches from some nodes until it has met enough of the opposite kind
// to even them out, and sends what the paths found can take.
func (p *shortestPaths) serve(starts []int32, s side) outcome {
	if end := p.search(starts, s, 1); end != solved {
		return end
	}
	for _, v := range p.targets {
		p.meter.work += int64(p.augment(v, p.via, s))
	}
	return solved
}

// search moves prices so that shortest paths from the starts, over ways with
// at least minRoom, become balanced. It stops when the targets met can take
// all that the starts hold, and reports noFlow if they cannot.
func (p *shortestPaths) search(starts []int32, s side, minRoom int64) outcome {
	distance, price, sign := p.distance, p.price, int64(s)
	p.heap.Reset()
	p.reached, p.targets = append(p.reached[:0], starts...), p.targets[:0]
	var need, radius int64
	for _, v := range starts {
		need += p.surplus[v] * sign
		distance[v], p.via[v] = 0, -1
		p.heap.Push(0, v)
	}
	end := noFlow
	for e, ok := p.heap.Pop(); ok; e, ok = p.heap.Pop() {
		v := e.Node
		if int64(e.Key) > distance[v] {
			continue
		}
		radius = int64(e.Key)
		if held := p.surplus[v] * sign; held < 0 {
			p.targets = append(p.targets, v)
			if need += held; need <= 0 {
				end = solved
				break
			}
		}
		if p.meter.spend(16 + p.scan(v, s, minRoom)) {
			end = stopped
			break
		}
	}
	for _, v := range p.reached {
		if price[v] += sign * max(radius-distance[v], 0); abs(price[v]) > priceLimit {
			end = stopped
		}
		distance[v] = unreached
	}
	return end
}

// scan reaches out from a node whose distance is final, and counts its ways.
func (p *shortestPaths) scan(v int32, s side, minRoom int64) int {
	distance, price, sign := p.distance, p.price, int64(s)
	first, ways, base := p.first[v], p.ways(v), distance[v]-sign*price[v]
	for i := range ways {
		w := &ways[i]
		if !w.open(s) {
			continue
		}
		d, known := base+sign*(w.cost+*at(price, w.to)), at(distance, w.to)
		if d >= *known || minRoom > 1 && p.carrier(w, s).room < minRoom {
			continue
		}
		if *known == unreached {
			p.reached = append(p.reached, w.to)
			prefetch(unsafe.Pointer(at(p.way, *at(p.first, w.to))))
		}
		*known, p.via[w.to] = d, first+int32(i)
		p.heap.Push(uint64(d), w.to)
	}
	return len(ways)
}

// augment evens out a target against the start of its search, as far as the
// path allows, and returns the work.
func (r *residual) augment(target int32, via []int32, s side) int {
	sign, start, steps := int64(s), target, 0
	amount := -r.surplus[target] * sign
	for ; via[start] >= 0 && amount > 0; steps++ {
		w := &r.way[via[start]]
		amount = min(amount, r.carrier(w, s).room)
		start = r.way[w.twin()].to
	}
	if amount = min(amount, r.surplus[start]*sign); amount <= 0 {
		return 4 * steps
	}
	for v := target; v != start; {
		w := &r.way[via[v]]
		r.move(w, amount*sign)
		v = r.way[w.twin()].to
	}
	r.surplus[start] -= amount * sign
	r.surplus[target] += amount * sign
	return 8 * steps
}
