"""Runs cells in both celltwin and PyBaMM, after `celltwin pybamm export` and `import`. Exits with 1 if they differ.

python bench/fitting/exchange_with_pybamm.py
"""

import os
import runpy
import shutil
import tempfile
from pathlib import Path

os.environ["PYBAMM_DISABLE_TELEMETRY"] = "true"

import numpy as np
import pandas as pd
import pybamm
from common import celltwin

MOST_MV = 2


def compare(name: str, cell: Path | str, model: pybamm.BaseModel, values: pybamm.ParameterValues, work: Path) -> bool:
    steps = ["Discharge at 1C for 30 minutes", "Rest for 10 minutes", "Charge at 0.5C for 20 minutes"]
    words = [word for step in steps for word in ("--step", step)]
    celltwin("simulate", "--cell", cell, *words, "--soc", 0.9, "--no-aging", "--out", work / "ours.csv")
    # The two place a row on different sides of a change of current, so rows at whole minutes are left out.
    ours = pd.read_csv(work / "ours.csv").query("`Test Time / s` % 60 != 0")
    values["Initial SoC"] = 0.9
    experiment = pybamm.Experiment(steps, period="1 second")
    theirs = pybamm.Simulation(model, parameter_values=values, experiment=experiment).solve()
    time_s = ours["Test Time / s"].to_numpy()
    volts = np.interp(time_s, theirs.t, theirs["Voltage [V]"].entries)
    worst_mv = 1000 * np.max(np.abs(volts - ours["Voltage / V"]))
    print(f"{name:32} at most {worst_mv:.2f} mV apart")
    return bool(worst_mv <= MOST_MV)


def exported(name: str, work: Path) -> bool:
    celltwin("pybamm", "export", name, "--out", work / name)
    loader = runpy.run_path(str(work / name / "parameters.py"))
    return compare(f"{name}, exported", name, loader["model"](), loader["values"](), work)


def imported(work: Path) -> bool:
    """PyBaMM's own example. Its tables hold no heat, so PyBaMM's cell is held at the ambient too."""
    tables = work / "example"
    tables.mkdir()
    for file in Path(pybamm.__file__).parent.glob("input/parameters/ecm/data/ecm_example_*.csv"):
        shutil.copy(file, tables)
    celltwin("pybamm", "import", tables, "--capacity", 100, "--out", work / "example.yaml")
    model = pybamm.equivalent_circuit.Thevenin()
    values = model.default_parameter_values
    values["Cell thermal mass [J/K]"] = 1e12
    return compare("PyBaMM's example, imported", work / "example.yaml", model, values, work)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        agree = [exported("lg-m50", work), exported("panasonic-18650pf", work), imported(work)]
    raise SystemExit(not all(agree))


if __name__ == "__main__":
    main()
