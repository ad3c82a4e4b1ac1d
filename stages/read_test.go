package stages_test

import (
	"bytes"
	"errors"
	"maps"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/relaxflow/relaxflow/pipeline"
)

// inputCase is an entry of a file in testdata/inputs. In its tables, " / " ends a row.
type inputCase struct {
	Arcs, Nodes, Changes string
	Balance              string
	Columns              map[string]string
	Scenarios            yaml.Node

	// Want has every scenario's exact cost or status, worked out apart from relaxflow.
	// Without it, the input must be refused.
	Want   map[string]string
	Within string
	// Says is what the error, or else the warnings and messages, must hold. Without it, nothing may be warned of.
	Says []string
}

func forEachInputCase(t *testing.T, test func(*testing.T, inputCase)) {
	files, _ := filepath.Glob("testdata/inputs/*.yaml")
	if len(files) == 0 {
		t.Fatal("found no cases")
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		check(t, err)
		var cases map[string]inputCase
		decoder := yaml.NewDecoder(bytes.NewReader(text))
		decoder.KnownFields(true)
		check(t, decoder.Decode(&cases))
		for _, name := range slices.Sorted(maps.Keys(cases)) {
			t.Run(strings.TrimSuffix(filepath.Base(file), ".yaml")+"/"+name, func(t *testing.T) {
				t.Parallel()
				test(t, cases[name])
			})
		}
	}
}

// saveTable returns the path of the table in dir, or "" if the case has no such table.
func saveTable(t *testing.T, dir, name, rows string) string {
	if rows == "" {
		return ""
	}
	return saveText(t, dir, name+".csv", strings.ReplaceAll(rows, " / ", "\n")+"\n")
}

func (c inputCase) config(t *testing.T) pipeline.Config {
	dir, config := t.TempDir(), pipeline.Config{}
	if !c.Scenarios.IsZero() {
		text, err := yaml.Marshal(map[string]*yaml.Node{"scenarios": &c.Scenarios})
		check(t, err)
		config, err = pipeline.LoadConfig(saveText(t, dir, "config.yaml", string(text)))
		check(t, err)
	}
	config.Arcs, config.Nodes, config.Changes = saveTable(t, dir, "arcs", c.Arcs), saveTable(t, dir, "nodes", c.Nodes), saveTable(t, dir, "changes", c.Changes)
	config.Balance, config.Columns, config.Out, config.NoReport = c.Balance, c.Columns, filepath.Join(dir, "out"), true
	return config
}

func (c inputCase) accepts(s pipeline.Scenario) bool {
	want, isCost := new(big.Rat).SetString(c.Want[s.Name])
	if !isCost || !s.Optimal() {
		return s.Status == c.Want[s.Name]
	}
	got, _ := new(big.Rat).SetString(s.Cost)
	within := new(big.Rat)
	if c.Within != "" {
		within.SetString(c.Within)
	}
	return got.Abs(got.Sub(got, want)).Cmp(within) <= 0
}

func (c inputCase) wantSaid(t *testing.T, said string) {
	for _, words := range c.Says {
		if !strings.Contains(said, words) {
			t.Errorf("%q is not in: %s", words, said)
		}
	}
}

func TestInputsGiveTheirOptimaOrAClearRefusal(t *testing.T) {
	forEachInputCase(t, func(t *testing.T, c inputCase) {
		config := c.config(t)
		result, err := pipeline.Run(t.Context(), config)
		if c.Want == nil {
			if !errors.Is(err, pipeline.ErrBadInput) {
				t.Fatalf("got %+v and %v, want a refusal", result, err)
			}
			if _, err := os.Stat(config.Out); err == nil {
				t.Error("a refused run wrote a folder")
			}
			c.wantSaid(t, err.Error())
			return
		}
		check(t, err)
		if len(result.Scenarios) != len(c.Want) {
			t.Errorf("got %d scenarios, want %d", len(result.Scenarios), len(c.Want))
		}
		said := result.Warnings
		if c.Says == nil && len(said) > 0 {
			t.Errorf("needless warnings: %q", said)
		}
		for _, s := range result.Scenarios {
			if said = append(said, s.Message); !c.accepts(s) {
				t.Errorf("got %+v, want %q", s, c.Want[s.Name])
			}
		}
		c.wantSaid(t, strings.Join(said, "\n"))
		_, err = pipeline.Verify(t.Context(), config.Out)
		check(t, err)
	})
}
