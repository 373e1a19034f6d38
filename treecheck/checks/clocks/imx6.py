# SPDX-License-Identifier: GPL-2.0
"""The i.MX6's LDB takes a seventh of its parent clock, or two sevenths, and tunes it if it can."""

from treecheck.checks import modes
from treecheck.checks.clocks.common import BITS, add_assignment, is_near, parent_of, refit
from treecheck.checks.modes import Mode
from treecheck.checks.review import MISCLOCKED, Review
from treecheck.reading.tree import Node
from treecheck.text import listed, mhz

# As in the kernel's imx6qdl-clock.h.
LDB_DI0_SEL, PLL2_PFD0, PLL3, PLL5 = 33, 4, 172, 195
NAMES = {PLL2_PFD0: "PLL2's PFD0", PLL3: "PLL3", PLL5: "PLL5"}
PLL3_HZ = 480000000
# A PFD divides this by one of these.
PFD_HZ, PFD_DIVISORS = 528000000 * 18, range(12, 36)


def link_rates(parent: int) -> list[int]:
    return [PLL3_HZ] if parent == PLL3 else [PFD_HZ // divisor for divisor in PFD_DIVISORS]


def made_khz(parent: int, mode: Mode, links: int) -> int:
    if parent == PLL5:
        return mode.khz
    link_hz = min(link_rates(parent), key=lambda hz: abs(hz - mode.khz * 1000 * BITS // links))
    is_doubled = mode.khz * 1000 >= 2 * link_hz // BITS
    return round(link_hz * (1 + is_doubled) / BITS / 1000)


def pll5_users(ccm: Node, channel: Node, links: int) -> list[Node]:
    """Every display but the LDB's takes PLL5 when the IPU's own clock does not suit it."""
    users = ccm.root.find("fsl,imx6*-hdmi", "fsl,imx-parallel-display")
    users += [other for other in channel.device().named("lvds-channel@*") if links == 1
              and other is not channel and parent_of(ccm, LDB_DI0_SEL + other.cell("reg")) == PLL5]
    return [user for user in users if not user.disabled_by()]


def fit_to(review: Review, parent: int, links: int) -> bool:
    # Two links get their doubled clock only if the mode's whole kilohertz are not under it.
    rates = [hz * links // BITS for hz in link_rates(parent)]
    return refit(review, (hz + -hz % 1000 * (links - 1) for hz in rates),
                 f"What the LDB makes of {NAMES[parent]}.")


def select(review: Review, ccm: Node, channels: list[int], parent: int, why: str) -> None:
    """Linux sets this mux as the controller starts, and only from that node."""
    for channel in channels:
        add_assignment(review.change, ccm, ccm, LDB_DI0_SEL + channel).set(
            review.change, "assigned-clock-parents", (ccm, parent), why)
    if parent == PLL5 and ccm.root.is_compatible("fsl,imx6q"):
        review.change.remark("Revision 1.0 of the i.MX6Q cannot give the LDB PLL5. Its log then "
                             'has "invalid ldb_di0 parent clock", and the clock stays wrong.')


def check(review: Review, channel: Node, mode: Mode, links: int) -> bool:
    """Returns whether the tree shows enough to tell. A mode that is not known has no clock."""
    ccm = next(iter(channel.root.find("fsl,imx6q-ccm")), None)
    if not ccm:
        return False
    channels = [0, 1] if links == 2 else [channel.cell("reg") & 1]
    parent, shared = parent_of(ccm, LDB_DI0_SEL + channels[0]), pll5_users(ccm, channel, links)
    to_pll5 = "The LDB takes PLL5, which it can tune to the panel's clock."

    if parent not in NAMES:
        # A board that brings its own timing has been working with whatever it gets.
        if parent is not None or modes.uses_own_timing(review):
            review.change.remark("The LDB's clock may be whichever the bootloader left. For the "
                                 "panel's own, assign IMX6QDL_CLK_PLL5_VIDEO_DIV as the parent of "
                                 f"IMX6QDL_CLK_LDB_DI{channels[0]}_SEL, in {ccm}.")
            return False
        is_free = "clock-frequency" not in review.panel.node
        parent = PLL3 if shared and is_free and fit_to(review, PLL3, links) else PLL5
        select(review, ccm, channels, parent, to_pll5 if parent == PLL5 else
               f"The LDB takes PLL3, which leaves PLL5 to {listed(shared)}.")
        review.doubt("clock-from-bootloader",
                     "the LDB's clock is the bootloader's until the change is made")
    elif not mode.khz and parent != PLL5:
        review.change.remark(f"The LDB takes {NAMES[parent]}, which makes few pixel clocks.")
        return False
    elif abs((khz := made_khz(parent, mode, links)) - mode.khz) > 1:
        cause = f"the LDB makes {mhz(khz * 1000)} of {NAMES[parent]}, not {mhz(mode.khz * 1000)}"
        is_wrong = not is_near(review, mode, khz) or links == 2 and khz < mode.khz * 3 // 4
        if fit_to(review, parent, links):
            if is_wrong:
                review.mended_in_node("clock-wrong", MISCLOCKED, cause)
        elif is_wrong:
            review.fault("clock-wrong", MISCLOCKED, cause, True)
            select(review, ccm, channels, parent := PLL5, to_pll5)
        else:
            rate = f", for {mode.millihz * khz / mode.khz / 1000:.1f} frames a second"
            review.doubt("clock-rounded", "its clock is not the mode's",
                         f"See that the panel takes this: {cause}{rate * bool(mode.htotal)}.")

    if parent == PLL5 and shared:
        review.change.remark(f"{listed(shared)} may retune PLL5 under a lit panel, since the LDB "
                             "shares it.")
    return True
