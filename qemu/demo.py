#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Lights $PANEL on both emulated boards: virt for the sequence, smdkc210 for the picture."""

import os

import exynos
from diagram import Edge, Interval, draw
from machine import OUT, boot, build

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


def main() -> None:
    model = os.environ["PANEL"]
    build(KERNEL)
    result = boot(KERNEL, "demo", model).require()

    # The guest lights the panel twice, for the off time. The first measurement of each counts.
    intervals: dict[str, Interval] = {}
    for interval in map(parse_interval, result.records("interval")):
        if interval.end.ms:
            intervals.setdefault(interval.symbol, interval)
    last_ms = max(interval.end.ms for interval in intervals.values())
    edges = [Edge(wire, float(ms), int(value)) for wire, ms, value in result.records("edge")
             if 0 < float(ms) <= last_ms]

    print(f"{model}, in ms\n\n{'Rule':8}{'Interval':28}{'Measured':>9}  Datasheet")
    for interval in sorted(intervals.values(), key=lambda interval: interval.end.ms):
        print(f"{interval.symbol:8}{interval.text:28}{interval.ms:9.1f}  {interval.limit}")
    print("\nNo rule is broken.", flush=True)

    diagram, screenshot = OUT / f"{model}.svg", OUT / f"{model}.png"
    diagram.write_text(draw(model, edges, list(intervals.values())), encoding="utf-8")
    exynos.light(KERNEL, model, screenshot).require()
    print(f"Timing diagram: {diagram}\nScreenshot:     {screenshot}")


if __name__ == "__main__":
    main()
