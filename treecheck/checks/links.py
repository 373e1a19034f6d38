# SPDX-License-Identifier: GPL-2.0
"""Checks that the host sends on as many links as the panel has, in the panel's order."""

from treecheck.checks.review import DARK, MISCOLOURED, Review
from treecheck.reading.hosts import Host
from treecheck.reading.tree import Node

COUNTS = {1: "one link", 2: "two links"}


def panels_links(review: Review) -> int:
    """0 for an unknown panel with one port, which a host may feed two links through."""
    return review.model.links or len(review.panel.marked_ports)


def hosts_links(review: Review, host: Host, output: Node) -> int:
    if host.max_links < 2:
        return host.max_links
    by_ports = len(review.panel.node.incoming()) > 1 and bool(
        review.panel.marked_ports or host.counts_ports)
    if not host.dual_by:
        return 1 + by_ports

    name, value = host.dual_by
    by_property = any(name in node and node.string(name) == value
                      for node in (output, output.device()))
    return 1 + (by_property and (by_ports or not host.dual_needs_ports))


def check_order(review: Review, host: Host, device: Node) -> None:
    node, marked = review.panel.node, review.panel.marked_ports
    others = [sink for number in (1, 2) for sink in device.remotes(number)
              if sink is not node and sink.enabled]
    if host.counts_ports and others:
        result = "fails to probe" if host.checks_order else "gives each half of the pixels"
        review.fault("wrong-link-count", DARK,
                     f"{device} takes two linked outputs for one panel's two links, so with "
                     f"{others[0]} on the other it {result}: disable one of them")
    if len(ends := node.incoming()) < 2:
        return

    first = min(ends, key=lambda end: (end.parent or end).cell("reg")).follow("remote-endpoint")
    if host.counts_ports and host.checks_order and not marked:
        review.fault("wrong-link-order", DARK,
                     f"{device} takes two ports for two links: give one of the panel's "
                     "dual-lvds-odd-pixels, and the other dual-lvds-even-pixels")
    elif host.odd_first and marked and first and first.parent is not marked[0]:
        review.fault("wrong-link-order", DARK if host.checks_order else MISCOLOURED,
                     f"{device} cannot swap its links: the odd pixels leave on its first")


def check_companion(review: Review, host: Host) -> None:
    outputs = review.panel.outputs
    if not host.companion or not review.panel.marked_ports or len(outputs) != 2 \
            or any(one.follow(host.companion) is other for one, other in (outputs, outputs[::-1])):
        return
    first, second = sorted(outputs, key=str)
    cause = f"{first} sends two links only if its {host.companion} names {second}"
    review.fault("wrong-link-count", DARK, cause, True)
    review.change.set_cells(first, host.companion, second, why=f"{cause}.")


def check_links(review: Review, host: Host, output: Node) -> None:
    device, change = output.device(), review.change
    check_order(review, host, device)
    check_companion(review, host)
    sent, wanted = hosts_links(review, host, output), panels_links(review)
    is_second_channel = output is not device and output.cell("reg") == 1
    if host.dual_by and is_second_channel and 2 in (sent, wanted):
        review.fault("wrong-port", DARK,
                     f"with two links, {device} ignores {output}: link the panel to the first "
                     "channel")
        return
    if not sent:
        review.unchecked.append(f"How many links {host.name} sends, which the tree does not say.")
    elif review.edid and not review.model.is_named and review.edid.links != sent:
        review.doubt("link-count-doubtful",
                     f"the EDID's clock suggests {COUNTS[review.edid.links]}",
                     f"{device} sends {COUNTS[sent]}. Count the pairs in the panel's datasheet.")
    if not sent or not wanted or sent == wanted:
        return

    cause = f"{device} is set to {COUNTS[sent]}, and the panel has {COUNTS[wanted]}"
    if host.max_links == 1:
        review.fault("wrong-link-count", DARK, f"{device} has one link, and the panel has two"
                     + f"; of its kind, only {host.two_links_on} can send two"
                     * bool(host.two_links_on))
    elif not host.dual_by or host.dual_needs_ports:
        also = f", and give the host {host.dual_by[0]}" if host.dual_by and wanted == 2 else ""
        review.fault("wrong-link-count", DARK,
                     f"{cause}: link one port of the panel's to the host for each{also}")
    else:
        review.fault("wrong-link-count", DARK, cause, True)
        name, value = host.dual_by
        if value:
            change.set_strings(device, name, host.needs[name][wanted - 1], why=f"{cause}.")
        elif wanted == 2:
            change.set_flag(device, name, f"{cause}.")
        else:
            change.delete(output if name in output else device, name, why=f"{cause}.")
