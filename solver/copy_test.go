package solver

import (
	"bytes"
	"slices"
	"sync"
	"testing"
)

func (p Problem) clone() Problem {
	p.Cost, p.Lower, p.Capacity, p.Supply = slices.Clone(p.Cost), slices.Clone(p.Lower), slices.Clone(p.Capacity), slices.Clone(p.Supply)
	return p
}

func sameSolution(a, b *Solver) bool {
	return a.status == b.status && slices.Equal(a.Flows(nil), b.Flows(nil)) && slices.Equal(a.Prices(nil), b.Prices(nil))
}

func TestClonedRestoredAndLoadedSolversGoOnAlike(t *testing.T) {
	for seed := range uint64(600) {
		w := newAwkward(seed, []int{7, 30, 120}[seed%3])
		p, o := w.problem(), algorithms[max(0, int(seed%12)-6)]
		base := mustNew(t, p, o)
		mustSolve(t, p, base, seed)
		var saved bytes.Buffer
		if err := base.Save(&saved); err != nil {
			t.Fatal(err)
		}
		restored := base.Clone()
		for step := range uint64(6) {
			loaded := mustNew(t, p, o)
			if err := loaded.Load(bytes.NewReader(saved.Bytes())); err != nil {
				t.Fatal(err)
			}
			restored.Restore(base)
			solvers := []*Solver{base.Clone(), restored, loaded}
			for i, s := range solvers {
				changed := p.clone()
				w.Rand = newAwkward(seed+step<<32, 1).Rand
				w.change(changed, s)
				if mustSolve(t, changed, s, seed, step, i); !sameSolution(s, solvers[0]) {
					t.Fatalf("seed %d step %d: copy %d differs from a clone", seed, step, i)
				}
			}
		}
	}
}

func TestWorkersShareOneParent(t *testing.T) {
	p := shapes()["forest"]
	base := mustNew(t, p, Options{})
	mustSolve(t, p, base)
	var group sync.WaitGroup
	solvers := []*Solver{{}, {}, {}}
	for _, s := range solvers {
		group.Go(func() {
			for a := range 20 {
				base.Flows(nil)
				s.Restore(base)
				s.SetCost(a, 0)
				if status, err := s.Solve(t.Context()); status != Optimal {
					t.Error(status, err)
				}
			}
		})
	}
	if group.Wait(); !sameSolution(solvers[0], solvers[1]) || !sameSolution(solvers[0], solvers[2]) {
		t.Error("the workers disagree")
	}
}

func TestLoadRefusesDamagedAndForeignStates(t *testing.T) {
	p := shapes()["forest"]
	s := mustNew(t, p, Options{})
	mustSolve(t, p, s)
	var saved bytes.Buffer
	if err := s.Save(&saved); err != nil {
		t.Fatal(err)
	}
	flipped := slices.Clone(saved.Bytes())
	flipped[len(flipped)/2] ^= 1
	for name, state := range map[string][]byte{"empty": nil, "cut short": saved.Bytes()[:1000], "altered": flipped} {
		if s.Load(bytes.NewReader(state)) == nil {
			t.Errorf("%s: loaded", name)
		}
	}
	for name, other := range map[string]*Solver{"algorithm": mustNew(t, p, Options{Algorithm: SSP}), "network": mustNew(t, shapes()["ssp"], Options{})} {
		if other.Load(bytes.NewReader(saved.Bytes())) == nil {
			t.Errorf("the state of another %s was loaded", name)
		}
	}
}

func TestWorkersCutAndCloneOneInfeasibleSolver(t *testing.T) {
	p := shapes()["simplex on a mesh"]
	p.Supply[0], p.Supply[1] = p.Supply[0]+10_000, p.Supply[1]-10_000
	for range 30 { // the race detector sees only some orders
		s := mustNew(t, p, Options{})
		mustSolve(t, p, s)
		var group sync.WaitGroup
		group.Go(func() { s.Clone() })
		if cut, err := s.Cut(t.Context()); err != nil || cut.Shortfall <= 0 {
			t.Errorf("shortfall %d, error %v", cut.Shortfall, err)
		}
		group.Wait()
	}
}
