// Package pipeline runs relaxflow from Go: tables in, proved results out.
//
// [Run] reads a network and its scenarios, solves and proves each scenario, and
// publishes a folder of result tables. [Validate] stops before solving, [Verify]
// proves a folder again, and [Merge] joins the folders of a sharded run. They do
// what the commands of the same names do.
//
// A result folder is replaced in one step or not at all, whatever ends the
// process. A function that returns an error has left the earlier result as it
// was. A scenario without an optimum is no error: see [Scenario.Optimal].
//
// The package changes no state of the process. Signals and the garbage
// collector's limit are the caller's; cancel the context to stop a run and keep
// its finished work for [Config.Resume].
package pipeline
