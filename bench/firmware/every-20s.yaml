# The delta-SOH paper's experiment, with the default features and a sample every 20 s instead of every second.
format: 1
seed: 1
cell: lg-m50

design:
  method: sobol
  runs: 110
  ambient_degC: [10, 15, 20, 25, 30, 35, 40]
  profiles:
    - {kind: constant, current_A: {from: 0.25, to: 2}}
    - {kind: square, current_A: {from: 0.25, to: 2}, period: 30 min}
    - {kind: random-walk, current_A: {from: 0.25, to: 2}, pulse: 1 min}
  until: {time: 1000 h, soh: 0.7}
  variation: {capacity: 0.01, resistance: 0.03}

sensors:
  period: 20 s
  current_noise_A: 0.002
  voltage_noise_V: 0.001
  temperature_noise_K: 0.05

estimator: none
task: {target: delta-soh, window: 2 h, features: extended}
split: {train: 0.5, validation: 0.2, test: 0.3}

explore:
  gbt: {trees: [10, 50], depth: 5}
  mlp: {hidden: [[8], [16, 16]]}

export: {target: pulpissimo, choose: lowest-error, max_cycles: 14000, measure: true}
