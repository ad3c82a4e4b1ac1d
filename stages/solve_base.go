package stages

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"

	"github.com/relaxflow/relaxflow/stages/internal/pool"
)

// SaveBase solves the plan's first scenario and writes the solver's state, for LoadBase in
// other processes with the same plan. The next Solve need not solve that scenario again.
func (p *Plan) SaveBase(ctx context.Context, w io.Writer) error {
	return pool.Guard(func() error {
		base, err := p.solveAfresh(ctx, p.layout.NewNetwork(), 0)
		if err != nil {
			return err
		}
		p.base = base
		if err := json.NewEncoder(w).Encode(base); err != nil {
			return err
		}
		return base.solver.Save(w)
	})
}

// LoadBase reads what SaveBase wrote, so that the next Solve need not solve that scenario.
// What it reads is proved like any other answer.
func (p *Plan) LoadBase(r io.Reader) error {
	return pool.Guard(func() error {
		buffered, base := bufio.NewReader(r), new(solved)
		line, err := buffered.ReadBytes('\n')
		if err == nil {
			err = json.Unmarshal(line, base)
		}
		if err != nil {
			return fmt.Errorf("reading the saved base: %w", err)
		}
		network := p.layout.NewNetwork()
		network.MoveTo(0)
		if base.solver, err = network.NewSolver(p.solverOptions()); err != nil {
			return err
		}
		if err = base.solver.Load(buffered); err == nil {
			p.base = base
		}
		return err
	})
}
