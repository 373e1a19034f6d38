# SPDX-License-Identifier: GPL-2.0
"""Holds a tree against its host's row in hosts.py."""

from treecheck.checks import clocks, graph, modes, providers
from treecheck.checks.links import COUNTS, check_links, hosts_links, panels_links
from treecheck.checks.mapping import check_mapping
from treecheck.checks.review import DARK, Review
from treecheck.reading.hosts import Host
from treecheck.reading.timing import read_timing
from treecheck.reading.tree import GPIOS, Node, matches


def check_node(review: Review, host: Host, output: Node) -> None:
    """What the host's own node needs."""
    device, change = output.device(), review.change
    for name, values in host.needs.items():
        if device.string(name) not in values:
            cause = f'{device} sends LVDS only with {name} = "{values[0]}"'
            is_sure = device.string(name) != "duallvds"
            review.fault("host-property", DARK, cause, is_sure)
            if is_sure:
                two = panels_links(review) == 2
                change.set_strings(device, name, values[-1 if two else 0], why=f"{cause}.")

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

    node = review.panel.node
    if not host.switches_panel and (node.switch_of("power-supply") or any(
            matches(name, "backlight", "vled-supply", "*-gpios") for name in node.properties)):
        review.fault("host-without-panel", DARK,
                     f"{device} ({host.name}) only lists a panel's modes, and never switches it "
                     "on: link the two through an lvds-encoder")


def check_input_clock(review: Review, host: Host, device: Node) -> None:
    """Only a node with registers or clocks describes the SoC's own block."""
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
        review.change.set_strings(device, "clock-names", (*names, "fck")[0], name)


def check_compatible(review: Review, host: Host, output: Node) -> None:
    node, ours = review.panel.node, review.model.compatible
    if host.second_compatible and "rgb" in (output.follow("pinctrl-0") or output).name:
        review.change.remark(f"{output}'s pins are muxed for RGB, so a transmitter is taken to "
                             f'make the LVDS. Its own LVDS output needs "{host.second_compatible}" '
                             "as the panel's second compatible.")
    elif host.second_compatible and not node.is_compatible(host.second_compatible):
        cause = f'{host.name} sends LVDS only to a node with "{host.second_compatible}"'
        review.mended_in_node("host-compatible", DARK, f"{cause} as its second compatible")
        review.change.set_strings(node, "compatible", ours, host.second_compatible, why=f"{cause}.")
    elif not host.second_compatible and node.is_compatible("panel-lvds"):
        review.change.set_strings(node, "compatible", ours,
                                  why='With "panel-lvds" too, that driver may take the panel.')


def is_fed_by_panel(review: Review, device: Node) -> bool:
    """Whether the host gets its power, or a pin, from what the driver switches as VDD."""
    node = review.panel.node
    switch = node.switch_of("power-supply")
    lines = {node.line(node.gpio(prefix)) for prefix in ("enable-", "reset-") if node.gpio(prefix)}
    rails = [rail for name in device.properties if name.endswith("-supply")
             for rail in device.supplies(name)]
    if switch and switch.follow(switch.gpio()):
        lines.add(switch.line(switch.gpio()))
    return switch in rails or any(part.line(name) in lines for part in (device, *rails)
                                  for name in part.properties if matches(name, *GPIOS))


def write_start(review: Review, host: Host) -> None:
    panel, node, change = review.panel, review.panel.node, review.change
    if panel.gets_video_first:
        if "host-sends-video-first" not in node:
            lack = ", unless it has powerdown-gpios or a switched supply" * host.needs_gate
            change.set_flag(node, "host-sends-video-first",
                            f"{host.name} starts video before it asks for power{lack}.")
        return

    if is_fed_by_panel(review, device := panel.outputs[0].device()):
        why = f"{device} is fed from the panel's VDD or pins, which cannot wait for it."
        if node.cell("host-start-delay-ms"):
            change.delete(node, "host-start-delay-ms", why=why)
        if panel.hosts_start_ms:
            change.remark(f"{why} So {node} gets no host-start-delay-ms, and VDD is on for about "
                          f"{panel.hosts_start_ms} ms longer before video.")
    elif panel.hosts_start_ms is not None and "host-start-delay-ms" not in node:
        change.set_cells(node, "host-start-delay-ms", panel.hosts_start_ms,
                         why=f"How long {host.name} takes to start video.")


def check_mode(review: Review, host: Host, output: Node) -> None:
    if not (mode := modes.preferred(review)):
        return

    links = hosts_links(review, host, output) or 1
    refusal = f"{output.device()} refuses the mode's {mode.khz} kHz"
    if mode.khz < host.min_khz:
        review.fault("mode-refused", DARK, f"{refusal}: it needs {host.min_khz} or more")
    if host.max_khz and mode.khz > host.max_khz[links - 1]:
        review.fault("mode-refused", DARK,
                     f"{refusal}: with {COUNTS[links]} it takes {host.max_khz[links - 1]}")

    # The driver shortens the back porch of any other mode.
    if host.max_back_porch and modes.uses_own_timing(review) \
            and read_timing(review.panel.node)["hback-porch"] > host.max_back_porch * links:
        review.doubt("back-porch-too-long", "its back porch is too long for the host",
                     f"{host.name}: a back porch over {host.max_back_porch * links} overflows its "
                     "register. Move the rest to hfront-porch.")


def check_kernel(review: Review, host: Host) -> None:
    """What depends on the host's driver, and not on the tree."""
    kernel, flaw = review.panel.kernel, host.flaw
    if flaw and (has_it := kernel.shows(flaw.file, flaw.pattern)) is not False:
        if has_it:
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


def check_host(review: Review) -> None:
    panel, host = review.panel, review.panel.host
    if not panel.outputs or panel.outputs[0] is panel.node:
        how = "it leads to itself" if panel.outputs else "no host leads to it"
        review.fault("link-missing", DARK,
                     f"{panel.node} gets no video, since {how}: link its port and the host's "
                     "output with remote-endpoint, both ways")
        return

    output = panel.outputs[0]
    graph.check_graph(review)
    # One channel of an LDB drives both links, and the other stays disabled.
    others = [each for each in panel.outputs[1:] if panel.marked_ports
              and not (host and host.dual_by and each.device() is output.device())]
    for each in output, *others:
        providers.enable(review, each, "the panel's host")
        providers.check_references(review, each.device())
        providers.check_references(review, each)
        graph.check_feed(review, each)
        if host:
            check_input_clock(review, host, each.device())

    if not host:
        review.doubt("host-unknown", f"its host, {output.device()}, is unchecked")
    elif host.uses_drm_panel:
        graph.check_output(review, host, output)
        graph.check_lanes(review, host, output)
        check_node(review, host, output)
        check_compatible(review, host, output)
        write_start(review, host)
        check_links(review, host, output)
        check_mapping(review, host, output)
        clocks.check_clock(review, host, output)
        check_mode(review, host, output)
        check_kernel(review, host)
