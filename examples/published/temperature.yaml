# The next temperature from the last five, after Hong et al., "Quantized LSTM for Predictive Thermal Monitoring of
# Temperature of Lithium-Ion Battery". See docs/published.md.
#   celltwin run examples/published/temperature.yaml --data NASA_FOLDER
format: 1
seed: 1

measured: {path: ., train: [B0005], test: [B0006, B0018]}

task:
  target: temperature
  source: measured
  records: discharges
  inputs: [temperature]
  steps: 5
  period: 20 s

explore:
  lstm:
    units: 32
    hidden: [[8]]
    activation_bits: [float, 8, 6, 4]  # a number also makes the weights ternary
    epochs: 10
    batch: 32
  linear: {}
  rank_by: mae
  compare: activation_bits

export: {target: cortex-m4, among: {family: lstm, activation_bits: 6}, measure: true}
