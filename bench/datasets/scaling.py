"""How `generate` scales with runs, threads and the length of a run, in a heap of 256 MB, and how it survives a kill."""

import argparse
import json
import subprocess
import tempfile
import time
from pathlib import Path

from launch import CELLTWIN, arguments, build, finish, finished_runs, generate, require_identical, start, wait_for

HEAP = "-Xmx256m"


def more_runs(study: Path, scratch: Path, runs: int, settings: list[str]) -> None:
    small = generate(study, scratch / "small", *settings, f"design.runs={runs}", threads=2, java_options=HEAP)
    print(f"{runs} runs, 2 threads: {small}", flush=True)
    large = generate(study, scratch / "large", *settings, f"design.runs={10 * runs}", threads=2, java_options=HEAP)
    print(f"{10 * runs} runs, 2 threads: {large}; {large.wall_s / small.wall_s:.2f} times as long")
    size = sum(file.stat().st_size for file in (scratch / "large/dataset").iterdir())
    print(f"{size / (10 * runs) / 1e3:.1f} kB a run on disk")


def more_threads(study: Path, scratch: Path, runs: int, settings: list[str]) -> None:
    keys = [*settings, f"design.runs={10 * runs}"]
    one = generate(study, scratch / "one-thread", *keys, java_options=HEAP)
    print(f"{10 * runs} runs, 1 thread: {one}", flush=True)
    two = generate(study, scratch / "two-threads", *keys, threads=2, java_options=HEAP)
    print(f"{10 * runs} runs, 2 threads: {two}; {one.wall_s / two.wall_s:.2f} times as fast")
    require_identical(scratch / "one-thread", scratch / "two-threads")


def decade(study: Path, scratch: Path, runs: int, settings: list[str]) -> None:
    keys = [*settings, "design.runs=1", "design.until={time: 10 years}", "design.ambient_degC=15"]
    print(f"1 run of ten years: {generate(study, scratch / 'decade', *keys, java_options=HEAP)}")


def join(study: Path, scratch: Path, runs: int, settings: list[str]) -> None:
    """Times the one step that threads and workers do not share. Slow sensors give the same windows sooner."""
    keys = [*settings, f"design.runs={10 * runs}", "sensors.period=2 min"]
    command = [str(CELLTWIN), *(word for word in arguments(study, scratch / "join", *keys) if word != "--quiet")]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        assert process.stdout and process.stderr
        next(line for line in process.stderr if line.startswith("Writing the dataset"))
        started_s = time.perf_counter()
        windows = json.load(process.stdout)["windows"]
    print(f"joining {10 * runs} runs, {windows:,} windows: {time.perf_counter() - started_s:.1f} s")


def spark(study: Path, scratch: Path, runs: int, settings: list[str]) -> None:
    subprocess.run([CELLTWIN, "generate", "--spark=local", "--version"], check=True)
    keys = [*settings, f"design.runs={runs}"]
    threads = generate(study, scratch / "threads", *keys, threads=2)
    started_s = time.perf_counter()
    tasks = finish(start([str(CELLTWIN), *arguments(study, scratch / "spark", *keys), "--spark=local[2]"]), started_s)
    print(f"{runs} runs, 2 threads: {threads}\n{runs} runs, local[2]: {tasks}")
    require_identical(scratch / "threads", scratch / "spark")


def kill(study: Path, scratch: Path, runs: int, settings: list[str]) -> None:
    keys = [*settings, f"design.runs={runs}"]
    out = scratch / "killed"
    with start([str(CELLTWIN), *arguments(study, out, *keys)]) as process:
        wait_for(lambda: finished_runs(out) >= runs // 3, "a third of the runs")
        process.kill()
    kept = finished_runs(out)
    resumed = generate(study, out, *keys)
    print(f"killed after {kept} runs; the same command then simulated {resumed.answer['simulated_runs']}")
    generate(study, scratch / "unbroken", *keys)
    require_identical(out, scratch / "unbroken")


MEASUREMENTS = {
    "runs": more_runs,
    "threads": more_threads,
    "decade": decade,
    "join": join,
    "spark": spark,
    "kill": kill,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", type=Path)
    parser.add_argument("--runs", type=int, default=110, help="the smaller size; the larger is ten times it")
    parser.add_argument("--set", action="append", default=[], help="passed on to generate")
    parser.add_argument("--only", choices=MEASUREMENTS)
    options = parser.parse_args()
    build()
    with tempfile.TemporaryDirectory() as scratch:
        for name in [options.only] if options.only else MEASUREMENTS:
            MEASUREMENTS[name](options.study, Path(scratch), options.runs, options.set)


if __name__ == "__main__":
    main()
