package formats

import (
	"fmt"
	"strings"
	"testing"
)

func TestDecimalMarkIsProvedOrAskedFor(t *testing.T) {
	for _, c := range []struct{ content, option, want string }{
		{"a,cost\nx,1.234\n", "", "1234e-3"},
		{"a\tcost\nx\t1.234\n", "", "1234e-3"},
		{"a;cost\nx;1.234\n", "", "ambiguous"},
		{"a;cost\nx;1,234\n", "", "ambiguous"},
		{"a,cost\nx,\"1,234\"\n", "", "ambiguous"},
		{"days,cost\n\"1,3\",1.234\n", "", "ambiguous"},
		{"a;b;cost\n1,5;1.5;1,234\n", "", "ambiguous"},
		{"a;cost\n01.02.2026;1,234\n", "", "ambiguous"},
		{"a;cost\nx;1,234\n", "point", "1234"},
		{"a;cost\nx;1,234\n", ",", "1234e-3"},
		{"a;cost\nx;0,234\n", "", "234e-3"},
		{"a;cost\nx;1,234\nx;2,5\n", "", "1234e-3 25e-1"},
		{"a;cost\nx;1.234\nx;1.000.000\n", "", "1234 1000000"},
		{"a;cost\nx;1,234\nx;12,34,567.5\n", "", "1234 12345675e-1"},
		{"a;cost\n0.5;1.075\n", "", "1075e-3"},
		{"a;cost\nx;12,5\nx;13.75\n", "", `line 3, column "cost": "13.75" has a decimal point`},
		{"a;cost\nx;€5\nx;$5\n", "", "another currency"},
		{"a,cost\nx,5%\n", "", `"5%" is not a number; write a percentage as a decimal`},
		{"a,cost\nx,#N/A\n", "", `"#N/A" is not a number`},
		{"a,cost\nx,1e999\n", "", "too large"},
		{"a,cost\nx,Inf\nx,-infinity\nx,\n", "", "inf -inf empty"},
	} {
		n, err := mustRead(t, save(t, "a.csv", c.content), ReadOptions{Decimal: c.option}).Column("cost").Numbers()
		if err == nil && spell(n) != c.want || err != nil && (!strings.Contains(err.Error(), c.want) || c.want[0] <= '9' && c.want[0] >= '0') {
			t.Errorf("%q gives %v, %v; want %s", c.content, n, err, c.want)
		}
	}
}

func TestBadCellsAreReportedTogetherUpToACap(t *testing.T) {
	_, err := mustRead(t, save(t, "a.csv", "cost\n1\n"+strings.Repeat("twelve\x1B\n", 30)), ReadOptions{}).Column("cost").Numbers()
	wantMention(t, err, `a.csv line 3, column "cost": "twelve\x1b" is not a number`, "line 22")
	wantEqual(t, len(err.(interface{ Unwrap() []error }).Unwrap()), 20)
}

func TestLostDigitsAreListed(t *testing.T) {
	n, _ := mustRead(t, save(t, "a.csv", "cost\n0.5\n0.33333333333333333333333\n1.50000000000000000000000\n"), ReadOptions{}).Column("cost").Numbers()
	wantEqual(t, spell(n)+fmt.Sprint(n.Rounded), "5e-1 3333333333333333333e-19 15e-1[1]")
}
