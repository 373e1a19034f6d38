# SPDX-License-Identifier: GPL-2.0
"""Checks that a DSI-to-LVDS bridge's driver finds its lanes, and that it can carry the mode."""

from treecheck.checks import modes
from treecheck.checks.review import DARK, Review
from treecheck.reading.hosts import Host, Lanes
from treecheck.reading.tree import Node
from treecheck.text import mhz

MAX_LANES = 4
# The bridges' drivers ask the DSI host for RGB888, whatever the panel's depth.
BITS_PER_PIXEL = 24
SN65DSI83_SOURCE = "drivers/gpu/drm/bridge/ti-sn65dsi83.c"
# Matches a source without the fix of March 2026, which halves the horizontal timing for two links.
UNHALVED = r"\A(?!.*dual_factor)"


def input_of(bridge: Node) -> tuple[Node, Node] | None:
    """The bridge's own endpoint and the DSI host's, if the first leads to the second."""
    own = next(iter(bridge.endpoints(0)), None)
    theirs = own and own.follow("remote-endpoint")
    return (own, theirs) if own and theirs else None


def host_node(bridge: Node) -> Node | None:
    return ends[1].port_owner() if (ends := input_of(bridge)) else None


def lanes_of(endpoint: Node) -> list[int]:
    """Empty if a driver would refuse the property."""
    lanes = endpoint.cells("data-lanes")
    return lanes if len(lanes) <= MAX_LANES else []


def places_read(host: Host, bridge: Node) -> list[Node]:
    """The endpoints in which the bridge's driver looks for data-lanes, in its order."""
    if not (ends := input_of(bridge)):
        return []
    if host.lanes is Lanes.HOSTS:
        return ends[1].port_owner().endpoints(1)[:1]
    return list(ends if host.lanes is Lanes.OWN_OR_HOSTS else ends[:1])


def place_used(host: Host, bridge: Node) -> Node | None:
    return next((place for place in places_read(host, bridge) if lanes_of(place)), None)


def lane_count(host: Host, bridge: Node) -> int:
    """0 if the bridge's driver finds no lanes."""
    return len(lanes_of(place)) if (place := place_used(host, bridge)) else 0


def listing(count: int) -> str:
    return f"<{' '.join(map(str, range(1, count + 1)))}>"


def miscount(endpoint: Node) -> str:
    """data-lanes = <4> is most likely meant as four lanes. Empty for any other kind of value."""
    lanes = lanes_of(endpoint)
    if len(lanes) != 1 or not 1 < lanes[0] <= MAX_LANES:
        return ""
    return (f"data-lanes = <{lanes[0]}> in {endpoint} is a list of one lane, not a count. For "
            f"{lanes[0]} lanes, write {listing(lanes[0])} at both ends of the link")


def check_lanes_are_given(review: Review, host: Host, bridge: Node) -> None:
    if not (ends := input_of(bridge)) or place_used(host, bridge):
        return
    if not (places := places_read(host, bridge)):
        review.fault("dsi-lanes", DARK, f"{bridge} ({host.name}) does not probe on this kernel "
                     f"without data-lanes in port@1 of {host_node(bridge)}")
        return

    cause = f"{bridge} ({host.name}) does not probe without data-lanes in {places[0]}"
    if not (other := next(filter(lanes_of, ends), None)):
        review.fault("dsi-lanes", DARK,
                     f"{cause}: list each lane that is wired, as in {listing(MAX_LANES)}")
    elif miscount(other):
        review.fault("dsi-lanes", DARK, f"{cause}, and {miscount(other)}")
    else:
        review.fault("dsi-lanes", DARK, cause, True)
        review.change.set_cells(places[0], "data-lanes", *lanes_of(other),
                                why=f"{cause}. As in {other}.")


def check_lanes_carry_the_mode(review: Review, host: Host, bridge: Node) -> None:
    """The change adds no lane, since the tree does not show how many are wired."""
    if not (place := place_used(host, bridge)):
        return
    mode, count = modes.preferred(review), len(lanes_of(place))
    # A lane carries a bit on each edge of the DSI clock.
    one_lane_khz = mode.khz * BITS_PER_PIXEL // 2 if mode else 0

    if mode and 0 < host.max_dsi_khz * count < one_lane_khz:
        least = -(-one_lane_khz // host.max_dsi_khz)
        remedy = miscount(place) or (
            f"Wire {least} lanes or more, and list them at both ends of the link, as in data-lanes "
            f"= {listing(MAX_LANES)}" if least <= MAX_LANES else "Lower the pixel clock")
        review.fault("dsi-lanes", DARK,
                     f"{mhz(mode.khz * 1000)} on {count} DSI lane{'s' * (count > 1)} needs a DSI "
                     f"clock of {mhz(one_lane_khz * 1000 // count)}, and {bridge} ({host.name}) "
                     f"takes at most {mhz(host.max_dsi_khz * 1000)}. {remedy}")
    elif miscount(place):
        review.doubt("dsi-lanes-as-count", "its DSI link has only one lane", f"{miscount(place)}.")
    elif not (mode and host.max_dsi_khz):
        review.unchecked.append(f"Whether {bridge} has enough DSI lanes for the pixel clock.")


def check_back_porch(review: Review, host: Host, porch: int, count: int) -> None:
    """The SN65DSI83 and 84 keep each link's back porch in eight bits."""
    if porch > host.max_back_porch * count:
        review.doubt("back-porch-too-long", "its back porch is too long for the host",
                     f"{host.name}: a back porch over {host.max_back_porch * count} overflows its "
                     "register. Move the rest to hfront-porch.")
    if count == 1:
        return

    is_unhalved = review.panel.kernel.shows(SN65DSI83_SOURCE, UNHALVED)
    overflows = porch > host.max_back_porch
    cause = ("without its fix of March 2026, ti-sn65dsi83 does not halve the sync and the back "
             f"porch for two links, so it gives the chip a back porch of "
             f"{porch % (host.max_back_porch + 1)} where {porch // 2} is right")
    remedy = "Use a kernel whose ti-sn65dsi83.c has dual_factor"
    if is_unhalved and overflows:
        review.fault("host-driver-flaw", DARK, f"{cause}. {remedy}")
    elif is_unhalved or is_unhalved is None and overflows:
        review.doubt("host-kernel", "the bridge's driver may get the back porch wrong",
                     f"{cause[0].upper()}{cause[1:]}. {remedy}.")
