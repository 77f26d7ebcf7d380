format: 1
name: fixture
description: An invented cell that uses most kinds of key
capacity_Ah: 2
voltage_limits_V: [2.9, 4.1]
ocv_V: {soc: [0, 0.5, 1], values: [3.0, 3.6, 4.0]}
r0_ohm: {soc: [0, 1], temperature_degC: [0, 25], values: [[0.1, 0.05], [0.1, 0.05]]}
rc:
  - {r_ohm: {values: 0.02, activation_energy_J_per_mol: 20000}, tau_s: {discharge: 30, charge: 40}}
hysteresis: {voltage_V: 0.005, rate: 50}
thermal: {heat_capacity_J_per_K: 40, conductance_W_per_K: 0.1}
aging:
  law: power-law
  capacity:
    - {in: days, coefficient: 0.002, exponent: 0.5}
    - {in: full-cycles, coefficient: 0.001, exponent: 1, factors: [{temperature_degC: [10, 40], values: [0.5, 2]}]}
fit:
  circuit: {sources: [invented], errors: {voltage_rmse_V: 0.01}, covered: {soc: [0, 1]}}
