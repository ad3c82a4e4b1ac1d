package solver

import (
	"math/rand/v2"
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
	return map[string]Problem{"forest": sparse, "ssp": few, "simplex": many, "scaling+forest": heavy}
}

func TestAutoOpensByShapeAndLeavesAWarmStart(t *testing.T) {
	for method, p := range shapes() {
		s := mustNew(t, p, Options{})
		if status := mustSolve(t, p, s, method); status != Optimal || s.Method() != method {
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

// Small problems would never reach these methods by way of Auto.
func TestEachRungAgreesWithTheOracle(t *testing.T) {
	for name, rung := range map[string]func(*Solver) outcome{
		"paths":   (*Solver).paths,
		"scaling": (*Solver).scale,
		"sifting": func(s *Solver) outcome { return s.primal(true) },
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
		if mustSolve(t, p, s, method); s.meter.work > cold*3/2+leastWarmPasses*s.pass() {
			t.Errorf("%s: %d work, against %d from cold", method, s.meter.work, cold)
		}
	}
}
