package outdir

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
)

// UpdateFile gives the file at path what write produces, in one step, so that a
// reader sees the old content or the new. Processes take turns, and each asks
// needed at the start of its turn whether there is anything left to do.
func UpdateFile(ctx context.Context, path string, needed func() bool, write func(io.Writer) error) error {
	path, err := Resolve(path)
	if err != nil {
		return err
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return errors.New(path + " is not a regular file")
	}
	hidden := filepath.Join(filepath.Dir(path), "."+filepath.Base(path))
	turn, err := await(ctx, hidden+".lock")
	if err != nil {
		return err
	}
	defer turn.release()
	if !needed() {
		return nil
	}
	file, err := os.Create(hidden + ".new")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	buffered := bufio.NewWriter(file)
	if err = write(buffered); err == nil {
		err = buffered.Flush()
	}
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

// LinkOrCopy makes the file from also appear as to, sharing its bytes where the
// file system can.
func LinkOrCopy(from, to string) error {
	from, err := filepath.EvalSymlinks(from)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(to), 0o777); err != nil {
		return err
	}
	if os.Link(from, to) == nil {
		return nil
	}
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}
