# From one real cell to others of its type. A twin is fitted to NASA's B0005, a population of cells is simulated around
# it, and a model that never saw a measurement follows B0018 and B0006 through their lives.
#
#   ./celltwin run examples/nasa.yaml --data DIR       (DIR holds metadata.csv and data/)
#
# Data: B. Saha and K. Goebel (2007), "Battery Data Set", NASA Prognostics Data Repository.
format: 1
seed: 1
cell: {fit: ., select: B0005}

design:
  method: sobol
  runs: 300
  ambient_degC: {from: 21, to: 27}
  soc: {from: 0, to: 1}
  profiles:                          # NASA's protocol, with its timing and its cut-off left open
    - kind: steps
      values:
        cut_off: {from: 2.5, to: 2.75}
        taper: {from: 10, to: 100}
        rest_full: {from: 1, to: 120}
        rest_empty: {from: 1, to: 20}
      steps:
        - Charge at 1.5 A until 4.2 V
        - Hold at 4.2 V for 3 h or until {taper} mA
        - Rest for {rest_full} min
        - Discharge at 2 A until {cut_off} V
        - Rest for {rest_empty} min
  until: {time: 700 h, soh: 0.5}
  # Cells must differ as real ones do, or validation would see no reason to trust a reading over the twin's own fade.
  variation: {capacity: 0.05, resistance: 0.2, cooling: 0.2, aging_rate: 0.4, resistance_growth: 0.5}

sensors:
  period: 20 s
  current_noise_A: 0.002
  current_gain_error: {distribution: normal, mean: 0, sd: 0.01}
  voltage_noise_V: 0.001
  voltage_offset_V: {distribution: normal, mean: 0, sd: 0.03}
  temperature_noise_K: 0.03

task:
  target: delta-soh
  source: synthetic
  blend: true
  transform: linear
  window: 3 h                        # most windows then hold a whole charge or discharge of the four-hour cycle
  # The charge that went in and out, and whether the cell reached empty. These carry over to another cell. The shapes of
  # voltage and temperature do not, and a model that is given them learns the twin's errors.
  features: [current_mean, current_mean_abs, voltage_min, soh]
split: {train: 0.6, validation: 0.25, test: 0.15}

# Not used to train or choose the model. The report shows what training on B0005 instead would have done.
measured: {path: ., train: [B0005], test: [B0018, B0006]}

explore:
  mlp: {hidden: [[16, 16], [32, 32]], epochs: 40}
  gbt: {trees: [50], depth: [5]}
  rank_by: soh_mae_points

export: {target: pulpissimo, choose: lowest-error}
