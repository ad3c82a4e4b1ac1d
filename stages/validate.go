package stages

import (
	"context"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/relaxflow/relaxflow/stages/internal/network"
	"github.com/relaxflow/relaxflow/stages/internal/profile"
	"github.com/relaxflow/relaxflow/stages/internal/roles"
	"github.com/relaxflow/relaxflow/stages/internal/scenarios"
)

// validate decodes and checks every cell that plays a role.
func (l *loader) validate(context.Context) {
	l.network = network.Read(l.arcs, l.nodes, l.balance, &l.faults)
	if l.changes.Given() {
		l.changeRows = scenarios.ReadTable(l.changes, l.network, &l.faults)
	}
}

// WriteProfile describes the tables, the network, its numbers and its scenarios for a reader.
func (m *Model) WriteProfile(w io.Writer) error {
	var lines []profile.Line
	for _, source := range m.dense.Sources {
		lines = append(lines, profile.Table(source, m.roles[roles.Kind(source.Role)])...)
	}
	var text strings.Builder
	for _, line := range append(lines, profile.Of(m.dense)...) {
		fmt.Fprintf(&text, "%s\t%s\n", line.Label, line.Text)
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	if _, err := io.WriteString(table, text.String()); err != nil {
		return err
	}
	return table.Flush()
}
