# SPDX-License-Identifier: GPL-2.0
"""Makes the host send on as many LVDS links as the panel has, and checks their order."""

from treecheck.checks import wiring
from treecheck.checks.graph import senders
from treecheck.checks.review import DARK, MISCOLOURED, Review
from treecheck.reading.hosts import Host
from treecheck.reading.tree import Node

COUNTS = {1: "one link", 2: "two links"}


def panels_links(review: Review) -> int:
    """0 for an unknown panel with one port, since some hosts send two links through one port."""
    return review.model.links or len(review.panel.marked_ports)


def has_dual_property(host: Host, output: Node) -> bool:
    """Whether the output, or its device, has the host's own property for two links."""
    if not host.dual_by:
        return False
    name, value = host.dual_by
    return any(name in node and node.string(name) == value for node in (output, output.device()))


def hosts_links(review: Review, host: Host, output: Node) -> int:
    """How many links the tree makes the host send; 0 if the tree does not decide that."""
    if host.max_links < 2:
        return host.max_links
    by_ports = len(senders(review.panel.node)) > 1 and bool(
        review.panel.marked_ports or host.counts_ports)
    if not host.dual_by:
        return 1 + by_ports
    return 1 + (has_dual_property(host, output) and (by_ports or not host.dual_needs_ports))


def is_second_channel(output: Node) -> bool:
    return output is not output.device() and output.cell("reg") == 1


def carries_second_link(host: Host, output: Node) -> bool:
    """Whether the output is a second channel that the first channel's display is using."""
    return is_second_channel(output) and has_dual_property(host, output)


def link_outputs(host: Host, output: Node, links: int) -> list[Node]:
    """The node that has each of host.link_ports; empty if the links cannot start at this output."""
    if not host.link_ports or links > host.max_links or links == 2 and is_second_channel(output):
        return []
    if links == 1 or len(host.link_ports) == 1:
        return [output]
    if len(set(host.link_ports)) == 2:
        return [output, output]
    # The second link has a node of its own: a companion encoder, or the next channel.
    second = output.follow(host.companion)
    if not second and output.parent and output is not output.device():
        second = output.parent.at(f"{output.name.partition('@')[0]}@1")
    return [output, second] if second else []


def why_not_two(host: Host, output: Node) -> str:
    cause = f"{output} has one link, and the panel has two"
    if host.max_links == 2:
        return f"{cause}, which must start from the first output of a pair"
    return cause + f"; only {host.two_links_on} can send two" * bool(host.two_links_on)


def name_other_display(review: Review, host: Host, output: Node, links: int) -> None:
    """An LDB's property for two links also decides what the display on its other channel gets."""
    device = output.device()
    for other in device.named("lvds-channel@*"):
        if other is output or other in review.panel.outputs or not other.enabled:
            continue
        if links == 2 and not has_dual_property(host, output):
            review.change.remark(f"With two links, {device} ignores {other}, so a display there "
                                 "goes dark. Disable that display's nodes.")
        elif links == 1 and carries_second_link(host, output):
            review.change.remark(f"The display on {other} loses its second link, which the panel "
                                 "takes. Disable that display's nodes.")


def select_links(review: Review, host: Host, output: Node, links: int, why: str = "") -> None:
    """Sets the host's own property for the number of links, if it has such a property."""
    if not host.dual_by:
        return
    name_other_display(review, host, output, links)
    (name, value), device = host.dual_by, output.device()
    if value:
        review.change.set_strings(device, name, host.needs[name][links - 1], why=why)
    elif links == 2:
        review.change.set_flag(device, name, why)
    else:
        review.change.delete(output if name in output else device, name, why=why)


def connect(review: Review, host: Host, outputs: list[Node]) -> None:
    """Links the panel to these of link_outputs(), and to nothing else."""
    change, panel = review.change, review.panel
    ports = [wiring.port(change, *place) for place in zip(outputs, host.link_ports)]
    for end in senders(panel.node):
        if end.parent in ports:
            continue
        # A driver that counts its linked ports does not count one that leads to a disabled node.
        # An overlay disables the panel's old node, so it can do without this deletion.
        change.delete(end, "remote-endpoint", is_optional=host.counts_ports)
        if host.secondary and end.port_owner() not in outputs:
            change.set_strings(end.port_owner(), "status", "disabled",
                               why="The display does not probe while this leads to no panel.")
    for port in ports:
        wiring.displace(review, port)
    wiring.link_panel(review, ports)
    panel.outputs = list(dict.fromkeys(outputs))


def check_link_count(review: Review, host: Host, output: Node) -> None:
    device, linked = output.device(), len(senders(review.panel.node))
    sent, wanted = hosts_links(review, host, output), panels_links(review)
    if host.dual_by and is_second_channel(output) and 2 in (sent, wanted):
        review.fault("wrong-port", DARK, f"with two links, {device} ignores {output}: link the "
                     "panel to the first channel")
        return
    if not sent:
        review.unchecked.append(f"How many links {host.name} sends, which the tree does not say.")
    elif review.edid and not review.model.is_named and review.edid.links != sent:
        review.doubt("link-count-doubtful",
                     f"the EDID's clock suggests {COUNTS[review.edid.links]}",
                     f"{device} sends {COUNTS[sent]}. Count the pairs in the panel's datasheet.")
    if not sent or not wanted or sent == wanted:
        return
    if host.max_links == 1:
        review.fault("wrong-link-count", DARK, why_not_two(host, device))
        return

    cause = f"{device} is set to {COUNTS[sent]}, and the panel has {COUNTS[wanted]}"
    outputs = link_outputs(host, output, wanted)
    needs_ports = not host.dual_by or host.dual_needs_ports
    # Where two ports are linked but not marked, only the schematic shows which has the odd pixels.
    if needs_ports and (not outputs or linked == wanted):
        also = f", and give the host {host.dual_by[0]}" if host.dual_by and wanted == 2 else ""
        marks = ", marked dual-lvds-odd-pixels and dual-lvds-even-pixels" * (wanted == 2)
        review.fault("wrong-link-count", DARK,
                     f"{cause}: link the host to one port of the panel for each link{marks}{also}")
        return

    review.fault("wrong-link-count", DARK, cause, True)
    select_links(review, host, output, wanted, f"{cause}.")
    if outputs and (needs_ports or linked > wanted):
        connect(review, host, outputs)
        first = wiring.port(review.change, output, host.link_ports[0])
        what = "odd pixels" if wanted == 2 else "link"
        review.change.remark(f"See that the cable takes the panel's {what} from the pairs of "
                             f"{first}.")


def check_order(review: Review, host: Host, device: Node) -> None:
    node, marked = review.panel.node, review.panel.marked_ports
    others = [sink for number in (1, 2) for sink in device.remotes(number)
              if sink is not node and sink.enabled]
    if host.counts_ports and others:
        result = "fails to probe" if host.checks_order else "gives each half of the pixels"
        review.fault("wrong-link-count", DARK,
                     f"{device} treats two linked outputs as the two links of one panel. Its other "
                     f"output leads to {others[0]}, so it {result}: disable one of the two")
    if len(ends := senders(node)) < 2:
        return

    first = min(ends, key=lambda end: ((end.parent or end).cell("reg"), str(end)))
    odd = first.follow("remote-endpoint")
    if host.counts_ports and host.checks_order and not marked:
        review.fault("wrong-link-order", DARK,
                     f"{device} takes two ports for two links: give one port of the panel "
                     "dual-lvds-odd-pixels, and the other dual-lvds-even-pixels")
    elif host.odd_first and marked and odd and odd.parent is not marked[0]:
        review.fault("wrong-link-order", DARK if host.checks_order else MISCOLOURED,
                     f"{device} cannot swap its links: it sends the odd pixels on {first.parent}")


def check_companion(review: Review, host: Host) -> None:
    """Where each link has an encoder of its own, a property pairs the two."""
    change, name, outputs = review.change, host.companion, sorted(review.panel.outputs, key=str)
    if host.secondary and len(outputs) == 1 and name in outputs[0]:
        cause = f"{outputs[0]} does not probe with {name}, unless the panel has two links"
        review.fault("wrong-link-count", DARK, cause, True)
        change.delete(outputs[0], name, host.secondary, why=f"{cause}.")
    if not name or not review.panel.marked_ports or len(outputs) != 2:
        return

    first, second = outputs
    if host.secondary:
        is_second = host.secondary in second or name not in second
        is_paired = first.follow(name) is second and is_second
    else:
        is_paired = first.follow(name) is second or second.follow(name) is first
    if is_paired:
        return
    cause = f"{first} sends two links only if its {name} names {second}" \
        + f", and that has {host.secondary}" * bool(host.secondary)
    review.fault("wrong-link-count", DARK, cause, True)
    change.set_cells(first, name, second, why=f"{cause}.")
    if host.secondary:
        change.set_cells(second, name, first)
        change.set_flag(second, host.secondary)
