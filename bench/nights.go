package main

import (
	"fmt"

	"github.com/relaxflow/relaxflow/internal/generate"
)

var details = []string{"full", "changes", "summary"}

// night is a network with a number of scenarios, all "local" or all "broad".
func night(family string, network generate.Problem, kind string, count int) problem {
	return problem{fmt.Sprintf("%s/%s-%s-%d", family, network.Name, kind, count), func(seed uint64) *generate.Network {
		if kind == "broad" {
			return network.Build(seed).WithBroadScenarios(seed, count)
		}
		return network.Build(seed).WithLocalScenarios(seed, count)
	}}
}

// many shows how memory and the worth of a second worker grow with the number of scenarios.
func (l *lab) many() {
	row := l.table("problem", "peak, MB", "whole run on 2 workers, s", "a scenario: wall, ms", "solver, ms", "output, kB", "2 workers against 1")
	for _, detail := range details {
		for _, count := range l.manyScenarios {
			p := night("many", l.manyNetwork, "local", count)
			if name := p.name + "/" + detail; l.only.MatchString(name) {
				dir, n := l.folder(p, "parquet"), float64(count+1)
				r, alone := l.fastestRun(dir, "--workers=2", "--detail="+detail), l.fastestRun(dir, "--workers=1", "--detail="+detail)
				row(name, figure(r.peakBytes/1e6), figure(r.seconds), figure(1e3*r.seconds/n), figure(1e3*meanSeconds(r.answers[1:])),
					figure(r.outputBytes/1e3/n), times(alone.seconds/r.seconds))
			}
		}
	}
}

// sizing splits a run's costs into those of the base, paid once, and those of each further scenario and worker.
func (l *lab) sizing() {
	row := l.table("problem", "base: s", "output, MB", "a scenario on one core: ms", "solver, ms", "output, kB", "peak on 1 worker, MB", "on 2, MB")
	for _, kind := range []string{"local", "broad"} {
		for _, detail := range details {
			p := night("sizing", l.sizingNetwork, kind, l.sizingScenarios[kind])
			name := p.name + "/" + detail
			if !l.only.MatchString(name) {
				continue
			}
			dir, flag := l.folder(p, "parquet"), "--detail="+detail
			base := l.run(l.folder(night("sizing", l.sizingNetwork, "local", 0), "parquet"), flag, "--workers=1")
			one, two := l.run(dir, flag, "--workers=1"), l.run(dir, flag, "--workers=2")
			n := float64(len(one.answers) - 1)
			// CPU time counts the writing that a spare core does beside the one worker.
			row(name, figure(base.seconds), figure(base.outputBytes/1e6), figure(1e3*(one.cpuSeconds-base.cpuSeconds)/n), figure(1e3*meanSeconds(one.answers[1:])),
				figure((one.outputBytes-base.outputBytes)/1e3/n), figure(one.peakBytes/1e6), figure(two.peakBytes/1e6))
		}
	}
}

// report takes turns with and without the report, so that a drifting machine slows both alike.
func (l *lab) report() {
	const turns = 3
	row := l.table("problem", "with, s", "without, s", "the report adds", "its size, MB")
	for _, p := range []problem{
		night("report", l.manyNetwork, "local", l.manyScenarios[len(l.manyScenarios)-1]),
		night("report", l.sizingNetwork, "local", l.sizingScenarios["local"]),
	} {
		if !l.only.MatchString(p.name) {
			continue
		}
		dir := l.folder(p, "parquet")
		with, without := l.run(dir), l.run(dir, "--no-report")
		for range turns - 1 {
			with.seconds, without.seconds = min(with.seconds, l.run(dir).seconds), min(without.seconds, l.run(dir, "--no-report").seconds)
		}
		row(p.name, figure(with.seconds), figure(without.seconds), fmt.Sprintf("%+.1f%%", 100*(with.seconds/without.seconds-1)), figure((with.outputBytes-without.outputBytes)/1e6))
	}
}
