format: 1
name: nasa-18650
description: NASA's 18650 cell B0005, rated 2 Ah. Circuit, heat and aging from one life of cycles at 24 degC.
credit: >-
  Fitted to B. Saha and K. Goebel (2007), "Battery Data Set", NASA Prognostics Data Repository, NASA Ames Research
  Center.
capacity_Ah: 1.979
voltage_limits_V: [2.5, 4.2]
ocv_V:
  soc: [0.0, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.085, 0.1, 0.125, 0.15, 0.175, 0.2, 0.225, 0.25, 0.275, 0.3,
    0.325, 0.35, 0.375, 0.4, 0.425, 0.45, 0.475, 0.5, 0.525, 0.55, 0.575, 0.6, 0.625, 0.65, 0.675, 0.7, 0.725, 0.75, 0.775,
    0.8, 0.825, 0.85, 0.875, 0.9, 0.925, 0.95, 0.975, 0.99, 1.0]
  values: [2.5005, 2.8191, 3.0637, 3.3396, 3.4278, 3.5147, 3.5784, 3.6663, 3.6664, 3.6665, 3.6685, 3.7054, 3.7318, 3.7427,
    3.7466, 3.7476, 3.7477, 3.7481, 3.7491, 3.751, 3.7531, 3.7554, 3.7588, 3.7647, 3.7718, 3.7797, 3.7893, 3.8022, 3.817,
    3.8326, 3.8492, 3.8678, 3.8878, 3.9086, 3.9308, 3.9555, 3.9815, 4.0072, 4.0326, 4.0594, 4.087, 4.1134, 4.137, 4.157, 4.1761,
    4.1889, 4.1942, 4.1991]
r0_ohm:
  discharge:
    soc: [0.0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]
    values: [0.3264, 0.3111, 0.313, 0.285, 0.1756, 0.08868, 0.05498, 0.0489, 0.04897, 0.05093, 0.0504, 0.04873, 0.04855, 0.05311,
      0.06065, 0.07583, 0.09296, 0.09649, 0.08475]
    activation_energy_J_per_mol: 33250.0
    reference_degC: 25.0
  charge:
    soc: [0.0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]
    values: [0.0853, 0.06433, 0.06014, 0.08815, 0.09002, 0.06678, 0.05079, 0.04744, 0.04817, 0.04968, 0.04952, 0.04764, 0.04637,
      0.04872, 0.05039, 0.05613, 0.05746, 0.05201, 0.04412]
    activation_energy_J_per_mol: 33250.0
    reference_degC: 25.0
rc:
  - r_ohm:
      discharge:
        soc: [0.0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]
        values: [0.33, 0.3305, 0.1771, 0.1933, 0.2687, 0.325, 0.3464, 0.3287, 0.3031, 0.2609, 0.2322, 0.1932, 0.1735, 0.1634,
          0.1518, 0.1357, 0.09814, 0.08206, 0.07483]
        activation_energy_J_per_mol: 0.0
        reference_degC: 25.0
      charge:
        soc: [0.0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]
        values: [0.1676, 0.1691, 0.04162, 0.05143, 0.09165, 0.1384, 0.1733, 0.1899, 0.2012, 0.2236, 0.2444, 0.2881, 0.3173,
          0.3042, 0.2592, 0.1959, 0.09457, 0.06392, 0.05421]
        activation_energy_J_per_mol: 0.0
        reference_degC: 25.0
    tau_s: 22.2
    saturation_current_A: {values: 0.1567, activation_energy_J_per_mol: 65990.0, reference_degC: 25.0}
  - r_ohm:
      discharge:
        soc: [0.0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]
        values: [6.815, 6.824, 7.17, 1.734, 0.2348, 0.07292, 0.04383, 0.03668, 0.03581, 0.04035, 0.04568, 0.05328, 0.05733,
          0.06238, 0.06985, 0.07849, 0.07596, 0.07199, 0.07144]
        activation_energy_J_per_mol: 65180.0
        reference_degC: 25.0
      charge:
        soc: [0.0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]
        values: [0.07733, 0.04598, 0.04831, 0.04345, 0.03013, 0.02264, 0.02196, 0.02389, 0.02685, 0.03477, 0.04099, 0.0473,
          0.04914, 0.05171, 0.0559, 0.05975, 0.0487, 0.04183, 0.04074]
        activation_energy_J_per_mol: 65180.0
        reference_degC: 25.0
    tau_s: 232.8
    saturation_current_A: {values: 1.357, activation_energy_J_per_mol: 2282.0, reference_degC: 25.0}
  - r_ohm:
      discharge:
        soc: [0.0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]
        values: [9.299E-4, 9.296E-4, 9.304E-4, 9.334E-4, 9.372E-4, 9.406E-4, 9.438E-4, 9.468E-4, 9.622E-4, 9.898E-4, 9.752E-4,
          9.617E-4, 9.571E-4, 9.553E-4, 9.544E-4, 9.534E-4, 9.511E-4, 9.502E-4, 9.502E-4]
        activation_energy_J_per_mol: 25680.0
        reference_degC: 25.0
      charge:
        soc: [0.0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]
        values: [7.688E-4, 7.487E-4, 7.58E-4, 8.13E-4, 8.65E-4, 8.972E-4, 9.171E-4, 9.297E-4, 9.501E-4, 9.831E-4, 9.704E-4,
          9.578E-4, 9.532E-4, 9.508E-4, 9.486E-4, 9.453E-4, 9.392E-4, 9.37E-4, 9.372E-4]
        activation_energy_J_per_mol: 25680.0
        reference_degC: 25.0
    tau_s: 696.3
    saturation_current_A: {values: 5.709, activation_energy_J_per_mol: 25000.0, reference_degC: 25.0}
entropic_V_per_K:
  soc: [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0]
  values: [-7.95E-4, -5.08E-4, -3.51E-4, -3.97E-4, -3.5E-4, -2.93E-4, -1.74E-4, 1.08E-4, 3.6E-5, -1.37E-4, -1.43E-4]
thermal: {heat_capacity_J_per_K: 57.44, conductance_W_per_K: 0.06138}
aging:
  law: power-law
  capacity:
    - {in: full-cycles, coefficient: 9.738E-4, exponent: 1.154}
  resistance:
    - {in: full-cycles, coefficient: 1.43E-4, exponent: 1.5}
fit:
  circuit:
    sources: [B0005 (338 records)]
    errors: {voltage_rmse_V: 0.007795, temperature_rmse_K: 0.502, held_out_voltage_rmse_V: 0.01194, held_out_temperature_rmse_K: 0.5423}
    covered:
      soc: [0.02, 1.0]
      current_A: [-2.03, 1.52]
      temperature_degC: [23.2, 41.3]
    doubts: ['ended on a bound: the activation energy of rc[0].r_ohm', 'the data do not determine r0_ohm (at SOC 0), rc[1].saturation_current_A,
        rc[2].r_ohm, rc[2].saturation_current_A', 'the temperatures are too alike to determine the activation energy of rc[0].saturation_current_A,
        rc[1].saturation_current_A, rc[2].r_ohm, rc[2].saturation_current_A']
  aging:
    sources: [B0005 (168 capacity checks)]
    errors: {capacity_rmse_points: 1.645, resistance_rmse_points: 4.155}
    covered:
      temperature_degC: [29.6, 29.6]
      charge_C: [0.612, 0.612]
      discharge_C: [1.01, 1.01]
      soh: [0.693, 1.0]
    doubts: ['capacity in cycling: the data support no effect of temperature, depth, charge rate, discharge rate, so the law
        has none', 'resistance in cycling: the exponent of the term in full cycles ended on a bound', 'resistance in cycling:
        the data support no effect of temperature, depth, charge rate, discharge rate, so the law has none', 'no condition
        shows what time does alone, so the cell does not age at rest']
  mean_fade_per_day: 0.01087
