package result

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

const tool = "relaxflow"

// Manifest is manifest.json.
type Manifest struct {
	Tool          string         `json:"tool"`
	FormatVersion int            `json:"format_version"`
	Settings      Settings       `json:"settings"`
	Scales        model.Rules    `json:"scales"`
	Nodes         int            `json:"nodes"`
	Arcs          int            `json:"arcs"`
	Scenarios     int            `json:"scenarios"` // of the whole run
	Statuses      map[string]int `json:"statuses"`  // of the scenarios in this folder: fewer, in a shard
	Warnings      []string       `json:"warnings"`
	InputsDigest  string         `json:"inputs_digest"`
	Inputs        []model.Source `json:"inputs"`
	Outputs       []File         `json:"outputs"`
	Run           any            `json:"run,omitempty"`
}

// Settings are the choices on which a result depends, beside its inputs.
type Settings struct {
	Format              formats.Format `json:"format"`
	Detail              string         `json:"detail"`
	Balance             model.Balance  `json:"balance"`
	Algorithm           string         `json:"algorithm"`
	NoShortestPathStart bool           `json:"no_shortest_path_start"`
	Cold                bool           `json:"cold"`
	WarmFrom            string         `json:"warm_from"`
	TimeLimitSeconds    float64        `json:"time_limit_seconds"`
}

// NewManifest describes a model and its outcomes. The caller adds the outputs.
func NewManifest(m *model.Model, settings Settings, outcomes []*Outcome, warnings []string) *Manifest {
	statuses := map[string]int{Optimal: 0, Infeasible: 0, Unbounded: 0, TimeLimit: 0}
	for _, o := range outcomes {
		statuses[o.Status]++
	}
	return &Manifest{
		Tool: tool, FormatVersion: Version, Settings: settings, Scales: m.Rules,
		Nodes: m.Nodes, Arcs: m.Arcs(), Scenarios: len(m.Scenarios), Statuses: statuses,
		Warnings: append([]string{}, warnings...), InputsDigest: m.Digest, Inputs: m.Sources,
	}
}

// Write puts the manifest into dir.
func (m *Manifest) Write(dir string) error {
	_, err := WriteFile(dir, ManifestFile, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(m)
	})
	return err
}

// ReadManifest opens a result folder.
func ReadManifest(dir string) (*Manifest, error) {
	if info, err := os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: there is no such folder", dir)
	} else if err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is a file; name the result's folder", dir)
	}
	data, err := os.ReadFile(filepath.Join(dir, ManifestFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s is not a relaxflow result: it has no %s", dir, ManifestFile)
	} else if err != nil {
		return nil, fmt.Errorf("%s is not a relaxflow result: %w", dir, err)
	}
	var m Manifest
	err = json.Unmarshal(data, &m)
	switch {
	case m.Tool == tool && m.FormatVersion > Version:
		return nil, fmt.Errorf("%s has format version %d, and this relaxflow reads up to %d: use a newer one",
			dir, m.FormatVersion, Version)
	case err != nil:
		return nil, fmt.Errorf("%s is not a relaxflow result: %s: %w", dir, ManifestFile, err)
	case m.Tool != tool || m.FormatVersion < 1:
		return nil, fmt.Errorf("%s is not a relaxflow result: its %s was written by something else", dir, ManifestFile)
	}
	return &m, nil
}
