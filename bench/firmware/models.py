"""Trains the paper's two best models, once for each scratch folder."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
CELLTWIN = os.environ.get("CELLTWIN", str(HERE.parents[1] / "celltwin"))
SEARCHES = {
    "trees": "{gbt: {trees: 50, depth: 5}}",
    "network": "{mlp: {hidden: [[128]], epochs: 30}, feature_counts: 10}",
}


def celltwin(*arguments: str | Path) -> dict[str, Any]:
    done = subprocess.run([CELLTWIN, *map(str, arguments), "--json"], stdout=subprocess.PIPE, check=True)
    answer: dict[str, Any] = json.loads(done.stdout)
    return answer


def trained(name: str, scratch: Path) -> Path:
    model = scratch / f"{name}.json"
    if not model.exists():
        celltwin("explore", HERE / "study.yaml", "--out", scratch / "study", "--set", f"explore={SEARCHES[name]}")
        shutil.copy(scratch / "study/models/best.json", model)
    return model
