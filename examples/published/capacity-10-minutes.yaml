# Capacity from the first 10 minutes of a discharge, where no integral of the current can tell it.
#   celltwin run examples/published/capacity-10-minutes.yaml --data NASA_FOLDER
format: 1
seed: 1

measured:
  path: .
  train: [B0006, B0025, B0029, B0045, B0053, B0054, B0056]
  validation: [B0018, B0026, B0032, B0048, B0055]  # whole cells, since a new cell is what a model will meet
  test: [B0005, B0027, B0030, B0046]

task:
  target: capacity
  source: measured
  inputs: [current, voltage, temperature]
  steps: 21
  period: 30 s                       # with a period, the samples start where the discharge does

explore:
  linear: {ridge: [0.000001, 0.00001, 0.0001, 0.001]}
  svr: {c: [1, 10]}
  forest: {trees: 20}
  mlp: {hidden: [[8], [16]], epochs: 300, batch: 32}
  gru: {units: 16, epochs: 40, batch: 32}
  refit: true
  compare: family

export: {target: cortex-m4, measure: true}
