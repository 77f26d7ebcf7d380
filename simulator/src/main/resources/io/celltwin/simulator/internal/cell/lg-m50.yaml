format: 1
name: lg-m50
description: LG M50 21700, rated 5 Ah. Circuit, heat and aging all measured, from 0 to 45 degC.
credit: >-
  Fitted to measurements by J. A. Kuzhiyil, T. Damoulas, F. Brosa Planella, J. Marco and W. D. Widanage, University of
  Warwick; see Applied Energy 371 (2024) 123692.
capacity_Ah: 5.0742
voltage_limits_V: [2.5, 4.2]
ocv_V:
  soc: [0.0, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.085, 0.1, 0.125, 0.15, 0.175, 0.2, 0.225, 0.25, 0.275, 0.3,
    0.325, 0.35, 0.375, 0.4, 0.425, 0.45, 0.475, 0.5, 0.525, 0.55, 0.575, 0.6, 0.625, 0.65, 0.675, 0.7, 0.725, 0.75, 0.775,
    0.8, 0.825, 0.85, 0.875, 0.9, 0.925, 0.95, 0.975, 0.99, 1.0]
  values: [2.5002, 2.6723, 2.805, 2.9574, 2.9933, 3.1083, 3.1435, 3.1705, 3.1706, 3.216, 3.24, 3.3256, 3.3824, 3.4147, 3.4425,
    3.4708, 3.4979, 3.5223, 3.5433, 3.5616, 3.5789, 3.5958, 3.6127, 3.6296, 3.6475, 3.6669, 3.6879, 3.7111, 3.7366, 3.7634,
    3.7904, 3.8172, 3.8429, 3.8673, 3.8911, 3.9153, 3.9411, 3.9691, 3.9987, 4.0278, 4.053, 4.0724, 4.0869, 4.0993, 4.1131,
    4.1279, 4.1489, 4.151]
r0_ohm:
  discharge:
    soc: [0.0, 0.1, 0.2, 0.5, 1.0]
    temperature_degC: [1.0, 11.0, 27.0, 39.0, 45.0]
    values:
      - [0.007852, 0.007499, 0.01279, 0.01026, 0.01253]
      - [0.00786, 0.007531, 0.01312, 0.008136, 0.006886]
      - [0.02185, 0.02495, 0.01733, 0.01888, 0.01773]
      - [0.01655, 0.02144, 0.01349, 0.01569, 0.01708]
      - [0.02001, 0.02321, 0.01411, 0.01603, 0.0186]
    activation_energy_J_per_mol: 8885.0
    reference_degC: 25.0
  charge:
    soc: [0.0, 0.1, 0.2, 0.5, 1.0]
    temperature_degC: [1.0, 11.0, 27.0, 39.0, 45.0]
    values:
      - [0.02899, 0.02768, 0.04722, 0.03787, 0.04625]
      - [0.03189, 0.03055, 0.05324, 0.03301, 0.02794]
      - [0.01914, 0.02185, 0.01518, 0.01654, 0.01552]
      - [0.01167, 0.01512, 0.009509, 0.01106, 0.01204]
      - [0.01509, 0.0175, 0.01064, 0.01209, 0.01402]
    activation_energy_J_per_mol: 8885.0
    reference_degC: 25.0
rc:
  - r_ohm:
      discharge:
        soc: [0.0, 0.1, 0.2, 0.5, 1.0]
        temperature_degC: [1.0, 11.0, 27.0, 39.0, 45.0]
        values:
          - [0.07815, 0.05283, 0.04287, 0.04749, 0.04258]
          - [0.07877, 0.05311, 0.03528, 0.04622, 0.0428]
          - [0.01521, 0.009275, 0.01576, 0.02452, 0.0233]
          - [0.01217, 0.006703, 0.01802, 0.02072, 0.02166]
          - [0.01601, 0.008226, 0.0189, 0.01773, 0.01884]
        activation_energy_J_per_mol: 13490.0
        reference_degC: 25.0
      charge:
        soc: [0.0, 0.1, 0.2, 0.5, 1.0]
        temperature_degC: [1.0, 11.0, 27.0, 39.0, 45.0]
        values:
          - [0.01949, 0.01317, 0.01069, 0.01184, 0.01062]
          - [0.02809, 0.01894, 0.01258, 0.01648, 0.01526]
          - [0.01057, 0.006444, 0.01095, 0.01704, 0.01619]
          - [0.01242, 0.006843, 0.0184, 0.02115, 0.02211]
          - [0.0188, 0.009657, 0.02219, 0.02082, 0.02212]
        activation_energy_J_per_mol: 13490.0
        reference_degC: 25.0
    tau_s: 0.6278
  - r_ohm:
      discharge:
        soc: [0.0, 0.1, 0.2, 0.5, 1.0]
        temperature_degC: [1.0, 11.0, 27.0, 39.0, 45.0]
        values:
          - [1.807, 1.466, 0.2106, 0.1084, 0.08645]
          - [0.0911, 0.113, 0.02071, 0.02193, 0.0239]
          - [0.01045, 0.01803, 0.00975, 0.01738, 0.02206]
          - [0.003238, 0.004609, 0.003661, 0.006146, 0.007746]
          - [0.00375, 0.005154, 0.003855, 0.005909, 0.007331]
        activation_energy_J_per_mol: 33190.0
        reference_degC: 25.0
      charge:
        soc: [0.0, 0.1, 0.2, 0.5, 1.0]
        temperature_degC: [1.0, 11.0, 27.0, 39.0, 45.0]
        values:
          - [0.03267, 0.02651, 0.003807, 0.00196, 0.001563]
          - [0.01452, 0.018, 0.003299, 0.003494, 0.003809]
          - [0.004671, 0.008061, 0.004358, 0.007771, 0.009862]
          - [0.002599, 0.003699, 0.002938, 0.004933, 0.006217]
          - [0.003306, 0.004544, 0.003399, 0.00521, 0.006464]
        activation_energy_J_per_mol: 33190.0
        reference_degC: 25.0
    tau_s: 33.89
  - r_ohm:
      discharge:
        soc: [0.0, 0.1, 0.2, 0.5, 1.0]
        temperature_degC: [1.0, 11.0, 27.0, 39.0, 45.0]
        values:
          - [0.08481, 0.07872, 0.08725, 0.08872, 0.113]
          - [0.005962, 0.004579, 0.005617, 0.00416, 0.003886]
          - [0.007706, 0.005608, 0.009222, 0.006515, 0.005932]
          - [0.01315, 0.01178, 0.01737, 0.01342, 0.01416]
          - [0.009743, 0.009038, 0.01294, 0.01019, 0.0112]
        activation_energy_J_per_mol: 21640.0
        reference_degC: 25.0
      charge:
        soc: [0.0, 0.1, 0.2, 0.5, 1.0]
        temperature_degC: [1.0, 11.0, 27.0, 39.0, 45.0]
        values:
          - [0.1598, 0.1483, 0.1644, 0.1671, 0.213]
          - [0.01183, 0.009084, 0.01114, 0.008252, 0.007709]
          - [0.01963, 0.01429, 0.0235, 0.0166, 0.01511]
          - [0.01729, 0.01548, 0.02284, 0.01765, 0.01862]
          - [0.01353, 0.01255, 0.01797, 0.01416, 0.01556]
        activation_energy_J_per_mol: 21640.0
        reference_degC: 25.0
    tau_s: 260.8
  - r_ohm:
      discharge:
        soc: [0.0, 0.1, 0.2, 0.5, 1.0]
        temperature_degC: [1.0, 11.0, 27.0, 39.0, 45.0]
        values:
          - [0.8346, 1.234, 1.824, 5.157, 1.044]
          - [0.3812, 0.9027, 0.07934, 0.0676, 0.05804]
          - [0.01546, 0.0175, 0.00824, 0.008734, 0.008169]
          - [0.01646, 0.01202, 0.009182, 0.008652, 0.008083]
          - [0.02482, 0.01773, 0.01362, 0.01251, 0.01222]
        activation_energy_J_per_mol: 0.0
        reference_degC: 25.0
      charge:
        soc: [0.0, 0.1, 0.2, 0.5, 1.0]
        temperature_degC: [1.0, 11.0, 27.0, 39.0, 45.0]
        values:
          - [0.4356, 0.644, 0.9522, 2.691, 0.5449]
          - [0.03604, 0.08533, 0.0075, 0.00639, 0.005487]
          - [0.009302, 0.01053, 0.004957, 0.005254, 0.004914]
          - [0.02354, 0.01719, 0.01313, 0.01237, 0.01156]
          - [0.04649, 0.03321, 0.02551, 0.02343, 0.02289]
        activation_energy_J_per_mol: 0.0
        reference_degC: 25.0
    tau_s: 4497.0
thermal: {heat_capacity_J_per_K: 90.24, conductance_W_per_K: 0.1505}
aging:
  law: power-law
  capacity:
    - in: days
      coefficient: 0.001139
      exponent: 0.6139
      factors:
        - soc: [0.0, 0.02, 0.05, 0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 1.0]
          values: [0.5327, 0.5211, 0.5361, 0.5567, 0.6335, 0.6687, 0.71, 0.9552, 1.0, 0.9282, 0.9394, 0.9381, 0.8795]
    - in: days
      coefficient: 5.85E-4
      exponent: 0.5154
      activation_energy_J_per_mol: 63730.0
      factors:
        - soc: [0.0, 0.02, 0.05, 0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 1.0]
          values: [0.3445, 0.3354, 0.3666, 0.3347, 0.5277, 0.7822, 0.7126, 0.9516, 0.9008, 1.0, 0.9601, 0.6491, 0.6309]
    - {in: full-cycles, coefficient: 0.008205, exponent: 0.3928}
    - in: full-cycles
      coefficient: 8.422E-20
      exponent: 6.0
      factors:
        - temperature_degC: [0.0, 2.0, 4.0, 6.0, 8.0, 10.0, 25.0, 45.0]
          values: [1.0, 0.5476, 0.2998, 0.1642, 0.0899, 0.04922, 0.04411, 0.04411]
        - discharge_C: [0.3, 0.3875, 0.475, 0.5625, 0.65, 0.7375, 0.825, 0.9125, 1.0, 1.125, 1.25, 1.375, 1.5, 1.625, 1.75,
            1.875, 2.0]
          values: [1.0, 0.1557, 0.03547, 0.01038, 0.003631, 0.00145, 6.421E-4, 3.087E-4, 1.587E-4, 6.742E-5, 3.136E-5, 1.569E-5,
            8.336E-6, 4.66E-6, 2.719E-6, 1.647E-6, 1.031E-6]
  resistance:
    - {in: full-cycles, coefficient: 0.003121, exponent: 0.517}
    - {in: days, coefficient: 2.806E-5, exponent: 1.439, activation_energy_J_per_mol: 90430.0}
fit:
  circuit:
    sources: [LGM50_5Ah_OCV (0 records), LGM50_5Ah_Pulse (216 records), LGM50_5Ah_RateTest (16 records)]
    errors: {voltage_rmse_V: 0.01639, temperature_rmse_K: 0.9502, held_out_voltage_rmse_V: 0.02456, held_out_temperature_rmse_K: 1.349}
    covered:
      soc: [0.02, 1.0]
      current_A: [-10.0, 3.33]
      temperature_degC: [-0.5, 57.5]
    doubts: ['ended on a bound: rc[3].r_ohm, the activation energy of rc[3].r_ohm']
  aging:
    sources: [storage-train.csv (21 conditions), storage-test.csv (18 conditions), cycling-train.csv (14 conditions), cycling-test.csv
        (5 conditions)]
    errors: {capacity_rmse_points: 1.873, held_out_capacity_rmse_points: 2.402, resistance_rmse_points: 4.226}
    covered:
      temperature_degC: [0.0, 45.0]
      charge_C: [0.3, 0.3]
      discharge_C: [0.3, 2.0]
      soh: [0.695, 1.0]
    doubts: ['capacity in cycling: the exponent of the term in a knee in full cycles x temperature x discharge rate ended
        on a bound', 'capacity in cycling: the data support no effect of depth, charge rate, so the law has none', 'capacity
        in cycling: the knee rests on the 2 of 19 conditions that reached one', 'resistance in cycling: the data support no
        effect of depth, charge rate, discharge rate, so the law has none']
