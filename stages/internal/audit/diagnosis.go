package audit

import (
	"errors"

	"github.com/relaxflow/relaxflow/stages/internal/explain"
	"github.com/relaxflow/relaxflow/stages/internal/proof"
	"github.com/relaxflow/relaxflow/stages/internal/result"
)

// checkInfeasible proves a conflict, or the cut whose one side the diagnosis lists. With no
// node listed, that cut is the whole network: the totals differ.
func (a *auditor) checkInfeasible(b result.Block) error {
	if arcs, nodes := a.prover.Conflicts(); len(arcs)+len(nodes) > 0 {
		return nil
	}
	cut := proof.Cut{Long: make([]bool, a.model.Nodes)}
	for row := range b.Len() {
		switch node := b.Codes[1][row]; {
		case node < 0:
		case a.diagnosis.Text(b, 0, row) == explain.FullNode.String():
			cut.Full = append(cut.Full, node)
		default:
			cut.Long[node] = true
		}
	}
	if _, _, err := a.prover.Infeasible(cut); err == nil {
		return nil
	}
	for node := range cut.Long {
		cut.Long[node] = !cut.Long[node]
	}
	_, _, err := a.prover.Infeasible(cut)
	return err
}

func (a *auditor) checkUnbounded(b result.Block) error {
	route := make([]int32, b.Len())
	for row := range route {
		if route[row] = a.arcs.Find(b.Codes[2][row], b.Codes[3][row], b.Codes[4][row]); route[row] < 0 {
			return errors.New("its cycle has an arc that is not in the inputs")
		}
	}
	_, err := a.prover.Unbounded(route)
	return err
}
