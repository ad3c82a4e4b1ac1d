package main

import (
	"fmt"
	"slices"
	"strings"
)

func (l *lab) cold() {
	row := l.table("problem", "ours, s", "method", "LEMON, s", "its method", "speed-up", "time against the feasible twin")
	feasible := map[string]float64{}
	var summaries [][]string
	for _, family := range []string{"table1", "table3", "large", "logistics", "deep", "real", "infeasible"} {
		var ratios []float64
		for _, p := range l.family(family) {
			dir := l.folder(p, "dimacs")
			ours, theirs := l.solve(dir), l.fasterLEMON(dir)
			agree(p.name, ours, theirs)
			if (ours.status == "infeasible") != (family == "infeasible") {
				check(fmt.Errorf("%s is %s", p.name, ours.status))
			}
			shape, twin := strings.TrimPrefix(p.name, family+"/"), ""
			if family != "infeasible" {
				feasible[shape] = ours.seconds
			} else if seconds, ok := feasible[shape[:strings.LastIndex(shape, "-")]]; ok {
				twin = times(ours.seconds / seconds)
			}
			ratios = append(ratios, theirs.seconds/ours.seconds)
			row(p.name, figure(ours.seconds), ours.method, figure(theirs.seconds), theirs.method, times(theirs.seconds/ours.seconds), twin)
		}
		if ratios != nil {
			summaries = append(summaries, []string{family, fmt.Sprint(len(ratios)), times(geometricMean(ratios)), times(slices.Min(ratios)), times(slices.Max(ratios))})
		}
	}
	row = l.table("family", "problems", "geometric mean", "worst", "best")
	for _, cells := range summaries {
		row(cells...)
	}
}

// paper sets the 1990 paper's methods against each other. Its RELAXT-II is relax
// without the shortest-path start, and its RNET and NETFLO are of simplex's class.
func (l *lab) paper() {
	const relax, noStart, simplex = 0, 1, 2
	methods := [][]string{{"relax"}, {"relax", "--no-shortest-path-start"}, {"simplex"}, {"ssp"}, {"relax-ssp"}, {"auto"}}
	for _, family := range []string{"table1", "table3"} {
		row := l.table("problem", "relax", "relax, no start", "simplex", "ssp", "relax-ssp", "auto", "simplex ÷ relax", "no start ÷ relax")
		show := func(name string, seconds []float64) {
			cells := []string{name}
			for _, s := range seconds {
				cells = append(cells, figure(s))
			}
			row(append(cells, times(seconds[simplex]/seconds[relax]), times(seconds[noStart]/seconds[relax]))...)
		}
		total := make([]float64, len(methods))
		for _, p := range l.family(family) {
			var answers []answer
			var seconds []float64
			for i, flags := range methods {
				a := l.solve(l.folder(p, "dimacs"), append([]string{"--algorithm"}, flags...)...)
				answers, seconds = append(answers, a), append(seconds, a.seconds)
				agree(p.name, answers[0], a)
				total[i] += a.seconds
			}
			show(p.name, seconds)
		}
		if total[relax] > 0 {
			show(family+", in all", total)
		}
	}
}
