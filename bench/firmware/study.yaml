# The delta-SOH paper's best models, on a dataset just large enough to grow them to their full size.
format: 1
seed: 1
cell: reference-27ah

design:
  method: sobol
  runs: 30
  ambient_degC: {from: 10, to: 40}
  profiles:
    - {kind: constant, current_A: {from: 0.25, to: 2}}
    - {kind: square, current_A: {from: 0.25, to: 2}, period: 30 min}
    - {kind: random-walk, current_A: {from: 0.25, to: 2}, pulse: 1 min}
  until: {time: 300 h}

sensors:
  period: 1 s
  current_noise_A: 0.002
  voltage_noise_V: 0.001
  temperature_noise_K: 0.05

estimator: none
task: {target: delta-soh, window: 2 h, features: published}
split: {train: 0.5, validation: 0.2, test: 0.3}

explore: {gbt: {trees: 50, depth: 5}}
