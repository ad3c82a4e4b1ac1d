package source

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
	"github.com/relaxflow/relaxflow/internal/memory"
)

// Load returns a file's bytes, without any gzip or zstd around them, and the SHA-256 of the file.
// Reading it once means that the digest is of exactly what is decoded, and that a pipe will do.
// The digest is worked out meanwhile, and asking for it waits.
func Load(ctx context.Context, path string) (data []byte, digest func() string, err error) {
	file, err := readFile(ctx, path)
	if err != nil {
		return nil, nil, describe(path, err)
	}
	digest = sync.OnceValue(func() string {
		sum := sha256.Sum256(file)
		return hex.EncodeToString(sum[:])
	})
	go digest()
	if data, err = decompress(ctx, file); err != nil {
		return nil, nil, describe(path, err)
	}
	return data, digest, nil
}

func readFile(ctx context.Context, path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case info.Mode()&fs.ModeDevice != 0:
		return nil, errors.New("is a device, not a file")
	case info.Size() > cells.MaxBytes:
		return nil, cells.ErrBytes
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	defer context.AfterFunc(ctx, func() { _ = file.Close() })() // wakes a read that waits on a pipe
	return readAll(ctx, file, int(info.Size()), func(int) error { return nil })
}

const blockBytes = 4 << 20

// readAll reads into blocks, so that memory is never reserved ahead of a check on the size so far.
func readAll(ctx context.Context, r io.Reader, expected int, check func(total int) error) ([]byte, error) {
	var blocks [][]byte
	block, total := memory.Array[byte](expected + bytes.MinRead)[:0], 0
	for {
		n, err := r.Read(block[len(block):min(cap(block), len(block)+blockBytes)])
		block, total = block[:len(block)+n], total+n
		switch limitErr := check(total); {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case limitErr != nil:
			return nil, limitErr
		case int64(total) > cells.MaxBytes:
			return nil, cells.ErrBytes
		case err == io.EOF && blocks == nil:
			return block, nil
		case err == io.EOF:
			return bytes.Join(append(blocks, block), nil), nil
		case err != nil:
			return nil, err
		case len(block) == cap(block):
			blocks, block = append(blocks, block), make([]byte, 0, min(total, blockBytes))
		}
	}
}

func decompress(ctx context.Context, data []byte) ([]byte, error) {
	compressed := bytes.NewReader(data)
	var plain io.Reader
	var err error
	switch {
	case bytes.HasPrefix(data, []byte("\x1F\x8B")):
		plain, err = gzip.NewReader(compressed)
	case bytes.HasPrefix(data, []byte("\x28\xB5\x2F\xFD")), bytes.HasPrefix(data, []byte("\x50\x2A\x4D\x18")):
		var decoder *zstd.Decoder
		if decoder, err = zstd.NewReader(compressed, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(cells.FreeExpansion)); err == nil {
			defer decoder.Close()
			plain = decoder
		}
	default:
		return data, nil
	}
	if err == nil {
		data, err = readAll(ctx, plain, 0, func(total int) error {
			if int64(total) > cells.ExpansionLimit(len(data)-compressed.Len()) {
				return cells.ErrExpansion
			}
			return nil
		})
	}
	if err != nil && !errors.Is(err, cells.ErrExpansion) && !errors.Is(err, cells.ErrBytes) && ctx.Err() == nil {
		return nil, fmt.Errorf("the compressed file is damaged or cut short: %w", err)
	}
	return data, err
}
