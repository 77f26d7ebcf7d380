"""Runs `celltwin generate` as a whole process, and compares the datasets that it leaves."""

import hashlib
import json
import os
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CELLTWIN = ROOT / "celltwin"


@dataclass(frozen=True)
class Timing:
    """What one process did, and what it took."""

    answer: dict[str, float]
    wall_s: float
    cpu_s: float
    peak_mb: float

    def __str__(self) -> str:
        return (
            f"{self.answer['steps']:,} steps, {self.wall_s:.1f} s ({self.cpu_s:.1f} s of CPU), "
            f"{self.peak_mb:.0f} MB resident"
        )


def arguments(study: Path, out: Path, *settings: str) -> list[str]:
    return ["generate", str(study), "--out", str(out), "--json", "--quiet", *(f"--set={key}" for key in settings)]


def start(command: list[str], java_options: str = "") -> subprocess.Popen[bytes]:
    return subprocess.Popen(command, stdout=subprocess.PIPE, env=os.environ | {"JAVA_OPTS": java_options})


def finish(process: subprocess.Popen[bytes], started_s: float) -> Timing:
    assert process.stdout is not None
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{process.args!r} failed")
    wall_s = time.perf_counter() - started_s
    return Timing(json.loads(output), wall_s, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def generate(study: Path, out: Path, *settings: str, threads: int = 1, java_options: str = "") -> Timing:
    command = [str(CELLTWIN), *arguments(study, out, *settings), f"--threads={threads}"]
    started_s = time.perf_counter()
    return finish(start(command, java_options), started_s)


def build() -> None:
    """Has the launcher build now, so that no timing includes it."""
    subprocess.run([CELLTWIN, "--version"], check=True)


def finished_runs(out: Path) -> int:
    return len(list(out.glob("dataset/parts/*.part")))


def wait_for(condition: Callable[[], bool], what: str, limit_s: float = 300) -> None:
    deadline_s = time.monotonic() + limit_s
    while not condition():
        if time.monotonic() > deadline_s:
            raise SystemExit(f"Gave up waiting for {what}")
        time.sleep(0.05)


def require_identical(first: Path, second: Path) -> None:
    if checksums(first) != checksums(second):
        raise SystemExit(f"{first} and {second} differ")
    print(f"{first.name} and {second.name}: every file is identical")


def checksums(out: Path) -> dict[Path, str]:
    files = [file for file in (out / "dataset").rglob("*") if file.is_file()]
    return {file.relative_to(out): hashlib.sha256(file.read_bytes()).hexdigest() for file in files}
