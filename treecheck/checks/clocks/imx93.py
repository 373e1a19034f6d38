# SPDX-License-Identifier: GPL-2.0
"""The i.MX93 divides its video PLL for the pixel clock and for the link's, and never retunes it.

Each divider rounds to the nearest, and the picture needs the one to be seven times the other. The
PLL makes only the rates that its driver's table lists.
"""

from treecheck.checks import modes
from treecheck.checks.clocks.common import (BITS, hint_at_rounding, judge_rounding, parent_of,
                                            rate_of, refit, set_pll)
from treecheck.checks.modes import Mode
from treecheck.checks.review import MISCLOCKED, Review
from treecheck.reading.tree import Node
from treecheck.text import mhz

# As in the kernel's imx93-clock.h.
VIDEO_PLL, LDB, DISP_PIX = 10, 79, 80
TABLE = "drivers/clk/imx/clk-fracn-gppll.c"
# The table of Linux 6.12. Later kernels add to it, but the change uses only these.
PLL_RATES = (300000000, 393216000, 400000000, 445333333, 484000000, 498000000, 519750000,
             560000000, 594000000, 650000000, 1039500000)
LINK_DIVISORS = range(1, 7)


def divisor(pll_hz: int, hz: int) -> int:
    return min(pll_hz // hz or 1, pll_hz // hz + 1, key=lambda by: abs(pll_hz // by - hz))


def made_khz(pll_hz: int, mode: Mode) -> int:
    """The pixel clock; 0 if the link's clock is not seven times that."""
    for_pixels = divisor(pll_hz, mode.khz * 1000)
    in_step = for_pixels == BITS * divisor(pll_hz, BITS * mode.khz * 1000)
    return round(pll_hz / for_pixels / 1000) if in_step else 0


def pixel_rates(pll_hz: int) -> list[int]:
    return [pll_hz // (BITS * by) for by in LINK_DIVISORS]


def choose_pll_rate(review: Review, mode: Mode) -> int:
    """Fits the mode to a rate of the PLL's, and returns that rate; 0 if none suits the panel."""
    plls = {hz: pll for pll in reversed(PLL_RATES) for hz in pixel_rates(pll)}
    # fsl-ldb logs a warning unless the link's clock is seven times the mode's whole kilohertz.
    exact = [hz for hz, pll in plls.items() if not pll % (BITS * 1000) and not hz % 1000]
    why = "A clock that the video PLL divides to."
    if hz := refit(review, exact, why) or refit(review, plls, why):
        return plls[hz]

    pll = min(PLL_RATES, key=lambda pll: abs(made_khz(pll, mode) - mode.khz))
    if not (khz := made_khz(pll, mode)) or not modes.takes_clock(review, mode, khz):
        return 0
    hint_at_rounding(review, mode, khz, f"the nearest to {mhz(mode.khz * 1000)} that the video "
                     f"PLL gives is {mhz(khz * 1000)}", False)
    return pll


def check(review: Review, ldb: Node, mode: Mode, _links: int) -> bool:
    ccm = next(iter(ldb.root.find("fsl,imx93-ccm")), None)
    if not ccm or not mode.khz or {parent_of(ccm, LDB), parent_of(ccm, DISP_PIX)} != {VIDEO_PLL}:
        return False

    cause, hz = "", rate_of(ccm, (VIDEO_PLL,))
    if hz:
        is_listed = hz in PLL_RATES or review.panel.kernel.shows(TABLE, rf"_GP\({hz}U")
        if is_listed is None:
            return False
        why = f"What the video PLL's {mhz(hz)} divides to."
        if not is_listed:
            cause = f"this kernel's table for the video PLL lacks {mhz(hz)}"
        elif khz := made_khz(hz, mode):
            cause = f"the video PLL divides to {mhz(khz * 1000)}, not {mhz(mode.khz * 1000)}"
            if judge_rounding(review, mode, khz, cause, pixel_rates(hz), why):
                return True
        else:
            cause = f"the video PLL's {mhz(hz)} does not divide to {BITS} × {mhz(mode.khz * 1000)}"
            if refit(review, pixel_rates(hz), why):
                review.mended_in_node("clock-wrong", MISCLOCKED, cause)
                return True

    if rate := choose_pll_rate(review, mode):
        set_pll(review, ldb, ccm, (VIDEO_PLL,), rate,
                "This sets the video PLL to a rate that divides to the pixel clock.")
    if cause or not rate:
        cause = cause or f"no rate of the video PLL divides to {BITS} × {mhz(mode.khz * 1000)}"
        review.fault("clock-wrong", MISCLOCKED, cause, bool(rate))
    else:
        review.doubt("clock-from-bootloader",
                     "the video PLL's rate is the bootloader's until the change is made")
    return True
