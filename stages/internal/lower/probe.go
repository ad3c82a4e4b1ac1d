package lower

import (
	"context"
	"math"

	"github.com/relaxflow/relaxflow/solver"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// Impossible is the unmet demand of an infeasible scenario.
const Impossible = math.MaxInt64

// A Probe finds out what scenarios can deliver, whatever it costs.
type Probe struct {
	network *Network
	solver  *solver.Solver
	gate    int64
}

// NewProbe returns a probe that must be moved to a scenario before use.
func NewProbe(m *model.Model) (*Probe, error) {
	network := NewLayout(m).newNetwork(true)
	network.MoveTo(0)
	s, err := network.NewSolver(solver.Options{})
	return &Probe{network: network, solver: s}, err
}

// MoveTo goes to a scenario, and returns its values, which last until the next move.
func (p *Probe) MoveTo(scenario int) *model.Values {
	p.network.MoveTo(scenario)
	p.network.Update(p.solver)
	return p.network.Values()
}

// Unmet is Impossible, or the least demand that best-effort must leave unmet, or 0 under another balance.
func (p *Probe) Unmet(ctx context.Context) (int64, error) {
	end, err := p.network.Solve(ctx, p.solver, p.gate)
	if p.gate = end.Gate; err != nil || end.Status != solver.Optimal {
		return Impossible, err
	}
	return end.Gate, nil
}
