# The three ways to give scenarios. read_test.go describes the keys.
# The shared network costs 6×2 + 4×5 + 3×1 = 35.
rows apply in order, and parents may come later:
  arcs: &arcs arc,from,to,cost,capacity,mode,km / rail,a,b,2,6,rail,100 / truck,a,b,5,,truck,80.50 / van,a,c,1,10,van,
  nodes: &nodes node,supply,demand,region / a,13,,north / b,,10,south / c,,3,north
  changes: scenario,parent,arc,field,op,value / child,,van,cost,,2 / s,,truck,cost,add,1 / child,s,van,cost,Scale,2 / s,,truck,cost,scale,2
  want: {base: 35, s: 63, child: 72}
from and to choose all parallel arcs:
  arcs: *arcs
  nodes: *nodes
  changes: scenario,source,target,field,op,value / s,a,b,cost,add,1
  want: {base: 35, s: 45}
fields that the tables lack:
  arcs: *arcs
  nodes: *nodes
  changes: scenario,arc,node,field,value / low,truck,,lower,7 / jam,,a,throughput,9 / short,,b,shortage_cost,4 / short,,a,supply_max,20
  want: {base: 35, low: 44, jam: infeasible, short: 31}
closing, opening and lifting:
  arcs: *arcs
  nodes: *nodes
  changes: scenario,parent,arc,field,value / shut,,rail,cost,inf / open,shut,rail,cost,1 / wide,,rail,capacity,inf / free,,rail,capacity,
  want: {base: 35, shut: 53, open: 29, wide: 23, free: 23}
an impossible change spares the others and its children:
  arcs: *arcs
  nodes: *nodes
  changes: scenario,parent,arc,field,op,value / bad,,rail,lower,set,7 / mended,bad,rail,capacity,add,1 / worse,,rail,capacity,add,-9
  want: {base: 35, bad: infeasible, mended: 32, worse: infeasible}
  says: [rail]
adding to an unlimited capacity:
  arcs: *arcs
  nodes: *nodes
  changes: scenario,arc,field,op,value / s,truck,capacity,scale,0.5
  want: {base: 35, s: 35}
  says: [changes nothing]
demand that the table gives as negative supply:
  arcs: from,to,cost / a,b,3
  nodes: node,supply / a,10 / b,-2
  changes: scenario,node,field,op,value / set,b,demand,set,5 / add,b,demand,add,1 / scale,b,demand,scale,2
  balance: surplus
  want: {base: 6, set: 15, add: 9, scale: 12}
  says: [no demand column]
supply for nodes that only arcs mention:
  arcs: from,to,cost / a,b,3
  changes: scenario,node,field,value / s,a,supply,2 / s,b,demand,2
  want: {base: 0, s: 6}
scenario names stay text:
  arcs: *arcs
  nodes: *nodes
  changes: scenario,arc,field,value / 007,van,cost,2 / 7,van,cost,3 / NA,van,cost,4 / ../x,van,cost,5
  want: {base: 35, "007": 38, "7": 41, NA: 44, ../x: 47}
a row that only names a scenario and its parent:
  arcs: *arcs
  nodes: *nodes
  changes: scenario,parent,arc,field,value / s,,van,cost,2 / copy,s,,,
  want: {base: 35, s: 38, copy: 38}
a stray word is not a scenario in silence:
  arcs: *arcs
  nodes: *nodes
  changes: scenario,parent,arc,field,value / s,,van,cost,2 / Total,,,,
  want: {base: 35, s: 38, Total: 35}
  says: [changes.csv line 3, '"Total"']
bad rows come together:
  arcs: *arcs
  nodes: *nodes
  changes: scenario,arc,from,to,node,field,op,value / s,rial,,,,cost,,1 / s,,b,a,,cost,,1 / s,,,,z,supply,,1 / s,rail,,,,capcity,,1 / s,rail,,,,cost,times,1 / s,rail,,,,supply,,1 / s,,a,,,cost,,1 / s,rail,a,c,,cost,,1 / s,rail,,,,cost,, / s,rail,,,,capacity,scale,-1 / s,,,,a,throughput,,-inf
  says:
    - 'line 2, column "arc": there is no arc "rial"; did you mean "rail"?'
    - 'line 3: there is no arc from "b" to "a"'
    - 'line 4, column "node": there is no node "z"'
    - 'line 5, column "field": "capcity" is not a field'
    - 'line 6, column "op": "times" is not an op'
    - 'line 7, column "field": supply belongs to nodes'
    - 'line 8, column "field": cost belongs to arcs'
    - 'line 9, column "arc": arc "rail" runs from "a" to "b"'
    - 'line 10, column "value": the cost is empty'
    - 'line 11, column "value": cannot scale capacity by the negative'
    - 'line 12, column "value": throughput cannot be -inf'
a negative shortage cost is refused as in the table:
  arcs: *arcs
  nodes: *nodes
  changes: scenario,node,field,value / s,b,shortage_cost,-1
  says: [changes.csv line 2, negative]
a row number beyond the table:
  arcs: from,to,cost / a,b,1
  changes: scenario,arc,field,value / s,0,cost,1 / s,2,cost,1 / s,01,cost,1
  says: ['no arc "0"', 'no arc "2"', 'no arc "01"', 1 to 1]
bad parents:
  arcs: *arcs
  changes: scenario,parent,arc,field,value / p,q,van,cost,1 / q,p,van,cost,1 / self,self,van,cost,1 / orphan,bsae,van,cost,1
  says: ['loop: "p", "q", "p"', 'loop: "self", "self"', did you mean "base"]
two parents, no name and the name base:
  arcs: *arcs
  changes: scenario,parent,arc,field,value / s,base,van,cost,1 / s,t,van,cost,1 / ,,van,cost,1 / base,,van,cost,1
  says: [has the parent "t" here, must name its scenario, the unchanged network]
a changes table with no target:
  arcs: *arcs
  changes: scenario,field,value / s,cost,1
  says: [needs a target]

selectors:
  arcs: *arcs
  nodes: *nodes
  scenarios:
    - {name: equals, changes: [{arcs: {Mode: truck}, add: {cost: 1}}]}
    - {name: one of, changes: [{where: {mode: [rail, van]}, add: {cost: 1}}]}
    - {name: none of, changes: [{arcs: {mode: {not: rail}}, add: {cost: 1}}]}
    - {name: number, changes: [{arcs: {km: 80.5}, add: {cost: 1}}]}
    - {name: empty, changes: [{arcs: {km: null}, add: {cost: 1}}]}
    - {name: closed range, changes: [{arcs: {km: {min: 80.5, max: 100}}, add: {cost: 1}}]}
    - {name: open range, changes: [{arcs: {km: {above: 80.5}}, add: {cost: 1}}]}
    - {name: role, changes: [{arcs: {cost: {below: 2}}, add: {cost: 1}}]}
    - {name: empty is in no range, changes: [{arcs: {capacity: {min: 8}}, add: {cost: 1}}]}
    - {name: end, changes: [{arcs: {to.region: south}, add: {cost: 1}}]}
    - {name: both, changes: [{from: a, arcs: {to: b, mode: rail}, field: cost, op: add, value: 1}]}
    - {name: all, changes: [{nodes: all, scale: {supply: 2, demand: 2}}, {arcs: all, scale: {capacity: 2}}]}
  want: {base: 35, equals: 39, one of: 44, none of: 42, number: 39, empty: 38, closed range: 45, open range: 41, role: 38, empty is in no range: 38, end: 45, both: 41, all: 70}
a sweep crossed with an each:
  arcs: *arcs
  nodes: *nodes
  scenarios:
    - name: fuel
      sweep: {x: [1.1, 1.20]}
      each: {shut: {arcs: {to: b}}}
      changes: [{arc: truck, scale: {cost: $x}}, {arc: $shut, set: {cost: .inf}}]
  want: {base: 35, fuel/x=1.1/shut=rail: 58, fuel/x=1.1/shut=truck: infeasible, fuel/x=1.20/shut=rail: 63, fuel/x=1.20/shut=truck: infeasible}
steps are exact decimals, and parents may hold variables:
  arcs: *arcs
  nodes: *nodes
  scenarios:
    - {name: toll $t, sweep: {t: {from: 0.1, to: 0.3, step: 0.1}}, changes: {arc: van, add: {cost: $t}}}
    - {name: "$$${t}b", parent: toll $t, sweep: {t: {from: 0.3, to: 0.15, step: -0.1}}, changes: {arc: rail, set: {capacity: 0}}}
  want: {base: 35, toll 0.1: 35.3, toll 0.2: 35.6, toll 0.3: 35.9, $0.3b: 53.9, $0.2b: 53.6}
each value of an attribute:
  arcs: *arcs
  nodes: *nodes
  balance: best-effort
  scenarios:
    - {name: no $region, each: {region: {nodes: all, by: region}}, changes: {nodes: {region: $region}, scale: {demand: 0}}}
  want: {base: 35, no north: 32, no south: 3}
bad selectors come together:
  arcs: *arcs
  nodes: *nodes
  scenarios:
    - name: s
      changes:
        - {arcs: {mode: trcuk}, set: {cost: 1}}
        - {arcs: {mdoe: truck}, set: {cost: 1}}
        - {arcs: {mode: rail, to: c}, set: {cost: 1}}
        - {arcs: {mode: {min: 1}}, set: {cost: 1}}
        - {node: [a, z], set: {supply: 1}}
        - {node: a, set: {cost: 1}}
        - {arc: van, scale: {cost: 5%}}
  says: [config.yaml line, did you mean "truck", did you mean "mode", 'no arc matches mode = "rail", to = "c"', needs a column of numbers, node = "z", cost belongs to arcs, '"5%" is not a number']
bad entries come together:
  arcs: *arcs
  scenarios:
    - {name: a, sweep: {unused: [1, 2]}, changes: {arc: van, set: {cost: 1}}}
    - {name: b, chnages: []}
    - {changes: {arc: van, set: {cost: $y}}}
    - {name: c, changes: [{set: {cost: 1}}, {arc: van}]}
    - {name: d, sweep: {status: [1], x: [1, 1], z: {from: 2, to: 1, step: 1}}}
  says: [no change uses $unused, did you mean "changes", $y is not a variable, has no name, has no target, does nothing, the summary has such a column, repeated, does not lead]
a name in two sources:
  arcs: *arcs
  changes: scenario,arc,field,value / s,van,cost,1
  scenarios: [{name: s}]
  says: [already defined in, changes.csv line 2]
an exploding grid:
  arcs: *arcs
  scenarios:
    - name: s
      sweep: {x: {from: 1, to: 9999, step: 1}, y: {from: 1, to: 9999, step: 1}}
      changes: {arc: van, set: {cost: $x, capacity: $y}}
  says: [9999 × 9999, "1000000"]
an endless range:
  arcs: *arcs
  scenarios: [{name: s, sweep: {x: {from: 0, to: 1, step: 1e-30}}, changes: {arc: van, set: {cost: $x}}}]
  says: [more than 1000000 scenarios]

a scenario column with no base:
  arcs: scenario,from,to,cost / x,a,b,1 / y,a,c,2 / y,c,b,3
  nodes: node,supply / a,2 / b,-2
  want: {x: 2, y: 10}
a scenario column in the nodes alone:
  arcs: from,to,cost / a,b,3
  nodes: scenario,node,supply / low,a,1 / low,b,-1 / high,a,5 / high,b,-5
  want: {low: 3, high: 15}
a scenario column that names base:
  arcs: scenario,arc,from,to,cost / new,x,a,b,1 / base,x,a,b,4
  nodes: node,supply / a,2 / b,-2
  want: {base: 8, new: 2}
a scenario with its own nodes:
  arcs: scenario,from,to,cost / ,a,b,3 / grow,c,d,7
  nodes: scenario,node,supply / ,a,1 / ,b,-1 / grow,c,2 / grow,d,-2
  want: {base: 3, grow: 17}
a scenario that one table lacks:
  arcs: scenario,from,to,cost / x,a,b,1 / y,a,b,2
  nodes: scenario,node,supply / x,a,1 / x,b,-1
  want: {x: 1, y: 0}
  says: ['no row for these scenarios: "y"']
all three forms build on each other:
  arcs: scenario,arc,from,to,cost,capacity / ,road,a,b,5, / canal,barge,a,b,1,3 / air,barge,a,b,2,1
  nodes: node,supply / a,4 / b,-4
  changes: scenario,parent,arc,field,value / dry,canal,barge,capacity,2 / last,toll,road,cost,10
  scenarios: [{name: toll, parent: dry, changes: {arcs: all, add: {cost: 1}}}]
  want: {base: 20, canal: 8, air: 17, dry: 12, toll: 16, last: 24}
a change sees only its own scenario's arcs:
  arcs: scenario,arc,from,to,cost / ,road,a,b,5 / canal,barge,a,b,1
  changes: scenario,arc,field,value / dry,barge,capacity,2
  says: [no arc "barge" in base]
a change needs a parent where there is no base:
  arcs: scenario,from,to,cost / x,a,b,5
  changes: scenario,arc,field,value / s,1,cost,2
  says: [needs a parent]
a row cannot replace a shared row:
  arcs: from,to,cost / a,b,5
  nodes: scenario,node,supply / ,a,1 / x,a,2
  says: [nodes.csv line 3, belongs to every scenario]
a factor with no field:
  arcs: from,to,cost / a,b,1
  scenarios: [{name: s, changes: [{arc: 1, scale: 1.1}]}]
  says: ['such as {cost: 1.1}']
a decimal comma in a config:
  arcs: from,to,cost / a,b,1
  scenarios: [{name: s, changes: [{arc: 1, scale: {cost: 1,5}}]}]
  says: [decimal comma]
