# SPDX-License-Identifier: GPL-2.0
"""Checks a tree against its host's row in hosts.py."""

from dataclasses import replace

from treecheck.checks import clocks, dsi, graph, links, modes, on_host, providers, start
from treecheck.checks.mapping import check_mapping
from treecheck.checks.review import DARK, Review
from treecheck.reading.hosts import Host
from treecheck.reading.tree import Node, matches


def check_node(review: Review, host: Host, output: Node) -> None:
    """Checks the properties of the host's own node, and which other nodes must be on or off."""
    device, change = output.device(), review.change
    for name, values in host.needs.items():
        if device.string(name) not in values:
            cause = f'{device} sends LVDS only with {name} = "{values[0]}"'
            # Whoever wrote "duallvds" may have a panel with two links, which "lvds" would not mend.
            is_sure = device.string(name) != "duallvds"
            review.fault("host-property", DARK, cause, is_sure)
            if is_sure:
                change.set_strings(device, name, values[0], why=f"{cause}.")

    for path, why in host.disable.items():
        if (node := output.root.at(path)) and node.enabled:
            review.fault("host-conflict", DARK, f"{node} is enabled, and may oops the kernel", True)
            change.set_strings(node, "status", "disabled", why=why)

    for node in output.root.walk():
        if host.subsystem and node.is_compatible(host.subsystem):
            providers.enable(review, node, f"which {host.name} is a part of")

    for prefix in host.needs_gpios:
        if not device.gpio(prefix):
            review.fault("host-property", DARK,
                         f"{device} ({host.name}) does not probe without {prefix}gpios")

    if host.needs_reset and host.needs_reset not in device.strings("reset-names") \
            and ("resets" in device or "reg" in device):
        review.fault("host-property", DARK,
                     f'{device} ({host.name}) needs a reset named "{host.needs_reset}". Without it '
                     "the whole display fails to bind, HDMI included: add the SoC's LVDS reset to "
                     "its resets and reset-names")

    node = review.panel.node
    if not host.switches_panel and (node.switch_of("power-supply") or any(
            matches(name, "backlight", "vled-supply", "*-gpios") for name in node.properties)):
        review.fault("host-without-panel", DARK,
                     f"{device} ({host.name}) only lists a panel's modes, and never switches it "
                     "on: link the two through an lvds-encoder")


def check_input_clock(review: Review, host: Host, device: Node) -> None:
    """A node with neither reg nor clocks is not the SoC's real block, and is left alone."""
    names = device.strings("clock-names")
    if not host.needs_clock or {*host.needs_clock} & {*names} \
            or "clocks" not in device and "reg" not in device:
        return

    name = host.needs_clock[0]
    cause = f'{device} ({host.name}) does not probe without a clock named "{name}"'
    clock = next(iter(device.root.named(name, f"{name}-clk")), None)
    entries = device.specifiers("clocks")
    review.fault("host-property", DARK, cause, bool(clock and len(entries) == 1))
    if clock and len(entries) == 1:
        review.change.set_specifiers(device, "clocks", [*entries, (clock,)], why=f"{cause}.")
        review.change.set_strings(device, "clock-names", names[0] if names else "fck", name)


def as_muxed(review: Review, host: Host, output: Node) -> Host:
    """A TCON whose pins are muxed for parallel RGB needs nothing of what its LVDS output does."""
    pins = output.follow("pinctrl-0")
    # The function for RGB is lcd0 or lcd1, and on the V3s just lcd.
    if not host.second_compatible or not pins \
            or not matches(pins.string("function") or pins.name, "lcd", "lcd?", "*rgb*"):
        return host
    review.change.remark(f"{output}'s pins are muxed for RGB, so the check assumes that a separate "
                         "transmitter makes the LVDS. The TCON's own LVDS output needs LVDS pins, "
                         f'and "{host.second_compatible}" as the panel\'s second compatible.')
    return replace(host, second_compatible="", needs_reset="", needs_clock=(), clock="", flaw=None,
                   sends={}, doubt="", advice="")


def check_compatible(review: Review, host: Host) -> None:
    node, ours = review.panel.node, review.model.compatible
    if host.second_compatible and not node.is_compatible(host.second_compatible):
        cause = f'{host.name} sends LVDS only to a node with "{host.second_compatible}"'
        review.mended_in_node("host-compatible", DARK, f"{cause} as its second compatible")
        review.change.set_strings(node, "compatible", ours, host.second_compatible, why=f"{cause}.")
    elif not host.second_compatible and node.is_compatible("panel-lvds"):
        review.change.set_strings(node, "compatible", ours,
                                  why='The panel-lvds driver may take a node that names it.')


def check_mode(review: Review, host: Host, output: Node) -> None:
    if not (mode := modes.preferred(review)):
        return

    count = links.hosts_links(review, host, output) or 1
    refusal = f"{output.device()} refuses the mode's {mode.khz} kHz"
    if mode.khz < host.min_khz:
        review.fault("mode-refused", DARK, f"{refusal}: it needs {host.min_khz} or more")
    if host.max_khz and mode.khz > host.max_khz[count - 1]:
        review.fault("mode-refused", DARK,
                     f"{refusal}: with {links.COUNTS[count]} it takes {host.max_khz[count - 1]}")

    if host.max_back_porch:
        dsi.check_back_porch(review, host, mode.hback_porch, count)


def check_kernel(review: Review, host: Host) -> None:
    """Reports what depends on the kernel's driver for the host, and not on the tree."""
    kernel, flaw = review.panel.kernel, host.flaw
    if flaw and (has_it := kernel.shows(flaw.file, flaw.pattern)) is not False:
        if has_it and (kernel.source or not flaw.is_often_patched):
            review.fault("host-driver-flaw", DARK, flaw.cause)
        else:
            review.doubt("host-kernel", flaw.doubt, f"{flaw.cause[0].upper()}{flaw.cause[1:]}.")

    if host.settled_by and kernel.options \
            and (host.settled_by[0] in kernel.options) == host.settled_by[1]:
        return
    if host.doubt:
        review.doubt("host-kernel", host.doubt, host.advice)
    else:
        review.change.remark(host.advice)


def check_way(review: Review, host: Host | None) -> None:
    """Checks each output that the panel needs, and all that lies between it and a controller."""
    panel, first = review.panel, review.panel.outputs[0]
    # An LDB's first channel drives both links, and its second channel stays disabled.
    others = [each for each in panel.outputs[1:] if panel.marked_ports
              and not (host and host.dual_by and each.device() is first.device())]
    for output in first, *others:
        providers.enable(review, output, "the panel's host")
        providers.check_references(review, output.device())
        providers.check_references(review, output)
        graph.check_feed(review, output)
        if host:
            check_input_clock(review, host, output.device())


def check_host(review: Review) -> None:
    panel = review.panel
    if not panel.outputs or panel.outputs[0] is panel.node:
        how = "it leads to itself" if panel.outputs else "no host leads to it"
        review.fault("link-missing", DARK,
                     f"{panel.node} gets no video, since {how}: link its port and the host's "
                     "output with remote-endpoint, both ways")
        return

    output = panel.outputs[0]
    on_host.check_driver(review)
    for endpoint in panel.node.endpoints():
        graph.check_way_back(review, endpoint)
    if not (host := panel.host) or not host.uses_drm_panel:
        check_way(review, host)
        if not host:
            review.doubt("host-unknown", f"its host, {output.device()}, is unchecked")
        return

    host = as_muxed(review, host, output)
    # This may link the panel to a second output, which the other checks must then see.
    links.check_link_count(review, host, output)
    check_way(review, host)
    graph.check_output(review, host, output)
    links.check_order(review, host, output.device())
    links.check_companion(review, host)
    check_node(review, host, output)
    check_compatible(review, host)
    start.check(review, host)
    check_mapping(review, host, output)
    if host.lanes:
        dsi.check_lanes_are_given(review, host, output)
    # The Raspberry Pi's clock depends on the lanes, and the last checks depend on the clock.
    clocks.check_clock(review, host, output)
    if host.lanes:
        dsi.check_lanes_carry_the_mode(review, host, output)
    check_mode(review, host, output)
    check_kernel(review, host)
