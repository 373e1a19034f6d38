# SPDX-License-Identifier: GPL-2.0
"""The mode that the driver will prefer. The trees suite holds this against the driver itself."""

from dataclasses import dataclass, replace

from treecheck.checks.review import Review
from treecheck.reading.models import Limits, figure
from treecheck.reading.timing import SIZES, Timing, pixels, read_timing, timing_node, total
from treecheck.reading.tree import Node


@dataclass(frozen=True)
class Mode:
    khz: int
    hactive: int
    htotal: int
    vactive: int
    vtotal: int
    source: str

    @classmethod
    def of(cls, timing: Timing, source: str) -> "Mode":
        return cls(timing["clock-frequency"] // 1000, timing["hactive"], total(timing, "h"),
                   timing["vactive"], total(timing, "v"), source)

    @property
    def millihz(self) -> int:
        return self.khz * 1000000 // (self.htotal * self.vtotal or 1)

    def __str__(self) -> str:
        return (f"{self.hactive}x{self.vactive}@{round(self.millihz / 1000)}, {self.khz} kHz, "
                f"from {self.source}")


def broken_limit(mode: Mode, limits: Limits, links: int = 1) -> str:
    """Empty if it keeps them all."""
    frame = mode.htotal * mode.vtotal
    rates = limits.refresh_min_hz or figure("SOUND_REFRESH_MIN_HZ"), figure("SOUND_REFRESH_MAX_HZ")
    for what, value, (least, most) in (("clock in kHz", mode.khz, limits.clock_khz),
                                       ("htotal", mode.htotal, limits.htotal),
                                       ("vtotal", mode.vtotal, limits.vtotal),
                                       ("htotal * vtotal", frame, (0, limits.frame_max or frame)),
                                       ("frame rate", mode.millihz // 1000, rates)):
        if not least <= value <= most:
            return f"its {what} is {value}, outside {least} to {most}"
    return "its htotal is odd, on two links" if mode.htotal % links else ""


def why_timing_is_ignored(review: Review) -> str:
    """Of a node that has one. Empty if the driver takes it."""
    node, model = review.panel.node, review.model
    timing = read_timing(node)
    if lacks := [name for name in ("clock-frequency", *SIZES) if name not in timing]:
        return f"it lacks {lacks[0]}"
    if any(flag in (timing_node(node) or Node()) for flag in ("interlaced", "doublescan")):
        return "it is interlaced or doublescan"

    mode = Mode.of(timing, "")
    if model.limits and model.timing:
        if pixels(timing) != pixels(model.timing):
            return f"it is for {mode.hactive}x{mode.vactive}"
        return broken_limit(mode, model.limits, model.links)
    if not all(0 < size < 2**15 for size in pixels(timing)):
        return f"it is for {mode.hactive}x{mode.vactive}"
    blanking = figure("SOUND_BLANKING_MIN")
    return broken_limit(mode, Limits((figure("SOUND_CLOCK_MIN_KHZ"), figure("SOUND_CLOCK_MAX_KHZ")),
                                     (mode.hactive + blanking, 2**16 - 1),
                                     (mode.vactive + blanking, 2**16 - 1)))


def native(review: Review) -> tuple[Mode, Limits] | None:
    """The panel's own mode, and how far clock-frequency may take it."""
    if review.model.timing and review.model.limits:
        return Mode.of(review.model.timing, "datasheet"), review.model.limits
    if not review.edid or "ddc-i2c-bus" not in review.panel.node:
        return None

    mode, percent = Mode.of(review.edid.timing, "EDID"), figure("LEEWAY_PERCENT")
    leeway = mode.khz * percent // 100
    return mode, Limits((mode.khz - leeway, mode.khz + leeway),
                        (min(mode.htotal, mode.hactive + figure("SAFE_HBLANK")),
                         mode.htotal + mode.htotal * percent // 100),
                        (min(mode.vtotal, mode.vactive + figure("SAFE_VBLANK")),
                         mode.vtotal + mode.vtotal * percent // 100))


def fit(review: Review, hz: int) -> Mode | None:
    """With clock-frequency = <hz>; None if the driver would ignore that."""
    if not (own := native(review)):
        return None
    mode, limits = own
    if not limits.clock_khz[0] * 1000 <= hz <= limits.clock_khz[1] * 1000:
        return None

    step = review.model.links or min(len(review.panel.node.ports()), 2) or 1
    totals = []
    for vtotal in sorted(range(limits.vtotal[0], limits.vtotal[1] + 1),
                         key=lambda vtotal: abs(vtotal - mode.vtotal)):
        nearest = (hz // figure("PAI_REFRESH_HZ") + vtotal * step // 2) // (vtotal * step) * step
        totals += [(nearest, vtotal), (nearest - step, vtotal)]
    totals.append((limits.htotal[0] + limits.htotal[0] % step, limits.vtotal[0]))

    fitted = (replace(mode, khz=(hz + 500) // 1000, htotal=htotal, vtotal=vtotal,
                      source="clock-frequency") for htotal, vtotal in totals)
    return next((mode for mode in fitted if not broken_limit(mode, limits, step)
                 and figure("FIT_MIN_MILLIHZ") <= mode.millihz < figure("FIT_MAX_MILLIHZ")), None)


def uses_own_timing(review: Review) -> bool:
    """The board's timing comes before a named model's, but after an EDID."""
    return bool(timing_node(review.panel.node)) and not why_timing_is_ignored(review) \
        and (review.model.is_named or not native(review))


def preferred(review: Review) -> Mode | None:
    """None if there is none, or if it is in an EDID that is not known here."""
    node = review.panel.node
    if uses_own_timing(review):
        return Mode.of(read_timing(node),
                       "panel-timing" if "panel-timing" in node else "display-timings")
    own = native(review)
    return fit(review, node.cell("clock-frequency")) or (own[0] if own else None)
