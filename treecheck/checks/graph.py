# SPDX-License-Identifier: GPL-2.0
"""Follows the graph from the panel up to its display controller, as the hosts' drivers do."""

from treecheck.checks import providers, wiring
from treecheck.checks.review import DARK, MISCOLOURED, Review
from treecheck.reading.hosts import CONTROLLERS, Host, host_of
from treecheck.reading.tree import Node, matches


def is_stray(endpoint: Node) -> bool:
    """Where a node has a child named "ports", Linux does not see a port beside that child."""
    owner, port = endpoint.port_owner(), endpoint.parent
    return bool(port and port.parent is owner and "ports" in owner.children)


def senders(node: Node) -> list[Node]:
    """The endpoints of other nodes through which their drivers reach this node."""
    return [end for end in node.incoming() if not is_stray(end)]


def other_sink(theirs: Node, ours: Node) -> Node | None:
    """The enabled node to which their endpoint leads in place of ours."""
    other = theirs.follow("remote-endpoint")
    if not other or other in (ours, ours.parent) or other.port_owner().disabled_by():
        return None
    return other.port_owner()


def move_stray_link(review: Review, ours: Node, theirs: Node) -> None:
    change, source, stray = review.change, theirs.port_owner(), theirs.parent
    assert stray
    host = host_of(source)
    number = stray.cell("reg") or (host.outputs[0] if host and host.outputs else 1)
    cause = f"Linux ignores {stray}, since it lies beside {source}/ports"
    proper = change.endpoint(change.port(source, number))
    if other := other_sink(proper, ours):
        review.fault("link-one-way", DARK, f"{cause}, and {proper} leads to {other}")
        return

    review.fault("link-one-way", DARK, f"{cause}: link {proper} instead", True)
    wiring.join(change, proper, ours)
    if lanes := theirs.cells("data-lanes"):
        change.set_cells(proper, "data-lanes", *lanes)
    change.delete(source, stray.name, why=f"{cause}.", is_optional=True)


def check_way_back(review: Review, ours: Node) -> None:
    """A source finds its sink through its own endpoint, whatever the sink's endpoint says."""
    if not (theirs := ours.follow("remote-endpoint")) or not matches(theirs.name, "endpoint*"):
        return
    sink = ours.port_owner()
    if is_stray(theirs):
        move_stray_link(review, ours, theirs)
    elif other := other_sink(theirs, ours):
        review.fault("link-one-way", DARK, f"{theirs} leads to {other}, not to {sink}")
    elif theirs.follow("remote-endpoint") not in (ours, ours.parent):
        review.fault("link-one-way", DARK, f"{theirs} does not lead back to {sink}", True)
        review.change.set_cells(theirs, "remote-endpoint", ours)


def check_dsi_link(review: Review, bridge: Node) -> None:
    """The bridge finds its DSI host through port 0, and the host then finds the bridge."""
    for ours in bridge.endpoints(0)[:1]:
        theirs = [end for end in bridge.incoming() if end.follow("remote-endpoint") is ours]
        if len(theirs) == 1 and not ours.follow("remote-endpoint"):
            review.fault("link-one-way", DARK,
                         f"{ours} does not lead back to {theirs[0].port_owner()}", True)
            review.change.set_cells(ours, "remote-endpoint", theirs[0])
        check_way_back(review, ours)


def link_controller(review: Review, host: Host, output: Node) -> None:
    """Some SoCs' own trees leave it to the board to link the display controller to the host."""
    controller = next(iter(output.root.find(host.controller)), None)
    if not controller or output.remotes(0):
        return
    change = review.change
    review.fault("link-missing", DARK, f"{controller} is not linked to {output}", True)
    ours = change.endpoint(wiring.port(change, output, 0))
    port = wiring.first_port(change, controller)
    if len(review.panel.outputs) > 1:
        change.number_children(port)

    taken = {end.cell("reg") for end in port.named("endpoint*") if other_sink(end, ours)}
    if number := min(set(range(len(taken) + 1)) - taken):
        change.number_children(port)
        theirs = change.child(port, f"endpoint@{number}")
        change.set_cells(theirs, "reg", number)
    else:
        theirs = change.endpoint(port)
    wiring.join(change, theirs, ours)


def check_bus_format(review: Review, host: Host | None, endpoint: Node) -> None:
    """endpoint is the output of the display controller that feeds the host."""
    source = endpoint.port_owner()
    for controller in CONTROLLERS:
        if not source.is_compatible(*controller.compatibles) or controller.remedy in endpoint:
            continue
        cause = f"{source} takes its bus format from the panel, and knows no LVDS format"
        if controller.remedy and host and host.input_bits:
            review.fault("bus-format", DARK, cause, True)
            review.change.set_cells(endpoint, controller.remedy, host.input_bits, why=f"{cause}.")
        elif controller.remedy:
            review.fault("bus-format", DARK,
                         f"{cause}: give {endpoint} {controller.remedy}, 18 or 24 as it is wired")
        else:
            review.fault("bus-format", MISCOLOURED, cause)


def check_feed(review: Review, node: Node) -> None:
    """Goes up from a host to its display controller. Of several controllers, one is enough."""
    host = host_of(node)
    if not (host.has_input if host else matches(node.name, "*dsi*")):
        return
    if host and host.lanes:
        check_dsi_link(review, node)
    elif host and host.controller:
        link_controller(review, host, node)

    inputs = [end for end in node.endpoints(0) if end.follow("remote-endpoint")]
    if not inputs or len(node.ports()) < 2:
        if host and host.lanes:
            review.fault("link-missing", DARK,
                         f"{node} waits for a DSI host: link its port@0 to the DSI host's output")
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
    if (source := end.port_owner()) not in review.needed:
        providers.enable(review, source, f"which feeds {node}")
        providers.check_references(review, source)
        check_bus_format(review, host, end)
        check_feed(review, source)


def check_output(review: Review, host: Host, output: Node) -> None:
    """The panel must be on the port, and the endpoint, where the host's driver looks."""
    ends = [(end.parent.cell("reg"), end.cell("reg")) for end in senders(review.panel.node)
            if end.port_owner() is output and end.parent]
    if not ends or not host.outputs:
        return
    if not (numbers := [number for port, number in ends if port in host.outputs]):
        review.fault("wrong-port", DARK,
                     f"{output} looks for a panel on port@{host.outputs[0]}, not on "
                     f"port@{ends[0][0]}" + " (a port without reg is port 0)" * (not ends[0][0]))
    elif all(numbers) and not host.takes_any_endpoint:
        review.fault("wrong-port", DARK,
                     f"{output} looks for a panel on endpoint 0 of its port, not on endpoint "
                     f"{numbers[0]}")
