format: 1
name: bench-2.5ah
description: An invented cell that celltwin, PyBaMM and thevenin can all express
capacity_Ah: 2.5
voltage_limits_V: [2.7, 4.25]
ocv_V:
  soc: [0, 0.04, 0.1, 0.25, 0.5, 0.7, 0.85, 1]
  values: [2.75, 3.25, 3.43, 3.57, 3.73, 3.9, 4.04, 4.2]
r0_ohm:
  temperature_degC: [0, 20, 45]
  values: [0.07, 0.036, 0.025]
rc:
  - r_ohm: {soc: [0, 0.25, 1], values: [0.04, 0.018, 0.014]}
    tau_s: 18
  - {r_ohm: 0.012, tau_s: 350}
thermal:
  heat_capacity_J_per_K: 42
  conductance_W_per_K: 0.09
aging:
  law: xu2018
  resistance_gain_per_capacity_loss: 2
