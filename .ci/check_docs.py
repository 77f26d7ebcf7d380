"""Runs the commands that the docs show, and checks their links.

    .ci/check_docs.py LAUNCHER [PAGE...]

Each page gets a scratch folder that holds examples/, ./celltwin and the quickstart's results in out/quickstart. Its
blocks are taken in order. One that opens as ```yaml title=NAME, in any language, is saved under that name. The ```sh
blocks run in one shell, with the launcher on the PATH. Commands that are long or need outside data go in ```console.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"^```(\w*)(?: title=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)")


def script(page: Path) -> str:
    """The page as a shell script; empty if it shows no command."""
    blocks = BLOCK.findall(page.read_text(encoding="utf-8"))
    parts = []
    for language, name, text in blocks:
        if name:
            parts.append(f"mkdir -p {Path(name).parent}; printf %s {shlex.quote(text)} > {name}\n")
        elif language == "sh":
            parts.append(text)
    return "".join(parts) if any(language == "sh" for language, _, _ in blocks) else ""


def prose(page: Path) -> str:
    return BLOCK.sub("", page.read_text(encoding="utf-8"))


def anchors(page: Path) -> list[str]:
    headings = re.findall(r"^#+ (.*)$", prose(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def links_hold(page: Path) -> bool:
    whole = True
    for name, anchor in LINK.findall(prose(page)):
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            print(f"FAILED {page.relative_to(ROOT)}: nothing is at {name}#{anchor}".rstrip("#"))
            whole = False
    return whole


def run(name: str, commands: str, folder: Path, path: str) -> bool:
    start = time.monotonic()
    done = subprocess.run(
        ["bash", "-euxo", "pipefail", "-c", commands],
        cwd=folder,
        env=os.environ | {"PATH": path},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode == 0:
        print(f"ok     {name} ({time.monotonic() - start:.0f} s)", flush=True)
    else:
        print(f"FAILED {name}:", *done.stdout.splitlines()[-20:], sep="\n    ", flush=True)
    return done.returncode == 0


def main() -> int:
    launcher = Path(sys.argv[1]).absolute()
    pages = [Path(name).resolve() for name in sys.argv[2:]] or [*ROOT.glob("*.md"), *sorted(ROOT.glob("docs/**/*.md"))]
    passed = [links_hold(page) for page in pages]
    with tempfile.TemporaryDirectory() as scratch:
        start = Path(scratch, "start")
        shutil.copytree(ROOT / "examples", start / "examples", ignore=shutil.ignore_patterns("out", "target"))
        (start / "celltwin").symlink_to(launcher)
        path = f"{start}{os.pathsep}{os.environ['PATH']}"
        if not run("the quickstart", "./celltwin run examples/quickstart.yaml", start, path):
            return 1

        def check(page: Path) -> bool:
            name = page.relative_to(ROOT)
            return run(str(name), script(page), shutil.copytree(start, scratch / name, symlinks=True), path)

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            passed += pool.map(check, filter(script, pages))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
