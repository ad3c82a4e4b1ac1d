package solver

import (
	"math/rand/v2"
	"testing"
)

var algorithms = []Options{
	{Algorithm: Auto}, {Algorithm: Relax}, {Algorithm: Relax, NoShortestPathStart: true},
	{Algorithm: SSP}, {Algorithm: RelaxSSP}, {Algorithm: Simplex},
}

// awkward draws problems full of ties, loops, parallel arcs, closed arcs and
// negative numbers, some of them close to MaxTotal.
type awkward struct {
	*rand.Rand
	nodes, arcs        int
	costUnit, flowUnit int64
	negative           int64
}

func newAwkward(seed uint64, maxNodes int) awkward {
	w := awkward{Rand: rand.New(rand.NewPCG(seed, 1)), costUnit: 1, flowUnit: 1}
	w.nodes = 1 + w.IntN(maxNodes)
	w.arcs = w.IntN(5*w.nodes + 1)
	if w.IntN(20) == 0 {
		w.arcs *= 8
	}
	w.negative = []int64{0, 0, 1, 4}[w.IntN(4)]
	switch w.IntN(8) {
	case 0:
		w.costUnit = MaxTotal / int64(10*w.arcs+1)
	case 1:
		w.costUnit = 1000
	}
	if w.IntN(8) == 0 {
		w.flowUnit = MaxTotal / int64(40*w.arcs+400)
	}
	return w
}

func (w awkward) cost() int64 { return (w.Int64N(9)-w.negative)*w.costUnit + w.Int64N(w.costUnit) }

func (w awkward) bounds() (lower, capacity int64) {
	if w.IntN(6) == 0 {
		lower = (w.Int64N(5) - 2) * w.flowUnit
	}
	if w.IntN(3) == 0 {
		return lower, Unlimited
	}
	return lower, lower + w.Int64N(7)*w.flowUnit
}

// problem takes its supplies from a flow, so that most problems are feasible.
func (w awkward) problem() Problem {
	p := Problem{Supply: make([]int64, w.nodes)}
	sparse := w.IntN(3) == 0
	for range w.arcs {
		from, to := w.Int32N(int32(w.nodes)), w.Int32N(int32(w.nodes))
		lower, capacity := w.bounds()
		p.From, p.To, p.Cost = append(p.From, from), append(p.To, to), append(p.Cost, w.cost())
		p.Lower, p.Capacity = append(p.Lower, lower), append(p.Capacity, capacity)
		x := min(lower+w.Int64N(4*w.flowUnit), capacity)
		if sparse && w.IntN(12) > 0 {
			x = lower
		}
		p.Supply[from] += x
		p.Supply[to] -= x
	}
	if w.IntN(5) == 0 {
		p.Supply[w.IntN(w.nodes)] += 3 * w.flowUnit
		p.Supply[w.IntN(w.nodes)] -= (3 + w.Int64N(10)/9) * w.flowUnit
	}
	return p
}

// change makes the same few changes to the problem and the solver.
func (w awkward) change(p Problem, s *Solver) {
	for range 1 + w.IntN(1+w.IntN(1+w.arcs/3)) {
		switch kind := w.IntN(5); {
		case kind == 0 || w.arcs == 0:
			moved := w.Int64N(3) * w.flowUnit
			for _, by := range []int64{moved, -moved} {
				v := w.IntN(w.nodes)
				p.Supply[v] += by
				s.SetSupply(v, p.Supply[v])
			}
		case kind <= 2:
			a := w.IntN(w.arcs)
			p.Cost[a] = w.cost()
			s.SetCost(a, p.Cost[a])
		default:
			a := w.IntN(w.arcs)
			p.Lower[a], p.Capacity[a] = w.bounds()
			s.SetBounds(a, p.Lower[a], p.Capacity[a])
		}
	}
}

func mustNew(t testing.TB, p Problem, o Options) *Solver {
	t.Helper()
	s, err := New(p, o)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// mustSolve solves, checks the certificate, and asks the oracle if it can.
func mustSolve(t testing.TB, p Problem, s *Solver, context ...any) Status {
	t.Helper()
	status, err := s.Solve(t.Context())
	if err == nil {
		err = prove(t, p, s, status)
	}
	if err != nil {
		t.Fatalf("%v: %s: %v: %v", context, s.Method(), status, err)
	}
	if len(p.Supply) > 7 {
		return status
	}
	want, worst := oracle(p)
	if status != want {
		t.Fatalf("%v: %s: %v, want %v\n%+v", context, s.Method(), status, want, p)
	}
	if status == Infeasible {
		if cut, _ := s.Cut(t.Context()); cut.Shortfall != worst {
			t.Fatalf("%v: shortfall %d, want %d\n%+v", context, cut.Shortfall, worst, p)
		}
	}
	return status
}

func TestColdSolvesAgreeWithTheOracle(t *testing.T) {
	seen := map[Status]int{}
	for seed := range uint64(20_000) {
		p := newAwkward(seed, 7).problem()
		for _, o := range algorithms {
			seen[mustSolve(t, p, mustNew(t, p, o), seed, o)]++
		}
	}
	for _, status := range []Status{Optimal, Infeasible, Unbounded} {
		if seen[status] < 5000 {
			t.Errorf("only %d solves were %v", seen[status], status)
		}
	}
}

func TestChainsOfChangesAgreeWithColdSolves(t *testing.T) {
	recoveries := map[Status]int{}
	for seed := range uint64(2400) {
		w := newAwkward(seed, []int{7, 7, 7, 20, 60}[seed%5])
		p, o := w.problem(), algorithms[max(0, int(seed%12)-6)]
		s, before := mustNew(t, p, o), Optimal
		for step := range 25 {
			status := mustSolve(t, p, s, seed, o, step)
			cold := mustNew(t, p, Options{Algorithm: Simplex})
			if want, _ := cold.Solve(t.Context()); status != want {
				t.Fatalf("seed %d step %d: %v, but %v from cold", seed, step, status, want)
			}
			if status == Optimal {
				recoveries[before]++
				if got, want := totalCost(p, s.Flows(nil)), totalCost(p, cold.Flows(nil)); got.Cmp(want) != 0 {
					t.Fatalf("seed %d step %d: cost %v, but %v from cold", seed, step, got, want)
				}
			}
			before = status
			w.change(p, s)
		}
	}
	if recoveries[Infeasible] < 100 || recoveries[Unbounded] < 100 {
		t.Errorf("too few chains came back to an optimum: %v", recoveries)
	}
}
