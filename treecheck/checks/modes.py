# SPDX-License-Identifier: GPL-2.0
"""The mode that the driver will prefer, and the clocks that it would take. Its own code answers."""

from dataclasses import dataclass

from treecheck.checks.review import Review
from treecheck.reading.models import Range
from treecheck.reading.probe import Probed, alone, probe
from treecheck.reading.timing import Timing, total
from treecheck.reading.tree import Node, pack

TIMING_NODES = ("panel-timing", "display-timings")


@dataclass(frozen=True)
class Mode:
    khz: int
    hactive: int
    htotal: int
    vactive: int
    vtotal: int
    source: str
    hback_porch: int = 0

    @classmethod
    def of(cls, timing: Timing, source: str) -> "Mode":
        return cls(timing["clock-frequency"] // 1000, timing["hactive"], total(timing, "h"),
                   timing["vactive"], total(timing, "v"), source, timing["hback-porch"])

    @property
    def millihz(self) -> int:
        return self.khz * 1000000 // (self.htotal * self.vtotal or 1)

    def __str__(self) -> str:
        return (f"{self.hactive}x{self.vactive}@{round(self.millihz / 1000)}, {self.khz} kHz, "
                f"from {self.source}")


def drivers_view(review: Review, twin: Node | None = None) -> Probed:
    """Of the panel's node as the change has left it so far, or of an edited copy from alone()."""
    twin = twin or alone(review.panel.node)
    if not review.edid:
        # The EDID is not known, so the best guess at the mode is the timing that would replace it.
        twin.properties.pop("ddc-i2c-bus", None)
    return probe(twin, review.model.compatible, review.edid.block if review.edid else b"",
                 review.panel.kernel.version)


def mode_of(view: Probed) -> Mode | None:
    return Mode.of(view.timing, view.source) if view.timing else None


def without_timing(review: Review) -> Node:
    twin = alone(review.panel.node)
    twin.properties.pop("clock-frequency", None)
    for child in twin.named(*TIMING_NODES, *(f"{name}@*" for name in TIMING_NODES)):
        del twin.children[child.name]
    return twin


def preferred(review: Review) -> Mode | None:
    """None if there is none, or if it is in an EDID that is not known here."""
    return mode_of(drivers_view(review))


def uses_own_timing(review: Review) -> bool:
    """Whether the mode is the tree's, and not the datasheet's or the EDID's."""
    return drivers_view(review).source in TIMING_NODES


def native(review: Review) -> tuple[Mode, Range] | None:
    """The datasheet's or the EDID's mode, and the clocks in kHz beyond which none is taken."""
    view = drivers_view(review, without_timing(review))
    return (mode, view.clock_khz) if (mode := mode_of(view)) else None


def fit(review: Review, hz: int) -> Mode | None:
    """The mode with clock-frequency = <hz>; None if the driver would ignore that."""
    own = native(review)
    # Hosts offer hundreds of clocks, and most need no question.
    if not own or not own[1][0] * 1000 <= hz <= own[1][1] * 1000:
        return None
    twin = without_timing(review)
    twin.properties["clock-frequency"] = pack(hz)
    view = drivers_view(review, twin)
    return mode_of(view) if view.source == "clock-frequency" else None


def view_of_timing(review: Review, properties: dict[str, bytes]) -> Probed:
    """With a panel-timing that has these properties, and with no EDID to come before it."""
    twin = without_timing(review)
    twin.properties.pop("ddc-i2c-bus", None)
    Node("panel-timing", twin).properties = properties
    return drivers_view(review, twin)


def takes_clock(review: Review, mode: Mode, khz: int) -> bool:
    """Whether the panel may be taken to follow this clock, with the mode's own blanking."""
    def view_at(khz: int) -> Probed:
        # Only the totals are limited, so the syncs may have all of the blanking.
        sizes = {"clock-frequency": khz * 1000, "hactive": mode.hactive, "vactive": mode.vactive,
                 "hsync-len": mode.htotal - mode.hactive, "vsync-len": mode.vtotal - mode.vactive,
                 "hfront-porch": 0, "hback-porch": 0, "vfront-porch": 0, "vback-porch": 0}
        return view_of_timing(review, {name: pack(min(size, 2**32 - 1))
                                       for name, size in sizes.items()})

    if review.model.is_named:
        return view_at(khz).source in TIMING_NODES
    least, most = view_at(mode.khz).clock_khz
    return least <= khz <= most
