package formats

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"

	"github.com/relaxflow/relaxflow/formats/internal/arrowipc"
	"github.com/relaxflow/relaxflow/formats/internal/cells"
	"github.com/relaxflow/relaxflow/formats/internal/delimited"
	"github.com/relaxflow/relaxflow/formats/internal/dimacs"
	"github.com/relaxflow/relaxflow/formats/internal/parquet"
	"github.com/relaxflow/relaxflow/formats/internal/source"
	"github.com/relaxflow/relaxflow/formats/internal/workbook"
)

// Read opens a file, or a folder or glob of parts, as one table. A file's content decides its
// format. Every error other than the context's means bad input, and names the file; several may
// be joined by errors.Join.
func Read(ctx context.Context, path string, options ReadOptions) (*Table, error) {
	s, err := options.check()
	if err != nil {
		return nil, err
	}
	t := &Table{Path: path, settings: s}
	if book, sheet, found := cutSheet(path); found {
		path, t.settings.sheet = book, sheet
	}
	files, skipped, err := source.List(path)
	if err != nil {
		return nil, err
	}
	if len(skipped) > 0 {
		t.warn(fmt.Sprintf("%s: not read, as its extension is not a table's%s", skipped[0], cells.AndMore(len(skipped)-1)))
	}
	if err := t.readFiles(ctx, files); ctx.Err() != nil {
		return nil, ctx.Err()
	} else if err != nil {
		return nil, err
	}
	return t, nil
}

var sheetPath = regexp.MustCompile(`^(.*?\.(?i:xlsx|xlsm))#(.+)$`)

func cutSheet(path string) (book, sheet string, found bool) {
	match := sheetPath.FindStringSubmatch(path)
	if _, err := os.Stat(path); match == nil || err == nil {
		return "", "", false
	}
	return match[1], match[2], true
}

func (t *Table) readFiles(ctx context.Context, files []source.File) error {
	combined := sha256.New()
	var empty error
	for _, file := range files {
		data, digest, err := source.Load(ctx, file.Path)
		if err != nil {
			return err
		}
		part := &cells.Part{Name: file.Path}
		err = t.settings.decode(ctx, part, data)
		t.Digest = digest()
		_, _ = fmt.Fprintf(combined, "%s %q\n", t.Digest, file.Partitions) // a hash takes every write
		if errors.Is(err, delimited.ErrEmpty) {
			empty = err // Spark leaves an empty file for a task that had no rows
			t.warn(file.Path + ": the file is empty")
			continue
		}
		if err == nil && part.Nodes != nil && len(files) > 1 {
			err = fmt.Errorf("%s: a DIMACS file is a whole problem, and cannot be one of several parts", file.Path)
		}
		if err == nil {
			err = t.add(part, file.Partitions)
		}
		if err != nil {
			return err
		}
	}
	if len(t.parts) == 0 {
		return empty
	}
	if len(files) > 1 || len(files[0].Partitions) > 0 {
		t.Digest = hex.EncodeToString(combined.Sum(nil))
	}
	if nodes := t.parts[0].Nodes; nodes != nil {
		t.Nodes = &Table{Path: t.Path, Digest: t.Digest}
		return t.Nodes.add(nodes, nil)
	}
	return nil
}

// foreignFormats are those that users may well try, by their first bytes.
var foreignFormats = []struct{ magic, remedy string }{
	{"\xD0\xCF\x11\xE0", "an .xls or password-protected workbook; save it as .xlsx without a password"},
	{"FEA1", "Feather version 1; write it again as version 2, which is the default"},
	{"PARE", "encrypted Parquet; write it again without encryption"},
	{"BZh91AY", "bzip2; use gzip or zstd"},
	{"\xFD7zXZ", "xz; use gzip or zstd"},
	{"SQLite format 3", "an SQLite database; export the table as CSV"},
}

func (s settings) decode(ctx context.Context, part *cells.Part, data []byte) error {
	extension := source.Extension(part.Name)
	for _, foreign := range foreignFormats {
		if bytes.HasPrefix(data, []byte(foreign.magic)) {
			return fmt.Errorf("%s: cannot read %s", part.Name, foreign.remedy)
		}
	}
	switch {
	case parquet.Recognise(data) || extension == ".parquet":
		return parquet.Read(part, data)
	case arrowipc.Recognise(data) || slices.Contains([]string{".arrow", ".arrows", ".feather"}, extension):
		return arrowipc.Read(ctx, part, data)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return workbook.Read(ctx, part, data, s.sheet, s.isHeader)
	case s.verbatim:
		return delimited.ReadVerbatim(ctx, part, delimited.CutByteOrderMark(data))
	}
	text, err := delimited.Decode(part, data, s.encoding)
	switch {
	case err != nil:
		return err
	case extension == ".min" || extension == ".asn" || dimacs.Recognise(text):
		return dimacs.Read(ctx, part, text)
	default:
		return delimited.Read(ctx, part, text, s.delimiter, s.isHeader)
	}
}
