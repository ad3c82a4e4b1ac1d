package main

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/relaxflow/relaxflow/internal/generate"
)

// lab holds what the sections share. Nothing can be measured past an error, so
// its methods abandon the run through check, and measure returns the error.
type lab struct {
	suite
	seed  uint64
	only  *regexp.Regexp
	cache string
	out   io.Writer

	ctx           context.Context
	root, scratch string
	lemon         string // the peer, once built
}

type failure struct{ error }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func (l *lab) measure(ctx context.Context, chosen []section) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			err = cause.error
		default:
			panic(cause)
		}
	}()
	l.ctx, l.scratch = ctx, must(os.MkdirTemp("", "relaxflow-bench-"))
	defer os.RemoveAll(l.scratch)
	l.root = filepath.Dir(strings.TrimSpace(l.execute(nil, "go", "env", "GOMOD").stdout))
	l.cache = filepath.Join(l.cache, fmt.Sprintf("%s-seed%d", l.generatorDigest(), l.seed))
	l.execute([]string{"CGO_ENABLED=0"}, "go", "build", "-C", l.root, "-o", l.relaxflow(), "./cmd/relaxflow")
	fmt.Fprintf(l.out, "%s, %d CPUs, %s, seed %d\n", processor(), runtime.NumCPU(), runtime.Version(), l.seed)
	for _, s := range chosen {
		fmt.Fprintf(l.out, "\n## %s\n", s.about)
		s.run(l)
	}
	return nil
}

func (l *lab) relaxflow() string { return filepath.Join(l.scratch, "relaxflow") }

// generatorDigest keeps a changed generator from meeting its old files in the cache.
func (l *lab) generatorDigest() string {
	digest := sha256.New()
	for _, path := range must(filepath.Glob(filepath.Join(l.root, "internal", "generate", "*.go"))) {
		digest.Write(must(os.ReadFile(path)))
	}
	return fmt.Sprintf("%.4x", digest.Sum(nil))
}

// problem is a generated problem, named as -only sees it.
type problem struct {
	name  string
	build func(seed uint64) *generate.Network
}

func (l *lab) family(name string) (chosen []problem) {
	for _, p := range l.families[name] {
		if full := name + "/" + p.Name; l.only.MatchString(full) {
			chosen = append(chosen, problem{full, p.Build})
		}
	}
	return chosen
}

// folder returns where the problem's files are, and writes them if they are not cached.
func (l *lab) folder(p problem, format string) string {
	dir := filepath.Join(l.cache, p.name, format)
	if _, err := os.Stat(filepath.Join(dir, generate.ConfigFile)); err != nil {
		check(p.build(l.seed).Write(l.ctx, dir, format))
		debug.FreeOSMemory() // now, and not beside a timed run
	}
	return dir
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	if name := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); name != nil {
		return string(name[1])
	}
	return runtime.GOARCH
}
