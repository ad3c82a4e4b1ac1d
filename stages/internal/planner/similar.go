package planner

import "github.com/relaxflow/relaxflow/stages/internal/model"

// comparisons limits the pairs of tables compared in a run, beyond fewestCandidates for each.
const comparisons, fewestCandidates = 1 << 19, 16

// sketch is a count sketch of a set of rows: each adds ±1 to one counter. The squared distance
// between two sketches estimates the number of rows not shared, with an error in proportion to
// that number. So it tells 10 different rows from 100 however long the tables are.
type sketch [128]int32

func (s *sketch) distance(other *sketch) (d int64) {
	for i, count := range s {
		d += int64(count-other[i]) * int64(count-other[i])
	}
	return d
}

// Relatives lists a model's scenarios, each with its nearer relative: the previous step of
// a sweep or, with a scenario column, the most similar earlier table.
func Relatives(m *model.Model) []Scenario {
	scenarios := make([]Scenario, len(m.Scenarios))
	var tables []int
	for i, s := range m.Scenarios {
		scenarios[i] = Scenario{Parent: s.Parent, Nearer: s.Near, Table: s.FromColumn}
		if s.FromColumn {
			tables = append(tables, i)
		}
	}
	window := max(comparisons/max(len(tables), 1), fewestCandidates)
	recent := make([]sketch, min(window, len(tables)))
	for k, i := range tables {
		own := sketchOf(m, i)
		best := own.distance(&sketch{}) // from the parent
		for j := max(0, k-window); j < k; j++ {
			d := own.distance(&recent[j%window])
			if d < best || scenarios[i].Parent == None && scenarios[i].Nearer == None {
				best, scenarios[i].Nearer = d, tables[j]
			}
		}
		recent[k%window] = own
	}
	return scenarios
}

func sketchOf(m *model.Model, scenario int) (s sketch) {
	for _, step := range m.Scenarios[scenario].Steps {
		for _, c := range m.Changes[step.First:step.End] {
			if c.Op != model.Define || c.Mantissa < 0 {
				continue
			}
			hash := mix(uint64(c.Target) + 1)
			for f := range model.Fields {
				if f.OnArcs() == c.Field.OnArcs() {
					hash = mix(hash ^ uint64(m.Rows.Get(f, int(c.Mantissa))))
				}
			}
			s[hash%uint64(len(s))] += int32(hash>>63)*2 - 1
		}
	}
	return s
}

// mix is the output function of SplitMix64. A plan must repeat, so the hash has no random seed.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
