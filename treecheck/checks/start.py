# SPDX-License-Identifier: GPL-2.0
"""Gives the panel's node the property that tells the driver when its host starts video."""

from treecheck.checks import driver_findings
from treecheck.checks.review import Review
from treecheck.reading.hosts import Host
from treecheck.reading.tree import GPIOS, Node, matches

# VDD may be on for this long before video.
LIMIT_MS = 50
# VDD rises at least this long before host-start-delay-ms is up.
LEAD_MS = 30
# Without that property, the driver waits this long for VDD to rise before the host may start.
RISE_MS = 10


def is_fed_by_panel(review: Review, device: Node) -> bool:
    """Whether the host shares the regulator that switches VDD, or a GPIO of the panel's."""
    node = review.panel.node
    switch = node.switch_of("power-supply")
    lines = {node.line(node.gpio(prefix)) for prefix in ("enable-", "reset-") if node.gpio(prefix)}
    rails = [rail for name in device.properties if name.endswith("-supply")
             for rail in device.supplies(name)]
    if switch and switch.follow(switch.gpio()):
        lines.add(switch.line(switch.gpio()))
    return switch in rails or any(part.line(name) in lines for part in (device, *rails)
                                  for name in part.properties if matches(name, *GPIOS))


def keeps_vdd_waiting(start_ms: int, stated_ms: int) -> bool:
    """Whether a host that takes start_ms breaks the limit, with this host-start-delay-ms."""
    return start_ms + min(RISE_MS, LEAD_MS - stated_ms) > LIMIT_MS


def judge_slow_host(review: Review, host: Host, start_ms: int, stated_ms: int) -> None:
    """It is a fault only where the driver is sure to report it, and the property mends it."""
    node, view = review.panel.node, driver_findings.in_tree(review)
    switch, rails = node.switch_of("power-supply"), node.supplies("power-supply")
    if not (switch or node.gpio("enable-")) or view.may_wait_for_video \
            or "host-sends-video-first" in node:
        return

    cause = (f"{host.name} takes about {start_ms} ms to start, and host-start-delay-ms is "
             f"{stated_ms or 'missing or 0'}")
    above = rails[rails.index(switch) + 1:] if switch else []
    # Each regulator's start-up delay may hold VDD up, and Linux may oversleep it by as much again.
    startups_us = 2 * sum(rail.cell("startup-delay-us") for rail in rails)

    if holder := view.vdd_sharer or next((str(rail) for rail in above
                                          if rail.cell("off-on-delay-us")), ""):
        review.change.remark(f"VDD cannot rise late for {host.name}, since {holder} could delay "
                             f"it, so it may be on for over {LIMIT_MS} ms before video. Give VDD a "
                             "switch of its own, with no off-on-delay-us above that.")
    elif keeps_vdd_waiting(host.sleeps_ms, stated_ms) \
            and view.readying_us + startups_us < LIMIT_MS * 1000:
        review.add("host-start-understated",
                   f"{cause}, so VDD is on for over {LIMIT_MS} ms before video.", True)
    else:
        review.doubt("host-kernel", "VDD may be on for too long before video",
                     f"{cause}, so VDD may be on for over {LIMIT_MS} ms before video.")


def write_start_delay(review: Review, host: Host, start_ms: int) -> None:
    node = review.panel.node
    stated_ms = node.cell("host-start-delay-ms")
    # A stated figure may have been measured on the board, so only the driver's sleeps overrule it.
    is_too_low = keeps_vdd_waiting(host.sleeps_ms if stated_ms else start_ms, stated_ms)
    if is_too_low and not review.converts:
        judge_slow_host(review, host, start_ms, stated_ms)
    if is_too_low or "host-start-delay-ms" not in node:
        review.change.set_cells(node, "host-start-delay-ms", start_ms,
                                why=f"How long {host.name} takes to start video.")


def check(review: Review, host: Host) -> None:
    panel, node, change = review.panel, review.panel.node, review.change
    if panel.gets_video_first:
        if "host-sends-video-first" not in node:
            lack = ", unless it has powerdown-gpios or a switched supply" * host.needs_gate
            change.set_flag(node, "host-sends-video-first",
                            f"{host.name} starts video before it asks for power{lack}.")
    elif is_fed_by_panel(review, device := panel.outputs[0].device()):
        why = f"{device} needs the panel's VDD or pins to start, so VDD cannot wait for it."
        if node.cell("host-start-delay-ms"):
            change.delete(node, "host-start-delay-ms", why=why)
        if panel.hosts_start_ms:
            change.remark(f"{why} So {node} gets no host-start-delay-ms, and VDD is on for about "
                          f"{panel.hosts_start_ms} ms longer before video.")
    elif panel.hosts_start_ms is not None:
        write_start_delay(review, host, panel.hosts_start_ms)
