package network

// Groups lists, for each code, the positions that hold it.
type Groups struct{ start, members []int32 }

// Group sorts positions by their codes, which are below count. Negative codes are left out.
func Group(codes []int32, count int) *Groups {
	start := make([]int32, count+2)
	for _, code := range codes {
		if code >= 0 {
			start[code+2]++
		}
	}
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	members := make([]int32, start[count+1])
	for i, code := range codes {
		if code >= 0 {
			members[start[code+1]] = int32(i)
			start[code+1]++
		}
	}
	return &Groups{start[:count+1], members}
}

// Of lists a code's positions, ascending.
func (g *Groups) Of(code int32) []int32 { return g.members[g.start[code]:g.start[code+1]] }

// All lists the positions in order of their codes.
func (g *Groups) All() []int32 { return g.members }
