# SPDX-License-Identifier: GPL-2.0
"""Checks that the host sends the panel's colours in the panel's order."""

from treecheck.checks.review import DARK, MISCOLOURED, Review
from treecheck.reading.hosts import Host
from treecheck.reading.timing import (DEFAULT_MAPPING, LDB_MAPPINGS, MAPPINGS, hosts_own_mapping,
                                      shows_right_colours, stated_mapping)
from treecheck.reading.tree import Node
from treecheck.spelling import option


def asked_mapping(review: Review) -> str:
    """What the driver asks of the host. It refuses to scramble a named model's colours."""
    asked = stated_mapping(review.panel.node) or DEFAULT_MAPPING
    is_refused = review.model.is_named and not shows_right_colours(asked, DEFAULT_MAPPING)
    return DEFAULT_MAPPING if is_refused else asked


def settle_mapping(review: Review) -> None:
    """For an unknown panel."""
    node, outputs, change = review.panel.node, review.panel.outputs, review.change
    if review.model.is_named:
        return

    if model := review.edid and review.edid.model:
        change.remark(f"The EDID is a {model.part_number}'s. Its own timing and sequence come with "
                      f"{option('panel', model.compatible)}.")
        if not shows_right_colours(asked_mapping(review), DEFAULT_MAPPING):
            cause = f"{asked_mapping(review)} scrambles a {model.part_number}'s colours"
            review.mended_in_node("wrong-mapping", MISCOLOURED, cause)
            change.set_strings(node, "data-mapping", DEFAULT_MAPPING, why=f"{cause}.")
            change.delete(node, "bus-format")
    elif stated_mapping(node):
        return
    # With an EDID, the panel is another than the one that the host was set for.
    elif outputs and not review.edid and (mapping := hosts_own_mapping(outputs[0])):
        change.set_strings(node, "data-mapping", mapping, why=f"As {outputs[0]} is set.")
    else:
        review.doubt(
            "mapping-assumed", "jeida-18 is only assumed",
            f"{node} names no LVDS mapping, so jeida-18 is assumed. That gives a 24-bit VESA panel "
            f"wrong colours: take data-mapping from the datasheet ({', '.join(MAPPINGS.values())})."
        )


def check_own_mapping(review: Review, holder: Node, wanted: str) -> None:
    """An i.MX LDB that has fsl,data-mapping does not ask the panel."""
    own = hosts_own_mapping(holder)
    if shows_right_colours(own, wanted):
        return

    cause = f"{holder} is set to {own}, and the panel has {wanted}" if own else \
        f"{holder} takes only spwg with fsl,data-width 18 or 24, or jeida with 24"
    pair = next((pair for pair, mapping in LDB_MAPPINGS.items() if mapping == wanted), None)
    review.fault("wrong-mapping", MISCOLOURED if own else DARK, cause, bool(pair))
    if pair:
        review.change.set_strings(holder, "fsl,data-mapping", pair[0], why=f"{cause}.")
        review.change.set_cells(holder, "fsl,data-width", pair[1])


def check_mapping(review: Review, host: Host, output: Node) -> None:
    node, change = review.panel.node, review.change
    asked = asked_mapping(review)
    wanted = DEFAULT_MAPPING if review.model.is_named else asked

    holder = output if "fsl,data-mapping" in output else output.device()
    if host.has_own_mapping and "fsl,data-mapping" in holder:
        check_own_mapping(review, holder, wanted)
        return

    if host.reads_mapping and node.string("data-mapping") != asked:
        cause = f"{host.name} reads data-mapping from the panel's node, and does not ask its driver"
        read = node.string("data-mapping") or DEFAULT_MAPPING
        if not shows_right_colours(read, wanted):
            review.mended_in_node("wrong-mapping", MISCOLOURED,
                                  f"{cause}: it does not find {wanted} there")
        change.set_strings(node, "data-mapping", asked, why=f"{cause}.")

    def works(mapping: str) -> bool:
        return shows_right_colours(host.sends.get(mapping, mapping), wanted)

    if not works(asked):
        cause = f"{host.name} sends {host.sends[asked] or 'no valid mapping'} for {asked}"
        remedy = next((mapping for mapping in LDB_MAPPINGS.values()
                       if shows_right_colours(mapping, wanted) and works(mapping)), "")
        if remedy:
            review.mended_in_node("wrong-mapping", MISCOLOURED, cause)
            change.set_strings(node, "data-mapping", remedy, why=f"{cause}.")
            change.delete(node, "bus-format")
        else:
            review.fault("wrong-mapping", MISCOLOURED, cause)
