format: 1
name: dmegc-18650
description: DMEGC INR18650, rated 2.6 Ah. Circuit and heat measured in discharge at 25 degC; aging borrowed.
credit: >-
  Fitted to cell R1 of Lei Wang et al., "AI-Enhanced Digital Twin Modeling of Cell-Level Lithium-Ion Batteries via
  Cross-Task Attention-Based Multi-Task Learning", IEEE Transactions on Industrial Informatics, 2025. The aging law has
  the credit of lg-m50.
notes: ['The aging law is of M50 cells charged at 0.3C. Others, at 0.5C or 0.7C, fell to SOH 0.8 in 70 to 600 cycles.', The
    aging law is borrowed from 'lg-m50'. It was not measured on this cell.]
capacity_Ah: 2.747
voltage_limits_V: [2.5, 4.2]
ocv_V:
  soc: [0.0, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.085, 0.1, 0.125, 0.15, 0.175, 0.2, 0.225, 0.25, 0.275, 0.3,
    0.325, 0.35, 0.375, 0.4, 0.425, 0.45, 0.475, 0.5, 0.525, 0.55, 0.575, 0.6, 0.625, 0.65, 0.675, 0.7, 0.725, 0.75, 0.775,
    0.8, 0.825, 0.85, 0.875, 0.9, 0.925, 0.95, 0.975, 0.99, 1.0]
  values: [2.5168, 2.991, 3.1168, 3.2647, 3.3595, 3.4271, 3.4619, 3.4623, 3.4661, 3.4666, 3.4854, 3.4861, 3.4969, 3.5042,
    3.515, 3.528, 3.5422, 3.5576, 3.5706, 3.5803, 3.5919, 3.6019, 3.6115, 3.6216, 3.6323, 3.6435, 3.6554, 3.6687, 3.6837,
    3.7, 3.7185, 3.7394, 3.7622, 3.7864, 3.8119, 3.8379, 3.8649, 3.8917, 3.9192, 3.9479, 3.9785, 4.0096, 4.0404, 4.0696, 4.0983,
    4.1331, 4.1572, 4.1818]
r0_ohm:
  soc: [0.025, 0.05, 0.07, 0.085, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]
  values: [0.4684, 0.4709, 0.2377, 0.1745, 0.1367, 0.07312, 0.0474, 0.0395, 0.03372, 0.02931, 0.02772, 0.02654, 0.02668, 0.0277,
    0.02856, 0.02877, 0.03, 0.03033, 0.03048]
  activation_energy_J_per_mol: 9058.0
  reference_degC: 25.0
rc:
  - r_ohm:
      soc: [0.025, 0.05, 0.07, 0.085, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]
      values: [0.3282, 0.3294, 0.3298, 0.1533, 0.0667, 0.0323, 0.0324, 0.02377, 0.01994, 0.01809, 0.01903, 0.01665, 0.01457,
        0.01305, 0.01201, 0.01119, 0.01079, 0.01079, 0.01068]
      activation_energy_J_per_mol: 24340.0
      reference_degC: 25.0
    tau_s: 31.1
  - r_ohm:
      soc: [0.025, 0.05, 0.07, 0.085, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]
      values: [0.006277, 0.006278, 0.006278, 0.006278, 0.006279, 0.006279, 0.006289, 0.006303, 0.006558, 0.007258, 0.008027,
        0.008658, 0.008108, 0.007322, 0.006648, 0.006087, 0.005658, 0.005547, 0.005513]
      activation_energy_J_per_mol: 26170.0
      reference_degC: 25.0
    tau_s: 319.6
entropic_V_per_K:
  soc: [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0]
  values: [4.5E-5, 3.4E-5, -7.6E-5, 1.1E-5, 2.9E-5, 2.8E-5, 5.2E-5, 4.3E-5, 4.5E-5, -6.0E-6, 1.8E-5]
thermal: {heat_capacity_J_per_K: 59.46, conductance_W_per_K: 0.1717}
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
    errors: {voltage_rmse_V: 0.01456, temperature_rmse_K: 0.1765, held_out_voltage_rmse_V: 0.01739, held_out_temperature_rmse_K: 0.167}
    covered:
      soc: [0.0, 1.0]
      current_A: [-6.0, 0.0]
      temperature_degC: [24.3, 36.3]
    doubts: ['every record is near 29 degC, so the activation energies are mostly assumed']
  aging:
    sources: [storage-train.csv (21 conditions), storage-test.csv (18 conditions), cycling-train.csv (14 conditions), cycling-test.csv
        (5 conditions)]
    errors: {capacity_rmse_points: 1.873, held_out_capacity_rmse_points: 2.402, resistance_rmse_points: 4.226}
    covered:
      temperature_degC: [0.0, 45.0]
      charge_C: [0.3, 0.3]
      discharge_C: [0.3, 2.0]
      soh: [0.695, 1.0]
    doubts: ['the data support no effect of depth or charge rate on the capacity in cycling, so the law has none', 'the knee
        rests on 2 of 19 conditions, and follows them only to SOH 0.65', the fit ended on a bound for the exponent of capacity's
        knee]
