package generate

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/relaxflow/relaxflow/formats"
)

// Formats lists what [Network.Write] accepts.
var Formats = []string{"csv", "parquet", "arrow", "xlsx", "dimacs"}

// ConfigFile is the written config, which runs the network and its scenarios.
const ConfigFile = "run.yaml"

type file struct {
	name  string
	write func(context.Context, io.Writer) error
}

// Files names what Write creates.
func (n *Network) Files(format string) []string {
	var names []string
	for _, f := range n.files(format) {
		names = append(names, f.name)
	}
	return names
}

// Write saves the network in dir, in one of [Formats], and replaces files of the
// same names. None is replaced until all are written, and the config comes last.
func (n *Network) Write(ctx context.Context, dir, format string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	staging, err := os.MkdirTemp(dir, ".generate-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(staging)
	for _, f := range n.files(format) {
		w, err := os.Create(filepath.Join(staging, f.name))
		if err != nil {
			return err
		}
		if err := errors.Join(f.write(ctx, w), w.Close()); err != nil {
			return fmt.Errorf("%s: %w", filepath.Join(dir, f.name), err)
		}
	}
	for _, name := range n.Files(format) {
		if err := os.Rename(filepath.Join(staging, name), filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	return nil
}

func (n *Network) files(format string) []file {
	files, nodeNames := []file{n.arcTable().file("arcs", format), n.nodeTable().file("nodes", format)}, n.Names
	if format == "dimacs" { // it holds the supplies, numbers the nodes, and has no scenarios
		files, nodeNames, format = []file{{"arcs.min", n.writeDIMACS}}, nil, "csv"
	}
	if len(n.Changes) > 0 {
		files = append(files, n.changeTable(nodeNames).file("changes", format))
	}
	return append(files, file{ConfigFile, func(_ context.Context, w io.Writer) error {
		var config strings.Builder
		for _, f := range files {
			key, _, _ := strings.Cut(f.name, ".")
			fmt.Fprintf(&config, "%s: %s\n", key, f.name)
		}
		_, err := io.WriteString(w, config.String()+"out: result\n")
		return err
	}})
}

func (n *Network) writeDIMACS(_ context.Context, w io.Writer) error {
	return formats.WriteDIMACS(w, formats.DIMACS{From: n.From, To: n.To, Cost: n.Cost, Capacity: n.Capacity, Supply: n.Supply})
}

func (t table) file(name, format string) file {
	return file{name + "." + format, func(ctx context.Context, w io.Writer) error {
		if format == "xlsx" {
			return t.writeWorkbook(ctx, w)
		}
		return t.write(ctx, w, formats.Format(format))
	}}
}

func (t table) write(ctx context.Context, to io.Writer, format formats.Format) error {
	const batchRows = 1 << 17
	var schema []formats.Field
	for _, c := range t.columns {
		schema = append(schema, c.field())
	}
	w, err := formats.NewWriter(to, format, schema, nil)
	if err != nil {
		return err
	}
	batch := make([]formats.Values, len(schema))
	for first := 0; first < t.rows; first += batchRows {
		rows := min(batchRows, t.rows-first)
		for i, c := range t.columns {
			batch[i] = c.values(first, rows)
		}
		if err := errors.Join(ctx.Err(), w.Write(rows, batch...)); err != nil {
			return err
		}
	}
	return w.Close()
}

func (t table) writeWorkbook(ctx context.Context, to io.Writer) error {
	if t.rows >= excelize.TotalRows {
		return fmt.Errorf("a sheet cannot hold %d rows; choose another format", t.rows)
	}
	book := excelize.NewFile()
	defer book.Close()
	sheet, err := book.NewStreamWriter(book.GetSheetName(0))
	if err != nil {
		return err
	}
	cells := make([]any, len(t.columns))
	for row := -1; row < t.rows; row++ {
		for i, c := range t.columns {
			if cells[i] = c.name; row >= 0 {
				cells[i] = c.cell(row)
			}
		}
		if err := errors.Join(ctx.Err(), sheet.SetRow(fmt.Sprint("A", row+2), cells)); err != nil {
			return err
		}
	}
	if err := sheet.Flush(); err != nil {
		return err
	}
	return book.Write(to)
}
