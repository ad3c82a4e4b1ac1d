package parquet

import (
	"bytes"
	"errors"
	"hash/crc32"

	meta "github.com/xitongsys/parquet-go/parquet"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

// chunkReader yields one vector for each data page of a column, reusing its memory.
type chunkReader struct {
	values   valueDecoder
	optional bool
	convert  converter
	yield    func(*cells.Vector) error

	codec          meta.CompressionCodec
	plain          []byte
	levels, index  []int32
	page, entries  [2]cells.Vector // as stored, and spare for the converter
	dictionary     *cells.Vector
	dictionaryLast bool // the previous vector was of this dictionary
}

func (r *chunkReader) read(file []byte, chunk *meta.ColumnChunk, rows int) error {
	m := chunk.MetaData
	switch {
	case rows == 0:
		return nil
	case chunk.GetFilePath() != "":
		return errors.New("its values are in other files; name the folder of those")
	case m == nil || m.NumValues != int64(rows) || m.Type != r.values.physical:
		return damaged("a column chunk does not match its row group")
	}
	start := m.DataPageOffset
	if offset := m.GetDictionaryPageOffset(); offset > 0 && offset < start {
		start = offset
	}
	if start < 0 || start > int64(len(file)) {
		return damaged("a column chunk is outside the file")
	}
	r.codec, r.dictionary = m.Codec, nil
	for rest := file[start:]; rows > 0; {
		var header meta.PageHeader
		body, err := readStruct(&header, rest)
		if err != nil || header.CompressedPageSize < 0 || int(header.CompressedPageSize) > len(body) {
			return damaged("a page header cannot be decoded")
		}
		body, rest = body[:header.CompressedPageSize], body[header.CompressedPageSize:]
		if header.Crc != nil && uint32(*header.Crc) != crc32.ChecksumIEEE(body) {
			return damaged("a page's checksum is wrong")
		}
		count, err := r.readPage(&header, body, rows)
		if err != nil {
			return err
		}
		rows -= count
	}
	return nil
}

// readPage returns the number of rows in the page, which may be up to most.
func (r *chunkReader) readPage(header *meta.PageHeader, body []byte, most int) (rows int, err error) {
	size := int(header.UncompressedPageSize)
	var levels []byte
	var encoding meta.Encoding
	switch v1, v2 := header.DataPageHeader, header.DataPageHeaderV2; {
	case header.Type == meta.PageType_DICTIONARY_PAGE && header.DictionaryPageHeader != nil:
		return 0, r.readDictionary(body, size, int(header.DictionaryPageHeader.NumValues))
	case header.Type == meta.PageType_DATA_PAGE && v1 != nil:
		rows, encoding = int(v1.NumValues), v1.Encoding
		if r.optional && v1.DefinitionLevelEncoding != meta.Encoding_RLE {
			return 0, errors.New("cannot read the obsolete BIT_PACKED encoding; write the file again with a current tool")
		}
		if body, err = r.expand(body, size); err == nil && r.optional {
			levels, body, err = cutSized(body)
		}
	case header.Type == meta.PageType_DATA_PAGE_V2 && v2 != nil:
		rows, encoding = int(v2.NumValues), v2.Encoding
		start := int(v2.RepetitionLevelsByteLength)
		end := start + int(v2.DefinitionLevelsByteLength)
		if start < 0 || end < start || end > len(body) {
			return 0, errShortPage
		}
		if levels, body = body[start:end], body[end:]; v2.IsCompressed {
			body, err = r.expand(body, size-end)
		}
	default:
		return 0, damaged("a page is of no known type")
	}
	if err == nil && (rows < 0 || rows > most) {
		err = damaged("a page has more rows than its row group")
	}
	if err != nil || rows == 0 {
		return 0, err
	}
	return rows, r.readRows(levels, body, rows, encoding)
}

func (r *chunkReader) expand(body []byte, size int) (plain []byte, err error) {
	switch {
	case r.codec == meta.CompressionCodec_UNCOMPRESSED:
		return body, nil
	case size < 0:
		return nil, errShortPage
	case int64(size) > r.values.limit:
		return nil, cells.ErrExpansion
	}
	r.plain, err = decompress(r.plain, body, r.codec, size)
	return r.plain, err
}

func (r *chunkReader) readDictionary(body []byte, size, count int) error {
	body, err := r.expand(body, size)
	if err == nil && count < 0 {
		err = errShortPage
	}
	if err == nil {
		err = r.values.decode(&r.entries[0], body, count, meta.Encoding_PLAIN)
	}
	if err == nil {
		r.dictionary, r.dictionaryLast = r.convert(&r.entries[0], &r.entries[1]), false
	}
	return err
}

func (r *chunkReader) readRows(levels, body []byte, rows int, encoding meta.Encoding) error {
	present, err := r.readLevels(levels, rows)
	if err != nil {
		return err
	}
	if present > 0 && (encoding == meta.Encoding_RLE_DICTIONARY || encoding == meta.Encoding_PLAIN_DICTIONARY) {
		return r.readIndexed(body, rows, present)
	}
	if err := r.values.decode(&r.page[0], body, present, encoding); err != nil {
		return err
	}
	v := r.convert(&r.page[0], &r.page[1])
	if present < rows {
		v.Index = r.levels
	}
	r.dictionaryLast = false
	return r.yield(v)
}

// readLevels counts the rows that are not null. If any is, r.levels gives each row's place among
// the others, or -1.
func (r *chunkReader) readLevels(levels []byte, rows int) (present int, err error) {
	var room [16]byte
	if !r.optional || bytes.Equal(levels, appendRepeat(room[:0], 1, rows, 1)) {
		return rows, nil
	}
	r.levels = resize(r.levels, rows)
	if err := decodeRuns(r.levels, levels, 1); err != nil {
		return 0, err
	}
	for i, level := range r.levels {
		present += int(level)
		r.levels[i] = int32(present)*level - 1
	}
	return present, nil
}

func (r *chunkReader) readIndexed(body []byte, rows, present int) error {
	if r.dictionary == nil || len(body) == 0 {
		return damaged("a page has no dictionary")
	}
	r.index = resize(r.index, present)
	if err := decodeRuns(r.index, body[1:], int(body[0])); err != nil {
		return err
	}
	entries := uint32(r.dictionary.Entries())
	for _, entry := range r.index {
		if uint32(entry) >= entries {
			return damaged("an index is outside its dictionary")
		}
	}
	r.dictionary.Index = r.index
	if present < rows {
		for i, place := range r.levels {
			if place >= 0 {
				r.levels[i] = r.index[place]
			}
		}
		r.dictionary.Index = r.levels
	}
	r.dictionary.SameEntries, r.dictionaryLast = r.dictionaryLast, true
	return r.yield(r.dictionary)
}
