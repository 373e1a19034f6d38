# SPDX-License-Identifier: GPL-2.0
"""The i.MX8MP divides one PLL for the pixel clock and for the link's, so it must divide to both.

Otherwise the pixel clock retunes the PLL for itself, and leaves the link with a wrong clock.
"""

from treecheck.checks import modes
from treecheck.checks.clocks.common import BITS, parent_of, rate_of, refit, set_clock, set_pll
from treecheck.checks.modes import Mode
from treecheck.checks.review import MISCLOCKED, Review
from treecheck.reading.tree import Node
from treecheck.text import listed, mhz

# As in the kernel's imx8mp-clock.h.
VIDEO_PLL1, VIDEO_PLL1_OUT, DISP1_PIX, LDB, DISP2_PIX = 20, 40, 172, 174, 313
# By the number of each PLL's output: its name, and the clocks through which a tree sets its rate.
PLLS = {VIDEO_PLL1_OUT: ("the video PLL", (VIDEO_PLL1, 30, VIDEO_PLL1_OUT)),
        39: ("audio PLL 2", (19, 29, 39))}
REFERENCE_HZ = 24000000
# The highest rate that mainline's boards give the PLL.
MAX_PLL_HZ = 1190000000
# The PLL has a rate for every whole 100 kHz of pixel clock, but not for each clock between.
NUDGES_KHZ = sorted(range(-50, 51), key=abs)


def pll_makes(hz: int) -> bool:
    """Whether the PLL makes the rate exactly. Its multiplier has a fraction of 16 bits."""
    for divisor in (pre << shift for pre in range(1, 64) for shift in range(7)):
        steps = (hz * divisor * 2**16 + REFERENCE_HZ // 2) // REFERENCE_HZ
        if 64 <= steps >> 16 <= 1022 and REFERENCE_HZ * steps // (divisor << 16) == hz:
            return True
    return False


def rate_for(khz: int) -> int:
    """The PLL's lowest rate that divides to this pixel clock and its link's; 0 if it has none."""
    step = BITS * khz * 1000
    return next(filter(pll_makes, range(step, MAX_PLL_HZ + 1, step)), 0) if khz > 0 else 0


def settle_clock(review: Review, mode: Mode) -> int:
    """Returns a pixel clock for which the PLL has a rate, or 0. Writes it, if not the mode's."""
    khz = next(filter(rate_for, (mode.khz + nudge for nudge in NUDGES_KHZ)), 0)
    if khz in (0, mode.khz):
        return khz

    why = f"The nearest to {mhz(mode.khz * 1000)} that the PLL can make."
    if modes.native(review) and not modes.uses_own_timing(review):
        return refit(review, [khz * 1000], why) // 1000
    set_clock(review, khz * 1000, why)
    return khz


def sharers(review: Review, ccm: Node, source: int) -> list[Node]:
    """The enabled devices, besides the panel's own, that take a clock from this PLL."""
    users = []
    for node in ccm.root.walk():
        if node in review.needed or node.disabled_by() or node.is_compatible("*blk-ctrl"):
            continue
        if (ccm, source) in node.specifiers("assigned-clock-parents") and node is not ccm:
            users.append(node)
        # The first LCDIF feeds DSI. The third has HDMI's own PLL.
        elif node.is_compatible("fsl,imx8mp-mipi-dsim") and parent_of(ccm, DISP1_PIX) == source:
            users.append(node)
    return users


def check(review: Review, ldb: Node, mode: Mode, _links: int) -> bool:
    ccm = next(iter(ldb.root.find("fsl,imx8mp-ccm")), None)
    if not ccm:
        return False
    source, *others = {parent_of(ccm, clock) or VIDEO_PLL1_OUT for clock in (LDB, DISP2_PIX)}
    if others or source not in PLLS:
        return False

    name, numbers = PLLS[source]
    if shared := sharers(review, ccm, source):
        review.change.remark(f"{listed(shared)} also take{'s' * (len(shared) == 1)} a clock from "
                             f"{name}, and may retune it under a lit panel, or miss a rate.")

    hz, step = rate_of(ccm, numbers), BITS * mode.khz * 1000
    is_made = pll_makes(hz)
    rates = [hz // (BITS * times) for times in range(1, 9)
             if is_made and not hz % (BITS * times * 1000)]
    if not step:
        review.change.remark(f"Of {name}'s {mhz(hz)}, the LDB makes only {listed(map(mhz, rates))}."
                             if rates else "")
        return False
    if is_made and not hz % step:
        return True

    if not hz:
        cause = f"the tree gives {name} no rate"
    elif hz % step:
        cause = f"{name}'s {mhz(hz)} does not divide to {BITS} × {mhz(mode.khz * 1000)}"
    else:
        cause = f"{name} cannot make {mhz(hz)} to the last hertz, which its dividers need"
    if refit(review, rates, f"What {name}'s {mhz(hz)} divides to."):
        review.mended_in_node("clock-wrong", MISCLOCKED, cause)
        return True

    khz = settle_clock(review, mode)
    rate = rate_for(khz)
    review.fault("clock-wrong", MISCLOCKED, cause, bool(rate))
    if rate:
        set_pll(review, ldb, ccm, numbers, rate,
                f"This sets {name} to {rate // (khz * 1000)} times the pixel clock.")
    return True
