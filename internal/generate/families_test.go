package generate

import (
	"slices"
	"testing"
)

func TestClassicTablesHaveValidShapes(t *testing.T) {
	if len(table1()) != 35 || len(table3()) != 20 {
		t.Errorf("got %d and %d shapes, want 35 and 20", len(table1()), len(table3()))
	}
	for _, g := range slices.Concat(table1(), table3()) {
		if err := g.Check(); err != nil {
			t.Errorf("%+v: %v", g, err)
		}
	}
}
