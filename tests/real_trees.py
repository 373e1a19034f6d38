# SPDX-License-Identifier: GPL-2.0
"""Every LVDS panel of the kernel's own boards, lit through the code of make demo DTB=."""

import re
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from qemu.machine import CPP, DEFAULT_MODEL, EDID_PANEL, OUT, Result
from treecheck import own_board

# Rules that a board's own nodes can break, and the words of the finding or hint that says so.
EXCUSES = {
    "T2": "before video",
    "duty": "brightness 1 gives",
}
LED_RULES = {DEFAULT_MODEL: ("T8", "T9", "T10", "T11", "", ""),
             EDID_PANEL: ("T5", "T6", "T7", "T8", "T3", "T10")}


def compile_boards(kernel: str, directory: Path) -> list[Path]:
    """Those that mention an LVDS panel, themselves or through an include or an overlay."""
    source = OUT / kernel / "source"
    texts = {file: file.read_text(errors="replace") for arch in source.glob("arch/*/boot/dts")
             for file in arch.rglob("*.dts*")}
    includers = defaultdict(set)
    for file, text in texts.items():
        for name in re.findall(r'include/?\s*["<]([^">]+)', text):
            includers[Path(name).name].add(file)

    compatibles = set(own_board.lvds_compatibles(kernel))
    found = [file for file, text in texts.items()
             if compatibles & set(re.findall(r'"([^"\n]*)"', text))]
    for file in found:
        found += includers[file.name] - set(found)

    def compile_one(file: Path, *flags: str) -> Path:
        dtb = directory / f"{file.stem}.{'dtbo' if file.suffix == '.dtso' else 'dtb'}"
        text = subprocess.check_output([*CPP, f"-I{source}/scripts/dtc/include-prefixes", file])
        subprocess.run(["dtc", "-q", *flags, "-i", file.parent, "-o", dtb], input=text, check=True)
        return dtb

    boards = [compile_one(file) for file in found if file.suffix == ".dts"]
    for overlay in (file for file in found if file.suffix == ".dtso"):
        makefile = (overlay.parent / "Makefile").read_text().replace("\\\n", "")
        for base in re.findall(rf"-dtbs\s*[:+]=\s*(\S+)\.dtb\s.*\b{overlay.stem}\.dtbo",
                               makefile)[:1]:
            boards.append(directory / f"{overlay.stem}.dtb")
            subprocess.run(["fdtoverlay", "-i", compile_one(overlay.parent / f"{base}.dts", "-@"),
                            "-o", boards[-1], compile_one(overlay, "-@")], check=True)
    return sorted(set(boards))


def distinct_nodes(kernel: str) -> Iterator[tuple[str, str, str]]:
    """A name, a compatible and the nodes: each as a named model, and as itself if it can be."""
    directory = OUT / kernel / "trees"
    directory.mkdir(exist_ok=True)
    boards = compile_boards(kernel, directory)
    panels = [panel for dtb in boards for panel in own_board.find_panels(kernel, dtb)]
    distinct: dict[str, own_board.Panel] = {}
    for panel in panels:
        distinct.setdefault(own_board.move(panel, DEFAULT_MODEL).nodes, panel)

    print(f"{len(boards)} boards have {len(panels)} LVDS panels, {len(distinct)} of them distinct")
    if not distinct:
        raise SystemExit("The kernel's source has boards with LVDS panels, but none was found")

    for nodes, panel in distinct.items():
        name = f"{panel.dtb.stem}:{Path(panel.path).name}"
        yield name, DEFAULT_MODEL, nodes
        if panel.has_own_modes:
            yield name, EDID_PANEL, own_board.move(panel, EDID_PANEL).nodes


def fault_of(result: Result, model: str, nodes: str) -> str:
    status = "\n".join(result.lines("status"))
    if not result.lines("size"):
        return "there is no mode"
    if undriven := result.lines("undriven"):
        return f"wires {undriven} are not driven"
    if unused := re.search(r"\S+ is not used: correct", status):
        return unused[0]

    size = [int(mm, 16) for side in ("width", "height")
            for mm in re.findall(rf"{side}-mm = \[(\w+)\]", nodes)]
    if model == EDID_PANEL and size and size != [int(mm) for mm in result.records("size")[0]]:
        return f"the size is not {size}"

    vled_to_pwm, pwm_to_led, led_to_pwm, pwm_to_vled, to_vled, from_vled = LED_RULES[model]
    excuses = {**EXCUSES, pwm_to_led: "post-pwm-on-delay-ms", led_to_pwm: "pwm-off-delay-ms",
               **dict.fromkeys((vled_to_pwm, pwm_to_vled, to_vled, from_vled), "out of order")}
    unexplained = [rule for rule in result.records("broken")[0]
                   if rule not in excuses or excuses[rule] not in status]
    return f"{' '.join(unexplained)} broken, and no finding says why" if unexplained else ""


def test(kernel: str, model: str, nodes: str) -> Result:
    result = own_board.light(kernel, nodes, model)
    return result.unless(fault_of(result, model, nodes)) if result.verdict == "pass" else result
