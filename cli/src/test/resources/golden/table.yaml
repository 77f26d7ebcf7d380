format: 1
table: {file: o/dataset/windows.parquet, label: delta_soh, group: run, features: [current_mean_abs_A, temperature_mean_degC, soh]}
explore:
  forest: {trees: 4, depth: 4}
  svr: {}
  lut: {of: {linear: {}}, bits: 3}
