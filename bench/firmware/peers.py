"""Builds the same trees with celltwin, emlearn and m2cgen, and the same network with celltwin and emlearn, for RV32IMC.

    python bench/firmware/peers.py SCRATCH_FOLDER

Only the model is compared, since the peers compute no features. They are handed inputs already scaled and in their own
type, while celltwin's figures include the scaling on both sides. Every result is checked against scikit-learn's.

No instruction takes under a cycle, so a peer's instructions are a floor on its cycles. The run fails unless celltwin's
default export is smaller than each peer's, and takes fewer cycles than that floor.
"""

import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import emlearn
import m2cgen
import numpy as np
from models import HERE, celltwin, trained
from numpy.typing import NDArray
from sklearn.ensemble import RandomForestRegressor
from sklearn.neural_network import MLPRegressor
from sklearn.tree import DecisionTreeRegressor
from sklearn.tree._tree import NODE_DTYPE, Tree

ROWS = 32
GAIN = 1e6  # of the peers' outputs: emlearn writes six decimals, and a window's loss is a few millionths
TOOLS = "riscv64-unknown-elf-"
GCC = [
    *f"{TOOLS}gcc -march=rv32imc -misa-spec=2.2 -mabi=ilp32 --specs=picolibc.specs -O2 -w".split(),
    *"-ffunction-sections -fdata-sections -Wl,--gc-sections -I.".split(),
    f"-I{emlearn.includedir}",
]
MEMORY = "-Wl,--defsym=__flash=0x80000000,--defsym=__flash_size=4M,--defsym=__ram=0x80400000,--defsym=__ram_size=1M"
QEMU = "qemu-system-riscv32 -M virt -bios none -serial stdio -icount shift=0 -nic none -display none -monitor none"

Array = NDArray[Any]
Json = dict[str, Any]


@dataclass(frozen=True)
class Contestant:
    """With `code`, `call` turns `row` into `expected`, within a share `tolerance` of its range."""

    name: str
    code: str
    call: str
    input_type: str
    output_type: str
    rows: Array
    expected: Array
    tolerance: float = 1e-4
    sources: tuple[Path, ...] = ()


@dataclass(frozen=True)
class Result:
    flash_bytes: int
    instructions: int
    functions: set[str]


def run(command: list[str], folder: Path) -> str:
    return subprocess.check_output(command, cwd=folder, stdin=subprocess.DEVNULL, text=True, timeout=600)


def measure(contestant: Contestant, folder: Path) -> Result:
    folder.mkdir(parents=True, exist_ok=True)
    types = (
        f"#include <stdint.h>\ntypedef {contestant.input_type} input_t;\ntypedef {contestant.output_type} output_t;\n"
    )
    rows = ",\n".join("{" + ", ".join(map(repr, row)) + "}" for row in contestant.rows.tolist())
    (folder / "contestant.h").write_text(f"{types}static input_t rows[][{contestant.rows.shape[1]}] = {{{rows}}};\n")
    (folder / "predict.c").write_text(
        f"{types}{contestant.code}\noutput_t predict(input_t *row) {{ return {contestant.call}; }}\n"
    )
    sources = [Path("predict.c"), *contestant.sources]
    run([*GCC, "-c", *map(str, sources)], folder)
    objects = [source.stem + ".o" for source in sources]
    run([*GCC, MEMORY, "-nostartfiles", "-Wl,-e,predict", *objects, "-lm", "-o", "alone.elf"], folder)
    run([*GCC, MEMORY, str(HERE / "driver.c"), *objects, "-lm", "-o", "driven.elf"], folder)

    printed = run([*QEMU.split(), "-kernel", "driven.elf"], folder)
    words = np.array([int(word, 16) for word in printed.split()], dtype=np.uint32)
    allowed = contestant.tolerance * np.ptp(contestant.expected)
    np.testing.assert_allclose(words[1::2].view(np.float32), contestant.expected, rtol=0, atol=allowed)
    text, data = run([TOOLS + "size", "alone.elf"], folder).splitlines()[1].split()[:2]
    symbols = run([TOOLS + "nm", "--format=just-symbols", "alone.elf"], folder).split()
    return Result(int(text) + int(data), round(words[::2].mean()), {symbol.split(".")[0] for symbol in symbols})


def forest(trees: Json, inputs: int) -> RandomForestRegressor:
    """Neither peer takes boosted trees, so they get a forest whose mean is the same sum, times GAIN."""
    count = len(trees["trees"])
    model = RandomForestRegressor(count)
    model.estimators_, model.n_features_in_, model.n_outputs_ = [], inputs, 1
    for shape, leaves in zip(trees["trees"], trees["leaves"], strict=True):
        nodes = np.zeros(len(shape["input"]), dtype=NODE_DTYPE)
        values = np.zeros((len(nodes), 1, 1))
        is_leaf, nodes_right = np.array(shape["input"]) < 0, np.array(shape["right"])
        nodes["left_child"] = np.where(is_leaf, -1, np.arange(len(nodes)) + 1)
        nodes["right_child"] = np.where(is_leaf, -1, nodes_right)
        nodes["feature"] = np.where(is_leaf, -2, shape["input"])
        nodes["threshold"] = np.array(shape["threshold"]) + 0.5
        values[is_leaf, 0, 0] = GAIN * (count * np.array(leaves)[nodes_right[is_leaf]] + trees["base"])
        tree = DecisionTreeRegressor()
        tree.tree_, tree.n_features_in_, tree.n_outputs_ = Tree(inputs, np.ones(1, dtype=np.intp), 1), inputs, 1
        tree.tree_.__setstate__({"max_depth": 5, "node_count": len(nodes), "nodes": nodes, "values": values})
        model.estimators_.append(tree)
    return model


def tree_peers(trees: Json, scaled: Array) -> list[Contestant]:
    inputs = scaled.shape[1]
    model = forest(trees, inputs)
    expected = model.predict(scaled)
    peers = [Contestant("m2cgen", m2cgen.export_to_c(model), "score(row)", "double", "double", scaled, expected)]
    for method in ["inline", "loadable"]:
        code = emlearn.convert(model, method=method, dtype="int16_t").save(name="trees")
        call = f"trees_predict(row, {inputs})"
        peers.append(Contestant(f"emlearn, {method}", code, call, "int16_t", "float", scaled, expected))
    return peers


def network_peers(network: Json, scaled: Array) -> list[Contestant]:
    model = MLPRegressor()
    model.coefs_ = [np.array(layer["weights"]) for layer in network["layers"]]
    model.intercepts_ = [np.array(layer["bias"]) for layer in network["layers"]]
    model.coefs_[-1] *= GAIN
    model.intercepts_[-1] *= GAIN
    model.n_layers_, model.out_activation_ = len(model.coefs_) + 1, "identity"
    code = emlearn.convert(model, method="loadable", return_type="regressor").save(name="network")
    rows = scaled / 32768
    call = f"eml_net_regress1(&network, row, {rows.shape[1]})"
    return [Contestant("emlearn", code, call, "float", "float", rows, model.predict(rows))]


def compare(name: str, scratch: Path) -> bool:
    path = trained(name, scratch)
    head = json.loads(path.read_text())["head"]
    low, high, multiplier, shift = (
        np.array([scale[key] for scale in head["inputs"]]) for key in ["min", "max", "multiplier", "shift"]
    )
    counts = np.random.default_rng(1).integers(low, high + 1, (ROWS, len(low)))
    scaled = ((counts - low) * multiplier >> shift) - 32768
    peers = (tree_peers if name == "trees" else network_peers)(head["trained"], scaled)

    output, regressed = head["output"], peers[0].expected / GAIN
    expected = (2**regressed if output["logarithmic"] else regressed) * output["factor"] / output["count_size"]
    ours = {}
    for form in ["table", "branches"] if name == "trees" else ["table"]:
        folder = scratch / f"{name}-{form}"
        choices = ["--target", "rv32imc", "--trees", form]
        celltwin("export", path, *choices, "--out", folder)
        code = '#include "celltwin_model.h"\nstatic bool outside;'
        call, sources = "celltwin_loss(row, &outside)", tuple(folder.glob("celltwin*.c"))
        result = measure(
            Contestant("celltwin", code, call, "int32_t", "int32_t", counts, expected, 1e-3, sources), folder
        )
        shares = celltwin("measure", path, *choices)["functions"]
        cycles = sum(share["cycles"] for share in shares if share["function"] in result.functions)
        ours[form] = (result.flash_bytes, cycles)
        label = "celltwin" if form == "table" else "celltwin, --trees branches"
        print(f"| {name} | {label} | {result.flash_bytes:,} | {result.instructions:,} | {cycles:,} |", flush=True)

    flash_bytes, cycles = ours["table"]
    wins = True
    for index, peer in enumerate(peers):
        result = measure(peer, scratch / f"{name}-peer-{index}")
        wins &= flash_bytes < result.flash_bytes and cycles < result.instructions
        ratios = (
            f"{result.flash_bytes / flash_bytes:.1f} x the flash, over {result.instructions / cycles:.1f} x the cycles"
        )
        print(f"| {name} | {peer.name} | {result.flash_bytes:,} | {result.instructions:,} | {ratios} |", flush=True)
    return wins


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print("| model | built by | flash (B) | instructions | cycles |\n|---|---|---|---|---|")
    outcomes = [compare(name, Path(sys.argv[1]).resolve()) for name in ["trees", "network"]]
    sys.exit(0 if all(outcomes) else "A peer is as small or as fast.")
