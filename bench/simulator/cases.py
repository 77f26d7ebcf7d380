"""The cell and the two loads of the comparison, in a form that every simulator can take."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import yaml
from numpy.typing import NDArray

Array = NDArray[np.float64]

CELL_FILE = Path(__file__).with_name("cell.yaml")
CELL = yaml.safe_load(CELL_FILE.read_text())
AMBIENT_DEGC = 25.0
START_SOC = 0.9
PULSE_S = 60.0

# One CC-CV cycle: discharge, rest, charge, hold, rest.
DISCHARGE_A, EMPTY_V, CHARGE_A, FULL_V, CUTOFF_A, REST_S = 2.5, 3.1, 1.25, 4.15, 0.125, 600.0
SENTENCES = [
    f"Discharge at {DISCHARGE_A} A until {EMPTY_V} V",
    f"Rest for {REST_S} seconds",
    f"Charge at {CHARGE_A} A until {FULL_V} V",
    f"Hold at {FULL_V} V until {CUTOFF_A} A",
    f"Rest for {REST_S} seconds",
]


@dataclass(frozen=True)
class Trace:
    time_s: Array
    voltage_v: Array
    temperature_degc: Array


def random_walk(hours: float, peak_a: float = 2.0) -> Array:
    """The current of each pulse, positive on charge. It turns round near the ends, where the peers would stop."""
    random = np.random.default_rng(1)
    share, sign, soc = 0.5, -1.0, START_SOC
    currents = []
    for _ in range(round(hours * 3600 / PULSE_S)):
        share = 1 - abs(1 - abs(share + random.uniform(-0.25, 0.25)))
        sign = 1.0 if soc < 0.06 else -1.0 if soc > 0.9 else sign
        currents.append(sign * share * peak_a)
        soc += currents[-1] * PULSE_S / 3600 / CELL["capacity_Ah"]
    return np.array(currents)


def table(parameter: dict[str, Any]) -> tuple[str, Array, Array]:
    """The name of a table's one axis, its points and its values."""
    axis = next(key for key in parameter if key != "values")
    return axis, np.array(parameter[axis], dtype=float), np.array(parameter["values"], dtype=float)
