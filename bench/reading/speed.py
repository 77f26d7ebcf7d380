"""Times `inspect` and `convert` in a 256 MB heap against pandas doing the same sums and the same conversion.

    python bench/reading/speed.py SCRATCH_FOLDER MEGABYTES [inspect] [parquet] [csv]

The input is an invented export with Arbin's columns. It is made once for each size, and kept in the folder.
"""

import json
import math
import os
import subprocess
import sys
import time
from pathlib import Path

CELLTWIN = Path(__file__).resolve().parents[2] / "celltwin"
HEADER = (
    "Data_Point,Test_Time(s),Date_Time,Step_Time(s),Step_Index,Cycle_Index,Current(A),Voltage(V),"
    "Charge_Capacity(Ah),Discharge_Capacity(Ah),dV/dt(V/s),Aux_Temperature_1(C)\n"
)
STEP_S = 3600


def cycle_rows() -> list[str]:
    """One cycle, with the row's number, its time, its date and the cycle's number left to be filled in."""
    rows = []
    for second in range(2 * STEP_S):
        step, within = divmod(second, STEP_S)
        current = (1 - 2 * step) * (2 + 0.0003 * math.sin(second))
        charged, discharged = 2 * min(second, STEP_S) / 3600, 2 * max(0, second - STEP_S) / 3600
        voltage = 3.3 + 0.4 * (charged - discharged) + 0.03 * current
        rows.append(
            f"%d,%d.0042,%s,{within}.0042,{step + 1},%d,{current:.7f},{voltage:.7f},{charged:.7f},{discharged:.7f},"
            f"{1e-4 * current:.5E},{25 + math.sin(second / 500):.5f}\n"
        )
    return rows


def write_export(path: Path, megabytes: int) -> None:
    rows = cycle_rows()
    with path.open("w") as file:
        file.write(HEADER)
        cycle = 0
        while file.tell() < megabytes * 1e6:
            file.writelines(
                row % (at + 1, at, time.strftime("%Y-%m-%d %H:%M:%S", time.gmtime(1.7e9 + at)), cycle + 1)
                for at, row in enumerate(rows, cycle * len(rows))
            )
            cycle += 1


def with_pandas(export: str, output: str) -> None:
    """What a user would write, told the columns and making no checks."""
    import numpy as np
    import pandas as pd

    columns = ["Test_Time(s)", "Step_Index", "Cycle_Index", "Current(A)", "Voltage(V)", "Aux_Temperature_1(C)"]
    table = pd.read_csv(export, usecols=[*columns, "Charge_Capacity(Ah)", "Discharge_Capacity(Ah)"])
    table["Net"] = table.pop("Charge_Capacity(Ah)") - table.pop("Discharge_Capacity(Ah)")
    if output.endswith(".parquet"):
        table.to_parquet(output, compression="zstd")
    elif output.endswith(".csv"):
        table.to_csv(output, index=False)
    else:
        charge_ah = np.trapezoid(table["Current(A)"].clip(lower=0), table["Test_Time(s)"]) / 3600
        print(json.dumps({"rows": len(table), "charge_Ah": charge_ah}))


def measure(command: list[str]) -> tuple[float, float, dict[str, float]]:
    """Seconds, peak megabytes and the answer."""
    start = time.perf_counter()
    environment = os.environ | {"JAVA_OPTS": "-Xmx256m"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment, text=True) as process:
        assert process.stdout
        answer = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024, json.loads(answer or "{}")


def main() -> None:
    folder, megabytes = Path(sys.argv[1]), int(sys.argv[2])
    export = folder / f"export-{megabytes}.csv"
    if not export.exists():
        write_export(export, megabytes)
    subprocess.run([CELLTWIN, "--version"], check=True, capture_output=True)
    for job in sys.argv[3:] or ["inspect", "parquet", "csv"]:
        output = folder / f"converted.{job}"
        words = ["inspect", str(export)] if job == "inspect" else ["convert", str(export), "--out", str(output)]
        our_s, our_mb, ours = measure([str(CELLTWIN), *words, "--json", "--quiet"])
        their_s, their_mb, theirs = measure([sys.executable, __file__, "--pandas", str(export), str(output)])
        output.unlink(missing_ok=True)
        if any(not math.isclose(ours[key], value, rel_tol=1e-6) for key, value in theirs.items()):
            sys.exit(f"The totals differ from pandas' {theirs}")
        print(
            f"{megabytes} MB, {ours['rows']:,} rows, {job}: celltwin {our_s:.1f} s in {our_mb:.0f} MB, "
            f"pandas {their_s:.1f} s in {their_mb:.0f} MB, {their_s / our_s:.2f} times as fast",
            flush=True,
        )


if __name__ == "__main__":
    if sys.argv[1] == "--pandas":
        with_pandas(*sys.argv[2:])
    else:
        main()
