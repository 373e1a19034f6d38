# SPDX-License-Identifier: GPL-2.0
"""Runs the checks in their order. Each check edits the tree in memory as it writes its lines."""

from treecheck.checks import (backlight, convert, driver_findings, host_checks, mapping, modes,
                              on_host, options, providers, reset, supplies)
from treecheck.checks.review import DARK, Finding, Review
from treecheck.reading.edid import Edid
from treecheck.reading.models import EDID_PANEL, OURS, Model, model_of
from treecheck.reading.panel import Panel
from treecheck.reading.timing import pixels
from treecheck.spelling import option


def choose_model(panel: Panel, asked: str) -> Model:
    named = (name for name in panel.node.strings("compatible") if name in OURS)
    return model_of(asked or next(named, EDID_PANEL))


def check_mode_source(review: Review) -> None:
    """The driver reports a mode that is missing or refused. This adds what it cannot know."""
    panel, model, edid = review.panel, review.model, review.edid
    if edid and model.timing and pixels(edid.timing) != pixels(model.timing):
        width, height = pixels(edid.timing)
        review.fault("wrong-model", DARK,
                     f"the EDID is of a {width}x{height} panel, not of a {model.part_number}: "
                     f"leave {option('panel')} out, or give {option('panel', EDID_PANEL)}")

    if not model.is_named and not edid and "ddc-i2c-bus" in panel.node:
        review.doubt("edid-not-given", "its mode will come from an EDID that is not known here",
                     f"Give the panel's EDID as {option('edid', 'panel.bin')}, to check its mode "
                     "and its clock.")
    elif not modes.preferred(review):
        review.change.remark(f"For a mode, give the panel's EDID as {option('edid')}, or name one "
                             f"of the driver's models with {option('panel')}.")
        if panel.models:
            review.change.remark(f'"{panel.models[0]}" is not in the table of panel-simple. If '
                                 "another kernel has it, give that kernel's source as "
                                 f"{option('kdir')}.")


def check(review: Review) -> None:
    supplies.rename_other_supplies(review)
    mapping.settle_mapping(review)
    providers.check_panel(review)
    host_checks.check_host(review)
    providers.check_backlights(review)
    backlight.mend(review)
    supplies.count_off_time(review)
    check_mode_source(review)
    options.check_kernel(review)


def examine(panel: Panel, model: Model, edid: Edid | None = None) -> Review:
    review = Review(panel, model, not panel.node.is_compatible(model.compatible), edid)
    was_high = reset.ran_high(panel.node, review.converts)
    original = driver_findings.properties_of(panel.node.root) if review.converts else {}
    as_given = None if review.converts else driver_findings.in_tree(review)

    if panel.is_on_host:
        on_host.add_node(review)
    elif review.converts:
        convert.convert(review)
    convert.take_edid(review)
    convert.tidy(review)
    check(review)
    reset.keep_level(review, was_high)
    driver_findings.add(review, as_given
                        or driver_findings.with_only_panel_changed(review, original))
    return review


def examine_new(review: Review) -> Review:
    """For a panel that the change adds. The other faults that the change mends are left out."""
    check(review)
    driver_findings.add(review)
    review.findings = [Finding("no-panel", "the tree has no panel yet", True, DARK),
                       *(finding for finding in review.findings if not finding.mended)]
    return review
