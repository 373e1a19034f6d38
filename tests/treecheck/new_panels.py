# SPDX-License-Identifier: GPL-2.0
"""Does what a user does with the nodes that the check writes for a board that has no panel."""

import functools
import re
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tests.treecheck.bench import Answer, Bench, kernel_folders, kernel_source
from tests.treecheck.schemas import complaints
from treecheck.reading.compiler import CPP
from treecheck.reading.kernel import PREFIXES

ONE, TWO = "auo,b156xw02-v7", "auo,b156rw01-v1"


@dataclass(frozen=True)
class Board:
    name: str
    # A GPIO controller, with its bank if it has banks; a PWM controller; an I2C bus.
    gpio: str
    pwm: str
    bus: str = ""
    # The board's pin groups for the _PADS macros, and anything else that its user adds.
    lines: str = ""
    # Other macros, as NAME=VALUE.
    macros: Sequence[str] = ()
    kernel: str = "6.12-arm"
    # What dt-validate says of any tree that works, since the kernel's binding is at fault.
    complaints: Sequence[str] = ()


@functools.cache
def preprocessed(name: str, kernel: str) -> str:
    source = kernel_source(kernel)
    file = next(source.glob(f"arch/arm*/boot/dts/**/{name}.dts"))
    return subprocess.check_output([*CPP, f"-I{source / PREFIXES}", str(file)], text=True)


def compile_tree(text: str, blob: Path, *flags: str) -> Path:
    """With the kernel's own dtc."""
    text = subprocess.check_output([*CPP, "-"], input=text, text=True)
    subprocess.run([kernel_folders()[1] / "scripts/dtc/dtc", "-q", *flags, "-o", blob], input=text,
                   text=True, check=True)
    return blob


def give_pins(bench: Bench, board: Board) -> None:
    """In both files. An optional macro that the board does not give stays a comment."""
    given = dict(macro.split("=") for macro in board.macros)

    def defined(line: re.Match[str]) -> str:
        name, example = line[1], line[2].split()
        value = given.get(name) or (
            f"{board.gpio} {example[-1]}" if name.endswith("_GPIO") else
            board.bus if name.endswith("_BUS") else
            {"PWM_CONTROLLER": board.pwm, "PWM_NUMBER": example[0]}.get(name))
        return f"#define {name} {value}" if value else line[0]

    for file in bench.folder.glob("board-panel.dts[io]"):
        file.write_text(re.sub(r"^// #define (\w+) +(.*?)/\*.*", defined, file.read_text(),
                               flags=re.M))


def without_panel(bench: Bench, board: Board) -> Bench:
    bench.tree = compile_tree(preprocessed(board.name, board.kernel) + board.lines,
                              bench.folder / "board.dtb", "-@")
    bench.options["kdir"] = kernel_source(board.kernel)
    return bench


def with_overlay(bench: Bench) -> Path:
    """The kernel's own tools must take the written overlay."""
    overlay = compile_tree((bench.folder / "board-panel.dtso").read_text(), Path("new.dtbo"))
    subprocess.run([kernel_folders()[1] / "scripts/dtc/fdtoverlay", "-i", bench.tree,
                    "-o", "overlaid.dtb", overlay], check=True)
    return bench.folder / "overlaid.dtb"


def gets_a_panel(bench: Bench, board: Board, *patterns: str, **options: Any) -> Answer:
    """Both files must give a tree that passes, and dt-validate must have nothing new to say.

    The patterns are for the first report. Leaves the tree with the .dtsi as built.dtb.
    """
    without_panel(bench, board).fails("no-panel", "Verdict.*Give your pins", *patterns, **options)
    give_pins(bench, board)
    built = compile_tree(preprocessed(board.name, board.kernel) + board.lines
                         + (bench.folder / "board-panel.dtsi").read_text(),
                         bench.folder / "built.dtb", "-@")
    new = complaints(built, bench.tree, board.kernel)
    assert new == set(board.complaints), new
    edid = options.get("edid")
    bench.passes("!The change:", tree=with_overlay(bench), edid=edid)
    return bench.passes("!The change:", tree=built, edid=edid)
