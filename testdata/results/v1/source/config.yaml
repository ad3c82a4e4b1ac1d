arcs: arcs.csv
nodes: nodes.csv
scenarios:
  - name: rates
    sweep:
      rail: [1.2, 2]
    changes:
      - arcs: {mode: rail}
        scale: {cost: $rail}
  - name: close north
    changes:
      - node: North depot
        set: {throughput: 0}
  - name: storm
    changes:
      - arcs: {mode: ferry}
        set: {capacity: 10}
  - name: storm with a charter
    parent: storm
    changes:
      - arc: south-007
        add: {capacity: 15, cost: 1}
