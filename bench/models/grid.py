"""Times a slice of the delta-SOH paper's grid in celltwin and in scikit-learn, on the same windows and one thread.

    python bench/models/grid.py OUT

celltwin's time is that of the whole `explore` process, which also reads the dataset, quantises and writes files.
scikit-learn's is that of fitting and predicting alone, and it too takes every shorter ensemble from one long fit.
"""

import json
import shutil
import subprocess
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn.ensemble import GradientBoostingRegressor
from sklearn.exceptions import ConvergenceWarning
from sklearn.metrics import mean_absolute_error, r2_score
from sklearn.neural_network import MLPRegressor
from sklearn.preprocessing import MinMaxScaler
from threadpoolctl import threadpool_limits

ROOT = Path(__file__).resolve().parents[2]
STUDY = ROOT / "examples/published/delta-soh.yaml"
TREES = [5, 10, 20, 50, 100, 200]
DEPTHS = [1, 3, 5, 10]
HIDDEN = [[8], [32], [128], [16, 16], [64, 32], [128, 128]]
SLICES = {
    "gbt": {"trees": TREES, "depth": DEPTHS},
    "mlp": {"hidden": HIDDEN, "epochs": 50, "batch": 64, "learning_rate": 0.001, "decay": False},
}


@dataclass(frozen=True)
class Rows:
    features: np.ndarray
    loss: np.ndarray


@dataclass(frozen=True)
class Result:
    """The time for a slice, and the test scores of the model that validates best."""

    seconds: float
    mae_percent: float
    r2: float


# Yields, for each model, its predictions for the validation rows and then the test rows.
Fits = Callable[[Rows, np.ndarray], Iterator[np.ndarray]]


def celltwin(command: str, out: Path, *options: str) -> dict:
    words: list[str | Path] = [ROOT / "celltwin", command, STUDY, "--out", out, "--json", "--quiet", *options]
    return json.loads(subprocess.run(words, check=True, stdout=subprocess.PIPE).stdout)


def ours(family: str, out: Path) -> Result:
    shutil.rmtree(out / "models", ignore_errors=True)
    explore = json.dumps({family: SLICES[family], "rank_by": "mae_percent"})
    started_s = time.perf_counter()
    test = celltwin("explore", out, "--threads=1", f"--set=explore={explore}")["best"]["test"]
    return Result(time.perf_counter() - started_s, test["mae_percent"], test["r2"])


def scaled_splits(out: Path) -> list[Rows]:
    """Features and loss are scaled to their training range, as in the paper."""
    windows = pd.read_parquet(out / "dataset/windows.parquet")
    names = windows.filter(regex="^(current|voltage|temperature)_(?!mean_abs)").columns
    table = windows[[*names, "delta_soh"]].to_numpy()
    table = MinMaxScaler().fit(table[windows.split == "train"]).transform(table)
    parts = [table[windows.split == split] for split in ("train", "validation", "test")]
    return [Rows(part[:, :-1], part[:, -1]) for part in parts]


def trees(train: Rows, held_out: np.ndarray) -> Iterator[np.ndarray]:
    for depth in DEPTHS:
        model = GradientBoostingRegressor(n_estimators=max(TREES), max_depth=depth, min_samples_leaf=5, random_state=1)
        stages = model.fit(train.features, train.loss).staged_predict(held_out)
        yield from (predicted for count, predicted in enumerate(stages, 1) if count in TREES)


def networks(train: Rows, held_out: np.ndarray) -> Iterator[np.ndarray]:
    for hidden in HIDDEN:
        model = MLPRegressor(hidden_layer_sizes=hidden, batch_size=64, max_iter=50, n_iter_no_change=50, random_state=1)
        yield model.fit(train.features.astype(np.float32), train.loss.astype(np.float32)).predict(held_out)


def theirs(fits: Fits, train: Rows, validation: Rows, test: Rows) -> Result:
    count = len(validation.loss)
    started_s = time.perf_counter()
    with threadpool_limits(1):
        predictions = list(fits(train, np.vstack([validation.features, test.features])))
    seconds = time.perf_counter() - started_s
    best = min(predictions, key=lambda predicted: mean_absolute_error(validation.loss, predicted[:count]))[count:]
    return Result(seconds, 100 * mean_absolute_error(test.loss, best), r2_score(test.loss, best))


def main() -> None:
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    warnings.simplefilter("ignore", ConvergenceWarning)
    out = Path(sys.argv[1])
    celltwin("generate", out)
    splits = scaled_splits(out)
    for family, fits in {"gbt": trees, "mlp": networks}.items():
        mine, peer = ours(family, out), theirs(fits, *splits)
        for name, result in {"celltwin": mine, "scikit-learn": peer}.items():
            print(f"{family} {name:13} {result.seconds:6.1f} s   MAE {result.mae_percent:.2f} %   R2 {result.r2:.3f}")
        print(f"{family} scikit-learn takes {peer.seconds / mine.seconds:.2f} times as long")


if __name__ == "__main__":
    main()
