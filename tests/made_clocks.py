# SPDX-License-Identifier: GPL-2.0
"""Compares the check's view of the i.MX6's clocks with Linux's clock driver, on the SABRE Lite.

Each tree is booted with the check's change, and must then have the right clock. A tree in which the
check finds a wrong or rounded clock is also booted as it is, and panel-doctor must say the same.
"""

import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from qemu.machine import Result
from qemu.sabrelite.run import compile_board
from tests.doctor.guest import Run, doubt, healthy, line
from tests.doctor.sabrelite import EMULATED_PWM, LIT, OVERLAY, Board
from tests.kernel_boards import kernel_named
from treecheck.checks.examine import choose_model, examine
from treecheck.reading import load
from treecheck.reading.find import describe
from treecheck.writing.source import Source

UNFITTED = OVERLAY + EMULATED_PWM + "&lvds_panel { /delete-property/ clock-frequency; };"
# QEMU's i.MX6Q is of revision 1.0, whose LDB cannot have PLL5. The i.MX6DL has the same clocks.
WITH_PLL5 = UNFITTED + '/ { compatible = "fsl,imx6dl"; };'
NO_PARENT = """&clks { /delete-property/ assigned-clocks;
    /delete-property/ assigned-clock-parents; };"""
DI0, PLL5 = "<&clks IMX6QDL_CLK_LDB_DI0_SEL>", "<&clks IMX6QDL_CLK_PLL5_VIDEO_DIV>"
# As on mainline's imx6dl-victgo.
ETHERNET = """/ { phy_clock: phy-clock { compatible = "fixed-clock"; #clock-cells = <0>;
    clock-frequency = <50000000>; }; };
    &clks { clocks = <&phy_clock>; clock-names = "enet_ref_pad"; };"""


def assign(node: str, clocks: str, parents: str) -> str:
    return f"&{node} {{ assigned-clocks = {clocks}; assigned-clock-parents = {parents}; }};"


@dataclass(frozen=True)
class Case:
    tree: str
    # The first digits of the pixel clock with the change, as a regular expression.
    mended: str
    # The check's finding of the tree as it is, and the first digits of the clock that it has.
    finding: str = ""
    unmended: str = ""


CASES = {
    "pll3": Case(UNFITTED, "6857", "clock-rounded", "6857"),
    "pfd": Case(UNFITTED + assign("clks", DI0, "<&clks IMX6QDL_CLK_PLL2_PFD0_352M>"), "7145"),
    "no_parent": Case(WITH_PLL5 + NO_PARENT, "71(79|80)"),
    "own_timing": Case(WITH_PLL5 + """&lvds_panel { compatible = "lvds-edid-panel";
        data-mapping = "jeida-18"; panel-timing { clock-frequency = <51200000>; hactive = <1024>;
        hfront-porch = <160>; hsync-len = <20>; hback-porch = <140>; vactive = <600>;
        vfront-porch = <12>; vsync-len = <3>; vback-porch = <20>; }; };""",
                       "51(19|20)", "clock-wrong", "6857"),
    "only_ethernet": Case(WITH_PLL5 + ETHERNET + assign(
        "clks", "<&clks IMX6QDL_CLK_ENET_REF_SEL>", "<&phy_clock>"), "71(79|80)"),
    "after_ethernet": Case(WITH_PLL5 + ETHERNET + assign(
        "clks", f"<&clks IMX6QDL_CLK_ENET_REF_SEL>, {DI0}", f"<&phy_clock>, {PLL5}"),
        "71(79|80)", "clock-wrong", "377"),
    "parent_in_ldb": Case(WITH_PLL5 + NO_PARENT + assign("ldb", DI0, PLL5),
                          "71(79|80)", "clock-wrong", "377"),
    "two_links": Case(WITH_PLL5 + assign("clks", DI0, PLL5) + """&ldb { fsl,dual-channel; };
        &lvds_panel { compatible = "auo,b156rw01-v0"; };""", "110(49|50)", "clock-wrong", "754"),
}


def doctors_view(case: Case) -> Run:
    """The doctor knows no host, so it allows that one may divide a clock that is far off."""
    facts = rf"runs at {case.unmended}\d+ Hz"
    if case.finding == "clock-rounded":
        return healthy(line("hint", case.finding, facts))
    return doubt(case.finding, facts)


def test(kernel: str, case: Case) -> Result:
    with tempfile.NamedTemporaryFile() as dtb:
        compile_board(kernel, case.tree, Path(dtb.name))
        panel = describe(load.parse(dtb.read()).children["lvds-panel"], kernel_named(kernel))
    review = examine(panel, choose_model(panel, ""))
    found = {finding.name for finding in review.findings} & {"clock-wrong", "clock-rounded"}

    if case.finding:
        result = Board(case.tree, [*LIT, doctors_view(case)]).run(kernel)
        if result.verdict != "pass":
            return result
    right = healthy(rf"^ok +pixel clock .* runs at {case.mended}\d+ Hz")
    result = Board(f"{case.tree}\n{Source(review.change).file()}", [*LIT, right]).run(kernel)
    return result.unless("" if found == {*case.finding.split()} else f"the check finds {found}")


def tests(kernel: str) -> Iterator[tuple[str, Callable[[], Result]]]:
    for name, case in CASES.items():
        yield f"clock {name}", partial(test, kernel, case)
