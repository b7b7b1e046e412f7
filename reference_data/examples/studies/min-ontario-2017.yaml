# Min (2020), Tables 4-3, 4-25 and 4-29. Inferred: the published results follow these designs, and not Table 4-28's.
format: 1
name: Ontario's in-place recycling in 2017, after Min (2020)
factors: min2020
area: 7000 m2
programme: min-ontario-2017.csv
scenarios:
  - {name: Mill and overlay 100, layers: [{like: milling, depth: 100 mm}, {like: overlay, depth: 100 mm}]}
  - {name: Mill and overlay 50, layers: [{like: milling, depth: 50 mm}, {like: overlay, depth: 50 mm}]}
  - {name: Mill 150 and overlay 120, layers: [{like: milling, depth: 150 mm}, {like: overlay, depth: 120 mm}]}
  - name: CIR
    baseline: Mill and overlay 100
    layers: &cir [{like: CIR, depth: 100 mm}, {like: overlay, depth: equal strength}]
  - {name: CIR with foam, baseline: Mill and overlay 100, layers: *cir}
  - name: HIR
    baseline: Mill and overlay 50
    layers: [{like: HIR, depth: 50 mm}, {like: overlay, depth: equal strength}]
  # The thesis's 60 mm is stated, because its rule for FDR has a term that it does not give. Equal strength gives 50.
  - name: FDR with foam
    baseline: Mill 150 and overlay 120
    layers: [{like: milling, depth: 30 mm}, {like: FDR, depth: 120 mm}, {like: overlay, depth: 60 mm}]
