# SPDX-License-Identifier: GPL-2.0
"""main PANEL DTB NODE: lights a panel on a board's own nodes."""

import re
import sys
from pathlib import Path

from qemu.machine import DEFAULT_MODEL, EDID_PANEL, MODELS, build
from qemu.measure.demo import KERNEL, print_sequence
from treecheck import own_board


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


if __name__ == "__main__":
    build(KERNEL)
    show_board(*sys.argv[1:])
