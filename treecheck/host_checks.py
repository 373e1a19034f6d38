# SPDX-License-Identifier: GPL-2.0
"""Holds a tree against its host's row in hosts.py."""

from treecheck import providers
from treecheck.hosts import CONTROLLERS, Host, host_of
from treecheck.links import COUNTS, check_links, hosts_links, panels_links
from treecheck.review import DARK, MISCOLOURED, Review
from treecheck.timing import (DEFAULT_MAPPING, LDB_MAPPINGS, MAPPINGS, Timing, hosts_own_mapping,
                              shows_right_colours, stated_mapping, timing_node)
from treecheck.tree import Node, matches

# No named model takes a faster clock.
NAMED_MAX_KHZ = 144000
# On two links, a host that forces its clock doubles it for a faster mode than this.
FORCED_DOUBLES_KHZ = 100000
# The driver, too, takes a panel to follow a clock this far from its own.
CLOCK_LEEWAY_PERCENT = 10


def check_graph(review: Review) -> None:
    node = review.panel.node
    for ours in node.endpoints():
        theirs = ours.follow("remote-endpoint")
        if not theirs or theirs.follow("remote-endpoint") in (ours, ours.parent):
            continue
        if other := theirs.follow("remote-endpoint"):
            review.fault(DARK, f"{theirs} leads to {other.port_owner()}, not to the panel")
        elif matches(theirs.name, "endpoint*"):
            review.fault(DARK, f"{theirs} does not lead back to the panel", True)
            review.change.set_cells(theirs, "remote-endpoint", ours)


def check_feed(review: Review, node: Node, seen: set[Node]) -> None:
    """Up from a bridge to its display controller, of which one enabled is enough."""
    host = host_of(node)
    if not (host.has_input if host else matches(node.name, "*dsi*")):
        return

    ends = [remote for port in node.ports() if not port.cell("reg")
            for end in port.named("endpoint*") if (remote := end.follow("remote-endpoint"))]
    if not ends or len(node.ports()) < 2:
        if host:
            review.doubt(f"nothing in the tree feeds {node}")
        return
    end = min(ends, key=lambda end: len(end.port_owner().disabled_by()))
    source = end.port_owner()
    if source in seen:
        return
    providers.enable(review, source, f"which feeds {node}")
    providers.check_references(review, source, seen)

    for controller in CONTROLLERS:
        if not source.is_compatible(*controller.compatibles) or controller.remedy in end:
            continue
        cause = f"{source} takes its bus format from the panel, and knows no LVDS one"
        if controller.remedy and host and host.input_bits:
            review.fault(DARK, cause, True)
            review.change.set_cells(end, controller.remedy, host.input_bits, why=f"{cause}.")
        elif controller.remedy:
            review.fault(DARK, f"{cause}: give {end} {controller.remedy}, 18 or 24 as it is wired")
        else:
            review.fault(MISCOLOURED, cause)
    check_feed(review, source, seen)


def check_node(review: Review, host: Host, output: Node) -> None:
    """What the host's own node needs."""
    device, change = output.device(), review.change
    for name, values in host.needs.items():
        if device.string(name) not in values:
            cause = f'{device} sends LVDS only with {name} = "{values[0]}"'
            is_sure = device.string(name) != "duallvds"
            review.fault(DARK, cause, is_sure)
            if is_sure:
                two = panels_links(review) == 2
                change.set_strings(device, name, values[-1 if two else 0], why=f"{cause}.")

    for path, why in host.disable.items():
        if (node := output.root.at(path)) and node.enabled:
            review.fault(DARK, f"{node} is enabled, and may oops the kernel", True)
            change.set_strings(node, "status", "disabled", why=why)

    for node in output.root.walk():
        if host.subsystem and node.is_compatible(host.subsystem):
            providers.enable(review, node, f"which {host.name} is a part of")

    ports = [end.parent.cell("reg") for end in review.panel.node.incoming()
             if end.port_owner() is output and end.parent and "reg" in end.parent]
    if ports and host.outputs and not set(ports) & set(host.outputs):
        review.fault(DARK, f"{output} looks for a panel on port@{host.outputs[0]}, not on "
                     f"port@{ports[0]}")

    node = review.panel.node
    if not host.switches_panel and (node.switch_of("power-supply") or any(
            matches(name, "backlight", "vled-supply", "*-gpios") for name in node.properties)):
        review.fault(DARK, f"{device} ({host.name}) only lists a panel's modes, and never switches "
                     "it on: link the two through an lvds-encoder")


def check_compatible(review: Review, host: Host, output: Node) -> None:
    node, ours = review.panel.node, review.model.compatible
    if host.second_compatible and "rgb" in (output.follow("pinctrl-0") or output).name:
        review.change.remark(f"{output}'s pins are muxed for RGB, so a transmitter is taken to "
                             f'make the LVDS. Its own LVDS output needs "{host.second_compatible}" '
                             "as the panel's second compatible.")
    elif host.second_compatible and not node.is_compatible(host.second_compatible):
        cause = f'{host.name} sends LVDS only to a node with "{host.second_compatible}"'
        review.mended_in_node(DARK, f"{cause} as its second compatible")
        review.change.set_strings(node, "compatible", ours, host.second_compatible, why=f"{cause}.")
    elif not host.second_compatible and node.is_compatible("panel-lvds"):
        review.change.set_strings(node, "compatible", ours,
                                  why='With "panel-lvds" too, that driver may take the panel.')


def write_start(review: Review, host: Host) -> None:
    panel, node, change = review.panel, review.panel.node, review.change
    if panel.gets_video_first:
        if "host-sends-video-first" not in node:
            lack = ", unless it has powerdown-gpios or a switched supply" * host.needs_gate
            change.set_flag(node, "host-sends-video-first",
                            f"{host.name} starts video before it asks for power{lack}.")
        return

    if panel.hosts_start_ms is not None and "host-start-delay-ms" not in node:
        change.set_cells(node, "host-start-delay-ms", panel.hosts_start_ms,
                         why=f"How long {host.name} takes to start video.")


def check_own_mapping(review: Review, holder: Node, wanted: str) -> None:
    """An i.MX LDB that has fsl,data-mapping does not ask the panel."""
    own = hosts_own_mapping(holder)
    if shows_right_colours(own, wanted):
        return

    cause = f"{holder} is set to {own}, and the panel has {wanted}" if own else \
        f"{holder} takes only spwg with fsl,data-width 18 or 24, or jeida with 24"
    pair = next((pair for pair, mapping in LDB_MAPPINGS.items() if mapping == wanted), None)
    review.fault(MISCOLOURED if own else DARK, cause, bool(pair))
    if pair:
        review.change.set_strings(holder, "fsl,data-mapping", pair[0], why=f"{cause}.")
        review.change.set_cells(holder, "fsl,data-width", pair[1])


def check_mapping(review: Review, host: Host, output: Node) -> None:
    node, change = review.panel.node, review.change
    asked = stated_mapping(node) or DEFAULT_MAPPING
    wanted = DEFAULT_MAPPING if review.model.is_named else asked
    # The driver refuses a mapping that would scramble a named model's colours.
    asked = asked if shows_right_colours(asked, wanted) else wanted

    holder = output if "fsl,data-mapping" in output else output.device()
    if host.has_own_mapping and "fsl,data-mapping" in holder:
        check_own_mapping(review, holder, wanted)
        return

    if host.reads_mapping and node.string("data-mapping") != asked:
        cause = f"{host.name} reads data-mapping from the panel's node, and does not ask its driver"
        read = node.string("data-mapping") or DEFAULT_MAPPING
        if not shows_right_colours(read, wanted):
            review.mended_in_node(MISCOLOURED, f"{cause}: it does not find {wanted} there")
        change.set_strings(node, "data-mapping", asked, why=f"{cause}.")

    def works(mapping: str) -> bool:
        return shows_right_colours(host.sends.get(mapping, mapping), wanted)

    if not works(asked):
        cause = f"{host.name} sends {host.sends[asked] or 'no valid mapping'} for {asked}"
        remedy = next((mapping for mapping in MAPPINGS.values()
                       if shows_right_colours(mapping, wanted) and works(mapping)), "")
        if remedy:
            review.mended_in_node(MISCOLOURED, cause)
            change.set_strings(node, "data-mapping", remedy, why=f"{cause}.")
            change.delete(node, "bus-format")
        else:
            review.fault(MISCOLOURED, cause)


def choose_clock(review: Review, host: Host, output: Node) -> None:
    node = review.panel.node
    has_modes = review.model.is_named or "ddc-i2c-bus" in node
    if not has_modes or timing_node(node) or "clock-frequency" in node:
        return
    if host.forced_khz:
        review.change.set_cells(node, "clock-frequency",
                                host.forced_khz * 1000 * hosts_links(review, host, output),
                                why=f"{host.name} makes no other clock.")
    elif host.clock_advice:
        example = f": {host.clock_advice}" * (hosts_links(review, host, output) < 2)
        review.change.remark(f"Give {node} a clock-frequency that {host.name} can make{example}.")


def check_host(review: Review) -> None:
    panel, host = review.panel, review.panel.host
    if not panel.outputs:
        review.fault(DARK, f"no host leads to {panel.node}: link its port and the host's output "
                     "with remote-endpoint, both ways")
        return

    output, seen = panel.outputs[0], {panel.node}
    check_graph(review)
    for each in panel.outputs if panel.marked_ports else [output]:
        providers.enable(review, each, "the panel's host")
        providers.check_references(review, each.device(), seen)
        check_feed(review, each, seen)

    if not host:
        review.doubt(f"its host, {output.device()}, is unchecked")
    elif host.uses_drm_panel:
        check_node(review, host, output)
        check_compatible(review, host, output)
        write_start(review, host)
        check_links(review, host, output)
        check_mapping(review, host, output)
        choose_clock(review, host, output)
        review.change.remark(host.advice)
        if host.doubt:
            review.doubt(host.doubt)
    else:
        review.fault(DARK, f"{output} is for a driver without drm_panel ({host.name}), which can "
                     f"use no panel driver. {panel.node} has its timing and mapping, for a "
                     "kernel and tree whose host has drm_panel, as mainline's has")


def check_mode(review: Review, mode: Timing) -> None:
    """For the mode that the driver has chosen."""
    host = review.panel.host
    if not host or not host.uses_drm_panel:
        return

    output, khz = review.panel.outputs[0], mode["clock-frequency"] // 1000
    links = hosts_links(review, host, output) or 1
    refusal = f"{output.device()} refuses the mode's {khz} kHz"
    if khz < host.min_khz:
        review.fault(DARK, f"{refusal}: it needs {host.min_khz} or more")
    if host.max_khz and khz > host.max_khz[links - 1]:
        review.fault(DARK, f"{refusal}: with {COUNTS[links]} it takes {host.max_khz[links - 1]}")

    if forced := host.forced_khz * (links if khz > FORCED_DOUBLES_KHZ else 1):
        cause = f"{host.name} sends at {forced} kHz, whatever the mode says"
        if review.model.is_named and forced > NAMED_MAX_KHZ:
            review.fault(DARK, f"{cause}, and the panel takes {NAMED_MAX_KHZ} at most")
        elif abs(forced - khz) * 100 > khz * CLOCK_LEEWAY_PERCENT:
            review.fault(DARK, f"{cause}, which is too far from the panel's {khz}")
        elif forced != khz:
            review.doubt("its clock is not the mode's",
                         f"{cause}: see that the panel takes that in place of {khz}.")
    if host.max_back_porch and mode["hback-porch"] > host.max_back_porch * links:
        review.change.remark(f"{host.name}: a back porch over {host.max_back_porch * links} "
                             "overflows its register. Move the rest to hfront-porch.")
