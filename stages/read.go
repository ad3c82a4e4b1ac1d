package stages

import (
	"context"
	"errors"
	"fmt"
	"io"

	"go.yaml.in/yaml/v3"

	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// Inputs name the tables of a run and say how to read them.
type Inputs struct {
	Arcs, Nodes, Changes string // a file, folder or glob each; only Arcs is required

	// Columns maps a role, such as "cost" or "nodes.scenario", to its header.
	Columns                             map[string]string
	Sheet, Encoding, Delimiter, Decimal string // as in formats.ReadOptions
	Balance                             string // exact (or empty), surplus or best-effort

	Scenarios  *yaml.Node // the config's scenarios, with aliases expanded; may be nil
	ConfigName string     // the config's file name, for messages
}

// InputError is a fault in what the user gave, as opposed to a failure of the run.
// Its text may have several lines, one a fault.
type InputError struct{ Err error }

func (e *InputError) Error() string { return e.Err.Error() }
func (e *InputError) Unwrap() error { return e.Err }

func badInput(format string, args ...any) error { return &InputError{fmt.Errorf(format, args...)} }

// Model is a validated network and its scenarios. It is safe for concurrent use.
type Model struct {
	dense *model.Model
}

// Load reads, validates and densifies the inputs. Any error but the context's is an *InputError.
func Load(ctx context.Context, in Inputs) (*Model, error) {
	return nil, badInput("not landed yet")
}

// Warnings lists what may be a mistake in the inputs, a sentence each.
func (m *Model) Warnings() []string { return m.dense.Warnings }

// Digest identifies the inputs by content: the files' bytes, the options and the config's scenarios.
func (m *Model) Digest() string { return m.dense.Digest }

// Size counts the nodes, arcs and scenarios, base included.
func (m *Model) Size() (nodes, arcs, scenarios int) {
	return m.dense.Nodes, m.dense.Arcs(), len(m.dense.Scenarios)
}

// WriteProfile describes the network, its numbers and its scenarios for a reader.
func (m *Model) WriteProfile(w io.Writer) error { return errors.ErrUnsupported }

// SaveInputs writes the model as Parquet files into dir, which it creates. It does not sync them.
// The same inputs give the same bytes.
func (m *Model) SaveInputs(ctx context.Context, dir string) error { return errors.ErrUnsupported }

// OpenInputs reads what SaveInputs wrote. Indices and scales are those of the saved model.
func OpenInputs(ctx context.Context, dir string) (*Model, error) { return nil, errors.ErrUnsupported }
