"""Generates a dataset with the celltwin command, loads it in pandas and plots it.

    pip install pandas pyarrow matplotlib
    python plot_dataset.py [STUDY]

celltwin must be on the PATH. The dataset and its picture go to out/python.
"""

import json
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import pandas as pd

OUT = Path("out/python")


def celltwin(*arguments: str | Path) -> dict[str, Any]:
    """Runs a command and returns its answer. Progress, warnings and errors go to standard error."""
    program = shutil.which("celltwin") or sys.exit("celltwin is not on the PATH.")
    done = subprocess.run([program, *arguments, "--json"], stdout=subprocess.PIPE, encoding="utf-8")
    if done.returncode != 0:
        sys.exit(done.returncode)
    return json.loads(done.stdout)


def main() -> None:
    study = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent / "quickstart.yaml"
    answer = celltwin("generate", study, "--out", OUT, "--overwrite", "--set", "design.runs=12")

    dataset = Path(answer["dataset"])
    runs = pd.read_csv(dataset / "runs.csv", index_col="run")
    windows = pd.read_parquet(dataset / "windows.parquet").join(runs["kind"], on="run")

    figure, (lives, losses) = plt.subplots(1, 2, figsize=(10, 4), layout="constrained")
    for _, life in windows.groupby("run"):
        lives.plot(life["start_s"] / 3600, 100 * life["soh"])
    lives.set(xlabel="Time (h)", ylabel="SOH (%)", title="Each run")
    for kind, rows in windows.groupby("kind"):
        losses.scatter(rows["temperature_mean_degC"], 100 * rows["delta_soh"], s=3, label=kind)
    losses.set(xlabel="Mean temperature (°C)", ylabel="Loss of SOH (points)", yscale="log", title="Each window")
    losses.legend(markerscale=3)
    figure.savefig(OUT / "dataset.png")
    print(f"Plotted {len(windows):,} windows of {answer['runs']} runs in {OUT / 'dataset.png'}")


if __name__ == "__main__":
    main()
