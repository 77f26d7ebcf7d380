"""Trains the same networks with celltwin's trainer and with Smile's, on the quickstart's windows and one thread.

    python bench/models/trainers.py OUT [CELLTWIN]

Smile's needs OpenBLAS; see docs/install.md. A time is the CPU time of the whole `explore` process, which also starts
Java, reads the dataset, quantises and writes files. Each figure is for one network, as a mean over the seeds.
"""

import csv
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from statistics import mean

ROOT = Path(__file__).resolve().parents[2]
STUDY = ROOT / "examples/quickstart.yaml"
HIDDEN = [[16, 16], [64, 64]]
EPOCHS = 40
SEEDS = 3


def cpu_seconds(words: list[str | Path]) -> float:
    before = os.times()
    subprocess.run(words, check=True, stdout=subprocess.DEVNULL)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def main(out: Path, celltwin: Path) -> None:
    common: list[str | Path] = [STUDY, "--out", out, "--quiet", "--threads=1", "--set=export={target: host}"]
    cpu_seconds([celltwin, "generate", *common])
    for hidden in HIDDEN:
        for trainer in ("celltwin", "smile"):
            shutil.rmtree(out / "models", ignore_errors=True)
            explore = {"mlp": {"hidden": [hidden], "epochs": EPOCHS, "trainer": trainer}, "seeds": SEEDS}
            seconds = cpu_seconds([celltwin, "explore", *common, f"--set=explore={json.dumps(explore)}"])
            with (out / "models/candidates.csv").open() as table:
                rows = list(csv.DictReader(table))
            drift, r2 = (mean(float(row[f"validation_{key}"]) for row in rows) for key in ("drift_points", "r2"))
            print(f"{hidden} {trainer:8}  {seconds / SEEDS:5.1f} s  drift {drift:.3f} points  R2 {r2:.4f}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]) if len(sys.argv) > 2 else ROOT / "celltwin")
