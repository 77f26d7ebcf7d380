# A study of a few seconds. The program replaces its cell with the one that it has fitted.
format: 1
cell: lg-m50
design:
  runs: 30
  ambient_degC: {from: 15, to: 40}
  profiles: [{kind: constant, current_A: {from: 0.5, to: 1.5}}]
  until: {time: 300 h}
sensors: {period: 30 s}
explore:
  gbt: {trees: 30, depth: 4}
  linear: {}
