# SPDX-License-Identifier: GPL-2.0
"""Checks that the host sends the panel's colours in the panel's order."""

from treecheck.checks import modes
from treecheck.checks.review import DARK, MISCOLOURED, Review
from treecheck.reading.hosts import Host
from treecheck.reading.models import Model
from treecheck.reading.probe import findings_in
from treecheck.reading.timing import (LDB_MAPPINGS, hosts_own_mapping, shows_right_colours,
                                      stated_mapping, suits)
from treecheck.reading.tree import Node
from treecheck.spelling import option

# A host that reads data-mapping by itself is taken to send this where the node has none.
HOSTS_DEFAULT = "jeida-18"


def asked_mapping(review: Review) -> str:
    """What the driver asks of the host. It refuses to scramble a named model's colours."""
    return modes.drivers_view(review).mapping


def known_model(review: Review) -> Model | None:
    """The model that the compatible names, or else the one that the EDID is of."""
    if review.model.is_named:
        return review.model
    return review.edid.model if review.edid else None


def is_right(review: Review, sent: str, wanted: str) -> bool:
    return (suits if review.model.is_named else shows_right_colours)(sent, wanted)


def write_mapping(review: Review, mapping: str, why: str) -> None:
    review.change.set_strings(review.panel.node, "data-mapping", mapping, why=why)
    review.change.delete(review.panel.node, "bus-format")


def mend_for_model(review: Review, model: Model) -> None:
    view = modes.drivers_view(review)
    found = {name for name, _ in findings_in(view.findings)}
    why = f"The mapping of a {model.part_number}."
    if found & {"wrong-mapping", "mapping-unknown"}:
        write_mapping(review, model.mapping, why)
    elif not suits(view.mapping, model.mapping):
        # Without ddc-i2c-bus, the driver will never learn the model from the EDID.
        review.mended_in_node("wrong-mapping", MISCOLOURED,
                              f"{view.mapping} scrambles a {model.part_number}'s colours")
        write_mapping(review, model.mapping, why)


def settle_mapping(review: Review) -> None:
    """Gives the panel's node the mapping that the panel has, as far as that is known."""
    node, outputs, change = review.panel.node, review.panel.outputs, review.change
    if model := known_model(review):
        mend_for_model(review, model)
        if model is not review.model:
            change.remark(f"The EDID is a {model.part_number}'s. Its own timing and sequence come "
                          f"with {option('panel', model.compatible)}.")
    # A user who gives an EDID is fitting another panel than the one that the host was set for.
    elif outputs and not review.edid and not stated_mapping(node) \
            and (mapping := hosts_own_mapping(outputs[0])):
        change.set_strings(node, "data-mapping", mapping, why=f"As {outputs[0]} is set.")

    if asked_mapping(review).endswith("-30") and not review.panel.kernel.version \
            and "data-mapping" in node:
        change.remark(f"Linux takes {asked_mapping(review)} as data-mapping only from 6.13 on. To "
                      f"have that checked, give the board's kernel as {option('kdir')}.")


def check_own_mapping(review: Review, holder: Node, wanted: str) -> None:
    """An i.MX LDB that has fsl,data-mapping does not ask the panel."""
    own = hosts_own_mapping(holder)
    if is_right(review, own, wanted):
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
    wanted = review.model.mapping if review.model.is_named else asked

    holder = output if "fsl,data-mapping" in output else output.device()
    if host.has_own_mapping and "fsl,data-mapping" in holder:
        check_own_mapping(review, holder, wanted)
        return

    if host.reads_mapping and node.string("data-mapping") != asked:
        cause = f"{host.name} reads data-mapping from the panel's node, and does not ask its driver"
        read = node.string("data-mapping") or HOSTS_DEFAULT
        if not is_right(review, read, wanted):
            review.mended_in_node("wrong-mapping", MISCOLOURED,
                                  f"{cause}: it does not find {wanted} there")
        change.set_strings(node, "data-mapping", asked, why=f"{cause}.")

    def works(mapping: str) -> bool:
        return is_right(review, host.sends.get(mapping, mapping), wanted)

    if not works(asked):
        cause = f"{host.name} sends {host.sends[asked] or 'no valid mapping'} for {asked}"
        remedy = next((mapping for mapping in LDB_MAPPINGS.values()
                       if is_right(review, mapping, wanted) and works(mapping)), "")
        if remedy:
            review.mended_in_node("wrong-mapping", MISCOLOURED, cause)
            write_mapping(review, remedy, f"{cause}.")
        else:
            review.fault("wrong-mapping", MISCOLOURED, cause)
