format: 1
name: knee
capacity_Ah: 3
voltage_limits_V: [2.9, 4.2]
ocv_V: {soc: [0, 0.1, 0.5, 0.9, 1], values: [2.9, 3.45, 3.7, 4.05, 4.2]}
r0_ohm: {values: 0.03, activation_energy_J_per_mol: 20000}
rc: [{r_ohm: 0.02, tau_s: 40}]
thermal: {heat_capacity_J_per_K: 50, conductance_W_per_K: 0.1}
aging:
  law: power-law
  capacity:
    - {in: days, coefficient: 0.002, exponent: 0.5, activation_energy_J_per_mol: 30000}
    - {in: full-cycles, coefficient: 0.002, exponent: 0.7, factors: [{discharge_C: [0.2, 2], values: [1, 2]}]}
  resistance: [{in: full-cycles, coefficient: 0.002, exponent: 1}]
  knee: {onset_full_cycles: 150, coefficient: 0.1, exponent: 2}
