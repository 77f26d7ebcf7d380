format: 1
seed: 5
cell: knee.yaml
design:
  method: sobol
  runs: 12
  ambient_degC: {from: 10, to: 40}
  profiles:
    - {kind: constant, current_A: {from: 1, to: 3}}
    - {kind: random-walk, current_A: {from: 1, to: 3}, pulse: 5 min}
  until: {time: 40 h}
  variation: {capacity: 0.02, resistance: 0.05}
sensors: {period: 60 s, current_noise_A: 0.002, voltage_noise_V: 0.001, temperature_noise_K: 0.05}
explore:
  linear: {}
  gbt: {trees: [5, 15], depth: 3}
  mlp: {hidden: [[6]], epochs: 15}
  feature_counts: [2, all]
  quantisation: [int16x16, int8x8]
export: {target: cortex-m4, max_flash_kB: 8}
