# SPDX-License-Identifier: GPL-2.0
"""Works out which pixel clock the SoC makes, and writes one that it can make."""

from treecheck.checks import modes
from treecheck.checks.clocks import imx6, imx8mp
from treecheck.checks.clocks.common import is_near, refit
from treecheck.checks.links import hosts_links
from treecheck.checks.modes import Mode
from treecheck.checks.review import Review
from treecheck.reading.hosts import Host
from treecheck.reading.tree import Node

CHECKS = {"imx6": imx6.check, "imx8mp": imx8mp.check}
# On two links, a host that forces its clock doubles it for a faster mode than this.
FORCED_DOUBLES_KHZ = 100000


def check_forced(review: Review, host: Host, links: int) -> None:
    """A board's maker may have taken that out of the driver, so it is no more than a doubt."""
    node, why = review.panel.node, f"{host.name} makes no other clock."
    if "clock-frequency" not in node and not refit(review, [host.forced_khz * 1000 * links], why) \
            and not modes.preferred(review) and "ddc-i2c-bus" in node:
        review.change.set_cells(node, "clock-frequency", host.forced_khz * 1000 * links, why=why)
    if not (mode := modes.preferred(review)):
        return

    khz = host.forced_khz * (links if mode.khz > FORCED_DOUBLES_KHZ else 1)
    cause = f"{host.name} sends at {khz} kHz whatever the mode says"
    if not is_near(review, mode, khz):
        review.doubt("clock-forced", "only if the kernel does not force its clock",
                     f"{cause}, which is too far from the panel's {mode.khz}. Some board makers "
                     "remove that, and a tree cannot show it: look for 74250 in the LDB's driver.")
    elif khz != mode.khz:
        review.doubt("clock-rounded", "its clock is not the mode's",
                     f"{cause}: see that the panel takes that in place of {mode.khz}.")


def check_clock(review: Review, host: Host, output: Node) -> None:
    links, node = hosts_links(review, host, output), review.panel.node
    # Of a mode in an EDID that is not known here, the tree may still give the clock.
    khz = node.cell("clock-frequency") // 1000
    mode = modes.preferred(review) or Mode(khz, 0, 0, 0, 0, "")
    if host.forced_khz:
        check_forced(review, host, links)
    elif not (mode.khz or "ddc-i2c-bus" in node) or not host.clock \
            or not CHECKS[host.clock](review, output, mode, links):
        review.unchecked.append(f"The pixel clock that {host.name} really makes.")
