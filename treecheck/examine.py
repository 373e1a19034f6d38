# SPDX-License-Identifier: GPL-2.0
"""Runs the checks in their order: those of the tree alone, then those of a boot."""

import re

from qemu.machine import EDID_PANEL
from treecheck import convert, host_checks, providers, supplies
from treecheck.models import OURS, Model, model_of
from treecheck.panel import Panel
from treecheck.review import DARK, Review
from treecheck.timing import timing_node
from treecheck.trial import Trial


def choose_model(panel: Panel, asked: str) -> Model:
    named = (name for name in panel.node.strings("compatible") if name in OURS)
    return model_of(asked or next(named, EDID_PANEL))


def examine(panel: Panel, model: Model) -> Review:
    """Leaves the panel's tree as the change would."""
    review = Review(panel, model, not panel.node.is_compatible(model.compatible))
    old = panel.node.string("compatible")
    is_unlisted = review.converts and not panel.driver and "," in old
    if review.converts:
        convert.convert(review)
    convert.tidy(review)
    convert.settle_mapping(review)
    supplies.check_other_supplies(review)
    providers.check_panel(review)
    host_checks.check_host(review)
    providers.check_backlights(review)
    supplies.count_off_time(review)
    supplies.order_light(review)

    node = review.panel.node
    if not model.is_named and not timing_node(node) and "ddc-i2c-bus" not in node:
        review.fault(DARK, f"nothing gives {node} a mode: add the datasheet's "
                     "panel-timing, or ddc-i2c-bus, or name one of our models with PANEL=")
        if is_unlisted:
            review.change.remark(f'"{old}" is not in the table of Linux 6.12\'s panel-simple.')
    return review


def add_trial(review: Review, trial: Trial) -> None:
    """Of the changed tree."""
    node = review.panel.node
    has_modes = review.model.is_named or timing_node(node)
    if (cause := trial.why_dark()) and (has_modes or "ddc-i2c-bus" in node):
        review.fault(DARK, f"on the emulated board, {cause}")
    for pin in re.findall(r"(\S+) is not driven", trial.status):
        review.doubt(f"{pin} is not driven")
    if has_modes and trial.mode:
        host_checks.check_mode(review, trial.mode)
    elif trial.mode:
        review.doubt("its mode will come from an EDID that is not known here")
