format: 1
name: nasa-18650
description: NASA's 18650 cell B0005, rated 2 Ah. Circuit, heat and aging from one life of cycles at 24 degC.
credit: >-
  Fitted to B. Saha and K. Goebel (2007), "Battery Data Set", NASA Prognostics Data Repository, NASA Ames Research
  Center.
capacity_Ah: 1.9002
voltage_limits_V: [2.5, 4.2]
ocv_V:
  soc: [0.0, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.085, 0.1, 0.125, 0.15, 0.175, 0.2, 0.225, 0.25, 0.275, 0.3,
    0.325, 0.35, 0.375, 0.4, 0.425, 0.45, 0.475, 0.5, 0.525, 0.55, 0.575, 0.6, 0.625, 0.65, 0.675, 0.7, 0.725, 0.75, 0.775,
    0.8, 0.825, 0.85, 0.875, 0.9, 0.925, 0.95, 0.975, 0.99, 1.0]
  values: [2.5013, 3.0662, 3.4261, 3.5745, 3.6585, 3.6616, 3.6674, 3.6764, 3.7128, 3.7488, 3.7899, 3.7967, 3.7975, 3.7983,
    3.799, 3.7998, 3.8006, 3.8013, 3.802, 3.8028, 3.8045, 3.8068, 3.8094, 3.8123, 3.8154, 3.8191, 3.8257, 3.8386, 3.8551,
    3.8728, 3.8911, 3.9098, 3.9287, 3.9476, 3.9672, 3.9889, 4.0131, 4.039, 4.0657, 4.0916, 4.1148, 4.1344, 4.1505, 4.1641,
    4.1761, 4.1871, 4.1942, 4.1998]
r0_ohm:
  discharge:
    soc: [0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0]
    values: [0.2108, 0.2402, 0.2404, 0.1958, 0.1661, 0.1273, 0.08257, 0.08312, 0.09036, 0.09423]
    activation_energy_J_per_mol: 492.5
    reference_degC: 25.0
  charge:
    soc: [0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0]
    values: [0.0202, 0.08716, 0.03218, 0.05491, 0.06829, 0.07454, 0.08993, 0.07215, 0.05001, 0.03824]
    activation_energy_J_per_mol: 492.5
    reference_degC: 25.0
rc:
  - r_ohm:
      discharge:
        soc: [0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0]
        values: [0.9335, 0.1797, 0.03436, 0.02882, 0.04012, 0.06356, 0.08114, 0.09074, 0.08552, 0.0642]
        activation_energy_J_per_mol: 34630.0
        reference_degC: 25.0
      charge:
        soc: [0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0]
        values: [0.01786, 0.02546, 0.02067, 0.02434, 0.03266, 0.05151, 0.07967, 0.09132, 0.05244, 0.03161]
        activation_energy_J_per_mol: 34630.0
        reference_degC: 25.0
    tau_s: 123.0
entropic_V_per_K:
  soc: [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0]
  values: [-4.89E-4, -2.47E-4, -1.56E-4, -1.92E-4, -1.65E-4, -1.58E-4, -4.0E-5, 2.68E-4, 1.43E-4, -2.92E-4, 1.96E-4]
thermal: {heat_capacity_J_per_K: 58.96, conductance_W_per_K: 0.05853}
aging:
  law: power-law
  capacity:
    - {in: full-cycles, coefficient: 9.291E-4, exponent: 1.154}
  resistance:
    - {in: full-cycles, coefficient: 1.276E-4, exponent: 1.5}
fit:
  circuit:
    sources: [B0005 (338 records)]
    errors: {voltage_rmse_V: 0.00844, temperature_rmse_K: 0.5147, held_out_voltage_rmse_V: 0.01063, held_out_temperature_rmse_K: 0.5316}
    covered:
      soc: [0.01, 1.0]
      current_A: [-2.03, 1.52]
      temperature_degC: [23.2, 41.3]
    doubts: ['every record is near 31 degC, so the activation energies are mostly assumed']
  aging:
    sources: [B0005 (168 capacity checks)]
    errors: {capacity_rmse_points: 1.645, resistance_rmse_points: 4.389}
    covered:
      temperature_degC: [29.6, 29.6]
      charge_C: [0.638, 0.638]
      discharge_C: [1.06, 1.06]
      soh: [0.693, 1.0]
    doubts: ['the data support no effect of temperature, depth, charge rate or discharge rate on the capacity in cycling,
        so the law has none', 'no condition shows what time does alone, so the cell does not age at rest', the fit ended on
        a bound for the exponent of resistance's cycling term]
  mean_fade_per_day: 0.01087
