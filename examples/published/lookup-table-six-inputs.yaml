# lookup-table.yaml's feed-forward network without capacity, and a table that is small and still follows it.
#   celltwin run examples/published/lookup-table-six-inputs.yaml --data NASA_FOLDER
format: 1
seed: 1

measured: {path: ., train: [B0005], test: [B0006, B0018]}

task:
  target: soh
  source: measured
  records: discharges
  inputs: [voltage, current, temperature, load-current, load-voltage, time]
  steps: 1
split: {validation: 0.33}

explore:
  lut:
    of:
      mlp: {hidden: [[8, 8, 8]], epochs: 50, batch: 25}
    bits: [2, 3, 4, 5, 6, 7, 8]
    max_kB: 64                       # shares the bits unevenly, and fits the entries
    interpolate: [false, true]
  quantisation: int8x8
  compare: [bits, interpolate]

export: {target: cortex-m4, among: {bits: within 64 kB}, measure: true}
