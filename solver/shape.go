package solver

import (
	"math"
	"slices"
)

// shape is what the automatic choice of method knows about a problem.
type shape struct {
	terminals int   // nodes with a surplus or a deficit
	paths     int64 // arcs of typical room that it takes to serve them all
}

const (
	// roomSamples arcs give a good enough median.
	roomSamples = 63

	// A node with hubDegree times the average degree is a hub, such as a dear
	// fallback for unmet demand. It shortens all routes and is on few.
	hubDegree = 8

	// A ball of this many nodes tells a mesh from a random graph.
	ballSize = 1024
)

func (g *network) shapeOf(surplus []int64) shape {
	var sample [roomSamples]int64
	random := repeatableRandom()
	for i := range min(roomSamples, g.arcs()) {
		sample[i] = g.room[random.IntN(g.arcs())]
	}
	slices.Sort(sample[:])
	typical := float64(max(1, sample[roomSamples/2]))
	var s shape
	var paths float64
	for _, amount := range surplus {
		if amount != 0 {
			s.terminals++
			paths += max(1, float64(abs(amount))/typical)
		}
	}
	s.paths = int64(min(paths, MaxTotal))
	return s
}

// load is how many arcs an average terminal fills.
func (s shape) load() int64 { return s.paths / int64(max(1, s.terminals)) }

// isMesh reports whether routes are long: whether, around most nodes and hubs
// aside, a ball's radius grows at least as the cube root of its size.
func (b *basis) isMesh() bool {
	n := b.nodes()
	size := min(ballSize, n/3)
	if size < ballSize/16 {
		return false
	}
	hub := int32(hubDegree * len(b.end) / n)
	seen, ball, random := make([]uint8, n), make([]int32, 0, size), repeatableRandom()
	votes := 0
	for trial := uint8(1); trial <= 7 && votes > -2 && votes < 3; trial++ {
		ball = append(ball[:0], random.Int32N(int32(n)))
		seen[ball[0]] = trial
		radius := 0
		for i, layerEnd := 0, 0; i < len(ball) && len(ball) < size; i++ {
			if i == layerEnd {
				radius, layerEnd = radius+1, len(ball)
			}
			if ends := b.end[b.first[ball[i]]:b.first[ball[i]+1]]; int32(len(ends)) <= hub {
				for _, e := range ends {
					if seen[e.other] != trial {
						seen[e.other] = trial
						ball = append(ball, e.other)
					}
				}
			}
		}
		if votes--; len(ball) >= size && float64(radius) >= math.Cbrt(float64(size)) {
			votes += 2
		}
	}
	return votes > 0
}
