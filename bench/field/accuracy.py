"""The tracker on real cells that its twin never saw: the table in docs/tracker.md.

    python3 bench/field/accuracy.py SHARED [--work DIR] [--seeds 1 2 3] [--stretch F]

SHARED holds data/ and tools/pieces. Finished work is kept in the work folder, and is not done again.
"""

import argparse
import csv
import itertools
import json
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
CELLTWIN = os.environ.get("CELLTWIN", str(ROOT / "celltwin"))

SETS = {"calce": "calce-cs2-lco", "inr": "inr18650-random-load", "lfp": "calce-k2-lfp", "m50": "simulated-field-m50"}
IN_PIECES = {"nasa": ["B0006", "B0018"], "calce": ["CS2_36", "CS2_33"], "inr": ["INR_A", "INR_D", "INR_E", "INR_H"]}
WHOLE = {"CS2_36": "calce", "INR_H": "inr", "K2_016": "lfp"}
END_OF_LIFE = 0.7


@dataclass(frozen=True)
class Score:
    name: str
    checks: int
    mae: float
    within_band: float
    baselines: dict[str, float]


def celltwin(*arguments: object) -> dict[str, Any]:
    done = subprocess.run([CELLTWIN, *map(str, arguments), "--json"], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return json.loads(done.stdout)


def evaluate(model: Path, data: Path, checks: Path, cells: list[str]) -> list[Score]:
    selected = [word for cell in cells for word in ("--select", cell)]
    return [
        Score(cell["name"], cell["checks"], cell["mae_points"], cell["within_band"], cell["baselines"])
        for cell in celltwin("evaluate", model, data, "--checks", checks, *selected)["cells"]
    ]


def until_end_of_life(checks: Path, cell: str, out: Path) -> Path:
    """A cell's valid checks, up to the first three in a row below the end of life."""
    with checks.open() as file:
        rows = [row for row in csv.DictReader(file) if row["cell"] == cell and row["valid"] == "1"]
    low = [float(row["capacity_Ah"]) < END_OF_LIFE * float(rows[0]["capacity_Ah"]) for row in rows]
    end = next((k for k in range(len(rows) - 2) if all(low[k : k + 3])), len(rows))
    lines = [f"{cell},{row['time_s']},{row['capacity_Ah']}\n" for row in rows[:end]]
    out.write_text("cell,time_s,capacity_Ah\n" + "".join(lines))
    return out


def show(title: str, scores: list[Score]) -> None:
    """A row for each cell, as a mean over its seeds, and one for the mean of those."""
    print(f"\n{title}\n{'':10}{'MAE':>7}{'in band':>9}{'no aging':>10}{'mean fade':>11}{'twin law':>10}")
    rows = {}
    for name in dict.fromkeys(score.name for score in scores):
        own = [score for score in scores if score.name == name]
        figures = [
            [s.mae, 100 * s.within_band, *(s.baselines[key] for key in ("no_aging", "mean_fade", "twin_law"))]
            for s in own
        ]
        rows[name] = [statistics.fmean(column) for column in zip(*figures, strict=True)]
    if len(rows) > 1:
        rows["mean"] = [statistics.fmean(column) for column in zip(*rows.values(), strict=True)]
        rows["mean"][1] = 100 * sum(s.within_band * s.checks for s in scores) / sum(s.checks for s in scores)
    for name, row in rows.items():
        print(f"{name:10}{row[0]:7.2f}{row[1]:7.0f} %{row[2]:10.1f}{row[3]:11.1f}{row[4]:10.1f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--work", type=Path, default=ROOT / "out" / "field")
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3], help="of the pieces")
    parser.add_argument("--stretch", type=float, default=1.0, help="multiplies the gaps between pieces")
    args = parser.parse_args()
    data = {name: args.shared / "data" / folder for name, folder in SETS.items()} | {"nasa": args.work / "nasa-data"}
    if not data["nasa"].exists():
        unpack = args.shared / "data" / "nasa-pcoe" / "unpack"
        subprocess.run(["sh", unpack, data["nasa"], "B0005", *IN_PIECES["nasa"]], check=True)

    models = {}
    for name, folder in data.items():
        start = time.monotonic()
        study = ROOT / "examples" / "field" / f"{name}.yaml"
        celltwin("run", study, "--data", folder, "--out", args.work / name, "--overwrite")
        models[name] = args.work / name / "models" / "best.json"
        print(f"{study.name}: {time.monotonic() - start:.0f} s", flush=True)

    def pieces(name: str, cells: list[str], options: list[str]) -> list[Score]:
        scores = []
        for seed in args.seeds:
            folder = args.work / "pieces" / "".join([name, *options, f"-{seed}-x{args.stretch:g}"])
            for cell in (cell for cell in cells if not (folder / f"{cell}.csv").exists()):
                cutter = [sys.executable, args.shared / "tools" / "pieces", data[name], cell, folder]
                draws = ["--seed", str(seed), "--stretch", str(args.stretch)]
                subprocess.run([*cutter, *draws, *options], check=True, stdout=subprocess.DEVNULL)
            scores += evaluate(models[name], folder, folder / "checks.csv", cells)
        return scores

    for title, options in ("Pieces", []), ("Pieces from rest", ["--from-rest"]):
        show(title, list(itertools.chain.from_iterable(pieces(n, cells, options) for n, cells in IN_PIECES.items())))
    show("Pieces of the LFP cell that its own twin was fitted to", pieces("lfp", ["K2_016"], []))
    fielded = ["field-1", "field-2", "field-3"]
    show("Simulated field cells", evaluate(models["m50"], data["m50"], data["m50"] / "checks.csv", fielded))
    whole = []
    for cell, name in WHOLE.items():
        checks = until_end_of_life(data[name] / "checks.csv", cell, args.work / f"{cell}-checks.csv")
        whole += evaluate(models[name], data[name], checks, [cell])
    show(f"Whole logs, down to SOH {END_OF_LIFE}", whole)
    show(
        "Through the knee to the end",
        evaluate(models["calce"], data["calce"], data["calce"] / "checks.csv", ["CS2_36"]),
    )

    print("\nOn a Cortex-M4")
    for name, model in models.items():
        cost = celltwin("measure", model, "--target", "cortex-m4")
        print(
            f"{name:10}{cost['flash_bytes']:7} B of flash{cost['ram_bytes']:5} B of RAM, bit-exact: {cost['bit_exact']}"
        )


if __name__ == "__main__":
    main()
