# A bottled-water company's week: four plants ship to six depots by rail and truck, and
# the depots serve 22 markets. Quantities are pallets and costs are euros a pallet.
# The places are real; the company and its figures are made up.
arcs: example/lanes.csv
nodes: example/sites.csv
out: ../results/example

scenarios:
  # A price sweep: one scenario for each pair of factors.
  - name: rates
    sweep:
      truck: [0.9, 1.1, 1.2, 1.3]
      rail: [1, 1.5]
    changes:
      - arcs: {mode: truck}
        scale: {cost: $truck}
      - arcs: {mode: rail}
        scale: {cost: $rail}

  # Closures: one scenario for each depot.
  - name: close $depot
    each:
      depot: {nodes: {kind: depot}}
    changes:
      - node: $depot
        set: {throughput: 0}

  - name: rail strike
    changes:
      - arcs: {mode: rail}
        set: {capacity: 0}

  - name: heatwave
    changes:
      - nodes: {kind: city, country: [FR, IT]}
        scale: {demand: 1.2}

  # A shortage: cities go short, at their shortage_cost, where serving them costs most.
  - name: heatwave and drought
    parent: heatwave
    changes:
      - node: Volvic plant
        scale: {supply_max: 0.5}
