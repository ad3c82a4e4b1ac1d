package solver_test

import (
	"context"
	"fmt"
	"log"

	"github.com/relaxflow/relaxflow/solver"
)

// A plant (node 0) sends 10 units to a store (node 2), by way of a depot or
// directly. Then the depot's lane shrinks.
func Example() {
	s, err := solver.New(solver.Problem{
		From:     []int32{0, 1, 0},
		To:       []int32{1, 2, 2},
		Cost:     []int64{2, 1, 5},
		Capacity: []int64{8, solver.Unlimited, solver.Unlimited},
		Supply:   []int64{10, 0, -10},
	}, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solve := func() {
		status, err := s.Solve(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		prices := s.Prices(nil)
		fmt.Println(status, s.Flows(nil), "one more unit costs", prices[0]-prices[2])
	}
	solve()
	s.SetBounds(0, 0, 3)
	solve()
	// Output:
	// optimal [8 8 2] one more unit costs 5
	// optimal [3 3 7] one more unit costs 5
}

func ExampleSolver_Cut() {
	s, err := solver.New(solver.Problem{
		From: []int32{0}, To: []int32{1}, Cost: []int64{1}, Capacity: []int64{4},
		Supply: []int64{10, -10},
	}, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	status, _ := s.Solve(context.Background())
	cut, _ := s.Cut(context.Background())
	fmt.Println(status, cut.Nodes, cut.Shortfall)
	// Output: infeasible [0] 6
}
