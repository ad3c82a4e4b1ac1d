package main

import "testing"

func TestDifferentAnswersEndTheRun(t *testing.T) {
	for _, other := range []answer{{status: "optimal", cost: "8"}, {status: "infeasible", cost: "7"}} {
		func() {
			defer func() {
				if _, failed := recover().(failure); !failed {
					t.Errorf("%+v passed for an optimum of 7", other)
				}
			}()
			agree("problem", answer{status: "optimal", cost: "7"}, other)
		}()
	}
}
