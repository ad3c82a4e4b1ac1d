package solver

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func (p *Problem) addArc(from, to int, cost, capacity int64) {
	p.From, p.To = append(p.From, int32(from)), append(p.To, int32(to))
	p.Cost, p.Lower, p.Capacity = append(p.Cost, cost), append(p.Lower, 0), append(p.Capacity, capacity)
}

// trade gives pairs of random nodes an amount to send.
func (p *Problem) trade(r *rand.Rand, pairs int, amount int64) {
	for range pairs {
		p.Supply[r.IntN(len(p.Supply))] += amount
		p.Supply[r.IntN(len(p.Supply))] -= amount
	}
}

func grid(r *rand.Rand, width, height int, capacity int64) Problem {
	p := Problem{Supply: make([]int64, width*height)}
	for v := range p.Supply {
		for _, w := range []int{v + 1, v + width} {
			if w < len(p.Supply) && (w == v+width || w%width > 0) {
				cost, room := 1+r.Int64N(1000), capacity+r.Int64N(capacity)
				p.addArc(v, w, cost, room)
				p.addArc(w, v, cost, room)
			}
		}
	}
	return p
}

// shapes has a feasible problem for each opening of Auto, named by its methods.
func shapes() map[string]Problem {
	r := rand.New(rand.NewPCG(7, 7))
	sparse := Problem{Supply: make([]int64, 900)}
	for v := range sparse.Supply {
		sparse.addArc(v, (v+1)%900, 500, Unlimited)
		for range 4 {
			sparse.addArc(v, r.IntN(900), r.Int64N(100), 1+r.Int64N(30))
		}
	}
	sparse.trade(r, 300, 20)

	few, many, heavy := grid(r, 36, 36, 20), grid(r, 36, 36, 100), grid(r, 50, 30, 10)
	few.trade(r, 10, 15)
	many.trade(r, 300, 10)
	heavy.Supply = append(heavy.Supply, 500, -500)
	for v := range 50 {
		heavy.addArc(1500, v, 0, Unlimited)
		heavy.addArc(1499-v, 1501, 0, Unlimited)
	}

	routes, table := Problem{Supply: make([]int64, 520)}, Problem{Supply: make([]int64, 150)}
	for v := 1; v < 520; v++ {
		for range 4 {
			hub, cost := r.IntN(1+v/8), 1+r.Int64N(1000)
			for range 1 + r.IntN(3) {
				routes.addArc(v, hub, cost, 40)
				routes.addArc(hub, v, cost, 40)
			}
		}
	}
	routes.trade(r, 400, 10)
	for a := range 150 * 150 {
		table.addArc(a/150, a%150, abs(int64(a/150-a%150))*50+r.Int64N(500), Unlimited)
	}
	table.trade(r, 300, 7)

	// Each store has a choice of depots, at their distances.
	stores := Problem{Supply: make([]int64, 1020)}
	for v := 20; v < 1020; v++ {
		x, y := r.Float64()*500, r.Float64()*400
		for depot := range 20 {
			stores.addArc(depot, v, int64(math.Hypot(x-float64(depot%5*30), y-float64(depot/5*30))), Unlimited)
		}
		stores.Supply[v] = -1 - r.Int64N(50)
		stores.Supply[v%20] -= stores.Supply[v]
	}
	return map[string]Problem{
		"forest+simplex": stores,
		"forest":         sparse, "ssp": few, "scaling+forest": heavy,
		"simplex on a mesh": many, "simplex on routes": routes, "simplex on a table": table,
	}
}

func TestAutoOpensByShapeAndLeavesAWarmStart(t *testing.T) {
	for method, p := range shapes() {
		s := mustNew(t, p, Options{})
		if status := mustSolve(t, p, s, method); status != Optimal || s.Method() != strings.Fields(method)[0] {
			t.Errorf("%s: %v by %s", method, status, s.Method())
		}
		cold := s.meter.work
		p.Cost[len(p.Cost)/2] = 0
		s.SetCost(len(p.Cost)/2, 0)
		if mustSolve(t, p, s, method); s.Method() != "forest" || s.meter.work > cold/4 {
			t.Errorf("%s: one new cost took %d work by %s, and the cold solve %d", method, s.meter.work, s.Method(), cold)
		}
	}
}

func TestAutoFindsCutsInEveryShape(t *testing.T) {
	for method, p := range shapes() {
		half := int32(len(p.Supply) / 2)
		for a := range p.From {
			if p.From[a] < half != (p.To[a] < half) && p.Cost[a] > 0 {
				p.Capacity[a] = 0
			}
		}
		p.Supply[half/2] += 29
		p.Supply[half+half/2] -= 29
		if status := mustSolve(t, p, mustNew(t, p, Options{}), method); status != Infeasible {
			t.Errorf("%s: %v", method, status)
		}
	}
}

func TestChainsOfChangesOnEveryShape(t *testing.T) {
	seen := map[string]bool{}
	for name, p := range shapes() {
		s, r := mustNew(t, p, Options{}), rand.New(rand.NewPCG(5, 5))
		for step := range 40 {
			status := mustSolve(t, p, s, name, step)
			seen[s.Method()], seen[status.String()] = true, true
			if step%4 == 0 {
				s = s.Clone()
			}
			for range []int{1, 30, len(p.Cost) / 10}[step%3] {
				a := r.IntN(len(p.Cost))
				p.Cost[a] = p.Cost[a] * (80 + r.Int64N(40)) / 100
				s.SetCost(a, p.Cost[a])
			}
			// One step in ten cuts a node off, and the next mends it.
			if cut := step % 10; cut >= 8 {
				for a, tail := range p.From {
					if p.Supply[tail] == slices.Max(p.Supply) {
						p.Capacity[a] = []int64{0, 1000}[cut-8]
						s.SetBounds(a, 0, p.Capacity[a])
					}
				}
				continue
			}
			p.trade(r, step%2*5, 1)
			for v, supply := range p.Supply {
				s.SetSupply(v, supply)
			}
		}
	}
	for _, want := range []string{"forest", "simplex", "ssp", "forest+simplex", "forest+ssp", "infeasible"} {
		if !seen[want] {
			t.Errorf("no solve was %s: %v", want, seen)
		}
	}
}

func TestAwkwardNumbersOnEveryShape(t *testing.T) {
	for name, shape := range shapes() {
		// Seed 580 finds a cycle with its warm budget all but spent.
		for seed := uint64(570); seed < 594; seed++ {
			w := newAwkward(seed, 1)
			w.nodes, w.arcs = len(shape.Supply), len(shape.From)
			w.costUnit = []int64{1, 1000, MaxTotal / int64(10*w.arcs)}[w.IntN(3)]
			w.flowUnit = []int64{1, MaxTotal / int64(40*w.arcs)}[w.IntN(2)]
			p, oddOneIn := shape.clone(), 1<<w.IntN(12)
			for a := range p.Cost {
				p.Cost[a], p.Capacity[a] = p.Cost[a]%9*w.costUnit, min(p.Capacity[a], 20)*w.flowUnit
				if w.IntN(oddOneIn) == 0 {
					p.Cost[a] = w.cost()
					p.Lower[a], p.Capacity[a] = w.bounds()
				}
			}
			for v := range p.Supply {
				p.Supply[v] *= w.flowUnit
			}
			s := mustNew(t, p, Options{})
			for step := range 3 {
				mustSolve(t, p, s, name, seed, step)
				w.change(p, s)
			}
		}
	}
}

// Small problems would never reach these methods by way of Auto.
func TestEachRungAgreesWithTheOracle(t *testing.T) {
	for name, rung := range map[string]func(*Solver) outcome{
		"paths":   func(s *Solver) outcome { return s.paths(Unlimited) },
		"scaling": (*Solver).scale,
		"bundles": (*Solver).primalOnBundles,
		"sifting": func(s *Solver) outcome { return s.primal(2) },
	} {
		finished := 0
		for seed := range uint64(4000) {
			w := newAwkward(seed, []int{7, 7, 40}[seed%3])
			p := w.problem()
			s := mustNew(t, p, Options{})
			if s.meter = newMeter(t.Context()); s.imbalance != 0 || s.loosen() != solved {
				continue
			}
			if end := rung(s); end != stopped {
				s.status = map[outcome]Status{solved: Optimal, noFlow: Infeasible}[end]
				if err := prove(t, p, s, s.status); err != nil {
					t.Fatalf("%s, seed %d: %v", name, seed, err)
				}
				finished++
			}
			w.change(p, s)
			mustSolve(t, p, s, name, seed)
		}
		if finished < 2000 {
			t.Errorf("%s finished only %d problems", name, finished)
		}
	}
}

func TestABadStartCostsLittleMoreThanAColdSolve(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for method, p := range shapes() {
		s := mustNew(t, p, Options{})
		mustSolve(t, p, s, method)
		cold, prices := s.meter.work, make([]int64, len(p.Supply))
		for v := range prices {
			prices[v] = r.Int64N(1_000_000)
		}
		s.StartFrom(prices, nil)
		if mustSolve(t, p, s, method); s.meter.work > cold*3/2+setupPasses*s.pass() {
			t.Errorf("%s: %d work, against %d from cold", method, s.meter.work, cold)
		}
	}
}
