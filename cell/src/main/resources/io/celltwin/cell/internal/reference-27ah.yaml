format: 1
name: reference-27ah
description: The 27 Ah cell of the delta-SOH paper, with an assumed fade
credit: >-
  Tables and thermal mass: the defaults of the Battery (Table-Based) block in MathWorks' Simscape Battery.
  Cooling: public copies of the script of its example "Battery State-of-Health Estimation".
notes:
  - >-
    The fade is assumed, as the paper's values are not published. It reaches 80 % of the capacity and twice the
    resistance together, after 400 discharges.
  - The voltage limits are assumed.
capacity_Ah: 27
voltage_limits_V: [3.0, 4.2]
ocv_V:
  soc: &soc [0, 0.1, 0.25, 0.5, 0.75, 0.9, 1]
  temperature_degC: &temperatures [4.85, 19.85, 39.85] # 278, 293 and 313 K
  values:
    - [3.49, 3.50, 3.51]
    - [3.55, 3.57, 3.56]
    - [3.62, 3.63, 3.64]
    - [3.71, 3.71, 3.72]
    - [3.91, 3.93, 3.94]
    - [4.07, 4.08, 4.08]
    - [4.19, 4.19, 4.19]
r0_ohm:
  soc: *soc
  temperature_degC: *temperatures
  values:
    - [0.0117, 0.0085, 0.0090]
    - [0.0110, 0.0085, 0.0090]
    - [0.0114, 0.0087, 0.0092]
    - [0.0107, 0.0082, 0.0088]
    - [0.0107, 0.0083, 0.0091]
    - [0.0113, 0.0085, 0.0089]
    - [0.0116, 0.0085, 0.0089]
rc:
  - r_ohm:
      soc: *soc
      temperature_degC: *temperatures
      values:
        - [0.0109, 0.0029, 0.0013]
        - [0.0069, 0.0024, 0.0012]
        - [0.0047, 0.0026, 0.0013]
        - [0.0034, 0.0016, 0.0010]
        - [0.0033, 0.0023, 0.0014]
        - [0.0033, 0.0018, 0.0011]
        - [0.0028, 0.0017, 0.0011]
    tau_s:
      soc: *soc
      temperature_degC: *temperatures
      values:
        - [20, 36, 39]
        - [31, 45, 39]
        - [109, 105, 61]
        - [36, 29, 26]
        - [59, 77, 67]
        - [40, 33, 29]
        - [25, 39, 33]
thermal:
  heat_capacity_J_per_K: 100
  conductance_W_per_K: 0.5095
aging:
  law: square-root
  cycles: 100
  capacity_loss: 0.1
  resistance_gain: 0.5
