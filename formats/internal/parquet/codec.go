package parquet

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/s2"
	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"
	meta "github.com/xitongsys/parquet-go/parquet"
)

var zstdDecoder = sync.OnceValues(func() (*zstd.Decoder, error) {
	return zstd.NewReader(nil, zstd.WithDecodeAllCapLimit(true))
})

// decompress returns exactly size bytes, in the memory of dst if that is enough.
func decompress(dst, src []byte, codec meta.CompressionCodec, size int) ([]byte, error) {
	dst = slices.Grow(dst[:0], size)[:size]
	if size == 0 {
		return dst, nil
	}
	var got int
	var err error
	switch codec {
	case meta.CompressionCodec_SNAPPY:
		if got, err = s2.DecodedLen(src); err == nil && got == size {
			_, err = s2.Decode(dst, src)
		}
	case meta.CompressionCodec_LZ4_RAW:
		got, err = lz4.UncompressBlock(src, dst)
	case meta.CompressionCodec_BROTLI:
		got, err = io.ReadFull(brotli.NewReader(bytes.NewReader(src)), dst)
	case meta.CompressionCodec_GZIP:
		var plain *gzip.Reader
		if plain, err = gzip.NewReader(bytes.NewReader(src)); err == nil {
			got, err = io.ReadFull(plain, dst)
		}
	case meta.CompressionCodec_ZSTD:
		var decoder *zstd.Decoder
		if decoder, err = zstdDecoder(); err == nil {
			dst, err = decoder.DecodeAll(src, dst[:0])
			got = len(dst)
		}
	case meta.CompressionCodec_LZ4:
		return nil, unknownCodec("legacy Hadoop LZ4")
	default:
		return nil, unknownCodec(codec.String())
	}
	if err != nil || got != size {
		return nil, damaged(fmt.Sprintf("a %v page cannot be decompressed", codec))
	}
	return dst, nil
}

func unknownCodec(name string) error {
	return fmt.Errorf("cannot read %s compression; write the file again with snappy, zstd, gzip, brotli or lz4_raw", name)
}
