package pipeline

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"

	"github.com/relaxflow/relaxflow/pipeline/internal/outdir"
)

// A shared base is a line that names the run, the solver's state, and the
// CRC-32 of that state.
const baseOpening = "relaxflow base "

// shareBase loads the solved base from the SharedBase file. The first shard to
// arrive solves and writes it while the others wait; if it dies, the next takes
// over. Sharing only saves time, so a failure is a warning.
func (r *run) shareBase(ctx context.Context) {
	if r.SharedBase == "" || r.Cold {
		return
	}
	saved := false
	needed := func() bool { return r.useBase(func(io.Reader) error { return nil }) != nil }
	save := func(w io.Writer) error {
		saved = true
		return r.saveBase(ctx, w)
	}
	err := r.useBase(r.plan.LoadBase)
	if err != nil {
		if err = outdir.UpdateFile(ctx, r.SharedBase, needed, save); err == nil && !saved {
			err = r.useBase(r.plan.LoadBase)
		}
	}
	switch {
	case ctx.Err() != nil:
	case err != nil:
		r.Logger.Warn(fmt.Sprintf("solving the base alone, as --shared-base %s cannot be used: %v", r.SharedBase, err))
	case saved:
		r.Logger.Info("solved the base for all shards, into "+r.SharedBase, "shared_base", "saved")
	default:
		r.Logger.Info("starting from the solved base in "+r.SharedBase, "shared_base", "loaded")
	}
}

func (r *run) baseTitle() string {
	return fmt.Sprintln(baseOpening+r.header.Digest, r.header.Version)
}

func (r *run) saveBase(ctx context.Context, w io.Writer) error {
	if _, err := io.WriteString(w, r.baseTitle()); err != nil {
		return err
	}
	sum := crc32.NewIEEE()
	if err := r.plan.SaveBase(ctx, io.MultiWriter(w, sum)); err != nil {
		return err
	}
	_, err := w.Write(sum.Sum(nil))
	return err
}

// useBase calls use with the state in the file, if that is whole and this run's.
func (r *run) useBase(use func(state io.Reader) error) error {
	file, err := os.Open(r.SharedBase)
	if err != nil {
		return err
	}
	defer file.Close()
	size, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	title, recorded := make([]byte, len(r.baseTitle())), make([]byte, crc32.Size)
	start, end := int64(len(title)), size-crc32.Size
	if _, err := file.ReadAt(title, 0); err != nil || string(title) != r.baseTitle() || end < start {
		return errors.New("it belongs to another run")
	}
	sum := crc32.NewIEEE()
	_, copyErr := io.Copy(sum, io.NewSectionReader(file, start, end-start))
	if _, err := file.ReadAt(recorded, end); err != nil || copyErr != nil || string(recorded) != string(sum.Sum(nil)) {
		return errors.New("it is damaged")
	}
	return use(bufio.NewReader(io.NewSectionReader(file, start, end-start)))
}
