# Between them, these hold every kind of map that cell.schema.json describes.
- format: 1
  capacity_Ah: 3
  voltage_limits_V: [3, 4.2]
  ocv_V: &ocv {soc: [0, 1], values: [3, 4.2]}
  r0_ohm: 0.03
  rc: [{r_ohm: 0.01, tau_s: 20}]
  hysteresis: {voltage_V: 0.01, rate: 30}
  thermal: {heat_capacity_J_per_K: 5, conductance_W_per_K: 0.1, core: {heat_capacity_J_per_K: 40, conductance_W_per_K: 1}}
  aging:
    law: power-law
    capacity: [{in: days, coefficient: 0.001, exponent: 0.5, factors: [{soc: [0, 1], values: [1, 2]}]}]
    knee: {onset_full_cycles: 500, coefficient: 0.1, exponent: 2}
  fit: {circuit: {sources: [hppc.csv], errors: {voltage_rmse_V: 0.01}, covered: {soc: [0, 1]}}}
- {format: 1, capacity_Ah: 3, voltage_limits_V: [3, 4.2], ocv_V: *ocv, r0_ohm: 0.03, aging: {law: xu2018}}
- {format: 1, capacity_Ah: 3, voltage_limits_V: [3, 4.2], ocv_V: *ocv, r0_ohm: 0.03, aging: {law: millner2010}}
- format: 1
  capacity_Ah: 3
  voltage_limits_V: [3, 4.2]
  ocv_V: *ocv
  r0_ohm: 0.03
  aging: {law: square-root, cycles: 100, capacity_loss: 0.1}
