# soc.yaml's networks from -20 to 25 degC.
#   celltwin run examples/published/soc-all-temperatures.yaml --data panasonic-18650pf
format: 1
seed: 1

measured:
  path: .
  train: [25degC_Cycle, 0degC_Cycle, n10degC_Cycle, n20degC_Cycle]
  test: [25degC_US06, 25degC_LA92, 25degC_HWFTa, 0degC_US06, 0degC_LA92, 0degC_HWFET,
         n10degC_US06, n10degC_LA92, n20degC_US06, n20degC_LA92]

task:
  target: soc
  source: measured
  inputs: [current, voltage, temperature]
  steps: 60
  period: 1 s
  stride: 3
  capacity_Ah: 2.9973                # the C/20 discharge at 25 degC, so a cold cell stops well above 0

explore:
  mlp: {hidden: [[34, 8]], epochs: 80, batch: 64, learning_rate: 0.004}
  cnn: {filters: 16, kernel: 3, padded: false, batch_norm: false, pool: 2, hidden: [[52, 4]], epochs: 15, learning_rate: 0.004}
  rank_by: mae
  refit: true
  quantisation: [int16x16, int16x8, int8x8]
  compare: quantisation

export: {target: cortex-m4, among: {family: mlp, quantisation: int16x16}, measure: true}
