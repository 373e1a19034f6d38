# SPDX-License-Identifier: GPL-2.0
"""demo PANEL DTB NODE: lights a panel, on a board's own nodes if there is a DTB."""

import re
import sys
from pathlib import Path

from qemu.machine import DEFAULT_MODEL, EDID_PANEL, MODELS, OUT, Result, build
from qemu.measure.diagram import Edge, Interval, draw
from qemu.smdkc210 import run as exynos
from qemu.virt import own_board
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


def choose_panel(dtb: Path, node: str) -> own_board.Panel:
    panels = own_board.find_panels(KERNEL, dtb)
    if node:
        # It may be one that does not look like a panel.
        return next((panel for panel in panels if panel.path == node),
                    own_board.Panel(dtb, node, "", True, True))

    panels = [panel for panel in panels if panel.enabled] or panels
    if not panels:
        sys.exit(f"{dtb} has no LVDS panel that can be told as one. If it has one, give its path "
                 "as NODE=/path; if an overlay adds it, apply that first with fdtoverlay")
    if len(panels) > 1:
        sys.exit("\n".join([f"{dtb} has {len(panels)} LVDS panels. Choose one:",
                            *(f"  NODE={panel.path}  ({panel.compatible})" for panel in panels)]))
    return panels[0]


def show_board(model: str, dtb: str, node: str) -> None:
    panel = choose_panel(Path(dtb).expanduser(), node)
    ours = panel.compatible in [*MODELS, EDID_PANEL]
    if not model:
        model = panel.compatible if ours else EDID_PANEL if panel.has_own_modes else DEFAULT_MODEL
    copy = own_board.move(panel, model)

    print(f"{panel.path}, as {model} (PANEL= chooses another)")
    if panel.compatible and not ours:
        print(f'The driver does not bind its compatible, "{panel.compatible}": change that.')
    if not panel.enabled:
        print("It is disabled in the tree, and enabled here.")
    if "ddc-i2c-bus" in copy.nodes:
        print("The EEPROM is a stand-in: it has the model's EDID or a made-up one, or is blank.")
    for difference in copy.differences:
        print(difference)

    result = own_board.light(KERNEL, copy.nodes, model)
    if result.verdict != "pass":
        sys.exit(f"The panel does not light: {copy.in_boards_names(result.why)}")

    status = copy.in_boards_names("\n".join(result.lines("status")))
    print("\n" + re.sub(r"state: .*\n|intervals:\n(  .*\n)*", "", status))
    if not result.lines("size"):
        sys.exit("The panel does not light: it has no mode")

    print(f"size: {' x '.join(result.records('size')[0])} mm")
    for wire in result.lines("undriven"):
        print(f"not driven: {copy.names[wire]}")
    print()
    print_sequence(result, model)


def main(model: str, dtb: str, node: str) -> None:
    if model == EDID_PANEL and not dtb:
        sys.exit(f"PANEL={model} needs a board's nodes: add DTB=board.dtb, or name a model")

    build(KERNEL)
    if dtb:
        show_board(model, dtb, node)
    else:
        show_model(model or DEFAULT_MODEL)


if __name__ == "__main__":
    main(*sys.argv[1:])
