package stages

import (
	"fmt"
	"math/big"
	"time"

	"github.com/relaxflow/relaxflow/solver"
	"github.com/relaxflow/relaxflow/stages/internal/explain"
	"github.com/relaxflow/relaxflow/stages/internal/lower"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/proof"
	"github.com/relaxflow/relaxflow/stages/internal/result"
)

// certifier turns what the solver claims about a network's current scenario into what is proved.
type certifier struct {
	explain.Explainer
	network *lower.Network

	parentProver *proof.Prover // a second prover, so that trying the parent's flows spoils nothing
	parentFlows  []int64
}

func newCertifier(m *model.Model, network *lower.Network) *certifier {
	v := network.Values()
	return &certifier{Explainer: explain.Explainer{Model: m, Values: v, Prover: proof.New(m, v)}, network: network}
}

// certify sets an outcome's status, amounts and explanation. It returns the answer if that is
// optimal, and an error if the solver's claim does not hold. parent may be nil.
func (c *certifier) certify(o *Outcome, end lower.Ending, parent *proof.Answer, limit time.Duration) (*proof.Answer, error) {
	var err error
	if end.Status == solver.Optimal {
		var answer *proof.Answer
		if answer, err = c.optimum(parent); err == nil {
			o.SetOptimum(c.Model, answer, parent)
			return answer, nil
		}
	}
	why := c.Conflicts()
	o.Status = result.Infeasible
	switch {
	case why != nil:
		err = nil // the solver was given a problem without the conflict, so its claim does not count
	case end.Status == solver.Optimal:
	case end.Status == solver.Infeasible:
		long, full := c.network.Sides(end.Cut)
		why, err = c.Infeasible(proof.Cut{Long: long, Full: full})
	case end.Status == solver.Unbounded:
		o.Status = result.Unbounded
		why, err = c.Unbounded(c.network.Route(end.Cycle))
	default:
		c.stopped(o, limit)
		return nil, nil
	}
	if err == nil {
		o.Message, o.Findings = why.Message, why.Findings
	}
	return nil, err
}

// optimum proves the solver's flows, but returns the parent's if they are optimal too. So
// a change that does not matter moves no flow, wherever the solver started and whatever it did.
func (c *certifier) optimum(parent *proof.Answer) (*proof.Answer, error) {
	flows, nodePrices, throughputPrices := c.network.Optimum()
	prices := proof.Prices{Node: nodePrices, Throughput: throughputPrices}
	answer, err := c.Prover.Optimal(flows, prices)
	if err != nil || parent == nil || answer.SameFlows(parent) {
		return answer, err
	}
	if cost, _ := c.Prover.Cost(parent); cost.Cmp(answer.Primal) != 0 {
		return answer, nil
	}
	if c.parentProver == nil {
		c.parentProver, c.parentFlows = proof.New(c.Model, c.Values), make([]int64, len(flows))
	}
	parent.Spread(c.parentFlows)
	if kept, err := c.parentProver.Optimal(c.parentFlows, prices); err == nil {
		return kept, nil
	}
	return answer, nil
}

// stopped reports the better of two bounds: that of the solver's last prices, and that of none.
func (c *certifier) stopped(o *Outcome, limit time.Duration) {
	var best *big.Int
	for _, afresh := range []bool{false, true} {
		nodePrices, throughputPrices := c.network.Unfinished(afresh)
		bound := c.Prover.LowerBound(proof.Prices{Node: nodePrices, Throughput: throughputPrices})
		if best == nil || bound != nil && bound.Cmp(best) > 0 {
			best = bound
		}
	}
	o.Status, o.DualCost = result.TimeLimit, "-inf"
	o.Message = fmt.Sprintf("stopped at the time limit of %v, before any bound on the cost was known", limit)
	if best != nil {
		o.DualCost = result.TotalScale(c.Model).BigText(best)
		o.Message = fmt.Sprintf("stopped at the time limit of %v; no plan costs less than %s", limit, o.DualCost)
	}
}
