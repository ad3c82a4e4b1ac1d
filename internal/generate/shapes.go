package generate

// denseMap lets every depot serve every store, at a cost equal to the distance.
func denseMap(seed uint64, depots, stores int) *Network {
	r := newRandom(seed, 2)
	n := &Network{Supply: make([]int64, depots), Sites: r.points(depots+stores, 5000, 5000)}
	var total int64
	for range stores {
		demand := r.between(1, 100)
		n.addNode(-demand)
		total += demand
	}
	for d := range depots {
		n.Supply[d] = (total + int64(depots-1-d)) / int64(depots)
	}
	for s := depots; s < depots+stores; s++ {
		for d := range depots {
			n.addArc(d, s, total, int64(distance(n.Sites[d], n.Sites[s])))
		}
	}
	return n
}

// streets is a two-way grid with scattered pairs of terminals and tight capacities.
func streets(seed uint64, width, height, pairs int) *Network {
	r := newRandom(seed, 3)
	n := &Network{Supply: make([]int64, width*height)}
	capacities := []int{100, 150, 200, 400, 1000}
	street := func(a, b int) { n.addBothWays(a, b, int64(r.pick(capacities)), r.between(10, 1000)) }
	for v := range n.Supply {
		if (v+1)%width != 0 {
			street(v, v+1)
		}
		if v+width < len(n.Supply) {
			street(v, v+width)
		}
	}
	for i, v := range r.Perm(len(n.Supply))[:2*pairs] {
		n.Supply[v] = int64(200*(i%2) - 100)
	}
	return n
}

// corridor has a source and a sink at the ends of a long, nearly saturated layered network.
func corridor(seed uint64, length, width int) *Network {
	const perRow = 450
	r := newRandom(seed, 4)
	n := &Network{Supply: make([]int64, length*width)}
	source, sink := n.addNode(perRow*int64(width)), n.addNode(-perRow*int64(width))
	for row := range width {
		n.addArc(source, row, 1_000_000, 0)
		n.addArc((length-1)*width+row, sink, 1_000_000, 0)
		for layer := range length - 1 {
			v, ahead := layer*width+row, (layer+1)*width
			n.addArc(v, ahead+row, perRow, r.between(5000, 10_000))
			for _, step := range []int{-2, -1, 1, 2} {
				n.addArc(v, ahead+(row+step+width)%width, r.between(1, 200), r.between(1, 10_000))
			}
		}
	}
	return n
}
