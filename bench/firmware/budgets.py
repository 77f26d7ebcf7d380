"""Measures the paper's two best models on every chip, and fails if one is over its budget.

python bench/firmware/budgets.py SCRATCH_FOLDER
"""

import sys
from pathlib import Path

from models import celltwin, trained

KB = 1024
TARGETS = ["pulpissimo", "rv32imc", "cortex-m4", "cortex-m7", "cortex-m0plus"]
BUDGETS = {
    ("trees", "pulpissimo"): {"cycles": 100_000, "flash_bytes": 12 * KB, "ram_bytes": 512},
    ("trees", "rv32imc"): {"cycles": 160_000, "flash_bytes": 12 * KB, "ram_bytes": 512},
    ("trees", "cortex-m4"): {"cycles": 100_000, "flash_bytes": 12 * KB, "ram_bytes": 512},
    ("network", "pulpissimo"): {"cycles": 95_000, "flash_bytes": 7 * KB},
}
COLUMNS = ["instructions", "cycles", "worst_cycles", "flash_bytes", "ram_bytes", "energy_uJ"]


def main(scratch: Path) -> int:
    misses = []
    print("| model | target | " + " | ".join(COLUMNS) + " |\n" + "|---" * (2 + len(COLUMNS)) + "|")
    for name in ["trees", "network"]:
        for target in TARGETS:
            # It exits with 1, and so ends this script, unless the C is bit-exact.
            cost = celltwin("measure", trained(name, scratch), "--target", target)
            print(f"| {name} | {target} | " + " | ".join(f"{cost[key]:,}" for key in COLUMNS) + " |", flush=True)
            budget = BUDGETS.get((name, target), {})
            misses += [f"{name} on {target}: {key} over {most:,}" for key, most in budget.items() if cost[key] > most]
    print("\n".join(misses) or "Every budget is met.")
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])) if len(sys.argv) == 2 else __doc__)
