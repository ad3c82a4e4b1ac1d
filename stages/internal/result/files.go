package result

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// File is an output file. Path is relative to the result folder, with forward slashes.
type File struct {
	Path   string `json:"path"`
	Bytes  int64  `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// output is a file being written, and its running digest.
type output struct {
	file   *os.File
	digest hash.Hash
	done   File
}

// create opens path under dir for writing, with any folders it needs.
func create(dir, path string) (*output, error) {
	full := filepath.Join(dir, filepath.FromSlash(path))
	if err := os.MkdirAll(filepath.Dir(full), 0o777); err != nil {
		return nil, err
	}
	file, err := os.Create(full)
	if err != nil {
		return nil, err
	}
	return &output{file: file, digest: sha256.New(), done: File{Path: path}}, nil
}

func (o *output) Write(data []byte) (int, error) {
	n, err := o.file.Write(data)
	o.digest.Write(data[:n])
	o.done.Bytes += int64(n)
	return n, err
}

// Close ends the file and describes it.
func (o *output) Close() (File, error) {
	o.done.SHA256 = hex.EncodeToString(o.digest.Sum(nil))
	return o.done, o.file.Close()
}

// WriteFile creates path under dir with what fill writes.
func WriteFile(dir, path string, fill func(io.Writer) error) (File, error) {
	out, err := create(dir, path)
	if err != nil {
		return File{}, err
	}
	err = fill(out)
	file, closeErr := out.Close()
	return file, errors.Join(err, closeErr)
}

// Describe measures a file that is already there.
func Describe(ctx context.Context, dir, path string) (File, error) {
	if !filepath.IsLocal(filepath.FromSlash(path)) {
		return File{}, fmt.Errorf("%q is not inside the result folder", path)
	}
	file, err := os.Open(filepath.Join(dir, filepath.FromSlash(path)))
	if err != nil {
		return File{}, err
	}
	defer func() { _ = file.Close() }()
	const chunk = 32 << 20 // read between looks at ctx
	digest, described := sha256.New(), File{Path: path}
	for err == nil {
		var n int64
		n, err = io.CopyN(digest, file, chunk)
		described.Bytes += n
		if ctx.Err() != nil {
			err = ctx.Err()
		}
	}
	if !errors.Is(err, io.EOF) {
		return File{}, err
	}
	described.SHA256 = hex.EncodeToString(digest.Sum(nil))
	return described, nil
}

// Check reports whether the file is still in dir as it was written.
func (f File) Check(ctx context.Context, dir string) error {
	found, err := Describe(ctx, dir, f.Path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%s is missing", f.Path)
	case err == nil && found != f:
		return fmt.Errorf("%s has been altered or damaged: its digest is not the recorded one", f.Path)
	}
	return err
}
