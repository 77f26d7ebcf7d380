# SOH from one sample, by a network that is replaced with a table of its answers, after "A Deep Learning Method for
# Health State Prediction of Lithium Ion Battery Based on LUT-Memory and Quantization" (2023). See docs/published.md.
#   celltwin run examples/published/lookup-table.yaml --data NASA_FOLDER
format: 1
seed: 1

measured: {path: ., train: [B0005], test: [B0006, B0018]}

task:
  target: soh
  source: measured
  records: discharges
  # Capacity is the label in disguise, and no device knows it. lookup-table-six-inputs.yaml does without.
  inputs: [capacity, voltage, current, temperature, load-current, load-voltage, time]
  steps: 1
split: {validation: 0.33}

explore:
  lut:
    of:
      mlp: {hidden: [[8, 8, 8]], epochs: 50, batch: 25}
      lstm: {units: [[8, 8, 8, 8]], dropout: 0.2, epochs: 5, batch: 25}  # the paper's layers have 200 units
    bits: [2, 3, 4, 5, 6, 7, 8]      # for every input alike
    max_kB: 32                       # and one table whose bits go to the inputs that need them
  quantisation: int8x8               # a byte an entry
  compare: [of, bits]

# Tables double in size, so this is the largest that fits in 64 kB together with its code.
export: {target: cortex-m4, max_flash_kB: 64, measure: true}
