# SPDX-License-Identifier: GPL-2.0
"""Works out which pixel clock the SoC makes, and writes a clock that it can make.

Each SoC's check() returns whether the tree shows enough to judge the clock. It may be given a mode
whose clock is 0, which stands for an EDID that the check has not seen.
"""

from treecheck.checks import dsi, modes
from treecheck.checks.clocks import imx6, imx8mp, imx93, steps
from treecheck.checks.clocks.common import hint_at_rounding, refit, set_clock
from treecheck.checks.links import hosts_links
from treecheck.checks.modes import Mode
from treecheck.checks.review import Review
from treecheck.reading.hosts import Host
from treecheck.reading.tree import Node

CHECKS = {"imx6": imx6.check, "imx8mp": imx8mp.check, "imx93": imx93.check, "a20": steps.check_a20}
# On two links, a host that forces its clock doubles it for a faster mode than this.
FORCED_DOUBLES_KHZ = 100000


def check_forced(review: Review, host: Host, links: int) -> None:
    """A board's maker may have taken the forced clock out of the driver, so it is never a fault."""
    node, why = review.panel.node, f"{host.name} makes no other clock."
    if "clock-frequency" not in node and not refit(review, [host.forced_khz * 1000 * links], why) \
            and not modes.preferred(review) and "ddc-i2c-bus" in node:
        set_clock(review, host.forced_khz * 1000 * links, why)
    if not (mode := modes.preferred(review)):
        return

    khz = host.forced_khz * (links if mode.khz > FORCED_DOUBLES_KHZ else 1)
    cause = f"{host.name} sends at {khz} kHz whatever the mode says"
    if modes.takes_clock(review, mode, khz):
        hint_at_rounding(review, mode, khz, f"{cause}, in place of {mode.khz}", False)
    else:
        review.doubt("clock-forced", "only if the kernel does not force its clock",
                     f"{cause}, which is too far from the panel's {mode.khz}. Some board makers "
                     "remove that, and a tree cannot show it: look for 74250 in the LDB's driver.")


def unseen_mode(khz: int) -> Mode:
    """Stands for the mode in an EDID that the check has not seen, with the tree's clock-frequency.

    The driver fits that mode's blanking to the clock for 60 Hz, so any sizes that give 60 Hz do.
    """
    htotal = khz // 60
    return Mode(khz, htotal * 3 // 4, htotal, 900, 1000, "clock-frequency")


def is_judged(review: Review, host: Host, output: Node) -> bool:
    node = review.panel.node
    mode = modes.preferred(review) or unseen_mode(node.cell("clock-frequency") // 1000)
    if not mode.khz and "ddc-i2c-bus" not in node:
        return False
    if host.lanes:
        return steps.check_vc4(review, dsi.host_node(output), mode, dsi.lane_count(host, output))
    return bool(host.clock) and CHECKS[host.clock](review, output, mode,
                                                   hosts_links(review, host, output))


def check_clock(review: Review, host: Host, output: Node) -> None:
    if host.forced_khz:
        check_forced(review, host, hosts_links(review, host, output))
    elif not is_judged(review, host, output):
        review.unchecked.append(f"The pixel clock that {host.name} really makes.")
