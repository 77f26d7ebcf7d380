format: 1
name: panasonic-18650pf
description: Panasonic NCR18650PF, rated 2.9 Ah. Circuit and heat measured from -20 to 25 degC; aging borrowed.
credit: >-
  Fitted to Phillip Kollmeyer, University of Wisconsin-Madison, "Panasonic 18650PF Li-ion Battery Data", Mendeley Data,
  2018, doi:10.17632/wykht8y7tg.1. The aging law has the credit of lg-m50.
notes: [The aging law is borrowed from 'lg-m50'. It was not measured on this cell.]
capacity_Ah: 2.83
voltage_limits_V: [2.5, 4.2]
ocv_V:
  soc: [0.0, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.085, 0.1, 0.125, 0.15, 0.175, 0.2, 0.225, 0.25, 0.275, 0.3,
    0.325, 0.35, 0.375, 0.4, 0.425, 0.45, 0.475, 0.5, 0.525, 0.55, 0.575, 0.6, 0.625, 0.65, 0.675, 0.7, 0.725, 0.75, 0.775,
    0.8, 0.825, 0.85, 0.875, 0.9, 0.925, 0.95, 0.975, 0.99, 1.0]
  values: [2.5013, 2.8067, 2.8972, 3.1844, 3.2096, 3.2781, 3.307, 3.3183, 3.3374, 3.3472, 3.3608, 3.3946, 3.4236, 3.4497,
    3.4761, 3.5, 3.5192, 3.5353, 3.552, 3.5691, 3.5842, 3.5983, 3.6144, 3.6304, 3.6448, 3.6594, 3.6786, 3.7014, 3.7249, 3.7476,
    3.7717, 3.7962, 3.8188, 3.8395, 3.8614, 3.8849, 3.9073, 3.9282, 3.9521, 3.9791, 4.0058, 4.0316, 4.0569, 4.0826, 4.1085,
    4.1361, 4.1475, 4.1535]
r0_ohm:
  soc: [0.0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0]
  temperature_degC: [-13.0, -5.0, 3.0, 27.0]
  values:
    - [0.04862, 0.04966, 0.05135, 0.08845]
    - [0.03569, 0.03592, 0.0358, 0.07152]
    - [0.03539, 0.03591, 0.03588, 0.05178]
    - [0.03544, 0.03666, 0.03861, 0.0395]
    - [0.03418, 0.03594, 0.03473, 0.03544]
    - [0.02621, 0.0276, 0.02348, 0.03171]
    - [0.02013, 0.02143, 0.02044, 0.03066]
    - [0.01688, 0.01877, 0.01951, 0.03108]
    - [0.01871, 0.0217, 0.02214, 0.03194]
    - [0.02643, 0.02974, 0.02842, 0.03578]
  activation_energy_J_per_mol: 29370.0
  reference_degC: 25.0
rc:
  - r_ohm:
      soc: [0.0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0]
      temperature_degC: [-13.0, -5.0, 3.0, 27.0]
      values:
        - [0.3297, 0.3233, 0.4485, 0.1005]
        - [0.2729, 0.2583, 0.4505, 0.08364]
        - [0.1317, 0.1136, 0.2301, 0.02934]
        - [0.09181, 0.07498, 0.1171, 0.02101]
        - [0.03788, 0.02883, 0.03501, 0.0114]
        - [0.01569, 0.01198, 0.01333, 0.00806]
        - [0.01025, 0.007995, 0.00942, 0.007728]
        - [0.01077, 0.008554, 0.01037, 0.009156]
        - [0.0133, 0.01072, 0.01286, 0.01068]
        - [0.01968, 0.01518, 0.01731, 0.01296]
      activation_energy_J_per_mol: 36500.0
      reference_degC: 25.0
    tau_s: 7.34
    saturation_current_A: {values: 3.171, activation_energy_J_per_mol: 31140.0, reference_degC: 25.0}
  - r_ohm:
      soc: [0.0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0]
      temperature_degC: [-13.0, -5.0, 3.0, 27.0]
      values:
        - [0.05181, 0.05239, 0.05037, 0.06049]
        - [0.05157, 0.05242, 0.04897, 0.06075]
        - [0.02929, 0.02838, 0.02237, 0.02137]
        - [0.02449, 0.02328, 0.01627, 0.0153]
        - [0.02804, 0.02702, 0.01836, 0.02009]
        - [0.02922, 0.0289, 0.01915, 0.02488]
        - [0.02294, 0.02221, 0.01607, 0.01978]
        - [0.01579, 0.01704, 0.01372, 0.01762]
        - [0.01245, 0.0146, 0.01221, 0.0146]
        - [0.01288, 0.01522, 0.01262, 0.01438]
      activation_energy_J_per_mol: 21910.0
      reference_degC: 25.0
    tau_s: 68.7
    saturation_current_A: {values: 83.49, activation_energy_J_per_mol: 22760.0, reference_degC: 25.0}
  - r_ohm:
      soc: [0.0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0]
      temperature_degC: [-13.0, -5.0, 3.0, 27.0]
      values:
        - [1.924, 1.998, 2.49, 0.5764]
        - [1.646, 1.733, 2.503, 0.2006]
        - [1.01, 1.044, 1.594, 0.2016]
        - [0.245, 0.2244, 0.2264, 0.0758]
        - [0.1837, 0.1649, 0.1513, 0.07187]
        - [0.1538, 0.1378, 0.1202, 0.07759]
        - [0.1054, 0.09201, 0.08627, 0.06566]
        - [0.134, 0.1267, 0.1169, 0.08144]
        - [0.1287, 0.136, 0.1257, 0.08188]
        - [0.1341, 0.1445, 0.1324, 0.08339]
      activation_energy_J_per_mol: 44470.0
      reference_degC: 25.0
    tau_s: 432.5
    saturation_current_A: {values: 0.05661, activation_energy_J_per_mol: 16150.0, reference_degC: 25.0}
thermal: {heat_capacity_J_per_K: 54.36, conductance_W_per_K: 0.1335}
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
    sources: [-10degC/06-07-17_12.29 n10degC_5pulse_HPPC_Pan18650PF, -10degC/06-10-17_11.25 n10degC_Cycle_1_Pan18650PF, -10degC/06-10-17_18.35
        n10degC_Cycle_2_Pan18650PF, -20degC/06-15-17_11.31 n20degC_5Pulse_HPPC_Pan18650PF, -20degC/06-24-17_04.29 n20degC_Cycle_1_Pan18650PF,
      -20degC/06-24-17_11.58 n20degC_Cycle_2_Pan18650PF, 0degC/05-20-17_10.44 0degC_5pulse_HPPC_Pan18650PF, 0degC/05-30-17_12.56
        0degC_Cycle_1_Pan18650PF, 0degC/05-30-17_20.16 0degC_Cycle_2_Pan18650PF, 25degC/03-11-17_08.47 25degC_5Pulse_HPPC_Pan18650PF,
      25degC/03-18-17_02.17 25degC_Cycle_1_Pan18650PF, 25degC/03-19-17_03.25 25degC_Cycle_2_Pan18650PF, 25degC/03-19-17_09.07
        25degC_Cycle_3_Pan18650PF, 25degC/05-08-17_13.26 C20 OCV Test_C20_25dC]
    errors: {voltage_rmse_V: 0.02781, temperature_rmse_K: 0.4404, held_out_voltage_rmse_V: 0.0354, held_out_temperature_rmse_K: 0.4451}
    covered:
      soc: [0.01, 1.0]
      current_A: [-17.4, 9.62]
      temperature_degC: [-20.3, 30.0]
    doubts: ['the data do not determine rc[1].saturation_current_A, rc[2].saturation_current_A', 'the temperatures are too
        alike to determine the activation energy of rc[1].saturation_current_A, rc[2].saturation_current_A']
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
