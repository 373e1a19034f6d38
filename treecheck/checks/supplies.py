# SPDX-License-Identifier: GPL-2.0
"""Writes what the panel's rails need, so that the driver switches them within the rules."""

from treecheck.checks.review import Review
from treecheck.reading.probe import alone, probe
from treecheck.reading.tree import Node, matches

OUR_SUPPLIES = ("power-supply", "vled-supply", "vedid-supply")
# Other drivers' names for VDD.
VDD_NAMES = ("vdd-supply", "vcc-supply", "dvdd-supply", "power0-supply")


def users_of(provider: Node, *names: str) -> list[Node]:
    return [node for node in provider.root.walk() if not node.disabled_by()
            and any(name.endswith(names) and node.follow(name) is provider
                    for name in node.properties)]


def rename_other_supplies(review: Review) -> None:
    """The driver reports a supply under any other name than its own, since it leaves that off."""
    node, change = review.panel.node, review.change
    for name in [name for name in node.properties
                 if matches(name, "*[-_]supply") and name not in OUR_SUPPLIES]:
        rail, switch = node.follow(name), node.switch_of(name)
        if not rail:
            continue
        if name in VDD_NAMES and "power-supply" not in node:
            change.set_cells(node, "power-supply", rail, why=f"Was {name}.")
            change.delete(node, name)
        elif not switch:
            change.delete(node, name, why=f"The driver has no {name}, and {rail} is always on.")
        elif switch in map(node.switch_of, OUR_SUPPLIES):
            change.delete(node, name, why=f"The driver has no {name}, but switches {switch} too.")


def is_shared(rail: Node) -> bool:
    """Whether it feeds more than one node, directly or through other regulators."""
    seen = set()
    while rail not in seen and len(users := users_of(rail, "-supply")) == 1:
        seen.add(rail)
        rail = users[0]
    return len(users_of(rail, "-supply")) > 1


def count_off_time(review: Review) -> None:
    """Without off-on-delay-us, the driver cannot tell at boot for how long VDD has been off."""
    node = review.panel.node
    switch = node.switch_of("power-supply")
    if not switch or not switch.is_compatible("regulator-fixed"):
        return

    # The driver waits this long before it has read any EDID.
    waits_us = probe(alone(node), review.model.compatible).delay_us
    delay_us = waits_us["vdd_fall"] + waits_us["vdd_off"]
    if switch.cell("off-on-delay-us") >= delay_us:
        return

    if is_shared(switch):
        review.change.remark(f"off-on-delay-us = <{delay_us}> on {switch} would spare the wait for "
                             "VDD's off time at boot, but would hold its other users back too.")
    else:
        review.change.set_cells(switch, "off-on-delay-us", delay_us,
                                why="VDD's off time then counts from this regulator's probe.")
