# SPDX-License-Identifier: GPL-2.0
"""Runs the checks in their order. They leave the tree as the change would."""

from treecheck.checks import (convert, host_checks, mapping, modes, on_host, options, providers,
                              reset, supplies)
from treecheck.checks.review import DARK, Finding, Review
from treecheck.reading.edid import Edid
from treecheck.reading.models import EDID_PANEL, OURS, Model, model_of
from treecheck.reading.panel import Panel
from treecheck.reading.timing import pixels, timing_node
from treecheck.spelling import option


def choose_model(panel: Panel, asked: str) -> Model:
    named = (name for name in panel.node.strings("compatible") if name in OURS)
    return model_of(asked or next(named, EDID_PANEL))


def check_modes(review: Review) -> None:
    """Whatever the host, the driver must find a mode, and take what the node says of it."""
    panel, model, edid = review.panel, review.model, review.edid
    node, mode = panel.node, modes.preferred(review)
    ignored = modes.why_timing_is_ignored(review) if timing_node(node) else ""
    if edid and model.timing and pixels(edid.timing) != pixels(model.timing):
        width, height = pixels(edid.timing)
        review.fault("wrong-model", DARK,
                     f"the EDID is of a {width}x{height} panel, not of a {model.part_number}: "
                     f"leave {option('panel')} out, or give {option('panel', EDID_PANEL)}")

    if not model.is_named and not edid and "ddc-i2c-bus" in node:
        review.doubt("edid-not-given", "its mode will come from an EDID that is not known here",
                     f"Give the panel's EDID as {option('edid', 'panel.bin')}, to check its mode "
                     "and its clock.")
    elif not mode and ignored:
        review.fault("timing-refused", DARK,
                     f"the driver ignores the timing of {node}, since {ignored}")
    elif not mode:
        review.fault("no-mode", DARK,
                     f"nothing gives {node} a mode: add the datasheet's panel-timing, or "
                     f"ddc-i2c-bus, or give {option('edid')}, or name one of our models with "
                     f"{option('panel')}")
        if panel.models:
            review.change.remark(f'"{panel.models[0]}" is not in the table of panel-simple. If '
                                 "another kernel has it, give that kernel's source as "
                                 f"{option('kdir')}.")
    elif ignored:
        review.doubt("timing-refused", "its own timing is ignored",
                     f"The driver ignores the timing of {node}, since {ignored}.")
    elif "clock-frequency" in node and mode.source != "clock-frequency":
        review.doubt("clock-refused", "its clock-frequency is ignored",
                     f"The driver ignores the clock-frequency of {node}: " + (
                         "give the clock in its timing only." if timing_node(node) else
                         "no blanking within the panel's limits gives 60 Hz with it."))


def check(review: Review) -> None:
    supplies.check_other_supplies(review)
    mapping.settle_mapping(review)
    providers.check_panel(review)
    host_checks.check_host(review)
    providers.check_backlights(review)
    supplies.count_off_time(review)
    supplies.order_light(review)
    supplies.check_voltages(review)
    check_modes(review)
    options.check_kernel(review)


def examine(panel: Panel, model: Model, edid: Edid | None = None) -> Review:
    review = Review(panel, model, not panel.node.is_compatible(model.compatible), edid)
    was_high = reset.ran_high(panel.node, review.converts)
    if panel.is_on_host:
        on_host.add_node(review)
    elif review.converts:
        convert.convert(review)
    convert.take_edid(review)
    convert.tidy(review)
    check(review)
    reset.keep_level(review, was_high)
    return review


def examine_new(review: Review) -> Review:
    """Of a panel that the change adds. What else it enables is no news."""
    check(review)
    review.findings = [Finding("no-panel", "the tree has no panel yet", True, DARK),
                       *(finding for finding in review.findings if not finding.mended)]
    return review
