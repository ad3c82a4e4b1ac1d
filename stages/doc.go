// Package stages holds the steps of a run, from input tables to a proved result folder. Package
// pipeline puts them in order and adds locking, resuming and publishing; most programs want that.
//
//	read, validate, densify   [Load] makes a [Model]: dense indices and exactly scaled integers
//	plan                      [NewPlan] chooses each scenario's start, and cuts the run into batches
//	solve, certify, write     [Plan.Solve] does all three for each scenario, and gives a [Record] a batch
//	report                    [Finish] adds the summary, the diagnosis, the report and the manifest
//	verify                    [Verify] proves a finished folder again, without the solver
//
// A Model is read-only and a Plan depends only on the inputs and [Settings], so any division of
// the batches among workers, processes or attempts writes the same flows and prices.
//
// An [InputError] is the user's to mend. Any other error is a failure of the run.
package stages
