"""Converts every export in a folder, and has other programs judge the results.

    python bench/reading/validate.py CYCLERS_FOLDER

batterydf's validator must accept each CSV and Parquet file, and pandas, Polars and DuckDB must read the CSV's numbers
from the Parquet file.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import bdf
import duckdb
import numpy as np
import pandas as pd
import polars as pl

CELLTWIN = Path(__file__).resolve().parents[2] / "celltwin"

# The format's ontology 1.3 has this label, and batterydf 0.1.0 is older.
NEWER_LABELS = {"Surface Temperature / degC"}


def faults(csv: Path, parquet: Path) -> list[str]:
    found = []
    for file in csv, parquet:
        report = bdf.validate(file)
        if not report["ok"] or not report["time_stats"]["monotonic"] or set(report["extras"]) - NEWER_LABELS:
            found.append(f"batterydf on {file.name}: {report}")
    text = np.loadtxt(csv, delimiter=",", skiprows=1)
    readers = {
        "pandas": pd.read_parquet(parquet).to_numpy(float),
        "Polars": pl.read_parquet(parquet).to_numpy(),
        "DuckDB": duckdb.read_parquet(str(parquet)).df().to_numpy(float),
    }
    return found + [f"{name} differs" for name, values in readers.items() if not np.array_equal(values, text, True)]


def main() -> None:
    exports = sorted(file for file in Path(sys.argv[1]).glob("*/*") if "cycle_data" not in file.name)
    valid = 0
    with tempfile.TemporaryDirectory() as scratch:
        outputs = Path(scratch, "cell.bdf.csv"), Path(scratch, "cell.bdf.parquet")
        for export in exports:
            for output in outputs:
                subprocess.run([CELLTWIN, "convert", export, "--out", output], check=True, capture_output=True)
            found = faults(*outputs)
            valid += not found
            print(export.name, "; ".join(found) or "valid", sep=": ")
    print(f"{valid} of {len(exports)} valid")
    sys.exit(0 if exports and valid == len(exports) else 1)


if __name__ == "__main__":
    main()
