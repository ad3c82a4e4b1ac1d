package yamldoc

import (
	"fmt"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// flatten shows a tree on one line.
func flatten(n *yaml.Node) string {
	if n.Kind == yaml.ScalarNode {
		return n.Value
	}
	var parts []string
	for _, child := range n.Content {
		parts = append(parts, flatten(child))
	}
	return fmt.Sprint(parts)
}

func TestEncodingsAndLineEndsReadAlike(t *testing.T) {
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	}
	for _, e := range encodings {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			text, _ := e.NewEncoder().String("arcs: Köln.csv" + end + "# note" + end + "out: €" + end)
			root, err := Read(strings.NewReader(text))
			if err != nil || flatten(root) != "[arcs Köln.csv out €]" || root.Content[2].Line != 3 {
				t.Errorf("%v with %q: %v, %v", e, end, root, err)
			}
		}
	}
}

func TestAliasesAndMergesAreResolved(t *testing.T) {
	root, err := Read(strings.NewReader("---\n- &a {x: 1, y: 2}\n- &b {y: 3, z: 4}\n- {<<: [*a, *b], x: 5}\n- *b\n---\n"))
	if want := "[[x 1 y 2] [y 3 z 4] [x 5 y 2 z 4] [y 3 z 4]]"; err != nil || flatten(root) != want {
		t.Errorf("got %v, %v; want %s", root, err, want)
	}
}

func TestRefusals(t *testing.T) {
	laughs := "a0: &a0 [x]\n"
	for i := 1; i < 12; i++ {
		laughs += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d,", i-1), 9))
	}
	for text, want := range map[string]string{
		laughs:                          "counting those that aliases repeat",
		"a: &a [*a]":                    "nested deeper",
		"a: &a {<<: *a}":                "nested deeper",
		strings.Repeat("[", 1<<20):      "depth",
		strings.Repeat("- ", 100) + "x": "nested deeper",
		strings.Repeat("#", maxBytes+1): "limit of 4 MiB",
		"a: 1\nb: 2\na: 3":              `line 3: key "a" repeats line 1`,
		"a: 1\n---\nb: 2":               "line 2: a second document",
		"a: {{b}}":                      "line 1: a key must be plain text",
		"<<: 1":                         "<< takes a mapping",
		"a:\n\tb: 1":                    "line 2: found character that cannot start any token; indent with spaces",
		"PAR1\x15\x00\x15":              "not a text file",
	} {
		if _, err := Read(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"", "---", "a: &a {b: [1, 2]}\nc: {<<: *a}", "\xff\xfea\x00:\x00"} {
		f.Add(seed)
	}
	var check func(t *testing.T, n *yaml.Node)
	check = func(t *testing.T, n *yaml.Node) {
		if n.Kind == yaml.AliasNode || n.Kind == yaml.MappingNode && len(n.Content)%2 != 0 {
			t.Fatalf("not a plain tree: %+v", n)
		}
		for _, child := range n.Content {
			check(t, child)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if root, err := Read(strings.NewReader(text)); err == nil && root != nil {
			check(t, root)
		}
	})
}
