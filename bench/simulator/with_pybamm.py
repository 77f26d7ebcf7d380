"""The cases in PyBaMM's Thevenin model. Each set-up builds a model and returns the function that solves it."""

import os
from collections.abc import Callable
from typing import Any

import cases
import numpy as np
from cases import CELL, Array, Trace

os.environ["PYBAMM_DISABLE_TELEMETRY"] = "true"
import pybamm  # noqa: E402

TIGHT = 1e-8
OUTPUTS = ["Voltage [V]", "Cell temperature [degC]"]


def lookup(parameter: float | dict[str, Any], soc: pybamm.Symbol, degc: pybamm.Symbol) -> pybamm.Symbol:
    if not isinstance(parameter, dict):
        return pybamm.Scalar(parameter)
    axis, points, values = cases.table(parameter)
    return pybamm.Interpolant(points, values, soc if axis == "soc" else degc)


def parameters() -> pybamm.ParameterValues:
    kelvin = cases.AMBIENT_DEGC + 273.15
    values = {
        "Cell capacity [A.h]": CELL["capacity_Ah"],
        "Nominal cell capacity [A.h]": CELL["capacity_Ah"],
        "Initial SoC": cases.START_SOC,
        "Initial temperature [K]": kelvin,
        "Ambient temperature [K]": kelvin,
        "Open-circuit voltage [V]": lambda soc: lookup(CELL["ocv_V"], soc, soc),
        "R0 [Ohm]": lambda degc, current, soc: lookup(CELL["r0_ohm"], soc, degc),
        "Entropic change [V/K]": 0,
        "Cell thermal mass [J/K]": CELL["thermal"]["heat_capacity_J_per_K"],
        "Cell-jig heat transfer coefficient [W/K]": CELL["thermal"]["conductance_W_per_K"],
        "Jig thermal mass [J/K]": 1e15,  # The jig then stays at the ambient, which leaves one node.
        "Lower voltage cut-off [V]": CELL["voltage_limits_V"][0],
        "Upper voltage cut-off [V]": CELL["voltage_limits_V"][1],
    }
    for number, pair in enumerate(CELL["rc"], start=1):
        values[f"R{number} [Ohm]"] = lambda degc, current, soc, p=pair: lookup(p["r_ohm"], soc, degc)
        values[f"C{number} [F]"] = lambda degc, current, soc, p=pair: p["tau_s"] / lookup(p["r_ohm"], soc, degc)
        values[f"Element-{number} initial overpotential [V]"] = 0
    result = pybamm.ParameterValues("ECM_Example")
    result.update(values)
    return result


def model() -> pybamm.BaseModel:
    return pybamm.equivalent_circuit.Thevenin(options={"number of rc elements": len(CELL["rc"])})


def solver(tolerance: float, only_outputs: bool) -> pybamm.BaseSolver:
    return pybamm.IDAKLUSolver(rtol=tolerance, atol=tolerance / 100, output_variables=OUTPUTS if only_outputs else [])


def trace(solution: pybamm.Solution) -> Trace:
    return Trace(solution.t, solution[OUTPUTS[0]].entries, solution[OUTPUTS[1]].entries)


def walk_in_one_solve(currents: Array, tolerance: float, only_outputs: bool) -> Callable[[], Trace]:
    """The load is a function of time, and the solver is told where it jumps."""
    starts = cases.PULSE_S * np.arange(len(currents))
    edges = np.column_stack([starts, starts + cases.PULSE_S - 1e-6]).ravel()
    values = parameters()
    values["Current function [A]"] = pybamm.Interpolant(edges, -np.repeat(currents, 2), pybamm.t)
    simulation = pybamm.Simulation(model(), parameter_values=values, solver=solver(tolerance, only_outputs))
    simulation.build()
    return lambda: trace(simulation.solve(t_eval=edges, t_interp=np.arange(0, edges[-1])))


def walk_pulse_by_pulse(currents: Array, tolerance: float, only_outputs: bool) -> Callable[[], Trace]:
    """The current is an input of one built model, which is stepped through each pulse."""
    values = parameters()
    values["Current function [A]"] = "[input]"
    simulation = pybamm.Simulation(model(), parameter_values=values, solver=solver(tolerance, only_outputs))
    simulation.build()
    seconds = np.arange(cases.PULSE_S + 1)

    def solve() -> Trace:
        solution, parts = None, []
        for current in currents:
            solution = simulation.solver.step(
                solution,
                simulation.built_model,
                cases.PULSE_S,
                t_interp=seconds,
                inputs={"Current function [A]": -current},
                save=False,
            )
            part = trace(solution)
            parts.append([part.time_s, part.voltage_v, part.temperature_degc])
        return Trace(*np.concatenate(parts, axis=1))

    return solve


def cycling(durations_s: Array, tolerance: float, only_outputs: bool) -> Callable[[], Trace]:
    """PyBaMM finds its own stops, so celltwin's durations only say how many steps there are."""
    cycles = len(durations_s) // len(cases.SENTENCES)
    experiment = pybamm.Experiment([tuple(cases.SENTENCES)] * cycles, period="1 second")
    simulation = pybamm.Simulation(
        model(), parameter_values=parameters(), experiment=experiment, solver=solver(tolerance, only_outputs)
    )
    simulation.build_for_experiment()
    return lambda: trace(simulation.solve(calc_esoh=False))


WALK = {
    "one solve": lambda currents, tolerance: walk_in_one_solve(currents, tolerance, False),
    "one solve, two outputs": lambda currents, tolerance: walk_in_one_solve(currents, tolerance, True),
    "pulse by pulse, two outputs": lambda currents, tolerance: walk_pulse_by_pulse(currents, tolerance, True),
}
CYCLING = {
    "experiment": lambda durations_s, tolerance: cycling(durations_s, tolerance, False),
    "experiment, two outputs": lambda durations_s, tolerance: cycling(durations_s, tolerance, True),
}
