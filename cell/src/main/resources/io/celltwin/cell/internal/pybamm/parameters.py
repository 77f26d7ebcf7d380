"""Loads the cell in this folder into PyBaMM's Thevenin model.

    import parameters, pybamm
    simulation = pybamm.Simulation(parameters.model(), parameter_values=parameters.values())
    simulation.solve([0, 1800])

Written by `celltwin pybamm export`. PyBaMM's current is positive in discharge.
"""

import json
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pybamm

FOLDER = Path(__file__).parent

Lookup = Callable[..., pybamm.Symbol]


def pairs() -> range:
    """The numbers of the RC elements."""
    return range(1, 1 + len(list(FOLDER.glob("c[0-9]*.csv"))))


def model() -> pybamm.BaseModel:
    """PyBaMM's Thevenin model, with as many RC elements as the cell has."""
    return pybamm.equivalent_circuit.Thevenin(options={"number of rc elements": len(pairs())})


def values() -> pybamm.ParameterValues:
    """The cell's parameters, nearly full and at 25 degC."""
    table = json.loads((FOLDER / "constants.json").read_text())
    table["Open-circuit voltage [V]"] = _interpolant(*_read("ocv"))
    table["Entropic change [V/K]"] = _interpolant(*_read("dudt"))
    table["R0 [Ohm]"] = _interpolant(*_read("r0"))
    for pair in pairs():
        axes, ohm = _read(f"r{pair}")
        table[f"R{pair} [Ohm]"] = _interpolant(axes, ohm)
        table[f"C{pair} [F]"] = _capacitance(axes, ohm, _read(f"c{pair}")[1])
        table[f"Element-{pair} initial overpotential [V]"] = 0
    return pybamm.ParameterValues(table)


def _read(name: str) -> tuple[list[np.ndarray], np.ndarray]:
    rows = np.loadtxt(FOLDER / f"{name}.csv", delimiter=",", skiprows=1)
    axes = [np.unique(column) for column in rows.T[:-1]]
    return axes, rows[:, -1].reshape([len(axis) for axis in axes])


def _interpolant(axes: list[np.ndarray], grid: np.ndarray) -> Lookup:
    def at(*point: pybamm.Symbol) -> pybamm.Symbol:
        # celltwin's tables hold their end values, where PyBaMM's would extrapolate.
        held = [pybamm.minimum(pybamm.maximum(x, axis[0]), axis[-1]) for x, axis in zip(point, axes, strict=True)]
        return pybamm.Interpolant(axes, grid, held)

    return at


def _capacitance(axes: list[np.ndarray], ohm: np.ndarray, farad: np.ndarray) -> Lookup:
    # celltwin interpolates the time constant, not the capacitance.
    tau, resistance = _interpolant(axes, ohm * farad), _interpolant(axes, ohm)
    return lambda *point: tau(*point) / resistance(*point)
