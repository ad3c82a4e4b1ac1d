package formats

import (
	"errors"
	"fmt"
	"testing"

	"github.com/xuri/excelize/v2"
)

// saveBook writes a workbook with a sheet of notes and the clean table, under a title, as "Lanes".
func saveBook(t testing.TB, edit func(*excelize.File) error) string {
	t.Helper()
	book := excelize.NewFile()
	_, err := book.NewSheet("Lanes")
	for i, row := range [][]any{{"Lanes, week 12"}, nil, {"from", "to", "cost", "capacity"}, {"Köln", 7, 12.5, 1200}, {"Köln ", "007", -3}} {
		err = errors.Join(err, book.SetSheetRow("Lanes", fmt.Sprint("B", i+1), &row))
	}
	wholeThousands, styleErr := book.NewStyle(&excelize.Style{NumFmt: 3})
	err = errors.Join(err, styleErr, book.SetCellStyle("Lanes", "D4", "E5", wholeThousands), book.SetCellStr("Sheet1", "A1", "notes"), edit(book))
	content, writeErr := book.WriteToBuffer()
	if err = errors.Join(err, writeErr); err != nil {
		t.Fatal(err)
	}
	return save(t, "book.xlsx", content.String())
}

func unchanged(*excelize.File) error { return nil }

func TestSheetIsFoundOrNamed(t *testing.T) {
	path := saveBook(t, unchanged)
	table := mustRead(t, path, ReadOptions{IsHeader: hasCost})
	wantEqual(t, show(t, table), cleanTable)
	wantEqual(t, table.Locate(1), path+"#Lanes row 5")
	wantEqual(t, len(table.Warnings()), 0)
	wantEqual(t, show(t, mustRead(t, path, ReadOptions{Sheet: "lanes"})), cleanTable)
	wantEqual(t, show(t, mustRead(t, path+"#Lanes", ReadOptions{Sheet: "Sheet1"})), cleanTable)
	wantMention(t, decodeAll(t, path, ReadOptions{}), `"Sheet1" "Lanes"`, "--sheet")
	wantMention(t, decodeAll(t, path+"#Roads", ReadOptions{}), `"Roads"`, `"Lanes"`)
}

func TestCellsAsPlannersFillThem(t *testing.T) {
	path := saveBook(t, func(book *excelize.File) error {
		return errors.Join(
			book.MergeCell("Lanes", "E4", "E5"),
			book.SetCellDefault("Lanes", "D4", "1.2340000000000000"),
			book.SetCellStr("Lanes", "D5", "2,5"))
	})
	wantEqual(t, show(t, mustRead(t, path+"#Lanes", ReadOptions{})), "from: Köln Köln | to: 7 007 | cost: 1234e-3 25e-1 | capacity: 1200 1200")
}

func TestFormulaWithNoResultIsNotAnEmptyCell(t *testing.T) {
	withFormula := func(formula string) string {
		return saveBook(t, func(book *excelize.File) error { return book.SetCellFormula("Lanes", "E5", formula) }) + "#Lanes"
	}
	wantMention(t, decodeAll(t, withFormula("E4*2"), ReadOptions{}), "row 5", "E5 has no saved result")
	wantEqual(t, show(t, mustRead(t, withFormula(`IF(E4>0,"",1)`), ReadOptions{})), cleanTable)
}
