# SOC from 60 s of current, voltage and temperature, after Giazitzis et al. (Electronics 13, 2024).
# See docs/published.md.
#   celltwin run examples/published/soc.yaml --data panasonic-18650pf
format: 1
seed: 1

measured:
  path: .
  train: [25degC_Cycle]              # every Cycle_n at 25 degC; one of them is held out to choose on
  test: [25degC_US06, 25degC_LA92, 25degC_HWFTa]

task:
  target: soc
  source: measured
  inputs: [current, voltage, temperature]
  steps: 60
  period: 1 s
  capacity_Ah: 2.9973                # the C/20 discharge

explore:                             # the layers are the paper's, and the search is over how to train them
  mlp:
    hidden: [[34, 8]]
    epochs: [30, 60]
    batch: [32, 64, 128]
    learning_rate: [0.001, 0.002, 0.004, 0.008]
  cnn:
    filters: 16
    kernel: 3
    padded: false
    batch_norm: false
    pool: 2
    hidden: [[52, 4]]
    epochs: 10
    batch: [32, 64, 128]
    learning_rate: [0.001, 0.002, 0.004, 0.008]
  search: bayesian
  trials: 6
  rank_by: mae
  refit: true
  quantisation: [int16x16, int16x8, int8x8]
  compare: quantisation

export: {target: cortex-m4, among: {family: mlp, quantisation: int16x16}, measure: true}
