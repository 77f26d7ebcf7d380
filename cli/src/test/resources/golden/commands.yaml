# Each case runs its commands in a folder that holds these inputs. An entry that starts with "table" or "cell" digests a file.
simulation:
  - simulate --cell lg-m50 --step 'Discharge at 1C until 2.8 V' 'Rest for 20 min' 'Charge at 0.5C until 4.2 V' 'Hold at 4.2 V until C/20' --repeat 5 --period 30 --out a.csv
  - table a.csv
  - simulate --cell panasonic-18650pf --ambient 5 --soh 0.85 --step 'Discharge at 8 W for 40 min' 'Charge at 1 A for 1 h' --period 10 --out b.csv
  - table b.csv
  - "simulate --cell reference-27ah --profile '{kind: random-walk, current_A: 20, pulse: 1 min}' --for '200 h' --seed 3"
  - "simulate --cell nasa-18650 --profile '{kind: constant, current_A: 2}' --until-soh 0.8"
  - "simulate --cell knee.yaml --profile '{kind: constant, current_A: 3}' --until-soh 0.75"
  - simulate --cell dmegc-18650 --replay b.csv --out c.csv
  - table c.csv
  - simulate --cell lg-m50 --replay a.csv --period 120
  - estimate --cell panasonic-18650pf b.csv --soc 0.7 --out d.csv
  - table d.csv
  - inspect a.csv
dataset:
  - "generate study.yaml --out o --set estimator=ukf --set 'outputs={traces: parquet}'"
  - table o/dataset/windows.parquet
  - table o/dataset/runs.csv
  - table o/dataset/traces/run-000000.bdf.parquet
fit:
  - simulate --cell knee.yaml --no-aging --step 'Rest for 5 min' 'Discharge at 2C for 30 s' 'Rest for 3 min' 'Discharge at 1C for 5 min' 'Rest for 20 min' --repeat 10 --period 5 --out pulses.csv
  - fit pulses.csv --out circuit.yaml
  - cell circuit.yaml
  - fit --checkups checkups.csv --base circuit.yaml --out aged.yaml
  - evaluate aged.yaml --checkups checkups.csv
  - "simulate --cell aged.yaml --ambient 35 --profile '{kind: constant, current_A: 3}' --for '1200 h'"
fit-life:
  - simulate --cell knee.yaml --step 'Discharge at 1C until 3 V' 'Rest for 20 min' 'Charge at 1C until 4.2 V' 'Hold at 4.2 V until C/20' 'Rest for 20 min' --repeat 40 --period 60 --out life.csv
  - fit life.csv --out life.yaml
  - simulate --cell life.yaml --replay life.csv
delta-soh:
  - run study.yaml --out o --set task.blend=true
  - "simulate --cell knee.yaml --profile '{kind: constant, current_A: 1.5}' --for '30 h' --period 60 --out log.csv"
  - predict o/models/best.json log.csv --integer --out p.csv
  - table p.csv
  - export o/models/best.json --target host --out c
experiments:
  - "explore study.yaml --out o --set estimator=ukf --set task.label=estimated-resistance --set 'explore={gbt: {trees: 10, depth: 3}, enrich: 3, compare_labels: true, windows: [1 h, 2 h]}'"
soc:
  - "run study.yaml --out o --set 'task={target: soc, steps: 4, stride: 7}' --set 'explore={linear: {}, gru: {units: [[3]], epochs: 2}, feature_counts: [2, all], compare: family, refit: true}'"
  - simulate --cell knee.yaml --step 'Discharge at 2 A for 1 h' --period 60 --out log.csv
  - predict o/models/best.json log.csv --integer --out p.csv
  - table p.csv
temperature:
  - "simulate --cell knee.yaml --profile '{kind: random-walk, current_A: 6, pulse: 3 min}' --for '5 h' --period 60 --out log.csv"
  - "run study.yaml --out o --set 'task={target: temperature, steps: 3, period: 2 min, stride: 5}' --set 'measured={path: log.csv, test: [log]}'"
  - evaluate o/models/best.json log.csv
  - predict o/models/best.json log.csv --out p.csv
  - table p.csv
capacity:
  - "run study.yaml --out o --set 'task={target: capacity, steps: 6, inputs: [current, voltage, interval]}'"
table:
  - generate study.yaml --out o
  - run table.yaml --out t
  - predict t/models/best.json o/dataset/windows.parquet --integer --out p.csv
  - table p.csv
