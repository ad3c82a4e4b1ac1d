# Roles, names, checks and warnings. read_test.go describes the keys.
aliases in any case and spacing:
  arcs: Arc ID,ORIGIN,Destination,Unit-Cost,Upper,Min Flow / x,a,b,2,3,0 / y,a,b,5,,1
  nodes: Name,Supply / a,6 / b,-6
  want: {base: 21}
a role's own name wins:
  arcs: from,to,weight,cost,capacity / a,b,100,2,
  nodes: name,id,supply / Lyon,a,1 / Metz,b,-1
  want: {base: 2}
  says: ['"weight" is not used']
two aliases for one role:
  arcs: src,origin,to,cost / a,a,b,1
  says: ['"src" and "origin"', --column from=]
a repeated header:
  arcs: from,to,cost,cost / a,b,1,2
  says: [two columns are named "cost"]
headers that differ only in case:
  arcs: from,to,cost,Cost / a,b,1,2
  says: ['"cost" and "Cost"']
a missing role:
  arcs: from,to,rate_eur / a,b,1
  says: [rate_eur, --column cost=]
a named column:
  arcs: from,to,rate_eur / a,b,3
  nodes: site,tons / a,2 / b,-2
  changes: scenario,arc,field,value / s,1,rate_eur,4
  columns: {cost: Rate EUR, node: site, nodes.supply: tons}
  want: {base: 6, s: 8}
named columns may swap:
  arcs: from,to,cost / b,a,3
  nodes: node,supply / a,2 / b,-2
  columns: {from: to, to: from}
  want: {base: 6}
a named column that is not there:
  arcs: from,to,cost / a,b,3
  columns: {capacity: tons, colour: cost}
  says: [no such column, no such role]
a table with no header:
  arcs: a,b,3 / b,c,4
  says: ['no "from" column', header row missing]
arcs without their nodes table:
  arcs: from,to,cost / a,b,3
  want: {base: 0}
  says: [nothing needs to flow, --nodes]
columns that look like roles:
  arcs: from,to,cost,capacity,demand,Max Load (t),lower_bound / a,b,3,9,1,1,1
  nodes: node,supply,capacity,suply_max,throughput_t / a,2,1,1,1 / b,-2,1,1,1
  want: {base: 6}
  says: ['"demand" is not used', Max Load (t), lower_bound, '"capacity" is not used', suply_max, throughput_t]
any unused column is named if there is no capacity:
  arcs: from,to,cost,tonnes / a,b,3,1
  want: {base: 0}
  says: [tonnes]
attributes are not warned of:
  arcs: from,to,cost,capacity,mode,km,carrier,line,type,note,lane / a,b,3,9,rail,4,x,1,1,,1
  nodes: node,supply,name,region,kind,lat,lon,main / a,2,A,n,plant,45,4,1 / b,-2,B,n,shop,46,5,1
  want: {base: 6}
words for nothing are names:
  arcs: from,to,cost / null,NaN,1 / NaN,None,1 / None,true,1 / true,inf,1 / inf,N/A,1 / N/A,0,1 / 0,-,1
  nodes: node,supply / null,1 / -,-1
  want: {base: 7}
names that are one number stay apart:
  arcs: from,to,cost / 1.1,z,1 / 1.10,z,10 / 1e3,z,100 / 1000,z,1000 / +7,z,10000 / 7,z,100000
  nodes: node,supply / 1.1,1 / 1.10,2 / 1e3,3 / 1000,4 / +7,5 / 7,6 / z,-21
  want: {base: 654321}
long integer names stay apart:
  arcs: from,to,cost / 9007199254740993,z,1 / 9007199254740992,z,10 / 99999999999999999999,z,100 / -1,z,1000
  nodes: node,supply / 9007199254740993,1 / 9007199254740992,2 / 99999999999999999999,3 / -1,4 / z,-10
  want: {base: 4321}
a dataframe's 7.0 is 7:
  arcs: from,to,cost / 7.0,8.0,3
  nodes: node,supply / 7,2 / 8,-2
  want: {base: 6}
names with commas, quotes and hashes:
  arcs: 'from,to,cost / "Paris, TX","the ""hub""",3 / "the ""hub""",#4,1 / #4,=A1,1'
  nodes: 'node,supply / "Paris, TX",2 / =A1,-2'
  want: {base: 10}
nodes named like headers:
  arcs: from,to,cost / source,target,3 / from,to,4
  nodes: node,supply / source,2 / target,-2 / from,1 / to,-1
  want: {base: 10}
names that differ in case:
  arcs: from,to,cost / a,New York,3
  nodes: node,supply / a,2 / new  york,-2
  want: {base: infeasible}
  says: [differ only in case or spacing, no arc touches]
a nodes table with no rows:
  arcs: from,to,cost / a,b,3
  nodes: node,supply
  want: {base: 0}
  says: [nodes.csv has no rows]
an arcs table with no rows:
  arcs: from,to,cost
  nodes: node,supply / a,0
  want: {base: 0}
  says: [arcs.csv has no rows]
no rows at all:
  arcs: from,to,cost
  says: [no network]
supply and demand at one node:
  arcs: from,to,cost / a,b,3
  nodes: node,supply,demand / a,5,1 / b,2,6
  want: {base: 12}
negative demand beside supply:
  arcs: from,to,cost / a,b,3
  nodes: node,supply,demand / a,2, / b,,-2
  want: {base: infeasible}
  says: [demand is negative]
a negative lower bound lets flow run back:
  arcs: from,to,cost,lower,capacity / b,a,3,-5,5
  nodes: node,supply / a,2 / b,-2
  want: {base: -6}
a capacity of zero is not unlimited:
  arcs: from,to,cost,capacity / a,b,1,0 / a,b,4,
  nodes: node,supply / a,2 / b,-2
  want: {base: 8}
a closed arc with a lower bound:
  arcs: arc,from,to,cost,lower / ferry,a,b,inf,1 / road,a,b,4,
  nodes: node,supply / a,2 / b,-2
  want: {base: infeasible}
  says: [ferry]
a range replaces a fixed supply:
  arcs: from,to,cost / a,b,3
  nodes: node,supply,supply_min,supply_max / a,9,1,inf / b,-2,,
  want: {base: 6}
  says: [are ignored]
thousands and decimals:
  arcs: from,to,cost,capacity / a,b,"1,234.50","2,000"
  nodes: node,supply / a,"1,000.5" / b,"-1,000.5"
  want: {base: 1235117.25}
  says: ['"2,000"']
a number that reads two ways:
  arcs: from;to;cost / a;b;1,234
  says: ['"1,234"', --decimal]
faults come together:
  arcs: arc,from,to,cost,capacity,lower / x,a,b,1,-1, / x,,b,,, / y,a,b,-inf,2,3
  nodes: node,supply,throughput,supply_min,supply_max / a,inf,,, / a,1,-1,, / b,,,3,2
  says:
    - 'arcs.csv line 2, column "capacity": capacity -1 is negative'
    - 'arcs.csv line 3, column "arc": arc "x" is repeated'
    - 'arcs.csv line 3, column "from": the cell is empty'
    - 'arcs.csv line 3, column "cost": the cost is empty'
    - 'arcs.csv line 4, column "cost": cost cannot be -inf'
    - 'arcs.csv line 4, column "capacity": capacity 2 is below lower 3'
    - 'nodes.csv line 2, column "supply": supply cannot be inf'
    - 'nodes.csv line 3, column "node": node "a" is repeated'
    - 'nodes.csv line 3, column "throughput": throughput -1 is negative'
    - 'nodes.csv line 4, column "supply_max": supply_max 2 is below supply_min 3'
faults stop at a cap:
  arcs: from,to,cost,capacity / a,,,-1 / a,,,-1 / a,,,-1 / a,,,-1 / a,,,-1 / a,,,-1 / a,,,-1 / a,,,-1
  says: [stopped after 20 errors]
a cost that is not a number:
  arcs: from,to,cost / a,b,NaN
  says: [arcs.csv line 2, cost, NaN]
a capacity that is not a number is not unlimited in silence:
  arcs: from,to,cost,capacity / a,b,1,NaN
  want: {base: 0}
  says: [arcs.csv line 2, NaN]
percentages, dates and hexadecimals are not numbers:
  arcs: from,to,cost / a,b,5% / a,b,01-Mar / a,b,0x10 / a,b,1/3
  says: [5%, 01-Mar, "0x10", 1/3]
an arc's name meets another's row number:
  arcs: arc,from,to,cost / 2,a,b,1 / ,a,b,2
  says: [arcs.csv line 3, row number]
an unknown balance:
  arcs: from,to,cost / a,b,1
  balance: loose
  says: [loose, best-effort]
