# Capacity from 20 samples of a whole discharge, after Crocioni et al. (IEEE Access 8, 2020). See docs/published.md.
#   celltwin run examples/published/capacity.yaml --data NASA_FOLDER
format: 1
seed: 1

measured:
  path: .
  train: [B0006, B0018, B0025, B0026, B0029, B0032, B0045, B0048, B0053, B0054, B0055, B0056]
  test: [B0005, B0027, B0030, B0046]

task:
  target: capacity
  source: measured
  inputs: [current, voltage, interval, temperature]
  steps: 20                          # without a period, spread over the whole discharge
  cutoff_V: 2.7                      # NASA states capacity down to here, so the baseline integrates that far
split: {validation: 0.2}

explore:
  cnn: {filters: 32, kernel: 4, pool: 1, hidden: [[32, 16]], dropout: 0.2, epochs: 40, batch: 32}
  lstm: {units: 50, epochs: 40, batch: 32}
  cnn-lstm: {filters: 32, kernel: 4, pool: 2, units: 32, epochs: 40, batch: 32}
  gru: {units: 16, epochs: 40, batch: 32}
  cnn-gru: {filters: 32, kernel: 4, pool: 2, units: 32, epochs: 40, batch: 32}
  forest: {trees: 4}
  svr: {}
  seeds: 10
  quantisation: int8x8
  compare: family

export: {target: cortex-m4, measure: true}
