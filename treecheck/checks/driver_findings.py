# SPDX-License-Identifier: GPL-2.0
"""Gives the review the driver's own findings, and tells which of them the change mends."""

from treecheck.checks.review import DARK, MISCOLOURED, Review
from treecheck.reading.findings import LIMIT, weights
from treecheck.reading.probe import Overrides, Probed, findings_in, probe
from treecheck.reading.tree import Node

# What these faults do to the panel. For the other faults, the driver's own words say that.
EFFECTS = {"no-mode": DARK, "wrong-mapping": MISCOLOURED}
# These faults darken only a panel that has no other mode.
LOST_TIMINGS = ("timing-malformed", "timing-refused")


def in_tree(review: Review, overrides: Overrides | None = None) -> Probed:
    """The driver's view of the panel in its whole tree, as the change has left that so far."""
    return probe(review.panel.node, review.model.compatible,
                 review.edid.block if review.edid else b"", review.panel.kernel.version, overrides)


def properties_of(tree: Node) -> Overrides:
    return {node: dict(node.properties) for node in tree.walk()}


def with_only_panel_changed(review: Review, original: Overrides) -> Probed:
    """A node that is being converted is judged as rewritten, and the others as they were given."""
    own = set(review.panel.node.walk())
    # The rewritten node may refer to a node that had no phandle.
    return in_tree(review, overrides={
        node: {**original[node], **{name: value for name, value in node.properties.items()
                                    if name == "phandle"}}
        for node in review.change.statements if node in original and node not in own})


def add(review: Review, before: Probed | None = None) -> None:
    """Call this once the change is complete. before is the driver's view without the change."""
    after = in_tree(review)
    left = findings_in(after.findings)
    # A limit that the change removes is not shown. The change has only told the driver of a
    # switch that the board always had, so the board never had that limit.
    gone = [(name, words) for name, words in findings_in((before or after).findings)
            if (name, words) not in left and weights()[name] != LIMIT]
    # Where one of the checks has raised the same name, its fuller words replace the driver's.
    known = {(finding.name, finding.mended) for finding in review.findings}

    for name, words in gone + left:
        mended = (name, words) in gone
        is_dark = name in LOST_TIMINGS and not (before or after).timing
        doubt = f"{after.mapping} is only assumed" * (name == "mapping-assumed" and not mended)
        if (name, mended) not in known:
            review.add(name, words, mended, DARK if is_dark else EFFECTS.get(name, ""), doubt)
