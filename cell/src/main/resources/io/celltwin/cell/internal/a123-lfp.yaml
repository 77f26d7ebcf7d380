format: 1
name: a123-lfp
description: A123 LFP cell of 2.1 Ah. Circuit and hysteresis measured from -5 to 45 degC; no heat; aging borrowed.
credit: >-
  Fitted to the tests of G. L. Plett, University of Colorado Colorado Springs, for "Battery Management Systems,
  Volume I", Artech House, 2015. The aging law has the credit of calce-k2-lfp.
notes: [The aging law is borrowed from 'calce-k2-lfp'. It was not measured on this cell.]
capacity_Ah: 2.0533
voltage_limits_V: [2.0, 3.6]
ocv_V:
  soc: [0.0, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.085, 0.1, 0.125, 0.15, 0.175, 0.2, 0.225, 0.25, 0.275, 0.3,
    0.325, 0.35, 0.375, 0.4, 0.425, 0.45, 0.475, 0.5, 0.525, 0.55, 0.575, 0.6, 0.625, 0.65, 0.675, 0.7, 0.725, 0.75, 0.775,
    0.8, 0.825, 0.85, 0.875, 0.9, 0.925, 0.95, 0.975, 0.99, 1.0]
  values: [2.0, 2.1481, 2.2968, 2.5967, 2.8036, 2.9018, 2.9647, 3.0158, 3.0519, 3.1111, 3.1513, 3.2047, 3.2191, 3.2284, 3.2404,
    3.2509, 3.2586, 3.2655, 3.2718, 3.2777, 3.284, 3.2906, 3.2977, 3.3037, 3.3069, 3.3089, 3.3099, 3.311, 3.3124, 3.3139,
    3.316, 3.318, 3.3204, 3.3227, 3.3259, 3.3297, 3.3346, 3.3393, 3.3431, 3.3467, 3.3516, 3.3564, 3.359, 3.3597, 3.3624, 3.3824,
    3.4411, 3.5606]
r0_ohm:
  soc: [0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0]
  temperature_degC: [-5.0, 5.0, 25.0, 45.0]
  values:
    - [0.0151, 0.01535, 0.02335, 0.01665]
    - [0.01336, 0.01118, 0.01265, 0.01401]
    - [0.01269, 0.01051, 0.01126, 0.01403]
    - [0.01269, 0.0104, 0.01066, 0.01404]
    - [0.01201, 0.01004, 0.01048, 0.01407]
    - [0.01169, 0.009839, 0.01035, 0.01403]
    - [0.01145, 0.00965, 0.01016, 0.01372]
    - [0.01102, 0.009347, 0.009942, 0.0135]
    - [0.01126, 0.009506, 0.01, 0.01348]
    - [0.01273, 0.01066, 0.01096, 0.0146]
  activation_energy_J_per_mol: 21470.0
  reference_degC: 25.0
rc:
  - r_ohm:
      soc: [0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0]
      temperature_degC: [-5.0, 5.0, 25.0, 45.0]
      values:
        - [0.0364, 0.05022, 0.09004, 0.04172]
        - [0.0141, 0.01341, 0.02362, 0.01521]
        - [0.01419, 0.01263, 0.01737, 0.01522]
        - [0.01429, 0.01265, 0.01384, 0.01478]
        - [0.01503, 0.01333, 0.01401, 0.01623]
        - [0.01227, 0.01125, 0.01206, 0.0147]
        - [0.01143, 0.0106, 0.011, 0.01297]
        - [0.01073, 0.01002, 0.01045, 0.01231]
        - [0.01166, 0.01082, 0.01105, 0.01285]
        - [0.01297, 0.01195, 0.01198, 0.01378]
      activation_energy_J_per_mol: 19410.0
      reference_degC: 25.0
    tau_s: 25.69
  - r_ohm:
      soc: [0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0]
      temperature_degC: [-5.0, 5.0, 25.0, 45.0]
      values:
        - [0.7184, 0.9738, 1.586, 0.822]
        - [0.2986, 0.415, 0.7363, 0.4243]
        - [0.144, 0.1922, 0.33, 0.2301]
        - [0.1021, 0.1275, 0.2064, 0.1675]
        - [0.09381, 0.1109, 0.1721, 0.1534]
        - [0.08985, 0.1, 0.1406, 0.1379]
        - [0.1038, 0.1057, 0.1121, 0.1022]
        - [0.09358, 0.09445, 0.09222, 0.08212]
        - [0.07971, 0.07962, 0.075, 0.06636]
        - [0.07731, 0.07706, 0.07239, 0.06405]
      activation_energy_J_per_mol: 15730.0
      reference_degC: 25.0
    tau_s: 1587.0
hysteresis:
  voltage_V:
    soc: [0.03, 0.1, 0.2, 0.5, 1.0]
    values: [0.002876, 0.00288, 0.005259, 0.006441, 0.006164]
  rate: 16.86
aging:
  law: power-law
  capacity:
    - {in: full-cycles, coefficient: 0.01126, exponent: 0.4388}
  resistance_gain_per_capacity_loss: 0.9411
fit:
  circuit:
    sources: [A123_OCV_P25_S1, A123_OCV_P25_S3, A123_DYN_30_N05_s1, A123_DYN_45_P05_s1, A123_DYN_50_P25_s1, A123_DYN_50_P45_s1]
    errors: {voltage_rmse_V: 0.01323, held_out_voltage_rmse_V: 0.01944}
    covered:
      soc: [0.01, 1.0]
      current_A: [-10.1, 9.33]
      temperature_degC: [-5.0, 45.0]
    doubts: [the data do not determine hysteresis.rate]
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
