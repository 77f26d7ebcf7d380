"""The cases in NREL's thevenin package. Each set-up builds a model and returns the function that solves it."""

import itertools
from collections.abc import Callable
from typing import Any

import cases
import numpy as np
import thevenin
from cases import CELL, Array, Trace

TIGHT = 1e-6
ZERO_CELSIUS_K = 273.15


def lookup(parameter: float | dict[str, Any]) -> Callable[[float, float], Any]:
    if not isinstance(parameter, dict):
        return lambda soc, kelvin: parameter
    axis, points, values = cases.table(parameter)
    if axis == "soc":
        return lambda soc, kelvin: np.interp(soc, points, values)
    return lambda soc, kelvin: np.interp(kelvin - ZERO_CELSIUS_K, points, values)


def solving(experiment: thevenin.Experiment) -> Callable[[], Trace]:
    ocv = lookup(CELL["ocv_V"])
    values = {
        "num_RC_pairs": len(CELL["rc"]),
        "soc0": cases.START_SOC,
        "capacity": CELL["capacity_Ah"],
        "ce": 1.0,
        "gamma": 0.0,
        "M_hyst": lambda soc: 0.0,
        "isothermal": False,
        "mass": 1.0,
        "Cp": CELL["thermal"]["heat_capacity_J_per_K"],
        "A_therm": 1.0,
        "h_therm": CELL["thermal"]["conductance_W_per_K"],
        "T_inf": cases.AMBIENT_DEGC + ZERO_CELSIUS_K,
        "ocv": lambda soc: ocv(soc, 0),
        "R0": lookup(CELL["r0_ohm"]),
    }
    for number, pair in enumerate(CELL["rc"], start=1):
        ohm = lookup(pair["r_ohm"])
        values[f"R{number}"] = ohm
        values[f"C{number}"] = lambda soc, kelvin, r=ohm, tau=pair["tau_s"]: tau / r(soc, kelvin)
    simulation = thevenin.Simulation(values)

    def solve() -> Trace:
        solution = simulation.run(experiment, t_shift=0.0)
        if not all(solution.success):
            raise RuntimeError("the solver gave up")
        result = solution.vars
        return Trace(result["time_s"], result["voltage_V"], result["temperature_K"] - ZERO_CELSIUS_K)

    return solve


def walk_pulse_by_pulse(currents: Array, tolerance: float) -> Callable[[], Trace]:
    experiment = thevenin.Experiment(rtol=tolerance, atol=tolerance / 100)
    for current in currents:
        experiment.add_step("current_A", -current, (cases.PULSE_S, 1.0))
    return solving(experiment)


def walk_in_one_solve(currents: Array, tolerance: float) -> Callable[[], Trace]:
    experiment = thevenin.Experiment(rtol=tolerance, atol=tolerance / 100, max_step=cases.PULSE_S / 2)
    last = len(currents) - 1
    seconds = cases.PULSE_S * len(currents)
    experiment.add_step("current_A", lambda t: -currents[min(last, int(t / cases.PULSE_S))], (seconds, 1.0))
    return solving(experiment)


def cycling(durations_s: Array, tolerance: float) -> Callable[[], Trace]:
    """Each step lasts as long as celltwin's did. This release tests its own limits against the solver's last trial
    point, and so stops up to 25 mV early; without them it is also faster."""
    experiment = thevenin.Experiment(rtol=tolerance, atol=tolerance / 100)
    cycle = [
        ("current_A", cases.DISCHARGE_A),
        ("current_A", 0.0),
        ("current_A", -cases.CHARGE_A),
        ("voltage_V", cases.FULL_V),
        ("current_A", 0.0),
    ]
    for (mode, value), seconds in zip(itertools.cycle(cycle), durations_s, strict=False):
        experiment.add_step(mode, value, (float(seconds), 1.0))
    return solving(experiment)


WALK = {"one solve": walk_in_one_solve, "pulse by pulse": walk_pulse_by_pulse}
CYCLING = {"experiment": cycling}
