# SPDX-License-Identifier: GPL-2.0
"""The models and the driver's limits. They are read from its source, which is their only copy."""

import functools
import re
import sys
from dataclasses import dataclass

from treecheck.paths import TOP
from treecheck.reading.initializers import arithmetic, fields, structures
from treecheck.reading.panel_simple import read_mode
from treecheck.reading.timing import Timing
from treecheck.spelling import option

EDID_PANEL = "lvds-edid-panel"
TABLE = (TOP / "drivers/model/models.c").read_text(encoding="utf-8")

Range = tuple[int, int]


@functools.cache
def definitions() -> dict[str, str]:
    text = "\n".join(file.read_text(encoding="utf-8") for file in TOP.glob("drivers/**/*.[ch]"))
    return dict(re.findall(r"^#define (\w+)[ \t]+(.+)", text, re.M))


@functools.cache
def figure(expression: str) -> int:
    """The value of a constant of the driver's, or of an expression with some."""
    def value(name: re.Match[str]) -> str:
        return str(figure(definitions()[name[0]]))

    return arithmetic(re.sub(r"[A-Z]\w+", value, expression))


@dataclass(frozen=True)
class Limits:
    clock_khz: Range
    htotal: Range
    vtotal: Range
    frame_max: int = 0
    refresh_min_hz: int = 0


@dataclass(frozen=True)
class Model:
    compatible: str
    off_ms: int
    fall_ms: int
    post_pwm_on_ms: int
    pwm_off_ms: int
    # The rest is empty for lvds-edid-panel, which may be any panel.
    links: int = 0
    timing: Timing | None = None
    limits: Limits | None = None
    size_mm: tuple[int, int] = (0, 0)
    part_number: str = ""
    # As an EDID has its maker and product.
    edid_id: bytes = b""
    vled_uv: Range = (0, 0)

    @property
    def is_named(self) -> bool:
        return self.compatible != EDID_PANEL


def read_id(body: str) -> bytes:
    *letters, product = re.findall(r"panel_id\('(.)', '(.)', '(.)', (\w+)\)", body)[0]
    maker = sum((ord(letter) & 31) << shift for letter, shift in zip(letters, (10, 5, 0)))
    return maker.to_bytes(2, "big") + int(product, 0).to_bytes(2, "little")


def read_model(compatible: str, body: str, bodies: dict[str, str]) -> Model:
    desc = fields(body)

    def value(name: str) -> int:
        return figure(desc.get(name, "0"))

    def pair(name: str) -> Range:
        least, most = map(figure, desc[name].strip("{}").split(","))
        return least, most

    return Model(compatible, value("vdd_off") // 1000, value("vdd_fall") // 1000,
                 value("pwm_to_led") // 1000, value("led_to_pwm") // 1000, value("links"),
                 read_mode(fields(bodies[desc["modes"]])),
                 Limits(pair("clock_khz"), pair("htotal"), pair("vtotal"), value("frame_max"),
                        value("refresh_min_hz")),
                 (value("width_mm"), value("height_mm")),
                 desc.get("edid_text", desc["name"]).strip('"'), read_id(body), pair("vled_uv"))


def read_models() -> dict[str, Model]:
    bodies = structures(TABLE)
    named = [read_model(compatible, bodies[name], bodies) for compatible, name
             in re.findall(r'\.compatible = "([^"]+)", \.data = &(\w+)', TABLE)]

    strictest = Model(EDID_PANEL, figure("UNKNOWN_OFF_TIME_US") // 1000,
                      max(model.fall_ms for model in named),
                      max(model.post_pwm_on_ms for model in named),
                      max(model.pwm_off_ms for model in named))
    return {model.compatible: model for model in (*named, strictest)}


MODELS = read_models()
OURS = tuple(MODELS)
NAMED = [model for model in MODELS.values() if model.is_named]


def least_delay_ms(member: str) -> int:
    """What the driver waits for an unknown panel at the least: the longest of any model's."""
    return max(map(int, re.findall(rf"\.{member} = (\d+)", TABLE))) // 1000


def model_of(compatible: str) -> Model:
    if compatible not in MODELS:
        sys.exit("\n".join([f"{option('panel', compatible)} is unknown. Use one of:", *MODELS]))
    return MODELS[compatible]
