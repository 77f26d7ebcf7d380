# Capacity from the first 10 minutes of a discharge, where no integral of the current can tell it.
#   celltwin run examples/published/capacity-10-minutes.yaml --data NASA_FOLDER
format: 1
seed: 1

measured:
  path: .
  train: [B0006, B0025, B0029, B0045, B0053, B0054, B0056]
  validation: [B0018, B0026, B0032, B0048, B0055]
  test: [B0005, B0027, B0030, B0046]

task:
  target: capacity
  source: measured
  inputs: [current, voltage, temperature]
  steps: 20
  period: 30 s                       # with a period, the samples start where the discharge does

explore:
  linear: {ridge: [0.0001, 0.001, 0.01]}
  svr: {}
  forest: {trees: 20}
  mlp: {hidden: [[16], [32, 16]], epochs: [30, 200], batch: 32}
  gru: {units: 16, epochs: 40, batch: 32}
  seeds: 2
  compare: family

export: {target: cortex-m4, measure: true}
