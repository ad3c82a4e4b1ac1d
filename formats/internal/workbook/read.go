// Package workbook reads one sheet of an Excel workbook as a table.
package workbook

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

// Read fills part from the named sheet or, if name is empty, from the one sheet with a header that
// isHeader accepts. Cells give their stored values, not what a number format shows.
func Read(ctx context.Context, part *cells.Part, data []byte, name string, isHeader func([]string) bool) error {
	limit := min(cells.ExpansionLimit(len(data)), cells.MaxBytes)
	var chosen *sheet
	err := cells.Guard(func() error {
		book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit})
		if err != nil {
			return fmt.Errorf("not a readable .xlsx workbook: %w", err)
		}
		defer func() { _ = book.Close() }() // it has no temporary file, as every sheet is within the limit
		if chosen, err = choose(book, name, isHeader); err != nil {
			return err
		}
		return chosen.load(ctx)
	})
	if err != nil {
		return fmt.Errorf("%s: %w", part.Name, err)
	}
	part.Name, part.Origin = part.Name+"#"+chosen.name, cells.Sheet
	return chosen.fill(part)
}

func choose(book *excelize.File, name string, isHeader func([]string) bool) (*sheet, error) {
	var filled, recognised []*sheet
	for _, candidate := range book.GetSheetList() {
		visible, _ := book.GetSheetVisible(candidate) // fails only for an unknown name
		if name == "" && !visible || name != "" && !strings.EqualFold(candidate, name) {
			continue
		}
		s := &sheet{book: book, name: candidate}
		accepted, err := s.findHeader(isHeader)
		if err != nil {
			return nil, err
		}
		if s.header != nil {
			filled = append(filled, s)
		}
		if accepted {
			recognised = append(recognised, s)
		}
	}
	switch sheets := strings.Trim(fmt.Sprintf("%q", book.GetSheetList()), "[]"); {
	case len(recognised) == 1:
		return recognised[0], nil
	case len(filled) == 1:
		return filled[0], nil
	case len(filled) > 1:
		return nil, fmt.Errorf("cannot tell which sheet holds the table; name one of %s with --sheet, or as FILE#SHEET", sheets)
	case name != "":
		return nil, fmt.Errorf("no sheet %s with anything in it; the sheets are %s", cells.Quote(name), sheets)
	default:
		return nil, errors.New("the workbook is empty")
	}
}

type sheet struct {
	book      *excelize.File
	name      string
	header    []string
	headerRow int        // from 1
	rows      [][]string // below the header
	faults    map[int]error
}

// each visits the rows, numbered from 1, until visit returns false.
func (s *sheet) each(visit func(number int, row []string) bool) error {
	rows, err := s.book.Rows(s.name)
	if err != nil {
		return err
	}
	for number := 1; rows.Next(); number++ {
		row, err := rows.Columns()
		if err == nil && (len(row) > cells.MaxColumns || number > excelize.TotalRows) {
			err = fmt.Errorf("sheet %s has more than the limit of %d columns or %d rows", cells.Quote(s.name), cells.MaxColumns, excelize.TotalRows)
		}
		if err != nil || !visit(number, row) {
			return errors.Join(err, rows.Close())
		}
	}
	return errors.Join(rows.Error(), rows.Close())
}

func (s *sheet) findHeader(isHeader func([]string) bool) (accepted bool, err error) {
	var head [][]string
	var numbers []int
	err = s.each(func(number int, row []string) bool {
		if raw := asBytes(nil, row); !cells.IsBlank(raw) {
			head, numbers = append(head, cells.Strings(raw)), append(numbers, number)
		}
		return len(head) <= cells.HeaderSearchRows
	})
	if err != nil || len(head) == 0 {
		return false, err
	}
	at := slices.IndexFunc(head, isHeader)
	if accepted = at >= 0; !accepted {
		at = cells.FirstFullRow(head)
	}
	s.header, s.headerRow = head[at], numbers[at]
	return accepted, nil
}

// maxCells bounds a sheet's area, since an empty cell takes memory but no file space.
const maxCells = 50_000_000

func (s *sheet) load(ctx context.Context) error {
	width := len(s.header)
	err := s.each(func(number int, row []string) bool {
		if number > s.headerRow {
			s.rows, width = append(s.rows, row), max(width, len(row))
		}
		return ctx.Err() == nil && len(s.rows)*width <= maxCells
	})
	if err = errors.Join(err, ctx.Err()); err != nil {
		return err
	}
	if len(s.rows)*width > maxCells {
		return fmt.Errorf("sheet %s has more than the limit of %d cells", cells.Quote(s.name), maxCells)
	}
	s.header = append(s.header, make([]string, width-len(s.header))...)
	return errors.Join(s.findUncalculated(), s.spreadMerged())
}

// findUncalculated finds formulas that a script saved with no result, which would read as empty.
func (s *sheet) findUncalculated() error {
	s.faults = map[int]error{}
	for i, row := range s.rows {
		for column, value := range row {
			if value != "" || s.header[column] == "" || len(s.faults) == cells.MaxErrors {
				continue
			}
			cell, _ := excelize.CoordinatesToCellName(column+1, s.headerRow+1+i) // within the limits
			formula, err := s.book.GetCellFormula(s.name, cell)
			if err != nil {
				return err
			}
			if formula == "" {
				continue
			}
			// A spreadsheet stores a formula's empty result as a string with a value; so do some scripts,
			// without one. Only calculating tells them apart.
			if result, _ := s.book.CalcCellValue(s.name, cell); result != "" {
				s.faults[i] = fmt.Errorf("the formula in %s has no saved result; open the workbook in a spreadsheet and save it", cell)
			}
		}
	}
	return nil
}

// spreadMerged gives each row of a merged range the value that the range shows.
func (s *sheet) spreadMerged() error {
	ranges, err := s.book.GetMergeCells(s.name, true)
	for _, merged := range ranges {
		column, top, startErr := excelize.CellNameToCoordinates(merged.GetStartAxis())
		_, bottom, endErr := excelize.CellNameToCoordinates(merged.GetEndAxis())
		first := top - s.headerRow - 1
		if startErr != nil || endErr != nil || first < 0 || first >= len(s.rows) || column > len(s.rows[first]) {
			continue
		}
		for i := first + 1; i < min(len(s.rows), bottom-s.headerRow); i++ {
			s.rows[i] = append(s.rows[i], make([]string, max(0, column-len(s.rows[i])))...)
			s.rows[i][column-1] = s.rows[first][column-1]
		}
	}
	return err
}

func (s *sheet) fill(part *cells.Part) error {
	grid := cells.NewGrid(part, s.header)
	var row [][]byte
	for i, values := range s.rows {
		number := s.headerRow + 1 + i
		row = append(asBytes(row[:0], values), make([][]byte, len(s.header)-len(values))...)
		if fault := s.faults[i]; fault != nil && !grid.Fail(number, fault) || !grid.Add(number, row) {
			break
		}
	}
	return grid.Finish()
}

func asBytes(dst [][]byte, row []string) [][]byte {
	for _, value := range row {
		dst = append(dst, shortest(value))
	}
	return dst
}

// shortest undoes Excel's way of storing 1.1 as 1.1000000000000001.
func shortest(value string) []byte {
	if len(value) > 16 && strings.Contains(value, ".") {
		if f, err := strconv.ParseFloat(value, 64); err == nil {
			return cells.AppendFloat(nil, f, 64)
		}
	}
	return []byte(value)
}
