"""What the scripts of this folder share: running celltwin, and finding the Panasonic files."""

import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CELLTWIN = os.environ.get("CELLTWIN", str(ROOT / "celltwin"))

# Only the numbers of an answer are used here.
Answer = dict[str, float]

FITTED_25 = ["C20", "HPPC", "Cycle_1", "Cycle_2", "Cycle_3"]
TESTED_25 = ["US06", "LA92", "HWFTa"]


def celltwin(*arguments: object) -> Answer:
    """Runs a command, and returns what it prints under --json."""
    done = subprocess.run([CELLTWIN, *map(str, arguments), "--json"], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return json.loads(done.stdout)


def panasonic(data: Path, degc: int, names: list[str]) -> list[Path]:
    """The files of one chamber temperature that bear these names, in that order."""
    folder = data / "panasonic-18650pf" / f"{degc}degC"
    return [file for name in names for file in sorted(folder.glob(f"*{name}*.mat"))]


def replay(cell: Path | str, file: Path, *options: object) -> Answer:
    """Open loop from full."""
    return celltwin("simulate", "--cell", cell, "--replay", file, "--soc", 1, *options)
