# The network of example.yaml, with a scenario that cannot be met. Ajaccio has no
# shortage_cost, so all its 90 pallets must arrive, and only two ferries reach it.
# The run exits with 3; the summary, the diagnosis and the report say why.
arcs: example/lanes.csv
nodes: example/sites.csv
out: ../results/infeasible

scenarios:
  - name: storm
    changes:
      - arcs: {mode: ferry}
        set: {capacity: 30}

  # The child of an infeasible scenario is still solved.
  - name: storm with a charter
    parent: storm
    changes:
      - arc: LYO-AJA-ferry
        add: {capacity: 40, cost: 25}
