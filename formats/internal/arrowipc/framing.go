package arrowipc

import (
	"bytes"
	"encoding/binary"
	"errors"

	flatbuffers "github.com/google/flatbuffers/go"
)

// The library trusts the lengths in a file's metadata: a damaged one makes it ask for more memory
// than exists, which no recover can catch, and it takes a stream that was cut short for a whole
// one. checkFraming reads just those lengths first. It may panic on a wild offset.

var (
	errCutShort = errors.New("it is cut short, or is not Arrow IPC")
	errLength   = errors.New("its metadata is damaged")
)

// Positions in the vtables of Arrow's Message.fbs, File.fbs and Schema.fbs.
const (
	footerSchema, footerDictionaries, footerBatches = 6, 8, 10
	messageType, messageHeader, messageBodyLength   = 6, 8, 10
	schemaFields, schemaMetadata                    = 6, 8
	fieldChildren, fieldMetadata                    = 14, 16
	dictionaryData, batchVariadicCounts             = 6, 12
)

const (
	schemaMessage, dictionaryMessage, batchMessage = 1, 2, 3

	blockSize = 24
	maxDepth  = 64
)

func checkFraming(data []byte) error {
	if bytes.HasPrefix(data, []byte(fileMagic)) {
		return checkFile(data)
	}
	for {
		size, err := checkMessage(data)
		if size == 0 {
			return err
		}
		data = data[size:]
	}
}

func checkFile(data []byte) error {
	end := len(data) - len(fileMagic) - 4
	if end < 0 || !bytes.HasSuffix(data, []byte(fileMagic)) {
		return errCutShort
	}
	footer := root(data[end-int(binary.LittleEndian.Uint32(data[end:])) : end])
	for _, slot := range []flatbuffers.VOffsetT{footerDictionaries, footerBatches} {
		start, count := footer.vector(slot)
		for i := range count {
			offset := footer.GetInt64(start + flatbuffers.UOffsetT(i*blockSize))
			if _, err := checkMessage(data[offset:]); err != nil {
				return err
			}
		}
	}
	return checkSchema(footer.child(footerSchema))
}

// checkMessage returns the size of the message that data starts with, or 0 at the end of a stream.
func checkMessage(data []byte) (size int, err error) {
	rest := bytes.TrimPrefix(data, []byte(continuation))
	if len(rest) < 4 || int64(binary.LittleEndian.Uint32(rest)) > int64(len(rest)-4) {
		return 0, errCutShort
	}
	length := int(binary.LittleEndian.Uint32(rest))
	if length == 0 {
		return 0, nil
	}
	message := root(rest[4:][:length])
	rest = rest[4+length:]
	body := message.GetInt64Slot(messageBodyLength, 0)
	if body < 0 || body > int64(len(rest)) {
		return 0, errCutShort
	}
	switch message.GetByteSlot(messageType, 0) {
	case schemaMessage:
		err = checkSchema(message.child(messageHeader))
	case dictionaryMessage:
		err = checkBatch(message.child(messageHeader).child(dictionaryData))
	case batchMessage:
		err = checkBatch(message.child(messageHeader))
	}
	if err != nil {
		return 0, err
	}
	return len(data) - len(rest) + int(body), nil
}

func checkBatch(batch table) error {
	start, count := batch.vector(batchVariadicCounts)
	for i := range count {
		if batch.GetUint64(start+flatbuffers.UOffsetT(8*i)) > uint64(len(batch.Bytes)) {
			return errLength
		}
	}
	return nil
}

func checkSchema(schema table) error {
	room := len(schema.Bytes) / 4 // every field and metadata pair needs an offset of its own
	var fits func(t table, children, metadata flatbuffers.VOffsetT, depth int) bool
	fits = func(t table, children, metadata flatbuffers.VOffsetT, depth int) bool {
		start, count := t.vector(children)
		_, pairs := t.vector(metadata)
		if room -= count + pairs; room < 0 || depth > maxDepth {
			return false
		}
		for i := range count {
			if !fits(t.at(start+flatbuffers.UOffsetT(4*i)), fieldChildren, fieldMetadata, depth+1) {
				return false
			}
		}
		return true
	}
	if !fits(schema, schemaFields, schemaMetadata, 0) {
		return errLength
	}
	return nil
}

type table struct{ *flatbuffers.Table }

func root(data []byte) table { return table{&flatbuffers.Table{Bytes: data}}.at(0) }

func (t table) at(pointer flatbuffers.UOffsetT) table {
	return table{&flatbuffers.Table{Bytes: t.Bytes, Pos: t.Indirect(pointer)}}
}

func (t table) child(slot flatbuffers.VOffsetT) table {
	return t.at(t.Pos + flatbuffers.UOffsetT(t.Offset(slot)))
}

func (t table) vector(slot flatbuffers.VOffsetT) (start flatbuffers.UOffsetT, count int) {
	offset := flatbuffers.UOffsetT(t.Offset(slot))
	if offset == 0 {
		return 0, 0
	}
	return t.Vector(offset), t.VectorLen(offset)
}
