"""Fits the Panasonic cell's 25 degC files with celltwin and with PyBOP, and scores both on three other cycles.

    python bench/fitting/against_pybop.py DATA

PyBOP fits the numbers of a model that its user writes. Here that is PyBaMM's Thevenin model with two pairs, the C/20
discharge as its open-circuit curve, a free capacity, and resistances that may climb towards empty: eight numbers, found
by L-BFGS-B with PyBaMM's sensitivities. It fits no heat. Both times are of the processor, over all
threads, and include reading the files.
"""

import argparse
import os
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

os.environ["PYBAMM_DISABLE_TELEMETRY"] = "true"

import numpy as np
import pybamm
import pybop
from common import FITTED_25, TESTED_25, celltwin, panasonic, replay
from scipy.integrate import cumulative_trapezoid
from scipy.io import loadmat

GAP_S = 600
HIDDEN_DISCHARGE_S = 900

# The first guess, and the bounds.
UNKNOWNS = {
    "Cell capacity [A.h]": (2.95, 2.79, 3.2),
    "R0": (0.03, 1e-3, 0.1),
    "R1": (0.015, 1e-3, 0.1),
    "R2": (0.02, 1e-3, 0.2),
    "tau1": (15, 1, 100),
    "tau2": (300, 100, 5000),
    "climb": (3, 0.1, 100),
    "climb width": (0.06, 0.01, 0.3),
}


@dataclass(frozen=True)
class Record:
    """Means over each second that was logged. The current, positive in discharge, also runs through the gaps."""

    time_s: np.ndarray
    voltage_v: np.ndarray
    current_time_s: np.ndarray
    current_a: np.ndarray


def cpu_s() -> float:
    """Of this process and of those that it has run."""
    return sum(os.times()[:4])


def columns(file: Path) -> tuple[np.ndarray, ...]:
    table = loadmat(file, squeeze_me=True, struct_as_record=False)["meas"]
    return table.Time - table.Time[0], -table.Current, table.Voltage, table.Ah[0] - table.Ah


def read(file: Path) -> Record:
    time_s, current_a, voltage_v, counter_ah = columns(file)
    edges = np.arange(np.floor(time_s[-1]) + 1)
    middles = edges[1:] - 0.5
    current, voltage = (
        np.diff(np.interp(edges, time_s, cumulative_trapezoid(column, time_s, initial=0)))
        for column in (current_a, voltage_v)
    )
    logged = np.ones(len(middles), dtype=bool)
    # The pulse test omits the discharges between its steps. Its counter says how much they took.
    for row in np.flatnonzero(np.diff(time_s) > GAP_S):
        gap = np.flatnonzero((middles > time_s[row]) & (middles < time_s[row + 1]))
        logged[gap] = False
        current[gap] = 0
        hidden = gap[:HIDDEN_DISCHARGE_S]
        current[hidden] = 3600 * (counter_ah[row + 1] - counter_ah[row]) / len(hidden)
    return Record(middles[logged] - 0.5, voltage[logged], middles - 0.5, current)


def open_circuit(file: Path) -> Callable[[pybamm.Symbol], pybamm.Symbol]:
    _, current_a, voltage_v, counter_ah = columns(file)
    discharge = current_a > 0.1
    soc = np.linspace(0, 1, 201)
    # The drop of C/20 across about 60 milliohms is given back.
    volts = np.interp((1 - soc) * counter_ah.max(), counter_ah[discharge], voltage_v[discharge]) + 0.009
    return lambda at: pybamm.Interpolant(soc, volts, at)


def simulator(record: Record, ocv: Callable[[pybamm.Symbol], pybamm.Symbol]) -> pybop.pybamm.Simulator:
    model = pybamm.equivalent_circuit.Thevenin(options={"number of rc elements": 2})
    model.events = []
    number = pybamm.Parameter

    def resistance(element: int) -> Callable[..., pybamm.Symbol]:
        def ohm(_degc: pybamm.Symbol, _current: pybamm.Symbol, soc: pybamm.Symbol) -> pybamm.Symbol:
            climb = number("climb") * pybamm.exp(-soc / number("climb width"))
            return number(f"R{element}") * (1 + climb if element else 1)

        return ohm

    def capacitance(element: int) -> Callable[..., pybamm.Symbol]:
        return lambda *point: number(f"tau{element}") / resistance(element)(*point)

    values = model.default_parameter_values
    values.update(
        {
            "Initial SoC": 1.0,
            "Open-circuit voltage [V]": ocv,
            "Entropic change [V/K]": 0,
            "Current function [A]": pybamm.Interpolant(record.current_time_s, record.current_a, pybamm.t),
            "Element-2 initial overpotential [V]": 0,
            **{f"R{element} [Ohm]": resistance(element) for element in (0, 1, 2)},
            **{f"C{element} [F]": capacitance(element) for element in (1, 2)},
            **{
                name: pybop.Parameter(initial_value=first, bounds=[low, high], transformation=pybop.LogTransformation())
                for name, (first, low, high) in UNKNOWNS.items()
            },
        }
    )
    # Without a longest step the solver would stride over pulses that follow a long rest.
    solver = pybamm.IDAKLUSolver(rtol=1e-4, atol=1e-5, options={"dt_max": 5})
    return pybop.pybamm.Simulator(model, values, protocol=record.time_s, solver=solver)


def problem(file: Path, ocv: Callable[[pybamm.Symbol], pybamm.Symbol]) -> pybop.Problem:
    record = read(file)
    dataset = pybop.Dataset({"Time [s]": record.time_s, "Voltage [V]": record.voltage_v})
    return pybop.Problem(simulator(record, ocv), pybop.RootMeanSquaredError(dataset))


def fit_with_pybop(fitted: list[Path], tested: list[Path], iterations: int) -> tuple[float, list[float]]:
    start = cpu_s()
    ocv = open_circuit(fitted[0])
    problems = [problem(file, ocv) for file in fitted[1:]]
    # In millivolts, so that the optimiser's first step and its tolerance are of a sensible size.
    whole = pybop.MetaProblem(*problems, weights=[1000 / len(problems)] * len(problems))
    options = pybop.SciPyMinimizeOptions(method="L-BFGS-B", jac=True, tol=1e-3, maxiter=iterations)
    result = pybop.SciPyMinimize(whole, options=options).run()
    seconds = cpu_s() - start
    print(f"PyBOP: {result.message}, after {result.n_evaluations} evaluations", flush=True)
    return seconds, [float(problem(file, ocv).evaluate(result.best_inputs).values[0]) for file in tested]


def fit_with_celltwin(fitted: list[Path], tested: list[Path]) -> tuple[float, list[float]]:
    celltwin("cells")  # Any build happens here, before the clock starts.
    with tempfile.TemporaryDirectory() as folder:
        cell = Path(folder) / "cell.yaml"
        start = cpu_s()
        celltwin("fit", *fitted, "--out", cell)
        seconds = cpu_s() - start
        return seconds, [replay(cell, file, "--period", 1)["voltage_rmse_V"] for file in tested]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that holds panasonic-18650pf")
    parser.add_argument("--iterations", type=int, default=25, help="the most that PyBOP may take")
    arguments = parser.parse_args()
    fitted, tested = (panasonic(arguments.data, 25, names) for names in (FITTED_25, TESTED_25))
    results = {
        "PyBOP": fit_with_pybop(fitted, tested, arguments.iterations),
        "celltwin": fit_with_celltwin(fitted, tested),
    }
    print(f"{'':10}{'CPU, s':>9}" + "".join(f"{name + ', mV':>11}" for name in TESTED_25))
    for name, (seconds, errors_v) in results.items():
        print(f"{name:10}{seconds:9.1f}" + "".join(f"{1000 * error:11.1f}" for error in errors_v))
    print(f"PyBOP takes {results['PyBOP'][0] / results['celltwin'][0]:.1f} times as long.")


if __name__ == "__main__":
    main()
