package stages

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/relaxflow/relaxflow/solver"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

func loadTexts(t *testing.T, arcs, nodes, changes string) (*Model, error) {
	dir := t.TempDir()
	save := func(name, text string) string {
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		return path
	}
	return Load(t.Context(), Inputs{Arcs: save("arcs.csv", arcs), Nodes: save("nodes.csv", nodes), Changes: save("changes.csv", changes), Decimal: "point"})
}

// spellOut lists every name and value of every scenario.
func spellOut(m *model.Model) string {
	var text strings.Builder
	fmt.Fprintln(&text, m.Rules, m.From, m.To, m.X, m.Y, m.Flexible, m.MayFallShort, m.Limited, m.Warnings, m.Digest, m.Sources)
	cursor := m.NewCursor()
	for i, s := range m.Scenarios {
		cursor.MoveTo(i)
		fmt.Fprintln(&text, s.Name, s.Parent, s.Near, s.Attributes, m.Describe(i, 100), cursor.Values)
		for arc := range m.Arcs() {
			fmt.Fprintln(&text, m.ArcName(&cursor.Values, arc), m.NodeName(int(m.From[arc])), m.NodeName(int(m.To[arc])))
		}
	}
	return text.String()
}

func wantSameWhenReopened(t *testing.T, m *Model) {
	dir := t.TempDir()
	if err := m.SaveInputs(t.Context(), dir); err != nil {
		t.Fatal(err)
	}
	reopened, err := openInputs(t.Context(), dir)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := spellOut(reopened.dense), spellOut(m.dense); got != want {
		t.Fatalf("reopened:\n%s\nsaved:\n%s", got, want)
	}
}

func TestScenarioColumnsAndCoordinatesSurviveSaving(t *testing.T) {
	m, err := loadTexts(t,
		"scenario,arc,from,to,cost,mode\n,r,007,b,5,x\n,s,007,b,6,\ncanal,k,007,c,1,y\nair,k,c,b,2,y\n",
		"scenario,node,supply,lat,lon,throughput\n,007,1,45.5,4,\n,b,-1,,,\ncanal,d,0,46,5,3\n",
		"scenario,parent,from,to,field,op,value\ndry,canal,007,c,capacity,set,2\ntoll,air,007,b,cost,scale,1.1\n")
	if err != nil {
		t.Fatal(err)
	}
	wantSameWhenReopened(t, m)
}

func TestMissingOrForeignSavedTableIsAnError(t *testing.T) {
	m, err := loadTexts(t, "from,to,cost\na,b,1\n", "node\na\n", "scenario,arc,field,value\ns,1,cost,2\n")
	if err != nil {
		t.Fatal(err)
	}
	names := []string{"arcs", "nodes", "changes", "selections", "scenarios", "arcs"}
	for i, name := range names[1:] {
		dir := t.TempDir()
		if err := m.SaveInputs(t.Context(), dir); err != nil {
			t.Fatal(err)
		}
		if err := os.Rename(filepath.Join(dir, names[i]+".parquet"), filepath.Join(dir, name+".parquet")); err != nil {
			t.Fatal(err)
		}
		if _, err := openInputs(t.Context(), dir); err == nil {
			t.Errorf("%s in place of %s opens", names[i], name)
		}
	}
}

// wildNumber has from 1 to 17 digits, and any size that one run might mix.
func wildNumber(r *rand.Rand) (string, *big.Rat) {
	text := fmt.Sprintf("%de%d", 1+r.Int64N(1e17)>>r.IntN(57), r.IntN(24)-20)
	if r.IntN(3) > 0 {
		text = fmt.Sprintf("%de%d", 1+r.IntN(999), r.IntN(5)-3)
	}
	value, _ := new(big.Rat).SetString(text)
	return text, value
}

// wildChain is one arc, and a chain of scenarios with the true cost, lower bound and capacity in each.
// gain bounds how much its factors enlarge an earlier rounding.
func wildChain(r *rand.Rand) (arcs, changes string, truth [][3]*big.Rat, gain float64) {
	costText, cost := wildNumber(r)
	boundText, bound := wildNumber(r)
	arcs = fmt.Sprintf("from,to,cost,lower,capacity\na,b,%s,%s,%s\n", costText, boundText, boundText)
	changes, truth = "scenario,parent,arc,field,op,value\n", [][3]*big.Rat{{cost, bound, bound}}
	parent, gain := model.Base, 1.0
	for i := range r.IntN(5) {
		field, op, now := model.Field(r.IntN(3)), model.Op(r.IntN(3)), truth[i]
		text, value := wildNumber(r)
		now[field] = []*big.Rat{value, new(big.Rat).Add(now[field], value), new(big.Rat).Mul(now[field], value)}[op]
		if factor, _ := value.Float64(); op == model.Scale && field == model.Cost {
			gain *= max(factor, 1)
		}
		changes += fmt.Sprintf("s%d,%s,1,%s,%s,%s\n", i, parent, field, op, text)
		truth, parent = append(truth, now), fmt.Sprint("s", i)
	}
	return arcs, changes, truth, gain
}

func TestScaledValuesAreExactOrRoundedOutwardAndNeverWrap(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		arcs, changes, truth, gain := wildChain(r)
		loaded, err := loadTexts(t, arcs, "node\na\n", changes)
		if err != nil {
			if !strings.Contains(err.Error(), "too large") {
				t.Fatal(arcs, changes, err)
			}
			continue
		}
		wantSameWhenReopened(t, loaded)
		m := loaded.dense
		cursor := m.NewCursor()
		for s, values := range truth {
			cursor.MoveTo(s)
			for i, want := range values {
				if f := model.Field(i); !standsFor(m, f, cursor.Get(f, 0), want, gain) {
					t.Fatalf("%s%s%+v\nscenario %d: %s is %d units, want %s", arcs, changes, m.Rules, s, f, cursor.Get(f, 0), want.FloatString(30))
				}
			}
		}
	}
}

func standsFor(m *model.Model, f model.Field, units int64, want *big.Rat, gain float64) bool {
	if units == model.Unlimited {
		return f != model.Lower && want.Cmp(big.NewRat(1e8, 1)) >= 0
	}
	got, _ := new(big.Rat).SetString(model.Unscaled(units, m.Decimals(f)).String())
	switch order := got.Cmp(want); {
	case units < 0 || units > solver.MaxTotal:
		return false
	case f == model.Cost && m.CostsRounded:
		slip, _ := new(big.Rat).Sub(got, want).Float64()
		return max(slip, -slip) <= 4*gain*model.Unscaled(1, m.CostDecimals).Float()
	case f == model.Cost || !m.QuantitiesRounded:
		return order == 0
	default:
		return order == 0 || (order < 0) == (f == model.Lower)
	}
}

func TestLoadingAndSavingAllocateNothingForEachRow(t *testing.T) {
	const rows = 100_000
	var arcs, changes strings.Builder
	arcs.WriteString("arc,from,to,cost,capacity,mode\n")
	changes.WriteString("scenario,arc,from,to,field,op,value\n")
	for i := range rows {
		ends := fmt.Sprintf("site %d,site %d", i%100, i%101)
		fmt.Fprintf(&arcs, "lane %d,%s,%d.25,%d,rail\n", i, ends, i, i)
		fmt.Fprintf(&changes, "s%d,lane %d,,,cost,scale,1.05\ns%[1]d,,site 1,site 1,capacity,add,1\n", i%10, i)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	m, err := loadTexts(t, arcs.String(), "node\nsite 1\n", changes.String())
	if err == nil {
		err = m.SaveInputs(t.Context(), t.TempDir())
	}
	runtime.ReadMemStats(&after)
	if allocations := after.Mallocs - before.Mallocs; err != nil || allocations > rows/5 {
		t.Errorf("%d allocations for %d arcs; error %v", allocations, rows, err)
	}
}
