package generate

import "slices"

// withFallback adds a hub that carries anything from any source to any sink, at
// a cost above any sensible route's, and multiplies the trade by peak.
func (n *Network) withFallback(peak int64) *Network {
	for v := range n.Supply {
		n.Supply[v] *= peak
	}
	sources, sinks := n.terminals()
	hub := n.addNode(0)
	n.Sites = append(n.Sites, Point{worldWidth / 2, worldHeight / 2})
	var total int64
	for _, v := range sources {
		total += n.Supply[v]
	}
	for _, v := range sources {
		n.addArc(v, hub, total, 5*worldWidth)
	}
	for _, v := range sinks {
		n.addArc(hub, v, total, 5*worldWidth)
	}
	return n
}

// deliverable lowers supplies and demands to those of a maximum flow, so that the
// network is feasible. The flow leaves a tenth of each arc unused, because real
// networks are not planned to the last unit.
func (n *Network) deliverable() *Network {
	usable := make([]int64, len(n.Capacity))
	for a, capacity := range n.Capacity {
		usable[a] = capacity - capacity/10
	}
	for v, left := range n.unrouted(usable) {
		n.Supply[v] -= left
	}
	return n
}

// unrouted returns what a maximum flow within the capacities leaves of each supply.
func (n *Network) unrouted(capacities []int64) []int64 {
	f := maxFlow{Network: n, left: slices.Clone(n.Supply), edges: make([][]int, len(n.Supply))}
	for a, capacity := range capacities {
		f.room = append(f.room, capacity, 0)
		f.edges[n.From[a]] = append(f.edges[n.From[a]], 2*a)
		f.edges[n.To[a]] = append(f.edges[n.To[a]], 2*a+1)
	}
	for v := range n.Supply {
		for progress := true; progress && f.left[v] > 0; {
			progress = f.augment(v)
		}
	}
	return f.left
}

// maxFlow is a residual network: edge 2a runs along arc a, and 2a+1 against it.
type maxFlow struct {
	*Network
	left  []int64 // by node: supply not yet sent
	edges [][]int // by tail
	room  []int64 // by edge
}

func (f *maxFlow) head(edge int) int {
	if edge%2 == 0 {
		return int(f.To[edge/2])
	}
	return int(f.From[edge/2])
}

// augment sends what it can from source to each unserved sink, along a tree of shortest paths.
func (f *maxFlow) augment(source int) (progress bool) {
	via := slices.Repeat([]int{-1}, len(f.left))
	for queue := []int{source}; len(queue) > 0 && f.left[source] > 0; queue = queue[1:] {
		if sink := queue[0]; f.left[sink] < 0 {
			amount := min(f.left[source], -f.left[sink])
			for v := sink; v != source; v = f.head(via[v] ^ 1) {
				amount = min(amount, f.room[via[v]])
			}
			for v := sink; v != source; v = f.head(via[v] ^ 1) {
				f.room[via[v]] -= amount
				f.room[via[v]^1] += amount
			}
			f.left[source] -= amount
			f.left[sink] += amount
			progress = true
		}
		for _, e := range f.edges[queue[0]] {
			if w := f.head(e); f.room[e] > 0 && via[w] < 0 && w != source {
				via[w] = e
				queue = append(queue, w)
			}
		}
	}
	return progress
}

// starved makes the network infeasible at its largest sink.
func (n *Network) starved() *Network {
	sink := slices.Index(n.Supply, slices.Min(n.Supply))
	n.choke(n.arcsAt(n.To)[sink], -n.Supply[sink])
	return n
}

// bottlenecked makes the network infeasible across a cut deep inside it: of the
// sets that a breadth-first search holds in its middle third, the least balanced.
func (n *Network) bottlenecked() *Network {
	order := n.breadthFirst(slices.Index(n.Supply, slices.Max(n.Supply)))
	var size int
	var net, worst int64
	for i, v := range order[:2*len(order)/3] {
		if net += n.Supply[v]; i >= len(order)/3 && max(net, -net) > max(worst, -worst) {
			size, worst = i+1, net
		}
	}
	exports := slices.Repeat([]bool{worst < 0}, len(n.Supply))
	for _, v := range order[:size] {
		exports[v] = worst > 0
	}
	var cut []int
	for a, from := range n.From {
		if exports[from] && !exports[n.To[a]] {
			cut = append(cut, a)
		}
	}
	n.choke(cut, max(worst, -worst))
	return n
}

func (n *Network) breadthFirst(start int) []int {
	out, seen := n.arcsAt(n.From), make([]bool, len(n.Supply))
	order := []int{start}
	seen[start] = true
	for i := 0; i < len(order); i++ {
		for _, a := range out[order[i]] {
			if w := n.To[a]; !seen[w] {
				seen[w] = true
				order = append(order, int(w))
			}
		}
	}
	return order
}

// choke shrinks the arcs in proportion until they carry 95% of what is needed.
func (n *Network) choke(arcs []int, needed int64) {
	capacities := make([]int64, len(arcs))
	for i, a := range arcs {
		capacities[i] = n.Capacity[a]
	}
	rescale(capacities, needed*95/100)
	for i, a := range arcs {
		n.Capacity[a] = capacities[i]
	}
}
