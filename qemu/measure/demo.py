# SPDX-License-Identifier: GPL-2.0
"""demo PANEL: lights a named model, and shows its sequence and its picture."""

import sys

from qemu.machine import EDID_PANEL, OUT, build
from qemu.measure.diagram import Edge, draw
from qemu.measure.sequence import measured, table
from qemu.smdkc210 import run as exynos
from qemu.virt.run import boot

KERNEL = "6.12-arm"


def show_model(model: str) -> None:
    """On virt for the sequence, and on smdkc210 for the picture."""
    result = boot(KERNEL, "demo", model).require()
    print(table(model, {"Measured": result}), flush=True)
    intervals = list(measured(result).values())
    last_ms = max(interval.end.ms for interval in intervals)
    edges = [Edge(wire, float(ms), int(value)) for wire, ms, value in result.records("edge")
             if 0 < float(ms) <= last_ms]

    diagram, screenshot = OUT / f"{model}.svg", OUT / f"{model}.png"
    diagram.write_text(draw(model, edges, intervals), encoding="utf-8")
    exynos.light(KERNEL, "modetest", model, screenshot).require()
    print(f"Timing diagram: {diagram}\nScreenshot:     {screenshot}")


def main(model: str) -> None:
    if model == EDID_PANEL:
        sys.exit(f"PANEL={model} needs a board's nodes: add DTB=board.dtb, or name a model")

    build(KERNEL)
    show_model(model)


if __name__ == "__main__":
    main(*sys.argv[1:])
