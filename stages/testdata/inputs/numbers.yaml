# Scaling and rounding. read_test.go describes the keys.
tenths that doubles cannot add:
  arcs: from,to,cost / a,c,0.1 / b,c,0.2
  nodes: node,supply / a,0.1 / b,0.2 / c,-0.3
  want: {base: 0.05}
a cycle of tenths costs exactly nothing:
  arcs: from,to,cost / a,b,-0.1 / b,c,-0.2 / c,a,0.3
  want: {base: 0}
a cycle of thirds is not unbounded:
  arcs: from,to,cost / a,b,0.3333333333333333 / b,c,0.3333333333333333 / c,a,-0.6666666666666666
  want: {base: 0}
thirds balance:
  arcs: from,to,cost / m,a,3 / m,b,6 / m,c,9
  nodes: node,supply / m,1 / a,-0.3333333333333333 / b,-0.3333333333333333 / c,-0.3333333333333333
  want: {base: 6}
  within: 1e-11
  says: [rounded]
thirds as a spreadsheet cuts them:
  arcs: from,to,cost / m,a,3 / m,b,6 / m,c,9
  nodes: node,supply,demand / m,100, / a,,33.3333333333333 / b,,33.3333333333333 / c,,33.3333333333333
  want: {base: 600}
  within: 1e-9
  says: [rounded]
thirds of a million:
  arcs: from,to,cost / m,a,3 / m,b,6 / m,c,9
  nodes: node,supply / m,1000000 / a,-333333.3333333333 / b,-333333.3333333333 / c,-333333.3333333333
  want: {base: 6000000}
  within: 1e-5
  says: [rounded]
thirds of a trillion:
  arcs: from,to,cost / m,a,3 / m,b,6 / m,c,9
  nodes: node,supply / m,1e13 / a,-3333333333333.3335 / b,-3333333333333.3335 / c,-3333333333333.3335
  want: {base: 6e13}
  within: 10
  says: [rounded]
thirds of thirty digits:
  arcs: from,to,cost / m,a,3 / m,b,6
  nodes: node,supply / m,1 / a,-0.333333333333333333333333333333 / b,-0.666666666666666666666666666667
  want: {base: 5}
  within: 1e-11
  says: [rounded]
capacities in thirds carry a whole:
  arcs: from,to,cost,capacity / a,b,3,0.3333333333333333 / a,b,6,0.3333333333333333 / a,b,9,0.3333333333333333
  nodes: node,supply / a,1 / b,-1
  want: {base: 6}
  within: 1e-11
  says: [rounded]
lower bounds in thirds fit in two:
  arcs: from,to,cost,lower / a,b,3,0.6666666666666667 / a,b,6,0.6666666666666667 / a,b,9,0.6666666666666667
  nodes: node,supply / a,2 / b,-2
  want: {base: 12}
  within: 1e-11
  says: [rounded]
a sum of doubles balances:
  arcs: from,to,cost / a,b,10
  nodes: node,supply / a,0.30000000000000004 / b,-0.3
  want: {base: 3}
  within: 1e-11
  says: [rounded]
normalised weights balance:
  arcs: from,to,cost / m,a,1 / m,b,1 / m,c,1
  nodes: node,supply / m,1 / a,-0.28194719301847263 / b,-0.40182736451928375 / c,-0.3162254424622437
  want: {base: 1}
  within: 1e-11
  says: [rounded]
a residue of subtraction is no demand:
  arcs: from,to,cost / a,b,2 / a,c,1
  nodes: node,supply / a,1000 / b,-1000 / c,-5.551115123125783e-17
  want: {base: 2000}
  within: 1e-9
  says: [rounded]
a residue at a node with no arc is no demand:
  arcs: from,to,cost / a,b,2
  nodes: node,supply / a,1 / b,-1 / c,-5.551115123125783e-17
  want: {base: 2}
  within: 1e-9
  says: [rounded]
a true imbalance is not rounded away:
  arcs: from,to,cost / m,a,1 / m,b,1 / m,c,1
  nodes: node,supply / m,1 / a,-0.333 / b,-0.333 / c,-0.333
  want: {base: infeasible}
  says: [--balance]
an imbalance of one in a quadrillion is not rounded away:
  arcs: from,to,cost / a,b,1
  nodes: node,supply / a,1000000000000001 / b,-1000000000000000
  want: {base: infeasible}
a scenario scales thirds:
  arcs: from,to,cost / a,b,3 / a,c,3
  nodes: node,supply / a,3 / b,-1 / c,-2
  changes: scenario,node,field,op,value / third,a,supply,set,1 / third,b,supply,scale,0.3333333333333333 / third,c,supply,scale,0.3333333333333333
  want: {base: 9, third: 3}
  within: 1e-11
  says: [rounded]
costs that a double cannot tell apart:
  arcs: from,to,cost / a,b,9007199254740993 / a,b,9007199254740992
  nodes: node,supply / a,3 / b,-3
  want: {base: 27021597764222976}
supplies that a double cannot hold:
  arcs: from,to,cost / a,b,3
  nodes: node,supply / a,9007199254740993 / b,-9007199254740993
  want: {base: 27021597764222979}
a total near 1e36:
  arcs: from,to,cost / a,b,1e18
  nodes: node,supply / a,1e18 / b,-1e18
  want: {base: 1e36}
supplies whose sum passes 64 bits:
  arcs: from,to,cost / a,c,1 / b,c,2
  nodes: node,supply / a,6000000000000000000 / b,6000000000000000000 / c,-12000000000000000000
  want: {base: 18000000000000000000}
a path whose cost passes 64 bits:
  arcs: from,to,cost / a,b,4000000000000000000 / b,c,4000000000000000000 / c,d,4000000000000000000
  nodes: node,supply / a,1 / d,-1
  want: {base: 12000000000000000000}
the largest integer as a cost and a supply:
  arcs: from,to,cost / a,b,9223372036854775807
  nodes: node,supply / a,9223372036854775807 / b,-9223372036854775807
  want: {base: 85070591730234615847396907784232501249}
  within: 1e23
  says: [rounded]
the least integer as a cost:
  arcs: from,to,cost,capacity / a,a,-9223372036854775808,1
  want: {base: -9223372036854775808}
  within: 10
  says: [rounded]
tiny costs and tiny supplies:
  arcs: from,to,cost / a,b,3e-30 / a,b,2e-30
  nodes: node,supply / a,5e-20 / b,-5e-20
  want: {base: 1e-49}
huge costs alone are exact:
  arcs: from,to,cost / a,b,3e30 / a,b,2e30
  nodes: node,supply / a,5 / b,-5
  want: {base: 1e31}
costs from nanos to millions are exact:
  arcs: from,to,cost / a,b,1e-9 / b,c,1000000
  nodes: node,supply / a,3 / c,-3
  want: {base: 3000000.000000003}
costs from picos to trillions are rounded:
  arcs: from,to,cost / a,b,1e-12 / b,c,1e12
  nodes: node,supply / a,3 / c,-3
  want: {base: 3e12}
  within: 1e-5
  says: [costs are rounded]
distances with all their digits:
  arcs: from,to,cost / a,b,1414.2135623730951 / b,c,0.017320508075688773 / a,c,2236.06797749979
  nodes: node,supply / a,10 / c,-10
  want: {base: 14142.30882881170788773}
  within: 1e-12
  says: [costs are rounded]
a denormal cost is nothing beside others:
  arcs: from,to,cost / a,b,5e-324 / b,c,2
  nodes: node,supply / a,3 / c,-3
  want: {base: 6}
  says: [costs are rounded]
negative zero and plus signs:
  arcs: from,to,cost,capacity / a,b,-0.0,+1 / a,b,+.5,1E1
  nodes: node,supply / a,3. / b,-3
  want: {base: 1}
every stand-in for unlimited:
  arcs: from,to,cost,capacity / a,b,1,1e308 / b,c,1,1.7976931348623157e308 / c,d,1,18446744073709551615 / d,e,1,999999999999999999 / e,f,1,1e20 / f,g,1,Infinity / g,h,1,INF / h,i,1,2147483647
  nodes: node,supply / a,0.000001 / i,-0.000001
  want: {base: 0.000008}
many large capacities cost no precision:
  arcs: from,to,cost,capacity / a,b,1,1e15 / b,c,1,1e15 / c,d,1,1e12
  nodes: node,supply / a,0.123456789 / d,-0.123456789
  want: {base: 0.370370367}
a large capacity binds on a paying cycle:
  arcs: from,to,cost,capacity / a,b,-2,1e15 / b,a,1,
  want: {base: -1e15}
a stand-in on a paying cycle is unbounded:
  arcs: from,to,cost,capacity / a,b,-2,1e30 / b,a,1,1e30
  want: {base: unbounded}
  says: [count as unlimited]
a stand-in beside a true limit on a paying cycle:
  arcs: from,to,cost,capacity / a,b,-2,1e30 / b,a,1,0.25
  want: {base: -0.25}
a scenario lifts the true limit on a paying cycle:
  arcs: from,to,cost,capacity / a,b,-2,1e30 / b,a,1,0.25
  changes: scenario,arc,field,value / s,2,capacity,inf
  want: {base: -0.25, s: unbounded}
  says: [count as unlimited]
large capacities beside a paying cycle cost no precision:
  arcs: from,to,cost,capacity / a,b,-2,1e17 / b,a,1,0.125
  want: {base: -0.125}
a huge capacity that binds is kept:
  arcs: from,to,cost,capacity / a,b,1,1e30 / a,b,2,
  nodes: node,supply / a,3e30 / b,-3e30
  want: {base: 5e30}
huge throughput and supply_max are unlimited:
  arcs: from,to,cost / a,b,2
  nodes: node,demand,supply_max,throughput / a,,1e30,1e30 / b,0.125,,
  want: {base: 0.25}
a huge supply is unlimited where supplies are limits:
  arcs: from,to,cost / a,b,2
  nodes: node,supply / a,1e30 / b,-0.125
  balance: surplus
  want: {base: 0.25}
a huge demand would swamp the supply:
  arcs: from,to,cost / a,b,2
  nodes: node,supply / a,0.125 / b,-1e30
  balance: best-effort
  says: [too large, nodes.csv line 3]
a huge cost that is not needed closes its arc:
  arcs: from,to,cost / a,b,1e30 / a,b,1.25 / a,b,1.5
  nodes: node,supply / a,2 / b,-2
  want: {base: 2.5}
  says: [close their arcs]
a large penalty that is not needed blurs nothing:
  arcs: from,to,cost / a,b,1e18 / a,b,1.25 / a,b,1.35
  nodes: node,supply / a,2 / b,-2
  want: {base: 2.5}
  says: [close their arcs]
a penalty that fits is paid exactly:
  arcs: from,to,cost,capacity / a,b,1e15, / a,b,1.25,1
  nodes: node,supply / a,2 / b,-2
  want: {base: 1000000000000001.25}
a huge cost that is needed is paid:
  arcs: from,to,cost,capacity / a,b,1e30, / a,b,1.25,1 / a,b,1.5,1
  nodes: node,supply / a,3 / b,-3
  want: {base: 1000000000000000000000000000002.75}
  within: 1e13
  says: [arcs.csv line 2, blurs most of them]
a huge cost on an arc that must carry flow is paid:
  arcs: from,to,cost,lower / a,b,1e30,1 / a,b,1.25, / a,b,1.5,
  nodes: node,supply / a,3 / b,-3
  want: {base: 1000000000000000000000000000002.5}
  within: 1e13
  says: [costs are rounded]
a huge cost that only a scenario needs is paid:
  arcs: from,to,cost / a,b,1e30 / a,b,1.25
  nodes: node,supply / a,2 / b,-2
  changes: scenario,arc,field,value / shut,2,capacity,0
  want: {base: 2.5, shut: 2e30}
  within: 1e13
  says: ['scenario "shut" depends']
a huge cost that a throughput makes needed is paid:
  arcs: from,to,cost / a,b,1e30 / a,c,1.25 / c,b,1.5
  nodes: node,supply,throughput / a,2, / b,-2, / c,0,1
  want: {base: 1e30}
  within: 1e13
  says: ['scenario "base" depends']
a huge cost that another arc's lower bound makes needed is paid:
  arcs: from,to,cost,lower / a,b,1.25,1 / b,a,1e30, / a,b,1.5,
  want: {base: 1e30}
  within: 1e13
  says: [depends]
a huge cost that a least supply makes needed is paid:
  arcs: from,to,cost / a,b,1.25 / a,b,1.5 / a,c,1e30
  nodes: node,supply_min,supply_max / a,2,5 / b,-1,0 / c,-9,0
  want: {base: 1e30}
  within: 1e13
  says: [depends]
a huge cost earns where its arc may run backwards:
  arcs: from,to,cost,lower / a,b,1e30,-1 / a,b,1.25, / a,b,1.5,
  want: {base: -1e30}
  within: 1e13
  says: [depends]
a huge cost that a scenario sets and needs is paid:
  arcs: from,to,cost / a,b,1.25 / b,c,1.5
  nodes: node,supply / a,2 / c,-2
  changes: scenario,arc,field,value / toll,1,cost,1e30
  want: {base: 5.5, toll: 2e30}
  within: 1e13
  says: ['scenario "toll" depends']
a huge cost in a scenario's own rows is paid:
  arcs: scenario,from,to,cost / x,a,b,1.25 / x,a,b,1.5 / y,a,b,1e30
  nodes: node,supply / a,2 / b,-2
  want: {x: 2.5, y: 2e30}
  within: 1e13
  says: ['scenario "y" depends']
a huge factor on a cost that is needed is refused:
  arcs: from,to,cost / a,b,1.25 / b,c,-1.5
  nodes: node,supply / a,2 / c,-2
  changes: scenario,arc,field,op,value / toll,1,cost,scale,1e30
  says: [too large, set the cost]
a huge factor on a cost that is not needed closes its arc:
  arcs: from,to,cost / a,b,1.25 / a,b,1.5
  nodes: node,supply / a,2 / b,-2
  changes: scenario,arc,field,op,value / toll,1,cost,scale,1e30
  want: {base: 2.5, toll: 3}
  says: [close their arcs]
a scenario that is infeasible anyway keeps no huge cost:
  arcs: from,to,cost,capacity / a,b,1e30,1 / a,b,1.25,
  nodes: node,supply / a,2 / b,-2
  changes: scenario,arc,field,value / shut,2,capacity,0
  want: {base: 2.5, shut: infeasible}
  says: [close their arcs]
a needed penalty stays exact beside a needless stand-in:
  arcs: from,to,cost,capacity / a,b,1e40, / a,b,1e15, / a,b,1.25,1 / a,b,1.5,1
  nodes: node,supply / a,3 / b,-3
  want: {base: 1000000000000002.75}
  says: [close their arcs]
huge costs written with the run's decimals close their arcs too:
  arcs: from,to,cost / a,b,9000000000000000.01 / a,b,9000000000000000.01 / a,b,1e30 / a,b,1.25 / a,b,2 / a,b,3 / a,b,4
  nodes: node,supply / a,2 / b,-2
  want: {base: 2.5}
  says: [close their arcs]
best effort delivers over a huge cost:
  arcs: from,to,cost / a,b,1e30 / a,b,1.25
  nodes: node,supply / a,2 / b,-2
  changes: scenario,arc,field,value / shut,2,capacity,1
  balance: best-effort
  want: {base: 2.5, shut: 1e30}
  within: 1e13
  says: ['scenario "shut" depends']
best effort pays a huge shortage cost:
  arcs: from,to,cost,capacity / a,b,1.25,1 / a,b,1.5,0
  nodes: node,supply,shortage_cost / a,2, / b,-2,1e30
  balance: best-effort
  want: {base: 1e30}
  within: 1e13
  says: [depends]
a huge shortage cost that only a scenario needs is paid:
  arcs: from,to,cost / a,b,1.25 / a,b,1.5
  nodes: node,supply,shortage_cost / a,3, / b,-3,1e30
  changes: scenario,node,field,value / dry,a,supply,2
  want: {base: 3.75, dry: 1e30}
  within: 1e13
  says: ['scenario "dry" depends']
a huge shortage cost:
  arcs: from,to,cost,capacity / a,b,1.25,2 / a,b,1.5,1
  nodes: node,supply,shortage_cost / a,3, / b,-3,1e30
  want: {base: 4}
  says: [shortage]
a huge shortage cost that is needed is paid:
  arcs: from,to,cost,capacity / a,b,1.25,2 / a,b,1.5,0
  nodes: node,supply,shortage_cost / a,3, / b,-3,1e30
  balance: surplus
  want: {base: 1000000000000000000000000000002.5}
  within: 1e13
  says: [costs are rounded]
a cost whose product with a flow could pass a double:
  arcs: from,to,cost / a,b,1e300
  nodes: node,supply / a,3 / b,-3
  says: [arcs.csv line 2, too large]
fine amounts beside huge ones that are shipped:
  arcs: from,to,cost / a,b,1 / c,d,1
  nodes: node,supply / a,1e18 / b,-1e18 / c,0.001 / d,-0.001
  want: {base: 1000000000000000000.001}
  within: 100
  says: [rounded]
a scenario scales a stand-in:
  arcs: arc,from,to,cost,capacity / x,a,b,1,1e30 / y,a,b,5,
  nodes: node,supply / a,0.5 / b,-0.5
  changes: scenario,arc,field,op,value / half,x,capacity,scale,0.5 / shut,x,capacity,scale,0 / less,x,capacity,add,-10 / open,y,capacity,set,1e30
  want: {base: 0.5, half: 0.5, shut: 2.5, less: 0.5, open: 0.5}
a scenario needs finer units than base:
  arcs: from,to,cost,capacity / a,b,1,7 / a,b,5,
  nodes: node,supply / a,10 / b,-10
  changes: scenario,arc,field,op,value / s,1,capacity,scale,0.333 / s,1,cost,add,0.0001
  want: {base: 22, s: 40.6762331}
a scenario's values pass 64 bits:
  arcs: from,to,cost / a,b,4000000000
  nodes: node,supply / a,3 / b,-3
  changes: scenario,arc,field,op,value / s,1,cost,scale,1e10
  want: {base: 12000000000, s: 12e19}
compound growth outruns the digits:
  arcs: from,to,cost / a,b,1
  nodes: node,supply / a,1 / b,-1
  changes: scenario,arc,field,op,value / s,1,cost,scale,1.00001 / s,1,cost,scale,1.00001 / s,1,cost,scale,1.00001 / s,1,cost,scale,1.00001
  want: {base: 1, s: 1.00004000060000400001}
  within: 1e-16
  says: [costs are rounded]
digits beyond 64 bits are not lost in silence:
  arcs: from,to,cost / a,b,1.0000000000000000000000001
  nodes: node,supply / a,1 / b,-1
  want: {base: 1}
  says: [costs are rounded]
nor are those of a change:
  arcs: from,to,cost / a,b,2
  nodes: node,supply / a,1 / b,-1
  changes: scenario,arc,field,value / s,1,cost,1.0000000000000000000000001
  want: {base: 2, s: 1}
  says: [changes.csv line 2, digits]
a value beyond any double:
  arcs: from,to,cost / a,b,1e999
  says: [arcs.csv line 2, 1e999]
a change beyond any double:
  arcs: from,to,cost / a,b,1e300
  changes: scenario,arc,field,op,value / s,1,cost,scale,1e300
  says: ['scenario "s"', beyond]
