"""Generates a dataset on a standalone Spark cluster on loopback, and kills one of its two workers in mid-job.

It then does the same through spark-submit, on the worker that is left. Both must equal the dataset that threads make.
"""

import argparse
import os
import signal
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import pyspark
from launch import CELLTWIN, ROOT, arguments, finish, finished_runs, generate, require_identical, start, wait_for

SPARK_HOME = Path(pyspark.__file__).parent
LOOPBACK = "127.0.0.1"


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        return int(probe.getsockname()[1])


def kill(daemon: subprocess.Popen[bytes]) -> None:
    """Kills a daemon and the executors that it started, as the loss of its machine would."""
    with suppress(ProcessLookupError):
        os.killpg(daemon.pid, signal.SIGKILL)


@contextmanager
def daemon(log: Path, ready: str, main_class: str, *words: str) -> Iterator[subprocess.Popen[bytes]]:
    command = [str(SPARK_HOME / "bin/spark-class"), main_class, "--host", LOOPBACK, "--webui-port", "0", *words]
    with log.open("wb") as out, subprocess.Popen(command, stdout=out, stderr=out, start_new_session=True) as process:
        try:
            wait_for(lambda: ready in log.read_text(), log.stem)
            yield process
        finally:
            kill(process)


@contextmanager
def worker(folder: Path, master: str) -> Iterator[subprocess.Popen[bytes]]:
    words = ["--cores", "1", "--memory", "1g", "--work-dir", str(folder), master]
    main_class = "org.apache.spark.deploy.worker.Worker"
    with daemon(folder.with_suffix(".log"), "Successfully registered", main_class, *words) as process:
        yield process


def finished_tasks(worker_folder: Path) -> int:
    return sum(log.read_text().count("Finished task") for log in worker_folder.glob("*/*/stderr"))


def require_loopback(*processes: subprocess.Popen[bytes]) -> None:
    """Checks every port that these processes and their children listen on."""
    parents = [psutil.Process(process.pid) for process in processes]
    family = [member for parent in parents for member in (parent, *parent.children(recursive=True))]
    ports = [port.laddr for member in family for port in member.net_connections() if port.status == psutil.CONN_LISTEN]
    if not ports or any(not port.ip.endswith(LOOPBACK) for port in ports):
        raise SystemExit(f"Not every port is on loopback: {ports}")
    print(f"{len(ports)} listening ports, all on loopback")


def measure(study: Path, scratch: Path, runs: int, master: str, leader: subprocess.Popen[bytes]) -> None:
    size = f"design.runs={runs}"
    print(f"one thread: {generate(study, scratch / 'threads', size)}", flush=True)
    with worker(scratch / "kept", master) as survivor, worker(scratch / "lost", master) as victim:
        out = scratch / "cluster"
        started_s = time.perf_counter()
        job = start([str(CELLTWIN), *arguments(study, out, size), "--spark", master])
        wait_for(lambda: finished_tasks(scratch / "lost") > 0 and finished_runs(out) >= runs // 4, "the first runs")
        require_loopback(leader, survivor, victim, job)
        kill(victim)
        print(f"killed a worker after {finished_runs(out)} of {runs} runs", flush=True)
        wall_s = finish(job, started_s).wall_s
        print(f"cluster: {wall_s:.1f} s; tasks: {finished_tasks(scratch / 'lost')} on the killed worker, ", end="")
        print(f"{finished_tasks(scratch / 'kept')} on the other")
        require_identical(scratch / "threads", out)

        out = scratch / "submitted"
        submit = [str(SPARK_HOME / "bin/spark-submit"), "--master", master, "--conf", "spark.log.level=ERROR"]
        started_s = time.perf_counter()
        job = start([*submit, str(ROOT / "spark/target/celltwin-spark.jar"), *arguments(study, out, size)])
        print(f"spark-submit, one worker: {finish(job, started_s).wall_s:.1f} s")
        require_identical(scratch / "threads", out)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", type=Path)
    parser.add_argument("--runs", type=int, default=110)
    options = parser.parse_args()
    subprocess.run([CELLTWIN, "generate", "--spark=local", "--version"], check=True)
    port = free_port()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ |= {
            "SPARK_HOME": str(SPARK_HOME),
            "SPARK_LOCAL_IP": LOOPBACK,
            "SPARK_LOCAL_DIRS": scratch,
            "SPARK_MASTER_OPTS": "-Dspark.master.rest.enabled=false",
        }
        main_class = "org.apache.spark.deploy.master.Master"
        with daemon(Path(scratch, "master.log"), "ALIVE", main_class, "--port", str(port)) as leader:
            measure(options.study, Path(scratch), options.runs, f"spark://{LOOPBACK}:{port}", leader)


if __name__ == "__main__":
    main()
