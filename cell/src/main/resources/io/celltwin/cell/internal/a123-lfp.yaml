format: 1
name: a123-lfp
description: A123 LFP cell of 2.1 Ah. Circuit and hysteresis measured from -5 to 45 degC; no heat; aging borrowed.
credit: >-
  Fitted to the tests of G. L. Plett, University of Colorado Colorado Springs, for "Battery Management Systems,
  Volume I", Artech House, 2015. The aging law has the credit of calce-k2-lfp.
notes: [The aging law is borrowed from 'calce-k2-lfp'. It was not measured on this cell.]
capacity_Ah: 2.0531
voltage_limits_V: [2.0, 3.6]
ocv_V:
  soc: [0.0, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.085, 0.1, 0.125, 0.15, 0.175, 0.2, 0.225, 0.25, 0.275, 0.3,
    0.325, 0.35, 0.375, 0.4, 0.425, 0.45, 0.475, 0.5, 0.525, 0.55, 0.575, 0.6, 0.625, 0.65, 0.675, 0.7, 0.725, 0.75, 0.775,
    0.8, 0.825, 0.85, 0.875, 0.9, 0.925, 0.95, 0.975, 0.99, 1.0]
  values: [2.0, 2.1397, 2.2799, 2.5629, 2.7992, 2.8981, 2.9613, 3.0128, 3.05, 3.1097, 3.1498, 3.2041, 3.2195, 3.2284, 3.2402,
    3.2507, 3.2583, 3.2652, 3.2715, 3.2773, 3.2835, 3.2901, 3.2973, 3.3035, 3.3068, 3.3087, 3.3097, 3.3108, 3.3121, 3.3136,
    3.3157, 3.3176, 3.32, 3.3223, 3.3255, 3.3293, 3.3342, 3.3389, 3.3427, 3.3459, 3.3504, 3.3545, 3.3568, 3.3576, 3.3604,
    3.3804, 3.4383, 3.5562]
r0_ohm:
  soc: [0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0]
  temperature_degC: [-5.0, 5.0, 25.0, 45.0]
  values:
    - [0.01483, 0.01518, 0.02304, 0.01667]
    - [0.01326, 0.01115, 0.01255, 0.01398]
    - [0.01267, 0.01048, 0.01121, 0.014]
    - [0.01268, 0.01039, 0.01063, 0.014]
    - [0.01197, 0.009997, 0.01042, 0.01396]
    - [0.01166, 0.0098, 0.01029, 0.01393]
    - [0.01143, 0.009625, 0.01011, 0.01363]
    - [0.01101, 0.009322, 0.00989, 0.01342]
    - [0.01126, 0.00949, 0.009977, 0.0135]
    - [0.01263, 0.01057, 0.0109, 0.01463]
  activation_energy_J_per_mol: 21410.0
  reference_degC: 25.0
rc:
  - r_ohm:
      soc: [0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0]
      temperature_degC: [-5.0, 5.0, 25.0, 45.0]
      values:
        - [0.03138, 0.04351, 0.07879, 0.04328]
        - [0.01267, 0.01203, 0.02141, 0.01388]
        - [0.01275, 0.01164, 0.01597, 0.01389]
        - [0.01283, 0.01166, 0.01297, 0.01389]
        - [0.01387, 0.01254, 0.01335, 0.01553]
        - [0.01139, 0.01057, 0.01147, 0.01414]
        - [0.01059, 0.009898, 0.01039, 0.01248]
        - [0.009944, 0.00933, 0.009825, 0.01181]
        - [0.01063, 0.009907, 0.01024, 0.01221]
        - [0.01161, 0.01076, 0.01095, 0.01296]
      activation_energy_J_per_mol: 19810.0
      reference_degC: 25.0
    tau_s: 23.61
  - r_ohm:
      soc: [0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0]
      temperature_degC: [-5.0, 5.0, 25.0, 45.0]
      values:
        - [0.7108, 0.9626, 1.573, 0.9213]
        - [0.2817, 0.3902, 0.6931, 0.4482]
        - [0.1353, 0.1794, 0.3052, 0.2328]
        - [0.0979, 0.1211, 0.1934, 0.166]
        - [0.09134, 0.1071, 0.1616, 0.1495]
        - [0.08776, 0.09695, 0.1317, 0.131]
        - [0.1017, 0.1028, 0.1054, 0.09531]
        - [0.09171, 0.09128, 0.0861, 0.07538]
        - [0.07884, 0.07729, 0.07021, 0.06094]
        - [0.07653, 0.07487, 0.06783, 0.0589]
      activation_energy_J_per_mol: 15430.0
      reference_degC: 25.0
    tau_s: 1471.0
hysteresis:
  voltage_V:
    soc: [0.03, 0.1, 0.2, 0.5, 1.0]
    values: [0.008922, 0.008764, 0.009828, 0.009801, 0.009483]
  rate: 4.267
aging:
  law: power-law
  capacity:
    - {in: full-cycles, coefficient: 0.01126, exponent: 0.4388}
  resistance_gain_per_capacity_loss: 0.9411
fit:
  circuit:
    sources: [A123_OCV_P25_S1, A123_OCV_P25_S3, A123_DYN_30_N05_s1, A123_DYN_45_P05_s1, A123_DYN_50_P25_s1, A123_DYN_50_P45_s1]
    errors: {voltage_rmse_V: 0.01299, held_out_voltage_rmse_V: 0.01912}
    covered:
      soc: [0.01, 1.0]
      current_A: [-10.1, 9.33]
      temperature_degC: [-5.0, 45.0]
    doubts: [the data do not determine hysteresis.voltage_V at SOC 0.03 or hysteresis.rate]
  aging:
    sources: ['K2_016 (1,958 capacity checks)']
    errors: {capacity_rmse_points: 0.7751, resistance_rmse_points: 3.804}
    covered:
      temperature_degC: [25.0, 25.0]
      charge_C: [1.21, 1.21]
      discharge_C: [1.23, 1.23]
      soh: [0.642, 1.0]
    doubts: ['the data support no effect of temperature, depth, charge rate or discharge rate on the capacity in cycling,
        so the law has none', 'no condition shows what time does alone, so the cell does not age at rest']
