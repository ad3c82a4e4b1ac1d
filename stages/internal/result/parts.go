package result

import (
	"github.com/relaxflow/relaxflow/formats"
)

// Parts writes one batch's part files. Those of flows and prices exist even if they have no
// rows, so that a glob always finds the schema; that of exact values only if it has some.
type Parts struct {
	dir    string
	format formats.Format
	batch  int
	files  []*tableFile // flows, prices and perhaps exact
}

// CreateParts starts a batch's files. Unless it fails, Finish must follow.
func CreateParts(dir string, format formats.Format, batch int) (*Parts, error) {
	p := &Parts{dir: dir, format: format, batch: batch}
	for _, schema := range []Schema{FlowsSchema, PricesSchema} {
		if err := p.create(schema); err != nil {
			_, err = p.Finish(err)
			return nil, err
		}
	}
	return p, nil
}

func (p *Parts) create(s Schema) error {
	file, err := createTable(p.dir, s.PartPath(p.format, p.batch), p.format, s.Name, s.Fields())
	if err == nil {
		p.files = append(p.files, file)
	}
	return err
}

// Write appends one scenario's rows.
func (p *Parts) Write(scenario string, r *Rows) error {
	nodes := r.model.NodeNames
	if err := p.files[0].writeBlock(scenario, r.Flows, r.model.ArcNames, nodes, nodes); err != nil {
		return err
	}
	if err := p.files[1].writeBlock(scenario, r.Prices, nodes); err != nil || len(r.Exact[0]) == 0 {
		return err
	}
	if len(p.files) == 2 {
		if err := p.create(ExactSchema); err != nil {
			return err
		}
	}
	return p.files[2].Write(len(r.Exact[0]), formats.Repeated(scenario),
		formats.Strings(r.Exact[0]), formats.Strings(r.Exact[1]), formats.Strings(r.Exact[2]))
}

func (t *tableFile) writeBlock(scenario string, b Block, names ...*formats.Dictionary) error {
	if b.Len() == 0 {
		return nil
	}
	columns := []formats.Values{formats.Repeated(scenario)}
	for i, codes := range b.Codes {
		columns = append(columns, formats.Coded(names[i], codes))
	}
	for _, numbers := range b.Numbers {
		columns = append(columns, formats.Floats(numbers))
	}
	return t.Write(b.Len(), columns...)
}

// Finish closes the files. It returns cause, the error that cut the batch short, if there was one.
func (p *Parts) Finish(cause error) ([]File, error) {
	files := make([]File, len(p.files))
	for i, table := range p.files {
		files[i], cause = table.finish(cause)
	}
	return files, cause
}
