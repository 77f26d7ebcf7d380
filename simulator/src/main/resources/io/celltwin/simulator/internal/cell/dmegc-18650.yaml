format: 1
name: dmegc-18650
description: DMEGC INR18650, rated 2.6 Ah. Circuit and heat measured in discharge at 25 degC; aging borrowed.
credit: >-
  Fitted to cell R1 of Lei Wang et al., "AI-Enhanced Digital Twin Modeling of Cell-Level Lithium-Ion Batteries via
  Cross-Task Attention-Based Multi-Task Learning", IEEE Transactions on Industrial Informatics, 2025. The aging law has
  the credit of lg-m50.
notes: [The aging law is borrowed from 'lg-m50'. It was not measured on this cell.]
capacity_Ah: 2.7457
voltage_limits_V: [2.5, 4.2]
ocv_V:
  soc: [0.0, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.085, 0.1, 0.125, 0.15, 0.175, 0.2, 0.225, 0.25, 0.275, 0.3,
    0.325, 0.35, 0.375, 0.4, 0.425, 0.45, 0.475, 0.5, 0.525, 0.55, 0.575, 0.6, 0.625, 0.65, 0.675, 0.7, 0.725, 0.75, 0.775,
    0.8, 0.825, 0.85, 0.875, 0.9, 0.925, 0.95, 0.975, 0.99, 1.0]
  values: [2.5126, 2.984, 3.1189, 3.2655, 3.3617, 3.4299, 3.4618, 3.4619, 3.4622, 3.4755, 3.4756, 3.4757, 3.4874, 3.4946,
    3.5056, 3.5178, 3.5319, 3.5475, 3.5605, 3.5707, 3.5823, 3.5922, 3.6018, 3.6119, 3.6228, 3.6342, 3.6465, 3.6601, 3.6749,
    3.6913, 3.71, 3.7308, 3.7538, 3.7785, 3.8042, 3.8304, 3.8575, 3.8845, 3.9122, 3.9413, 3.9724, 4.0041, 4.0358, 4.0665,
    4.0963, 4.1309, 4.1557, 4.1819]
r0_ohm:
  soc: [0.0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]
  values: [0.4192, 0.429, 0.4388, 0.1851, 0.1307, 0.07244, 0.04933, 0.04042, 0.03463, 0.02927, 0.02759, 0.02627, 0.02652,
    0.02758, 0.02857, 0.02882, 0.0303, 0.03092, 0.03095]
  activation_energy_J_per_mol: 0.0
  reference_degC: 25.0
rc:
  - r_ohm:
      soc: [0.0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]
      values: [0.3748, 0.382, 0.3894, 0.3012, 0.06751, 0.0302, 0.03001, 0.02315, 0.02043, 0.01999, 0.0222, 0.02019, 0.01747,
        0.01516, 0.01365, 0.01227, 0.01121, 0.01118, 0.01108]
      activation_energy_J_per_mol: 27570.0
      reference_degC: 25.0
    tau_s: 45.7
entropic_V_per_K:
  soc: [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0]
  values: [2.5E-5, 6.0E-6, -1.05E-4, -1.6E-5, 1.0E-6, 3.0E-6, 2.7E-5, 2.0E-5, 2.3E-5, -1.9E-5, 1.3E-5]
thermal: {heat_capacity_J_per_K: 59.85, conductance_W_per_K: 0.1701}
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
    sources: [Exp25_R1 (55 records)]
    errors: {voltage_rmse_V: 0.01584, temperature_rmse_K: 0.1793, held_out_voltage_rmse_V: 0.01748, held_out_temperature_rmse_K: 0.1723}
    covered:
      soc: [0.0, 1.0]
      current_A: [-6.0, 0.0]
      temperature_degC: [24.3, 36.3]
    doubts: ['ended on a bound: the activation energy of r0_ohm']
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
