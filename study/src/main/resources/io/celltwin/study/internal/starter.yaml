# yaml-language-server: $schema=.celltwin/study.schema.json
# A celltwin study. `celltwin run` on this file simulates a dataset, trains models, exports the best as C and writes
# report.html. Run it again after a change, and only the stages that the change touches are redone.
# Paths are relative to this file. Any key can be replaced for one run: --set design.runs=200
format: 1
seed: 1

# A name that `celltwin cells` lists, or a file that `celltwin fit` made from your own measurements.
cell: lg-m50

# The lives to simulate. Cover the conditions that your product will meet: a model knows nothing outside them.
design:
  method: sobol                     # or grid, latin-hypercube
  runs: 60
  ambient_degC: {from: 10, to: 40}  # a range; a list gives levels, and a number fixes it
  profiles:                         # each charges and discharges in turn between the cell's limits
    - {kind: constant, current_C: {from: 0.1, to: 0.3}}  # or current_A, power_W
    - {kind: square, current_C: {from: 0.1, to: 0.3}, period: 30 min}
    - {kind: random-walk, current_C: {from: 0.1, to: 0.3}, pulse: 1 min}
  until: {time: 1000 h, soh: 0.7}   # whichever comes first
  variation: {capacity: 0.01, resistance: 0.03}  # relative standard deviation between cells

# What your device measures. A longer period costs the microcontroller fewer cycles.
sensors:
  period: 30 s
  current_noise_A: 0.002
  voltage_noise_V: 0.001
  temperature_noise_K: 0.05

# What to learn: the fall in state of health over each window, from that window's statistics.
task: {target: delta-soh, window: 2 h, features: extended}

# Shares of the runs. Models are chosen on the validation runs; the test runs are read once, to report.
split: {train: 0.5, validation: 0.2, test: 0.3}

# Every combination is trained. Leave a family out to skip it.
explore:
  gbt: {trees: [20, 50], depth: [3, 5]}  # boosted trees
  mlp: {hidden: [[8], [16, 16]]}         # networks, by the widths of their hidden layers
  linear: {}
  feature_counts: [6, all]

export:
  target: cortex-m4     # or host, rv32imc, pulpissimo, cortex-m0plus, cortex-m7
  choose: lowest-error  # or fewest-cycles, least-memory
  max_flash_kB: 16
