# SPDX-License-Identifier: GPL-2.0
"""Holds the clock that the check writes against the i.MX6's own clock driver, on the SABRE Lite."""

import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from qemu.machine import DEFAULT_MODEL, Result
from qemu.sabrelite.run import MAINLINE, TREES, compile_board
from tests.doctor.guest import healthy
from tests.doctor.sabrelite import LIT, Board
from tests.kernel_boards import kernel_named
from treecheck.checks.examine import choose_model, examine
from treecheck.reading import load
from treecheck.reading.find import describe
from treecheck.writing.source import Source

UNFITTED = "&lvds_panel { /delete-property/ clock-frequency; };"
# QEMU's i.MX6Q is of revision 1.0, whose LDB cannot have PLL5. The i.MX6DL has the same clocks.
WITH_PLL5 = UNFITTED + '/ { compatible = "fsl,imx6dl"; };'
# For each: what changes in our overlay's tree, and the first digits of the clock that must result.
CASES = {
    "pll3": (UNFITTED, "6857"),
    "pfd": (UNFITTED + """&clks { assigned-clocks = <&clks IMX6QDL_CLK_LDB_DI0_SEL>;
        assigned-clock-parents = <&clks IMX6QDL_CLK_PLL2_PFD0_352M>; };""", "7145"),
    "no_parent": (WITH_PLL5 + """&hdmi { status = "disabled"; };
        &lcd_display { status = "disabled"; };
        &clks { /delete-property/ assigned-clocks; /delete-property/ assigned-clock-parents; };""",
                  "71(79|80)"),
    "own_timing": (WITH_PLL5 + """&lvds_panel { compatible = "lvds-edid-panel";
        data-mapping = "jeida-18"; panel-timing { clock-frequency = <51200000>; hactive = <1024>;
        hfront-porch = <160>; hsync-len = <20>; hback-porch = <140>; vactive = <600>;
        vfront-porch = <12>; vsync-len = <3>; vback-porch = <20>; }; };""", "51(19|20)")}


def test(kernel: str, nodes: str, digits: str) -> Result:
    overlay = TREES["overlay"].read_text().replace("/dts-v1/;", "").replace("/plugin/;", "")
    with tempfile.NamedTemporaryFile() as dtb:
        compile_board(kernel, f'{MAINLINE}#include "models/{DEFAULT_MODEL}.h"\n{overlay}{nodes}',
                      Path(dtb.name))
        panel = describe(load.parse(dtb.read()).children["lvds-panel"], kernel_named(kernel))
    lines = Source(examine(panel, choose_model(panel, "")).change).file()
    verdict = healthy(rf"pixel clock .* runs at {digits}\d+ Hz")
    return Board(f"{nodes}\n{lines}", [*LIT, verdict]).run(kernel)


def tests(kernel: str) -> Iterator[tuple[str, Callable[[], Result]]]:
    for name, case in CASES.items():
        yield f"clock {name}", partial(test, kernel, *case)
