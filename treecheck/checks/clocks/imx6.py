# SPDX-License-Identifier: GPL-2.0
"""The i.MX6's LDB makes the pixel clock as a seventh of its parent clock, or two sevenths.

Each of its two channels has a mux for that parent, LDB_DI0_SEL and LDB_DI1_SEL. With two links the
LDB runs both, and the pixel clock comes from DI1's. The LDB retunes the parent if that is possible.
"""

from treecheck.checks import modes
from treecheck.checks.clocks.common import (BITS, Assignment, assignments, judge_rounding,
                                            parent_of, refit)
from treecheck.checks.modes import Mode
from treecheck.checks.review import MISCLOCKED, Review
from treecheck.reading.tree import Node
from treecheck.text import listed, mhz

# As in the kernel's imx6qdl-clock.h.
LDB_DI0_SEL, LDB_DI1_SEL, PLL2_PFD0, PLL3, PLL5 = 33, 34, 4, 172, 195
MUXES = {LDB_DI0_SEL: "LDB_DI0_SEL", LDB_DI1_SEL: "LDB_DI1_SEL"}
NAMES = {PLL2_PFD0: "PLL2's PFD0", PLL3: "PLL3", PLL5: "PLL5"}
PLL3_HZ = 480000000
# A PFD makes this rate over one of these divisors.
PFD_HZ, PFD_DIVISORS = 528000000 * 18, range(12, 36)
TO_PLL5 = "The LDB takes PLL5, which it can tune to the panel's clock."


def link_rates(parent: int) -> list[int]:
    return [PLL3_HZ] if parent == PLL3 else [PFD_HZ // divisor for divisor in PFD_DIVISORS]


def pixel_rates(parent: int, links: int) -> list[int]:
    # The LDB doubles the clock for two links only if the mode, in whole kilohertz, asks for as
    # much. So those rates are rounded up.
    rates = [hz * links // BITS for hz in link_rates(parent)]
    return [hz + -hz % 1000 * (links - 1) for hz in rates]


def made_khz(parent: int, mode: Mode, links: int) -> int:
    link_hz = min(link_rates(parent), key=lambda hz: abs(hz - mode.khz * 1000 * BITS // links))
    is_doubled = mode.khz * 1000 >= 2 * link_hz // BITS
    return round(link_hz * (1 + is_doubled) / BITS / 1000)


def effective_parent(ccm: Node, mux: int) -> int | None:
    """The parent that Linux gives the mux; None if it keeps the bootloader's.

    The muxes glitch, except on the QuadPlus, so Linux sets them once, as the clock controller
    starts. It reads the controller's own node, and stops at the first entry with another's clock.
    """
    if ccm.root.is_compatible("fsl,imx6qp"):
        return parent_of(ccm, mux)
    found = None
    for clock, parent in zip(ccm.specifiers("assigned-clocks"),
                             ccm.specifiers("assigned-clock-parents")):
        if parent[0] and not (clock[0] is ccm and parent[0] is ccm):
            break
        if clock == (ccm, mux) and isinstance(parent[-1], int) and parent[0]:
            found = parent[-1]
    return found


def pll5_users(ccm: Node, channel: Node, links: int) -> list[Node]:
    """HDMI and a parallel display take PLL5 whenever the IPU's own clock does not suit them."""
    users = ccm.root.find("fsl,imx6*-hdmi", "fsl,imx-parallel-display")
    users += [other for other in channel.device().named("lvds-channel@*")
              if links == 1 and other is not channel
              and effective_parent(ccm, LDB_DI0_SEL + other.cell("reg")) == PLL5]
    return [user for user in users if not user.disabled_by()]


def select(review: Review, ccm: Node, muxes: list[int], parent: int, why: str) -> None:
    """Assigns the parent in the controller's node, ahead of any entry at which Linux would stop."""
    change, clocks = review.change, ccm.specifiers("assigned-clocks")
    kept = [Assignment(ccm, index) for index, clock in enumerate(clocks)
            if clock not in [(ccm, mux) for mux in muxes]]
    parents = [(ccm, parent)] * len(muxes) + [each.parent or (0,) for each in kept]
    rates = [0] * len(muxes) + [each.rate for each in kept]

    change.set_specifiers(ccm, "assigned-clocks", [*((ccm, mux) for mux in muxes),
                                                   *(clocks[each.index] for each in kept)])
    change.set_specifiers(ccm, "assigned-clock-parents", parents, why)
    if "assigned-clock-rates" in ccm:
        change.set_cells(ccm, "assigned-clock-rates", *rates)
    if parent == PLL5 and ccm.root.is_compatible("fsl,imx6q"):
        change.remark("Revision 1.0 of the i.MX6Q cannot give the LDB PLL5. Its log then has "
                      '"invalid ldb_di0 parent clock", and the clock stays wrong.')


def why_parent_is_missed(ccm: Node, muxes: list[int]) -> str:
    """Empty unless the tree names a parent, and yet a mux that the panel needs does not get it."""
    parents = [effective_parent(ccm, mux) for mux in muxes]
    for mux, parent in zip(muxes, parents):
        if parent is None and (stated := [each for each in assignments(ccm, mux) if each.parent]):
            reason = f"it reads that only in {ccm}" if stated[-1].node is not ccm else \
                "it stops reading at the first entry that has another controller's clock"
            return (f"Linux ignores the parent that {stated[-1].node} assigns to {MUXES[mux]}, "
                    f"since {reason}")
    if parents[0] not in (None, parents[-1]):
        return ("with two links the pixel clock comes from LDB_DI1_SEL, and the tree does not give "
                "that the parent of LDB_DI0_SEL")
    return ""


def settle_parent(review: Review, ccm: Node, muxes: list[int], shared: list[Node]) -> int | None:
    """Gives the muxes one parent, in a way that Linux reads. Returns that parent, if it has one."""
    stated = next((parent for mux in reversed(muxes) for parent in (
        effective_parent(ccm, mux), parent_of(ccm, mux)) if parent is not None), None)
    if cause := why_parent_is_missed(ccm, muxes):
        parent = stated if stated in NAMES else PLL5
        review.fault("clock-wrong", MISCLOCKED, cause, True)
        select(review, ccm, muxes, parent, f"The LDB takes {NAMES[parent]}. Keep these first.")
        return parent
    if all(effective_parent(ccm, mux) is not None for mux in muxes):
        return stated
    # A board that has its own timing has been working with whatever clock it gets.
    if stated not in NAMES and (stated is not None or modes.uses_own_timing(review)):
        return None

    if stated:
        parent, why = stated, "Both links need the same clock."
    elif shared and "clock-frequency" not in review.panel.node \
            and refit(review, pixel_rates(PLL3, len(muxes)), "What the LDB makes of PLL3."):
        parent, why = PLL3, f"The LDB takes PLL3, which leaves PLL5 to {listed(shared)}."
    else:
        parent, why = PLL5, TO_PLL5
    select(review, ccm, muxes, parent, why)
    review.doubt("clock-from-bootloader",
                 "the LDB's clock is the bootloader's until the change is made")
    return parent


def check(review: Review, channel: Node, mode: Mode, links: int) -> bool:
    if not (ccm := next(iter(channel.root.find("fsl,imx6q-ccm")), None)):
        return False
    muxes = list(MUXES) if links == 2 else [LDB_DI0_SEL + (channel.cell("reg") & 1)]
    shared = pll5_users(ccm, channel, links)
    parent = settle_parent(review, ccm, muxes, shared)
    if parent is None or parent not in NAMES:
        review.change.remark("The LDB's clock may be whichever the bootloader left. For the "
                             "panel's own, assign IMX6QDL_CLK_PLL5_VIDEO_DIV as the parent of "
                             f"{listed(f'IMX6QDL_CLK_{MUXES[mux]}' for mux in muxes)}, first in "
                             f"the lists of {ccm}.")
        return False

    if parent != PLL5:
        if not (mode := modes.preferred(review) or mode).khz:
            review.change.remark(f"The LDB takes {NAMES[parent]}, which makes few pixel clocks.")
            return False
        khz = made_khz(parent, mode, links)
        cause = f"the LDB makes {mhz(khz * 1000)} of {NAMES[parent]}, not {mhz(mode.khz * 1000)}"
        if not judge_rounding(review, mode, khz, cause, pixel_rates(parent, links),
                              f"What the LDB makes of {NAMES[parent]}."):
            review.fault("clock-wrong", MISCLOCKED, cause, True)
            select(review, ccm, muxes, parent := PLL5, TO_PLL5)

    if parent == PLL5 and shared:
        review.change.remark(f"{listed(shared)} may retune PLL5 under a lit panel, since the LDB "
                             "shares it.")
    return True
