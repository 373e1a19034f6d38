# SPDX-License-Identifier: GPL-2.0
"""A kernel's own boards and overlays that have an LVDS panel, built with its own tools."""

import functools
import re
import subprocess
import tempfile
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from qemu.machine import OUT
from treecheck.reading import load, panel_simple
from treecheck.reading.compiler import CPP
from treecheck.reading.kernel import PREFIXES, Kernel
from treecheck.reading.tree import Node

LVDS_HOST = re.compile(r"lvds-encoder|sn65dsi8|tc35876[45]|tc358775|lt9211|lvds-channel@|ptn3460|"
                       r"ps862|&\w*(?:lvds|ldb|oldi)")


@functools.cache
def kernel_named(name: str) -> Kernel:
    """Without the test kernel's .config, which is for no real board."""
    return Kernel((OUT / name / "source").resolve())


@dataclass
class Board:
    kernel_name: str
    # Its .dts, and then its overlays.
    files: list[Path]

    @property
    def name(self) -> str:
        return self.files[-1].stem

    @property
    def kernel(self) -> Kernel:
        return kernel_named(self.kernel_name)

    def tool(self, name: str) -> Path:
        return (OUT / self.kernel_name / "release").resolve().parents[2] / "scripts/dtc" / name

    def preprocess(self, file: Path) -> str:
        return subprocess.check_output([*CPP, f"-I{self.kernel.source}/{PREFIXES}", file],
                                       text=True, errors="replace")

    def compile(self, text: str, *flags: str) -> bytes:
        return subprocess.check_output([self.tool("dtc"), "-q", *flags, "-i", self.files[0].parent],
                                       input=text.encode())

    def apply(self, blob: bytes, overlay: bytes) -> bytes:
        with tempfile.NamedTemporaryFile() as file:
            Path(file.name).write_bytes(overlay)
            return subprocess.check_output([self.tool("fdtoverlay"), "-i-", "-o-", file.name],
                                           input=blob)

    @functools.cached_property
    def texts(self) -> list[str]:
        return list(map(self.preprocess, self.files))

    @functools.cached_property
    def blobs(self) -> list[bytes]:
        return [self.compile(text, "-@") for text in self.texts]

    @functools.cached_property
    def tree(self) -> Node:
        """As the check sees it, so with its own code for overlays."""
        tree = load.parse(self.blobs[0])
        for file, blob in zip(self.files[1:], self.blobs[1:]):
            load.apply(tree, load.parse(blob), self.files[0], file)
        return tree

    def with_lines(self, lines: str) -> bytes:
        return self.compile(self.texts[0] + lines)

    def with_overlay(self, source: str, needs_labels: bool) -> bytes:
        """Before libfdt 1.7.1, an overlay's labels cut references, so they come only if needed."""
        overlays = self.blobs[1:] if needs_labels else list(map(self.compile, self.texts[1:]))
        return functools.reduce(self.apply, [*overlays, self.compile(source)], self.blobs[0])


def parts_of(name: str, recipes: dict[str, list[str]], folder: Path) -> list[Path]:
    stem, _, kind = name.rpartition(".")
    if kind == "dtb" and stem in recipes and name not in recipes[stem]:
        return [file for part in recipes[stem] for file in parts_of(part, recipes, folder)]
    return [folder / f"{stem}.{kind.replace('dtb', 'dts')}"]


def stack_of(overlay: Path) -> list[Path]:
    """The files up to it, as its Makefile stacks them, or else on the board of the nearest name."""
    folder = overlay.parent
    makefile = (folder / "Makefile").read_text().replace("\\\n", " ")
    recipes = {name: parts.split()
               for name, parts in re.findall(r"^(\S+)-dtbs\s*[:+]?=(.*)", makefile, re.M)}
    for name in recipes:
        files = [file for part in recipes[name] for file in parts_of(part, recipes, folder)]
        if overlay in files and all(map(Path.exists, files)):
            return files[:files.index(overlay) + 1]
    bases = [base for base in folder.glob("*.dts") if overlay.stem.startswith(base.stem)]
    return [max(bases, key=lambda base: len(base.name)), overlay] if bases else []


def find_boards(kernel_name: str) -> tuple[list[Board], list[Path]]:
    """Those that mention an LVDS panel, and the overlays among them for which no board is named."""
    source = kernel_named(kernel_name).source
    assert source
    texts = {file: file.read_text(errors="replace") for arch in source.glob("arch/*/boot/dts")
             for file in arch.rglob("*.dts*")}
    includers = defaultdict(set)
    for file, text in texts.items():
        for name in re.findall(r'include/?\s*["<]([^">]+)', text):
            includers[Path(name).name].add(file)

    table = panel_simple.table(source)
    lvds = {"panel-lvds", *(name for name in table if table[name].is_lvds)}
    found = []
    for file, text in texts.items():
        strings = set(re.findall(r'"([^"\n]*)"', text))
        if lvds & strings or LVDS_HOST.search(text) and (
                table.keys() & strings or re.search(r"panel\S* {|display-timings", text)):
            found.append(file)
    for file in found:
        found += includers[file.name] - set(found)

    stacks = {file: stack_of(file) if file.suffix == ".dtso" else [file] for file in sorted(found)
              if file.suffix in (".dts", ".dtso")}
    return ([Board(kernel_name, files) for files in stacks.values() if files],
            [file for file in stacks if not stacks[file]])


def by_soc(boards: list[Board]) -> list[list[Board]]:
    """Groups them by the start of their names, the largest group first."""
    groups = defaultdict(list)
    for board in boards:
        groups[re.sub(r"^imx6(dl|q|qp)$", "imx6", board.name.partition("-")[0])].append(board)
    return sorted(groups.values(), key=len, reverse=True)
