"""Runs one cell and two loads through celltwin, PyBaMM and thevenin, and prints their agreement and their speed.

Each peer gets its fastest fair set-up: a short trial runs every way of posing the load at every tolerance, and the
quickest that stays within 1 mV and 0.05 K of the same peer's tight solution is timed on the full load. Times are
processor time on one core.
"""

import argparse
import contextlib
import importlib
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any

import cases
import numpy as np
from cases import Array, Trace

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
TOLERANCES = [1e-3, 1e-4, 1e-5, 1e-6]
VOLTAGE_BOUND_V, TEMPERATURE_BOUND_K = 1e-3, 0.05
STEP_MARGIN_S = 2

SetUp = Callable[[Array, float], Callable[[], Trace]]


@dataclass(frozen=True)
class Ours:
    trace: Trace
    jumps_s: Array
    start_up_s: float
    first_s: float
    later_s: float


def run_celltwin(profile: object, folder: Path, jumps_s: Array | None) -> Ours:
    """The trace comes from the command, as a user gets it, and the times from Solve.java."""
    profile_file, out = folder / "profile.yaml", folder / "out.csv"
    profile_file.write_text(json.dumps(profile))
    start = [str(cases.START_SOC), str(cases.AMBIENT_DEGC)]
    command = [str(ROOT / "celltwin"), "simulate", "--cell", str(cases.CELL_FILE), "--profile", str(profile_file)]
    command += ["--soc", start[0], "--ambient", start[1], "--no-aging", "--json", "--quiet", "--out", str(out)]
    steps = json.loads(subprocess.check_output(command))["steps"]
    trace = Trace(*np.loadtxt(out, delimiter=",", skiprows=1, usecols=(0, 2, 3), unpack=True))
    classpath = (ROOT / "cli/target/classpath").read_text().strip() + os.pathsep + str(folder)
    subprocess.check_call(["javac", "-proc:none", "-cp", classpath, "-d", str(folder), str(HERE / "Solve.java")])
    arguments = [str(cases.CELL_FILE), str(profile_file), *start, str(len(trace.time_s))]
    times = subprocess.check_output(["java", "-XX:+UseSerialGC", "-cp", classpath, "Solve", *arguments]).split()
    ends_s = np.cumsum([step["duration_s"] for step in steps])
    return Ours(trace, ends_s if jumps_s is None else jumps_s, *map(float, times))


def difference(one: Trace, other: Trace, jumps_s: Array) -> tuple[float, float]:
    """The largest differences of voltage and temperature at each second, away from the steps of the current."""
    if abs(one.time_s[-1] - other.time_s[-1]) > cases.PULSE_S:
        raise RuntimeError(f"one run lasted {one.time_s[-1]} s and the other {other.time_s[-1]} s")
    seconds = np.arange(STEP_MARGIN_S, min(one.time_s[-1], other.time_s[-1]) - STEP_MARGIN_S)
    after = np.searchsorted(jumps_s, seconds - STEP_MARGIN_S)
    seconds = seconds[after == np.searchsorted(jumps_s, seconds + STEP_MARGIN_S)]

    def largest(first: Array, second: Array) -> float:
        return float(np.abs(np.interp(seconds, one.time_s, first) - np.interp(seconds, other.time_s, second)).max())

    return largest(one.voltage_v, other.voltage_v), largest(one.temperature_degc, other.temperature_degc)


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start = time.process_time()
    result = work()
    return result, time.process_time() - start


def fair_set_ups(set_ups: dict[str, SetUp], trial: Array, tight: Trace, jumps_s: Array) -> list[tuple[str, float]]:
    """Each set-up with the loosest tolerance that is accurate enough, the quickest first."""
    fair = []
    for name, set_up in set_ups.items():
        for tolerance in TOLERANCES:
            with contextlib.suppress(RuntimeError):
                solve = set_up(trial, tolerance)
                if agree(*difference(solve(), tight, jumps_s)):
                    fair.append((timed(solve)[1], name, tolerance))
                    break
    return [(name, tolerance) for _, name, tolerance in sorted(fair)]


def agree(volts: float, kelvin: float) -> bool:
    return volts <= VOLTAGE_BOUND_V and kelvin <= TEMPERATURE_BOUND_K


def compare(peer: ModuleType, kind: str, load: Array, trial: Array, ours: Ours, import_s: float) -> bool:
    set_ups: dict[str, SetUp] = getattr(peer, kind)
    surest = list(set_ups.values())[-1]
    for name, tolerance in fair_set_ups(set_ups, trial, surest(trial, peer.TIGHT)(), ours.jumps_s):
        print(f"  {peer.__name__.removeprefix('with_')}: {name}, relative tolerance {tolerance:g}")
        solve, build_s = timed(partial(set_ups[name], load, tolerance))
        try:
            first_s, later_s = timed(solve)[1], timed(solve)[1]
        except RuntimeError as failure:
            print(f"    on the full load {failure}")
            continue
        print(f"    start-up {import_s + build_s:.2f} s, first {first_s:.3f} s, later {later_s:.3f} s")
        print(f"    {first_s / ours.first_s:.0f} and {min(first_s, later_s) / ours.later_s:.0f} times celltwin's")
        break
    volts, kelvin = difference(ours.trace, surest(load, peer.TIGHT)(), ours.jumps_s)
    print(f"    at tolerance {peer.TIGHT:g} they differ by at most {1000 * volts:.3f} mV and {kelvin:.4f} K")
    return agree(volts, kelvin)


def run_walk(currents: Array, folder: Path) -> Ours:
    starts = cases.PULSE_S * np.arange(len(currents))
    rows = np.column_stack([np.column_stack([starts, starts + cases.PULSE_S]).ravel(), np.repeat(currents, 2)])
    np.savetxt(folder / "walk.csv", rows, delimiter=",", header="Test Time / s,Current / A", comments="")
    return run_celltwin({"kind": "file", "file": "walk.csv"}, folder, starts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hours", type=float, default=100, help="of random walk")
    parser.add_argument("--cycles", type=int, default=10, help="of CC-CV")
    options = parser.parse_args()
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})  # One core for everyone, Java's compiler included.
    peers = [timed(partial(importlib.import_module, name)) for name in ("with_pybamm", "with_thevenin")]
    currents = cases.random_walk(options.hours)
    with tempfile.TemporaryDirectory() as folder:
        walk = run_walk(currents, Path(folder))
        cycling = run_celltwin(
            {"kind": "steps", "steps": cases.SENTENCES, "repeat": options.cycles}, Path(folder), None
        )
    durations_s = np.diff(cycling.jumps_s, prepend=0)
    agreed = []
    for title, kind, load, trial, ours in [
        (f"{options.hours:g} h of random walk", "WALK", currents, currents[:120], walk),
        (f"{options.cycles} CC-CV cycles", "CYCLING", durations_s, durations_s[: len(cases.SENTENCES)], cycling),
    ]:
        print(f"{title}, {len(ours.trace.time_s)} samples")
        print(f"  celltwin: start-up {ours.start_up_s:.2f} s, first {ours.first_s:.4f} s, later {ours.later_s:.4f} s")
        for module, import_s in peers:
            agreed.append(compare(module, kind, load, trial, ours, import_s))
    if not all(agreed):
        raise SystemExit("The simulators disagree by more than 1 mV or 0.05 K.")


if __name__ == "__main__":
    main()
