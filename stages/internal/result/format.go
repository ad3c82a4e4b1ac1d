// Package result defines the files of a result folder, and writes and reads them.
//
// Names, columns and their meanings are a promise to users' notebooks. Within one
// Version, columns and manifest keys may be added but never changed or removed.
package result

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/relaxflow/relaxflow/formats"
)

// Version is the format_version of the folders written, and the latest that can be read.
const Version = 1

// Fixed names in a result folder.
const (
	ManifestFile = "manifest.json"
	ReportFile   = "report.html"
	InputsFolder = "inputs"
)

// The values of --detail, and of the summary's detail column, which says what rows a scenario has.
const (
	Full    = "full"
	Changes = "changes"
	Summary = "summary"
)

// The statuses.
const (
	Optimal    = "optimal"
	Infeasible = "infeasible"
	Unbounded  = "unbounded"
	TimeLimit  = "time_limit"
)

// Schema is a table whose text columns come before its numbers.
type Schema struct {
	Name           string
	Texts, Numbers []string // after the first column, scenario
}

// The tables other than the summary.
var (
	FlowsSchema     = Schema{"flows", []string{"arc", "from", "to"}, []string{"flow", "cost", "reduced_cost"}}
	PricesSchema    = Schema{"prices", []string{"node"}, []string{"price", "throughput_price", "supply", "unmet", "unused"}}
	ExactSchema     = Schema{"exact", []string{"field", "name", "value"}, nil}
	DiagnosisSchema = Schema{"diagnosis", []string{"role", "node", "arc", "from", "to"}, []string{"amount"}}
	SummarySchema   = Schema{"summary", []string{"parent", "status", "primal_cost_exact", "dual_cost_exact", "detail"},
		[]string{"primal_cost", "dual_cost", "duality_gap", "relative_gap", "cost_change", "unmet_demand", "unmet_cost", "part"},
	} // only the columns that are read back; see summaryColumns
)

// PartSchemas are the tables that are folders of parts.
var PartSchemas = []Schema{FlowsSchema, PricesSchema, ExactSchema}

// Fields lists the columns in order.
func (s Schema) Fields() []formats.Field {
	fields := []formats.Field{{Name: "scenario", Type: formats.Text}}
	for _, name := range s.Texts {
		fields = append(fields, formats.Field{Name: name, Type: formats.Text})
	}
	for _, name := range s.Numbers {
		fields = append(fields, formats.Field{Name: name, Type: formats.Float64})
	}
	return fields
}

// Path is where a table of one file lies.
func (s Schema) Path(format formats.Format) string { return s.Name + "." + string(format) }

// PartPath is where one batch's rows lie.
func (s Schema) PartPath(format formats.Format, batch int) string {
	return fmt.Sprintf("%s/part-%05d.%s", s.Name, batch, format)
}

// tableFile is a table being written.
type tableFile struct {
	*formats.Writer
	out *output
}

func createTable(dir, path string, format formats.Format, name string, fields []formats.Field) (*tableFile, error) {
	out, err := create(dir, path)
	if err != nil {
		return nil, err
	}
	metadata := map[string]string{"relaxflow.format_version": strconv.Itoa(Version), "relaxflow.table": name}
	writer, err := formats.NewWriter(out, format, fields, metadata)
	if err != nil {
		_, _ = out.Close()
		return nil, err
	}
	return &tableFile{writer, out}, nil
}

// finish closes the file; cause is any error that the caller met in writing it.
func (t *tableFile) finish(cause error) (File, error) {
	if cause == nil {
		cause = t.Close()
	}
	file, err := t.out.Close()
	return file, errors.Join(cause, err)
}
