# SPDX-License-Identifier: GPL-2.0
"""The Raspberry Pi and the A20, whose pixel clock moves in steps that no tree can change."""

from dataclasses import replace

from treecheck.checks import modes
from treecheck.checks.clocks.common import BITS, judge_rounding, set_clock
from treecheck.checks.dsi import BITS_PER_PIXEL
from treecheck.checks.modes import Mode
from treecheck.checks.review import MISCLOCKED, Review
from treecheck.reading.tree import Node
from treecheck.text import mhz

# vc4 takes a lane's bit rate from PLLD, by a whole divisor. The firmware sets PLLD.
PLLD_HZ = {"brcm,bcm2711-dsi?": 3000000000, "brcm,bcm2835-dsi?": 2000000000}
PLLD_DIVISORS = range(1, 256)
# The A20's video PLL makes 9 to 127 times 3 MHz, and the TCON can also take twice that.
A20_LINK_HZ = [steps * 3000000 * times for steps in range(9, 128) for times in (1, 2)]


def judge(review: Review, mode: Mode, khz: int, htotal: int, rates: list[int], cause: str,
          why: str) -> None:
    """The host sends the mode at khz, in lines of htotal. It makes each of the rates exactly."""
    if judge_rounding(review, replace(mode, htotal=htotal), khz, cause, rates, why):
        return
    nearest = min(rates, key=lambda hz: abs(hz - mode.khz * 1000))
    can_retime = modes.uses_own_timing(review) and modes.takes_clock(review, mode, nearest // 1000)
    if can_retime:
        set_clock(review, nearest, why)
    review.fault("clock-wrong", MISCLOCKED, cause, can_retime)


def check_vc4(review: Review, dsi: Node | None, mode: Mode, lanes: int) -> bool:
    """vc4 rounds the clock up to its next step, and lengthens the line to keep the frame rate."""
    plld = next((hz for name, hz in PLLD_HZ.items() if dsi and dsi.is_compatible(name)), 0)
    if not plld or not lanes or not mode.khz:
        return False
    # Each is rounded down to kilohertz, or vc4 would round it up to the next.
    steps = [plld // divisor * lanes // BITS_PER_PIXEL // 1000 for divisor in PLLD_DIVISORS]
    khz = min((step for step in steps if step >= mode.khz), default=steps[0])
    on_lanes = f"on {lanes} DSI lane{'s' * (lanes > 1)}"
    judge(review, mode, khz, mode.htotal * khz // mode.khz, [step * 1000 for step in steps],
          f"{on_lanes}, {dsi} makes {mhz(khz * 1000)} when asked for {mhz(mode.khz * 1000)}",
          f"A clock that the Pi makes {on_lanes}. It rounds any other up.")
    return True


def check_a20(review: Review, _tcon: Node, mode: Mode, _links: int) -> bool:
    """The TCON asks for seven times the pixel clock, which the PLL rounds down to a step."""
    if not mode.khz:
        return False
    hz = max((hz for hz in A20_LINK_HZ if hz <= mode.khz * 1000 * BITS), default=A20_LINK_HZ[0])
    # Each is rounded up to kilohertz, or the PLL would fall to the step below.
    rates = [-(-hz // (BITS * 1000)) * 1000 for hz in A20_LINK_HZ]
    judge(review, mode, hz // BITS // 1000, mode.htotal, rates,
          f"the TCON makes {mhz(hz // BITS)} when asked for {mhz(mode.khz * 1000)}",
          "A seventh of a rate that the video PLL makes. It rounds any other down.")
    return True
