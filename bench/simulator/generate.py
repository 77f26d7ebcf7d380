"""Times `celltwin generate` as a whole process on one core, beside the plain C loop of plain_loop.c.

The C loop runs before and after each, so that a machine whose speed drifts moves both sides of a ratio.
"""

import argparse
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
CELLTWIN = HERE.parent.parent / "celltwin"
LOOPS = {"the C loop": [], "the C loop without sensor noise": ["-DNO_NOISE"]}
LOOP_RUNS, LOOP_HOURS = 15, 1000
MOST_TIMES_THE_LOOP = {"none": 2, "ukf": 8}


def ns_a_step(*command: object) -> float:
    start_ns = time.perf_counter_ns()
    steps = json.loads(subprocess.check_output([str(word) for word in command]))["steps"]
    return float((time.perf_counter_ns() - start_ns) / steps)


def time_loops(programs: dict[str, Path]) -> dict[str, float]:
    return {name: ns_a_step(program, LOOP_RUNS, LOOP_HOURS) for name, program in programs.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", type=Path, help="a study of a cell with two RC pairs, sampled every second")
    study = parser.parse_args().study
    subprocess.run([CELLTWIN, "--version"], check=True)  # Builds now, so that no timing includes it.
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})  # Java's compiler has to share the core.
    missed = []
    with tempfile.TemporaryDirectory() as folder:
        programs = {name: Path(folder, f"loop{index}") for index, name in enumerate(LOOPS)}
        for name, flags in LOOPS.items():
            subprocess.run(["gcc", "-O2", *flags, "-o", programs[name], HERE / "plain_loop.c", "-lm"], check=True)
        before = time_loops(programs)
        for estimator, most in MOST_TIMES_THE_LOOP.items():
            options = ["--threads=1", "--json", "--quiet", f"--set=estimator={estimator}"]
            ours = ns_a_step(CELLTWIN, "generate", study, "--out", Path(folder, estimator), *options)
            after = time_loops(programs)
            loops = {name: (before[name] + after[name]) / 2 for name in LOOPS}
            print(f"estimator {estimator}: {ours:.1f} ns a step")
            for name, theirs in loops.items():
                print(f"  {ours / theirs:.2f} times {name} ({before[name]:.1f} ns before, {after[name]:.1f} after)")
            if ours > most * loops["the C loop"]:
                missed.append(f"With estimator {estimator} it takes more than {most} times the C loop.")
            before = after
    if missed:
        raise SystemExit("\n".join(missed))


if __name__ == "__main__":
    main()
