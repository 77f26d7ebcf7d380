# soc.yaml's ANN, taught by the twin alone: every sample that it learns from is simulated.
#   celltwin run examples/published/soc-twin.yaml --data panasonic-18650pf
format: 1
seed: 1

cell: {fit: ., select: [C20, 25degC_Cycle]}   # the twin never sees a test cycle

design:
  runs: 60
  ambient_degC: {from: 22, to: 28}
  profiles:
    - kind: steps                    # driving on, with some braking
      steps:
        - {kind: random-walk, current_A: {from: 3, to: 7}, pulse: 2 s, for: {from: 15 s, to: 60 s}}
        - {kind: random-walk, current_A: {from: 1, to: 6}, pulse: 1 s, for: 6 s, start: charge}
    - kind: steps                    # stop and go
      steps:
        - {kind: random-walk, current_A: {from: 6, to: 14}, pulse: 1 s, for: {from: 7 s, to: 14 s}}
        - {kind: random-walk, current_A: {from: 2, to: 7}, pulse: 1 s, for: 4 s, start: charge}
        - {kind: random-walk, current_A: {from: 0.1, to: 2}, pulse: 5 s, for: {from: 10 s, to: 40 s}}
    - {kind: random-walk, current_A: {from: 1.8, to: 4}, pulse: {from: 2 s, to: 30 s}}
  until: {time: 2.5 h}
  variation: {resistance: 0.05, cooling: 0.2}

sensors: {period: 1 s, current_noise_A: 0.025, voltage_noise_V: 0.003, temperature_noise_K: 0.1}

measured:
  path: .
  test: [25degC_US06, 25degC_LA92, 25degC_HWFTa]

task:
  target: soc
  source: synthetic
  inputs: [current, voltage, temperature]
  steps: 60
  period: 1 s
  stride: 15
  capacity_Ah: 2.9973                # the C/20 discharge
split: {train: 0.8, validation: 0.15, test: 0.05}

explore:
  mlp: {hidden: [[34, 8]], epochs: 40, batch: 64, learning_rate: 0.004}
  quantisation: [int16x16, int16x8, int8x8]
  rank_by: mae
  compare: quantisation

export: {target: cortex-m4, among: {quantisation: int16x16}, measure: true}
