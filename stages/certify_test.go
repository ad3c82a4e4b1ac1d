package stages_test

import (
	"fmt"
	"testing"

	"github.com/relaxflow/relaxflow/stages"
)

const (
	ferryArcs  = "arc,from,to,cost,capacity\nroad,plant,port,1,50\nferry,port,shop,2,8\n"
	depotArcs  = "arc,from,to,cost\nin,plant,depot,1\nout,depot,shop,1\n"
	depotNodes = "node,demand,supply_min,supply_max,throughput,shortage_cost\nplant,,0,20,,\ndepot,,,,6,\nshop,10,,,,50\n"
)

func TestModelsShowOnlyTheUsersNodesAndArcs(t *testing.T) {
	for name, c := range map[string]struct {
		study
		totals, flows, prices string
	}{
		"plain": {
			study{arcs: ferryArcs, nodes: "node,supply\nplant,5\nport,0\nshop,-5\n"},
			"15 0 0", "road 5 1 0; ferry 5 2 0", "plant 0 0 5 0 0; port -1 0 0 0 0; shop -3 0 -5 0 0",
		},
		"throughput, shortage and range": {
			study{arcs: depotArcs, nodes: depotNodes},
			"212 4 200", "in 6 1 0; out 6 1 0", "plant 0 0 6 0 14; depot -1 48 0 0 0; shop -50 0 -6 4 0",
		},
		"surplus": {
			study{arcs: "arc,from,to,cost\nn,near,shop,1\nf,far,shop,5\n", nodes: "node,supply\nnear,6\nfar,6\nshop,-8\n", balance: "surplus"},
			"16 0 0", "n 6 1 0; f 2 5 0", "near -4 0 6 0 0; far 0 0 2 0 4; shop -5 0 -8 0 0",
		},
		"best-effort has no trace of a large penalty": {
			study{arcs: ferryArcs, nodes: "node,supply\nplant,11\nport,0\nshop,-11\n", balance: "best-effort"},
			"24 3 0", "road 8 1 0; ferry 8 2 0", "plant 0 0 8 0 3; port -1 0 0 0 0; shop -3 0 -8 3 0",
		},
		"a tiered tariff": {
			study{arcs: "arc,from,to,cost,capacity\nfirst,a,b,1.5,10\nrest,a,b,2.25,\n", nodes: "node,supply\na,12.5\nb,-12.5\n"},
			"20.625 0 0", "first 10 1.5 -0.75; rest 2.5 2.25 0", "a 0 0 12.5 0 0; b -2.25 0 -12.5 0 0",
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := c.run(t)
			f.expect(c.totals, "summary", "base", "primal_cost_exact", "unmet_demand", "unmet_cost")
			f.expect(c.flows, "flows", "base", "arc", "flow", "cost", "reduced_cost")
			f.expect(c.prices, "prices", "base", "node", "price", "throughput_price", "supply", "unmet", "unused")
		})
	}
}

func TestRoundedSuppliesLeaveNothingUnmetOrUnused(t *testing.T) {
	for _, balance := range []string{"exact", "surplus", "best-effort"} {
		f := study{
			arcs:    "from,to,cost\nmill,a,7\nmill,b,14\nmill,c,21\n",
			nodes:   "node,supply\nmill,1\na,-0.14285714285714285\nb,-0.2857142857142857\nc,-0.5714285714285714\nbig,0\n",
			changes: "scenario,node,field,value\nlarge,big,throughput,1000\n", balance: balance,
		}.run(t)
		f.expect("optimal 0", "summary", "base", "status", "unmet_demand")
	}
}

func TestExplanations(t *testing.T) {
	for name, c := range map[string]struct {
		study
		message, diagnosis string
	}{
		"bottleneck": {
			study{arcs: ferryArcs, nodes: "node,supply\nplant,11\nshop,-11\n"},
			"3 units cannot be delivered to shop, because arc ferry (port → shop) is full at 8",
			"starved shop 11; full_arc ferry port shop 8",
		},
		"the smaller side has the supply": {
			study{arcs: "arc,from,to,cost,capacity\ngate,plant,hub,1,4\nx,hub,x,1,\ny,hub,y,1,\n", nodes: "node,supply\nplant,5\nx,-2\ny,-3\n"},
			"1 unit cannot be delivered from plant, because arc gate (plant → hub) is full at 4",
			"stranded plant 5; full_arc gate plant hub 4",
		},
		"throughput": {
			study{arcs: depotArcs, nodes: "node,supply,throughput\nplant,10,\ndepot,,6\nshop,-10,\n", balance: "surplus"},
			"4 units cannot be delivered to shop, because node depot is at its throughput of 6",
			"starved shop 10; full_node depot 6",
		},
		"closed lane": {
			study{arcs: "arc,from,to,cost\nx,a,b,1\ny,b,c,inf\n", nodes: "node,supply\na,2\nc,-2\n"},
			"2 units cannot be delivered to c, because arc y (b → c) is closed",
			"starved c 2; closed_arc y b c 0",
		},
		"island": {
			study{arcs: "from,to,cost\na,b,-1\nb,a,-1\n", nodes: "node,supply\na,1\nisland,-1\n"},
			"1 unit cannot be delivered to island, because no arc leads there from enough supply",
			"starved island 1",
		},
		"lower bound into a dead end": {
			study{arcs: "arc,from,to,cost,lower\nx,a,b,1,\ny,b,a,1,\nspur,b,c,1,2\n"},
			"2 units cannot be delivered from c, because arc spur (b → c) must carry at least 2",
			"same_side c 0; forced_arc spur b c 2",
		},
		"lower bound against a throughput": {
			study{arcs: "arc,from,to,cost,lower\nx,a,b,1,4\ny,b,a,1,\n", nodes: "node,throughput\na,3\n"},
			"1 unit cannot be routed, because node a is at its throughput of 3 and arc x (a → b) must carry at least 4",
			"full_node a 3; forced_arc x a b 4",
		},
		"demand may go unmet, but supply must leave": {
			study{arcs: "arc,from,to,cost,capacity\nx,a,b,1,3\n", nodes: "node,supply,shortage_cost\na,5,\nb,-5,10\n"},
			"2 units cannot be delivered from a, because arc x (a → b) is full at 3 (--balance surplus leaves extra supply unused)",
			"stranded a 5; full_arc x a b 3",
		},
		"too much forced supply": {
			study{arcs: "from,to,cost\na,b,3\n", nodes: "node,supply_min,demand\na,7,\nb,,5\n"},
			"supply totals 7 but demand totals 5, so 2 units cannot be placed (lower a supply_min)",
			"total_supply 7; total_demand 5",
		},
		"too much supply": {
			study{arcs: "from,to,cost\na,b,3\n", nodes: "node,supply\na,9\nb,-4\n"},
			"supply totals 9 but demand totals 4, so 5 units cannot be placed (--balance surplus leaves extra supply unused)",
			"total_supply 9; total_demand 4",
		},
		"too much demand": {
			study{arcs: "from,to,cost\na,b,3\n", nodes: "node,supply\na,4\nb,-9\n", balance: "surplus"},
			"supply totals 4 but demand totals 9, so 5 units cannot be delivered (--balance best-effort delivers what it can)",
			"total_supply 4; total_demand 9",
		},
		"too much supply, and a bottleneck": {
			study{arcs: ferryArcs, nodes: "node,supply\nplant,11\nshop,-9\n"},
			"supply totals 11 but demand totals 9, so 2 units cannot be placed (--balance best-effort delivers what it can); " +
				"1 unit cannot be delivered to shop, because arc ferry (port → shop) is full at 8",
			"total_supply 11; total_demand 9; starved shop 9; full_arc ferry port shop 8",
		},
		"capacity below the lower bound": {
			study{arcs: "arc,from,to,cost,lower\nx,a,a,1,3\n", changes: "scenario,arc,field,value\nlast,x,capacity,1\n"},
			"arc x (a → a) has a capacity of 1, below its lower bound of 3",
			"conflict_arc x a a 2",
		},
		"paying loop": {
			study{arcs: "arc,from,to,cost\nloop,oslo,oslo,-0.5\n"},
			"the cost has no floor: each unit sent around oslo → oslo costs -0.5, so one of these arcs needs a capacity",
			"cycle loop oslo oslo -0.5",
		},
		"endless market": {
			study{arcs: "arc,from,to,cost\ny,b,c,-3\nx,a,b,1\n", nodes: "node,supply_min,supply_max\na,0,inf\nc,-inf,0\n"},
			"the cost has no floor: each unit sent from unlimited supply to unlimited demand along a → b → c costs -2, " +
				"so one of these arcs needs a capacity",
			"cycle x a b 1; cycle y b c -3",
		},
	} {
		t.Run(name, func(t *testing.T) {
			f, scenario := c.run(t), "base"
			if c.changes != "" {
				scenario = "last"
			}
			f.expect(c.message, "summary", scenario, "message")
			f.expect(c.diagnosis, "diagnosis", scenario, "role", "node", "arc", "from", "to", "amount")
			f.expect("", "flows", scenario, "arc")
		})
	}
}

func TestAChangeThatDoesNotMatterMovesNoFlow(t *testing.T) {
	for _, cold := range []bool{false, true} {
		s := study{
			arcs: "arc,from,to,cost\nx,a,b,2\ny,a,b,1\nz,a,b,2\n", nodes: "node,supply\na,5\nb,-5\n",
			changes: "scenario,arc,field,value\ntie-before,x,cost,1\ntie-after,z,cost,1\n",
		}
		s.settings.Cold = cold
		s.run(t).expect("base y 5; tie-before y 5; tie-after y 5", "flows", "", "scenario", "arc", "flow")
	}
}

func TestMoreUnmetDemandMovesNoFlow(t *testing.T) {
	for _, balance := range []string{"exact", "best-effort"} {
		s := study{
			arcs:    "arc,from,to,cost\nx,a,b,2\ny,a,b,1\nz,a,b,2\n",
			nodes:   "node,supply,shortage_cost\na,5,\nb,-6,9\n",
			changes: "scenario,arc,node,field,value\none,x,,cost,1\none,,b,supply,-8\ntwo,z,,cost,1\ntwo,,b,supply,-8\n",
			balance: balance, settings: stages.Settings{Cold: true},
		}
		s.run(t).expect("base y 5; one y 5; two y 5", "flows", "", "scenario", "arc", "flow")
	}
}

// A long chain of free nodes stands on the side that the diagnosis should leave out.
func TestDiagnosisListsTheSmallerSide(t *testing.T) {
	chain := "arc,from,to,cost,capacity\n"
	for i := range 50 {
		chain += fmt.Sprintf("f%[1]d,n%[1]d,n%[2]d,1,\nb%[1]d,n%[2]d,n%[1]d,1,\n", i, i+1)
	}
	for _, balance := range []string{"exact", "surplus"} {
		for ends, want := range map[string]string{
			"in,plant,n0,1,\nout,n50,shop,1,3\n": "starved shop 5; full_arc out 3",
			"in,plant,n0,1,3\nout,n50,shop,1,\n": "stranded plant 5; full_arc in 3",
		} {
			f := study{arcs: chain + ends, nodes: "node,supply\nplant,5\nshop,-5\n", balance: balance}.run(t)
			f.expect(want, "diagnosis", "base", "role", "node", "arc", "amount")
		}
	}
}

func TestAShortageCostLoweredBelowZeroPaysToFallShort(t *testing.T) {
	for balance, want := range map[string]string{"exact": "5 0", "surplus": "-10 5", "best-effort": "5 0"} {
		study{
			arcs: "from,to,cost\na,b,1\n", nodes: "node,supply,shortage_cost\na,5,\nb,-5,1\n", balance: balance,
			changes: "scenario,node,field,op,value\npaid,b,shortage_cost,add,-3\n",
		}.run(t).expect(want, "summary", "paid", "primal_cost", "unmet_demand")
	}
}
