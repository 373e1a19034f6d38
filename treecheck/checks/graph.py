# SPDX-License-Identifier: GPL-2.0
"""Follows the graph from the panel up to its display controller, as the hosts' drivers do."""

from treecheck.checks import providers
from treecheck.checks.review import DARK, MISCOLOURED, Review
from treecheck.reading.hosts import CONTROLLERS, Host, Lanes, host_of
from treecheck.reading.tree import Node, matches

MAX_LANES = 4


def check_graph(review: Review) -> None:
    node = review.panel.node
    for ours in node.endpoints():
        theirs = ours.follow("remote-endpoint")
        if not theirs or theirs.follow("remote-endpoint") in (ours, ours.parent):
            continue
        if other := theirs.follow("remote-endpoint"):
            review.fault("link-one-way", DARK,
                         f"{theirs} leads to {other.port_owner()}, not to the panel")
        elif matches(theirs.name, "endpoint*"):
            review.fault("link-one-way", DARK, f"{theirs} does not lead back to the panel", True)
            review.change.set_cells(theirs, "remote-endpoint", ours)


def check_feed(review: Review, node: Node) -> None:
    """Up from a bridge to its display controller, of which one enabled is enough."""
    host = host_of(node)
    if not (host.has_input if host else matches(node.name, "*dsi*")):
        return

    inputs = [end for end in node.endpoints(0) if end.follow("remote-endpoint")]
    if not inputs or len(node.ports()) < 2:
        if host and host.lanes:
            review.fault("link-missing", DARK,
                         f"{node} waits for a DSI host: link its port@0 to one")
        elif host:
            review.doubt("host-input-doubtful", f"nothing in the tree feeds {node}")
        return
    if host and host.obeys_endpoint_status:
        if not any(end.enabled for end in inputs):
            review.fault("host-disabled", DARK,
                         f"every endpoint that feeds {node} is disabled: set status = "
                         f'"okay" in {" or ".join(map(str, inputs))}, whichever has a video port '
                         "that no other display uses")
        inputs = [end for end in inputs if end.enabled] or inputs

    end = min(filter(None, (end.follow("remote-endpoint") for end in inputs)),
              key=lambda end: len(end.port_owner().disabled_by()))
    source = end.port_owner()
    if source in review.needed:
        return
    providers.enable(review, source, f"which feeds {node}")
    providers.check_references(review, source)

    for controller in CONTROLLERS:
        if not source.is_compatible(*controller.compatibles) or controller.remedy in end:
            continue
        cause = f"{source} takes its bus format from the panel, and knows no LVDS one"
        if controller.remedy and host and host.input_bits:
            review.fault("bus-format", DARK, cause, True)
            review.change.set_cells(end, controller.remedy, host.input_bits, why=f"{cause}.")
        elif controller.remedy:
            review.fault("bus-format", DARK,
                         f"{cause}: give {end} {controller.remedy}, 18 or 24 as it is wired")
        else:
            review.fault("bus-format", MISCOLOURED, cause)
    check_feed(review, source)


def check_output(review: Review, host: Host, output: Node) -> None:
    ends = [(end.parent.cell("reg"), end.cell("reg")) for end in review.panel.node.incoming()
            if end.port_owner() is output and end.parent]
    if not ends or not host.outputs:
        return
    if not (numbers := [number for port, number in ends if port in host.outputs]):
        review.fault("wrong-port", DARK,
                     f"{output} looks for a panel on port@{host.outputs[0]}, not on "
                     f"port@{ends[0][0]}" + ", as a port without reg counts" * (not ends[0][0]))
    elif all(numbers) and not host.takes_any_endpoint:
        review.fault("wrong-port", DARK,
                     f"{output} looks for a panel on endpoint 0 of its port, not on endpoint "
                     f"{numbers[0]}")


def lanes_of(endpoint: Node | None) -> list[int]:
    """Empty unless a driver would take them."""
    lanes = endpoint.cells("data-lanes") if endpoint else []
    return lanes if len(lanes) <= MAX_LANES else []


def check_lanes(review: Review, host: Host, bridge: Node) -> None:
    own = next(iter(bridge.endpoints(0)), None)
    if not host.lanes or not own or not (theirs := own.follow("remote-endpoint")):
        return

    place, other = own, theirs
    if host.lanes is Lanes.HOSTS:
        place, other = next(iter(theirs.port_owner().endpoints(1)), theirs), own
        if not theirs.port_owner().endpoints(1):
            review.fault("dsi-lanes", DARK,
                         f"{bridge} ({host.name}) does not probe on this kernel without "
                         f"data-lanes in port@1 of {theirs.port_owner()}")
            return
    if lanes_of(place) or host.lanes is Lanes.OWN_OR_HOSTS and lanes_of(other):
        return

    cause = f"{bridge} ({host.name}) does not probe without data-lanes in {place}"
    if lanes := lanes_of(other):
        review.fault("dsi-lanes", DARK, cause, True)
        review.change.set_cells(place, "data-lanes", *lanes, why=f"{cause}. As in {other}.")
    else:
        review.fault("dsi-lanes", DARK,
                     f"{cause}: list the one to four that are wired, as in <1 2 3 4>")
