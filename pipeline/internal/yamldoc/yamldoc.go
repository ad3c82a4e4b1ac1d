// Package yamldoc reads one YAML document from an untrusted file into a plain
// tree: bounded in size and depth, with no aliases, merges or repeated keys.
package yamldoc

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"go.yaml.in/yaml/v3"
)

const (
	// maxBytes holds about 20,000 scenarios written out one by one, and keeps
	// the parser's tree to a few hundred megabytes on the densest input.
	maxBytes = 4 << 20
	maxDepth = 32
	// maxValues counts a value once for each alias that reaches it.
	maxValues = 1_000_000
)

// Read returns the root of the document in r, or nil if there is none.
func Read(r io.Reader) (*yaml.Node, error) {
	raw, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, err
	}
	if len(raw) > maxBytes {
		return nil, fmt.Errorf("larger than the limit of %d MiB; put long lists of changes in a changes table", maxBytes>>20)
	}
	text, err := toUTF8(raw)
	if err != nil {
		return nil, err
	}
	root, err := parseOne(text)
	if root == nil {
		return nil, err
	}
	return new(expander).expand(root, 0)
}

func parseOne(text []byte) (*yaml.Node, error) {
	var root *yaml.Node
	for decoder := yaml.NewDecoder(bytes.NewReader(text)); ; {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, syntaxError(err, text)
		case IsNull(document.Content[0]):
		case root != nil:
			return nil, fmt.Errorf("line %d: a second document starts here; remove the --- line", document.Line)
		default:
			root = document.Content[0]
		}
	}
}

// syntaxError adds the likely cause where the parser's words do not give it.
func syntaxError(err error, text []byte) error {
	message := strings.TrimPrefix(err.Error(), "yaml: ")
	if strings.Contains(message, "cannot start any token") && regexp.MustCompile(`(?m)^ *\t`).Match(text) {
		message += "; indent with spaces, not tabs"
	}
	return errors.New(message)
}

// IsNull reports whether n is an empty value, ~ or null.
func IsNull(n *yaml.Node) bool {
	return n.Kind == yaml.ScalarNode && n.ShortTag() == "!!null"
}

type expander struct{ values int }

// expand copies n with aliases and merges resolved. An alias to its own
// ancestor ends at the depth limit.
func (e *expander) expand(n *yaml.Node, depth int) (*yaml.Node, error) {
	if e.values++; e.values > maxValues {
		return nil, fmt.Errorf("line %d: more than the limit of %d values, counting those that aliases repeat", n.Line, maxValues)
	}
	if depth > maxDepth {
		return nil, fmt.Errorf("line %d: nested deeper than the limit of %d levels", n.Line, maxDepth)
	}
	if n.Kind == yaml.AliasNode {
		n = n.Alias
	}
	if n.Kind == yaml.ScalarNode {
		return n, nil
	}
	copied := *n
	copied.Content = make([]*yaml.Node, len(n.Content))
	var err error
	for i, child := range n.Content {
		if copied.Content[i], err = e.expand(child, depth+1); err != nil {
			return nil, err
		}
	}
	if n.Kind == yaml.MappingNode {
		copied.Content, err = mergeKeys(copied.Content)
	}
	return &copied, err
}

// mergeKeys resolves << among a mapping's keys and values. The mapping's own
// keys win, then those of earlier sources.
func mergeKeys(pairs []*yaml.Node) ([]*yaml.Node, error) {
	var merged, sources []*yaml.Node
	lineOf := map[string]int{}
	for i := 0; i < len(pairs); i += 2 {
		key, value := pairs[i], pairs[i+1]
		if key.Kind != yaml.ScalarNode {
			return nil, fmt.Errorf("line %d: a key must be plain text; quote a value that starts with a brace", key.Line)
		}
		if first, repeated := lineOf[key.Value]; repeated {
			return nil, fmt.Errorf("line %d: key %q repeats line %d", key.Line, key.Value, first)
		}
		lineOf[key.Value] = key.Line
		switch {
		case key.ShortTag() != "!!merge":
			merged = append(merged, key, value)
		case value.Kind == yaml.SequenceNode:
			sources = value.Content
		default:
			sources = []*yaml.Node{value}
		}
	}
	for _, source := range sources {
		if source.Kind != yaml.MappingNode {
			return nil, fmt.Errorf("line %d: << takes a mapping or a list of mappings", lineOf["<<"])
		}
		for i := 0; i < len(source.Content); i += 2 {
			key := source.Content[i]
			if _, present := lineOf[key.Value]; !present {
				lineOf[key.Value] = key.Line
				merged = append(merged, key, source.Content[i+1])
			}
		}
	}
	return merged, nil
}
