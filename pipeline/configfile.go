package pipeline

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xrash/smetrics"
	"go.yaml.in/yaml/v3"

	"github.com/relaxflow/relaxflow/pipeline/internal/yamldoc"
)

const scenariosKey = "scenarios"

// LoadConfig reads a YAML config. Its keys are the flags' names, written with
// "_" or "-", and "scenarios"; its paths are relative to its own folder. An
// error matches [ErrBadInput].
func LoadConfig(file string) (Config, error) {
	root, err := readYAML(file)
	if err != nil {
		return Config{}, badInput(err)
	}
	config := Config{file: file}
	var problems []error
	lineOf := map[string]int{}
	for i := 0; i < len(root.Content); i += 2 {
		key, value := root.Content[i], root.Content[i+1]
		err := config.setFromYAML(key.Value, value)
		if first, repeated := lineOf[flagName(key.Value)]; repeated {
			err = fmt.Errorf("key %.80q repeats line %d", key.Value, first)
		}
		lineOf[flagName(key.Value)] = key.Line
		if err != nil {
			problems = append(problems, fmt.Errorf("%s line %d: %w", file, key.Line, err))
		}
		if len(problems) > maxProblems {
			break
		}
	}
	if len(problems) > 0 {
		return Config{}, badInput(joinCapped(problems))
	}
	return config, nil
}

func readYAML(file string) (*yaml.Node, error) {
	source, err := os.Open(file)
	if err != nil {
		return nil, fmt.Errorf("reading the config: %w", err)
	}
	defer source.Close()
	switch root, err := yamldoc.Read(source); {
	case err != nil && strings.HasPrefix(err.Error(), "line "):
		return nil, fmt.Errorf("%s %w", file, err)
	case err != nil:
		return nil, fmt.Errorf("%s: %w", file, err)
	case root == nil:
		return &yaml.Node{}, nil
	case root.Kind != yaml.MappingNode:
		return nil, fmt.Errorf("%s line %d: a config is keys and values, such as \"arcs: arcs.csv\"", file, root.Line)
	default:
		return root, nil
	}
}

func (c *Config) setFromYAML(key string, value *yaml.Node) error {
	field, known := c.fields()[flagName(key)]
	switch {
	case !known && key != scenariosKey:
		return c.unknownKey(key)
	case yamldoc.IsNull(value):
		return nil
	case key == scenariosKey:
		c.scenarios = value
		return nil
	}
	texts, err := flagValues(key, value)
	for i := 0; i < len(texts) && err == nil; i++ {
		if _, isPath := field.(path); isPath && texts[i] != "" {
			texts[i] = besideConfig(c.file, texts[i])
		}
		err = c.Set(key, texts[i])
	}
	if err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	return nil
}

// flagValues spells a YAML value as its flag would be given. Only column
// repeats: it takes a mapping of role to header, or a list of ROLE=HEADER.
func flagValues(key string, value *yaml.Node) ([]string, error) {
	const maxColumns = 100 // several times the number of roles
	switch {
	case value.Kind == yaml.ScalarNode:
		return []string{value.Value}, nil
	case key != "column":
		return nil, errors.New("takes one value, not a list or a mapping")
	case len(value.Content) > 2*maxColumns:
		return nil, errors.New("has more entries than there are roles")
	}
	var texts []string
	for i, item := range value.Content {
		switch {
		case item.Kind != yaml.ScalarNode:
			return nil, errors.New("takes a mapping such as {cost: rate_eur}")
		case value.Kind == yaml.MappingNode && i%2 == 1:
			texts[len(texts)-1] += "=" + item.Value
		default:
			texts = append(texts, item.Value)
		}
	}
	return texts, nil
}

// besideConfig resolves a path found in a config. No shell has seen it, so a
// leading ~/ is expanded here.
func besideConfig(file, name string) string {
	if rest, found := strings.CutPrefix(name, "~/"); found {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if filepath.IsAbs(name) {
		return name
	}
	// Join removes ".." by spelling alone, which is wrong across a symbolic link.
	folder := filepath.Dir(file)
	if resolved, err := filepath.EvalSymlinks(folder); err == nil && !filepath.IsLocal(name) {
		folder = resolved
	}
	return filepath.Join(folder, name)
}

func (c *Config) unknownKey(key string) error {
	const maxEdits, longestKey = 2, 40
	keys := append(slices.Sorted(maps.Keys(c.fields())), scenariosKey)
	typed := strings.ToLower(flagName(key[:min(len(key), longestKey)]))
	edits := func(known string) int { return smetrics.WagnerFischer(typed, known, 1, 1, 1) }
	nearest := slices.MinFunc(keys, func(a, b string) int { return edits(a) - edits(b) })
	if edits(nearest) <= maxEdits {
		return fmt.Errorf("unknown key %.80q; did you mean %q?", key, strings.ReplaceAll(nearest, "-", "_"))
	}
	return fmt.Errorf("unknown key %.80q; the keys are scenarios and the flags in \"relaxflow run --help\"", key)
}
