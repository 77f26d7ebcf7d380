format: 1
seed: 1
cell: cell.yaml
design:
  method: sobol
  runs: 8
  ambient_degC: {from: 10, to: 40}
  profiles:
    - {kind: constant, current_A: {from: 0.5, to: 1.5}}
    - {kind: random-walk, current_A: [1, 2], pulse: 10 min}
  until: {time: 24 h, soh: 0.7}
  variation: {capacity: 0.01}
sensors: {period: 10 min, voltage_noise_V: 0.001}
task: {target: delta-soh, window: 2 h, features: [current_mean_abs, temperature_mean, soh], blend: true}
split: {train: 0.5, validation: 0.25, test: 0.25}
explore:
  gbt: {trees: 3, depth: 2}
  mlp: {hidden: [[3]], epochs: 200}
export: {target: cortex-m4, max_flash_kB: 8}
