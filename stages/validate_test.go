package stages

import (
	"strings"
	"testing"
)

const (
	profiledArcs    = "Source,to,cost,capacity\na,b,1.25,4\na,b,inf,\nc,c,-2,1\n"
	profiledNodes   = "node,supply\na,3.5\nb,-2\n"
	profiledChanges = "scenario,arc,field,value\ns,1,cost,2\n"
)

func TestProfileSaysWhatWasRead(t *testing.T) {
	m, err := loadTexts(t, profiledArcs, profiledNodes, profiledChanges)
	if err != nil {
		t.Fatal(err)
	}
	var profile strings.Builder
	if err := m.WriteProfile(&profile); err != nil {
		t.Fatal(err)
	}
	for _, fact := range []string{
		`from = "Source", to, cost, capacity`, "3 nodes, 3 arcs, 2 connected parts, 1 self-loop", "-2 to 1.25 on 2 arcs; 1 arc closed",
		"supply exceeds demand by 1.5", "exact, in units of 0.01", "exact, in units of 0.1", `"base", "s"`,
	} {
		if !strings.Contains(profile.String(), fact) {
			t.Errorf("%q is not in:\n%s", fact, &profile)
		}
	}
}

func TestDigestFollowsContentAndNotPaths(t *testing.T) {
	digest := func(changes string) string {
		m, err := loadTexts(t, profiledArcs, profiledNodes, changes)
		if err != nil {
			t.Fatal(err)
		}
		return m.Digest()
	}
	first := digest(profiledChanges)
	if again, other := digest(profiledChanges), digest(profiledChanges+"s,1,cost,3\n"); again != first || other == first {
		t.Errorf("first %s, again %s, with another row %s", first, again, other)
	}
}
