package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/relaxflow/relaxflow/internal/generate"
)

const (
	sampledScenarios = 3 // solved afresh by both solvers: one of each local kind
	runBudget        = 3 // seconds within which a whole run is repeated
)

func (l *lab) fastestRun(dir string, flags ...string) run {
	return fastest(runBudget, func() run { return l.run(dir, flags...) }, wallSeconds)
}

// sweeps sets warm solves against cold ones. LEMON has no warm start, so its whole
// run is its mean solve for every scenario, shared perfectly between two cores,
// with nothing for reading, proving or writing.
func (l *lab) sweeps() {
	row := l.table("problem", "scenarios", "warm, ms", "LEMON, ms", "our cold, ms", "solver against LEMON", "against our cold",
		"slowest warm ÷ its cold", "whole run, s", "whole run against LEMON", "2 workers against 1")
	for _, family := range []string{"local", "broad"} {
		var solver, own, whole []float64
		for _, p := range l.family(family) {
			dir := l.folder(p, "dimacs")
			one, two := l.fastestRun(dir, "--workers=1"), l.fastestRun(dir, "--workers=2")
			scenarios := one.answers[1:]
			warm := meanSeconds(scenarios)
			lemon, cold, worst := l.afresh(p, scenarios)
			lemonRun := lemon * float64(len(one.answers)) / 2
			solver, own, whole = append(solver, lemon/warm), append(own, cold/warm), append(whole, lemonRun/two.seconds)
			row(p.name, fmt.Sprint(len(scenarios)), figure(1e3*warm), figure(1e3*lemon), figure(1e3*cold), times(lemon/warm), times(cold/warm),
				times(worst), figure(two.seconds), times(lemonRun/two.seconds), times(one.seconds/two.seconds))
		}
		if solver != nil {
			row(family+", geometric mean", "", "", "", "", times(geometricMean(solver)), times(geometricMean(own)), "", "", times(geometricMean(whole)), "")
		}
	}
}

// afresh solves a few scenarios as problems of their own, and checks the warm answers.
// It returns each solver's mean seconds, and the slowest warm solve's time over its cold one's.
func (l *lab) afresh(p problem, warm []answer) (lemon, cold, worst float64) {
	network := p.build(l.seed)
	alone := func(a answer) string {
		return l.folder(problem{p.name + "/" + a.scenario, func(uint64) *generate.Network { return network.Scenario(a.scenario) }}, "dimacs")
	}
	var theirs, ours []answer
	for i, a := range warm[:min(sampledScenarios, len(warm))] {
		if i == 0 {
			theirs = append(theirs, l.fasterLEMON(alone(a)))
		} else {
			theirs = append(theirs, l.solveLEMON(theirs[0].method, alone(a)))
		}
		ours = append(ours, l.solve(alone(a)))
		agree(p.name+" "+a.scenario, a, theirs[i])
		agree(p.name+" "+a.scenario, a, ours[i])
	}
	slowest := slices.MaxFunc(warm, func(a, b answer) int { return cmp.Compare(a.seconds, b.seconds) })
	itsCold := l.solve(alone(slowest))
	agree(p.name+" "+slowest.scenario, slowest, itsCold)
	return meanSeconds(theirs), meanSeconds(ours), slowest.seconds / itsCold.seconds
}

func meanSeconds(answers []answer) float64 {
	var seconds []float64
	for _, a := range answers {
		seconds = append(seconds, a.seconds)
	}
	return mean(seconds)
}
