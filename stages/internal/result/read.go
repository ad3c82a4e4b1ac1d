package result

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// Table is a result file read back.
type Table struct {
	Path   string
	Names  []*formats.Dictionary // of each text column's codes; they are the file's own
	Order  []string              // the scenarios that have rows
	blocks map[string]Block
}

// ReadTable reads the columns of a schema from path under dir.
func ReadTable(ctx context.Context, dir, path string, s Schema) (*Table, error) {
	file, err := formats.Read(ctx, filepath.Join(dir, filepath.FromSlash(path)), formats.ReadOptions{Verbatim: true})
	if err != nil {
		return nil, err
	}
	var whole Block
	var names []*formats.Dictionary
	for _, field := range s.Fields() {
		column := file.Column(field.Name)
		if column == nil {
			return nil, fmt.Errorf("%s has no column %s", path, field.Name)
		}
		if field.Type == formats.Text {
			names = append(names, new(formats.Dictionary))
			codes, cause := column.Names(names[len(names)-1])
			whole.Codes, err = append(whole.Codes, codes), cause
		} else {
			numbers, cause := column.Floats()
			whole.Numbers, err = append(whole.Numbers, numbers), cause
		}
		if column.Release(); err != nil {
			return nil, err
		}
	}
	t := &Table{Path: path, Names: names[1:], blocks: map[string]Block{}}
	return t, t.divide(whole, names[0])
}

// divide cuts the rows by their first column, the scenario.
func (t *Table) divide(whole Block, names *formats.Dictionary) error {
	scenarios := whole.Codes[0]
	for start, end := 0, 0; start < len(scenarios); start = end {
		for end < len(scenarios) && scenarios[end] == scenarios[start] {
			end++
		}
		if scenarios[start] < 0 {
			return fmt.Errorf("%s has a row without a scenario", t.Path)
		}
		name := names.Name(scenarios[start])
		if _, again := t.blocks[name]; again {
			return fmt.Errorf("%s has the rows of scenario %s in two places", t.Path, name)
		}
		var b Block
		for _, codes := range whole.Codes[1:] {
			b.Codes = append(b.Codes, codes[start:end])
		}
		for _, numbers := range whole.Numbers {
			b.Numbers = append(b.Numbers, numbers[start:end])
		}
		t.blocks[name], t.Order = b, append(t.Order, name)
	}
	return nil
}

// Block returns a scenario's rows, perhaps none. A nil table has none.
func (t *Table) Block(scenario string) Block {
	if t == nil {
		return Block{}
	}
	return t.blocks[scenario]
}

// Text returns one cell of a block, "" if it is null.
func (t *Table) Text(b Block, column, row int) string {
	if code := b.Codes[column][row]; code >= 0 {
		return t.Names[column].Name(code)
	}
	return ""
}

// Recode turns the codes of the text columns from first on into those of other dictionaries;
// a name that is not there becomes -1. Text no longer works for these columns.
func (t *Table) Recode(first int, into ...*formats.Dictionary) {
	for i, names := range into {
		recoded := Translate(t.Names[first+i], names)
		for _, b := range t.blocks {
			for row, code := range b.Codes[first+i] {
				if code >= 0 {
					b.Codes[first+i][row] = recoded[code]
				}
			}
		}
	}
}

// Translate gives each code of one dictionary its code in another, or -1.
func Translate(from, into *formats.Dictionary) []int32 {
	recoded := make([]int32, from.Len())
	for code := range recoded {
		if found, ok := into.Find(from.Name(int32(code))); ok {
			recoded[code] = found
		} else {
			recoded[code] = -1
		}
	}
	return recoded
}

// ReadPart reads one batch's flows and prices, with the codes of a model's dictionaries.
func ReadPart(ctx context.Context, dir string, format formats.Format, batch int, m *model.Model) (flows, prices *Table, err error) {
	if flows, err = ReadTable(ctx, dir, FlowsSchema.PartPath(format, batch), FlowsSchema); err != nil {
		return nil, nil, err
	}
	if prices, err = ReadTable(ctx, dir, PricesSchema.PartPath(format, batch), PricesSchema); err != nil {
		return nil, nil, err
	}
	flows.Recode(0, m.ArcNames, m.NodeNames, m.NodeNames)
	prices.Recode(0, m.NodeNames)
	return flows, prices, nil
}

// SummaryRow is a row of the summary read back.
type SummaryRow struct {
	Scenario, Status, Detail string
	Batch                    int
	Cells                    map[string]any // by the names in SummarySchema, as Outcome.Cell gives them
}

// ReadSummary reads the summary of a result folder.
func ReadSummary(ctx context.Context, dir string, format formats.Format) ([]SummaryRow, error) {
	t, err := ReadTable(ctx, dir, SummarySchema.Path(format), SummarySchema)
	if err != nil {
		return nil, err
	}
	rows := make([]SummaryRow, len(t.Order))
	for i, scenario := range t.Order {
		b, cells := t.Block(scenario), map[string]any{}
		if b.Len() > 1 {
			return nil, fmt.Errorf("%s has scenario %s more than once", t.Path, scenario)
		}
		for k, name := range SummarySchema.Texts {
			cells[name] = t.Text(b, k, 0)
		}
		for k, name := range SummarySchema.Numbers {
			cells[name] = b.Numbers[k][0]
		}
		rows[i] = SummaryRow{scenario, cells["status"].(string), cells["detail"].(string), int(cells["part"].(float64)), cells}
	}
	return rows, nil
}
