# soc.yaml's ANN, taught by the twin alone: every sample that it learns from is simulated.
#   celltwin run examples/published/soc-twin.yaml --data panasonic-18650pf
format: 1
seed: 1

cell: {fit: ., select: [C20, 25degC_Cycle]}   # the twin never sees a test cycle

design:
  runs: 100
  ambient_degC: {from: 22, to: 28}
  profiles:
    - kind: steps                    # a made-up drive, repeated; each run draws its own sizes and lengths
      steps:
        - {kind: random-walk, current_A: {from: 1.5, to: 7}, pulse: 2 s, for: {from: 30 s, to: 3 min}}  # cruising
        - {kind: random-walk, current_A: {from: 1, to: 6}, pulse: 1 s, for: {from: 4 s, to: 20 s}, start: charge}
        - kind: steps                # stop and go
          repeat: 5
          steps:
            - {kind: random-walk, current_A: {from: 3, to: 17}, pulse: 1 s, for: {from: 4 s, to: 14 s}}
            - {kind: random-walk, current_A: {from: 2, to: 9}, pulse: 1 s, for: {from: 2 s, to: 7 s}, start: charge}
            - {kind: random-walk, current_A: {from: 0.1, to: 3}, pulse: 2 s, for: {from: 3 s, to: 20 s}}
        - {kind: random-walk, current_A: 0.1, pulse: 10 s, for: {from: 5 s, to: 2 min}}                  # standing
        - kind: steps                # crawling
          repeat: 3
          steps:
            - {kind: random-walk, current_A: {from: 0.5, to: 3}, pulse: 2 s, for: {from: 5 s, to: 25 s}}
            - {kind: random-walk, current_A: {from: 0.2, to: 2.5}, pulse: 1 s, for: {from: 3 s, to: 12 s}, start: charge}
  until: {time: 2.75 h}
  variation: {resistance: 0.04, cooling: 0.2}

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
  stride: 17
  capacity_Ah: 2.9973                # the C/20 discharge
split: {train: 0.8, validation: 0.15, test: 0.05}

explore:
  mlp: {hidden: [[34, 8]], epochs: 40, batch: 64, learning_rate: 0.004}
  quantisation: [int16x16, int16x8, int8x8]
  rank_by: mae
  compare: quantisation

export: {target: cortex-m4, among: {quantisation: int16x16}, measure: true}
