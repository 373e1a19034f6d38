# SPDX-License-Identifier: GPL-2.0
"""demo PANEL: lights a named model, and shows its sequence and its picture."""

import sys

from qemu.machine import EDID_PANEL, OUT, Result, build
from qemu.measure.diagram import Edge, Interval, draw
from qemu.smdkc210 import run as exynos
from qemu.virt.run import boot

KERNEL = "6.12-arm"


def parse_interval(words: list[str]) -> Interval:
    symbol, start, start_level, start_ms, end, end_level, end_ms, least, slope, most = words
    limit = f"≥ {least}"
    if float(slope):
        limit += f" + {slope} {'rise' if start_level == 'on' else 'fall'}"
    if float(most):
        limit += f", ≤ {most}"
    return Interval(symbol, Edge(start, float(start_ms), 0), Edge(end, float(end_ms), 0),
                    f"{start} {start_level} → {end} {end_level}", limit)


def print_sequence(result: Result, model: str) -> list[Interval]:
    # The guest lights the panel twice, for the off time. The first measurement of each counts.
    intervals: dict[str, Interval] = {}
    for interval in map(parse_interval, result.records("interval")):
        if interval.end.ms:
            intervals.setdefault(interval.symbol, interval)

    if not intervals:
        print("These nodes switch nothing, so no rule can be measured.")
        return []

    broken = " ".join(result.lines("broken")).split()
    print(f"{model}, in ms\n\n{'Rule':8}{'Interval':28}{'Measured':>9}  "
          f"{'Strictest model, in B156RW01 V1 symbols' if model == EDID_PANEL else 'Datasheet'}")
    for interval in sorted(intervals.values(), key=lambda interval: interval.end.ms):
        print(f"{interval.symbol:8}{interval.text:28}{interval.ms:9.1f}  {interval.limit}"
              f"{'  NOT KEPT' if interval.symbol in broken else ''}")
    print(f"\nNot kept: {' '.join(broken)}" if broken else "\nNo rule here is broken.", flush=True)
    return list(intervals.values())


def show_model(model: str) -> None:
    """On virt for the sequence, and on smdkc210 for the picture."""
    result = boot(KERNEL, "demo", model).require()
    intervals = print_sequence(result, model)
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
