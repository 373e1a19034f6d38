# SPDX-License-Identifier: GPL-2.0
"""From a seed, a board that panel-lvds can light."""

import struct
from dataclasses import dataclass
from random import Random
from typing import NamedTuple, TypeVar

from qemu.machine import EDID_PANEL, MODELS

Choice = TypeVar("Choice")


class Timing(NamedTuple):
    khz: int
    hactive: int
    hfront_porch: int
    hsync_len: int
    hback_porch: int
    vactive: int
    vfront_porch: int
    vsync_len: int
    vback_porch: int


# By the number of links. Each is within the limits of every named model that has as many.
MODEL_TIMINGS = {
    1: [Timing(71800, 1366, 48, 32, 80, 768, 3, 6, 7),
        Timing(76300, 1366, 8, 10, 174, 768, 3, 1, 44),
        Timing(72000, 1366, 40, 30, 64, 768, 4, 8, 20)],
    2: [Timing(106000, 1600, 64, 42, 224, 900, 3, 3, 6),
        Timing(110500, 1600, 64, 42, 312, 900, 3, 3, 6)],
}
OTHER_TIMINGS = {
    1: [Timing(33300, 800, 40, 48, 168, 480, 13, 3, 29),
        Timing(65000, 1024, 24, 136, 160, 768, 3, 6, 29),
        Timing(71100, 1280, 48, 32, 80, 800, 3, 6, 14)],
    2: [Timing(138500, 1920, 48, 32, 80, 1080, 3, 5, 23)],
}

# For each part, the words of its kinds and their weights. BOARD_TEST in guest.h explains
# the words; board.dtsi, history.c and this file know a few more.
PARTS = {
    "model": {**dict.fromkeys(MODELS, 1), EDID_PANEL: 7, f"{EDID_PANEL} PANEL_LINKS=2": 2},
    "vdd": {"": 6, "FIXED_VDD": 2, "FIXED_VDD NO_VDD_SUPPLY": 1, "PIN_IS_VDD=0": 1,
            "PIN_IS_VDD=1 NO_VDD_SUPPLY": 1, "SWITCH_IN_PARENT": 1, "SLOW_PARENT": 1,
            "SLOW_RAILS=20000": 1, "SLOW_RAILS=60000": 1, "OFF_ON_DELAY=510000": 1},
    # panel-lvds knows of no vled-supply or led-enable-gpios, so the panel switches neither.
    "vled": {"FIXED_VLED": 2, "FIXED_VLED NAMED_VLED": 1, "VLED_ON_BACKLIGHT": 2},
    "enable": {"": 4, "PIN_BESIDE_VDD=0": 1, "PIN_BESIDE_VDD=1": 1},
    "reset": {"": 6, "RESET_PIN=0": 1, "RESET_RUNS_LOW": 1},
    "backlight": {"PWM_BACKLIGHT": 4, "PWM_BACKLIGHT NO_DELAYS": 1, "PWM_BACKLIGHT NO_LEVELS": 1,
                  "PWM_BACKLIGHT TIED_LED_EN NO_DELAYS": 2, "GPIO_BACKLIGHT TIED_PWM": 2,
                  "LED_BACKLIGHT TIED_LED_EN": 2, "LAZY_BACKLIGHT TIED_LED_EN": 3,
                  "NO_BACKLIGHT TIED_PWM TIED_LED_EN": 1},
    "bootloader": {"": 5, "FOUND_LIT": 3, "FOUND_DARK": 1, "FOUND_UNCLAIMED": 1},
    "host": {"": 3, "NO_ENCODER": 3, "VIDEO_FIRST": 1, "VIDEO_FIRST KEEP_VDD": 1,
             "IMX8MP_LDB": 2, "SN65DSI8X": 2},
    "console": {"": 3, "FBDEV": 2},
    "mapping": {"MAPPING=jeida-18": 2, "MAPPING=jeida-24": 1, "MAPPING=vesa-24": 1},
    "mirror": {"": 7, "MIRRORED": 1},
    "signals": {"": 2, "SIGNALS_ACTIVE=0": 1, "SIGNALS_ACTIVE=1": 1},
    "edid": {"": 3, "EDID_ON_VDD": 2, "EDID_ON_VEDID": 1,
             "EDID_ON_VDD EDID_ONLY": 6, "EDID_ON_VEDID EDID_ONLY": 1},
    "bus": {"": 2, "per_byte=1": 2, "us_per_byte=300": 2, "us_per_byte=900": 2,
            "us_per_byte=5000": 1},
    "eeprom": {"": 5, "BLANK_EEPROM": 1, "fail_after=0": 1, "stall_ms=3000": 1},
}

# No board has both a word on the left and a word on the right.
CONFLICTS = [
    ("PIN_IS_VDD", "PIN_BESIDE_VDD"),
    ("VLED_ON_BACKLIGHT", "GPIO_BACKLIGHT LED_BACKLIGHT LAZY_BACKLIGHT NO_BACKLIGHT"),
    # They share a wire.
    ("SLOW_PARENT", "EDID_ON_VEDID"),
    # These panels have 18 bits, and would show false colours on any driver.
    (" ".join(MODELS), "MAPPING=vesa-24 EDID_ONLY"),
    # Without panel-timing, only the EEPROM gives a mode, only a high reset line lets the panel
    # run, and nothing says that DE is active low.
    ("EDID_ONLY", "BLANK_EEPROM fail_after stall_ms RESET_RUNS_LOW SIGNALS_ACTIVE=0"),
]

# The wires that a word adds to a board, takes from it, ties high, or drives active low.
ADDS = {"PIN_BESIDE_VDD": "ENABLE", "RESET_PIN": "RESET", "RESET_RUNS_LOW": "RESET"}
TAKES = {"TIED_PWM": "PWM", "TIED_LED_EN": "LED_EN"}
LEAVES_HIGH = {"FIXED_VDD": "VDD", "FIXED_VLED": "VLED", "FOUND_DARK": "VDD",
               "FOUND_UNCLAIMED": "VDD"}
INVERTS = {"PIN_IS_VDD=1": "VDD", "PIN_BESIDE_VDD=1": "ENABLE", "RESET_RUNS_LOW": "RESET"}


def draw(random: Random, weights: dict[Choice, int]) -> Choice:
    return random.choices(list(weights), list(weights.values()))[0]


@dataclass(frozen=True)
class Board:
    words: tuple[str, ...]
    timing: Timing

    def __str__(self) -> str:
        return f"{' '.join(self.words)}, timing {' '.join(map(str, self.timing))}"

    @property
    def model(self) -> str:
        return self.words[0]

    def has(self, any_of: str) -> bool:
        return has(self.words, any_of)

    def wires_in(self, table: dict[str, str]) -> set[str]:
        return {wire for word, wire in table.items() if self.has(word)}

    def wires(self) -> set[str]:
        """The panel is lit while all of them are active."""
        usual = {"VDD", "VIDEO", "VLED", "PWM", "LED_EN"}
        return (usual | self.wires_in(ADDS)) - self.wires_in(TAKES)

    def timing_node(self) -> str:
        cells = {name.replace("_", "-"): value for name, value in self.timing._asdict().items()}
        cells["clock-frequency"] = cells.pop("khz") * 1000
        if self.has("SIGNALS_ACTIVE"):
            # An EDID has no word for the clock's edge.
            signals = ["hsync", "vsync", "de", *([] if self.has("EDID_ONLY") else ["pixelclk"])]
            cells |= {f"{name}-active": int(self.has("SIGNALS_ACTIVE=1")) for name in signals}
        properties = " ".join(f"{name} = <{value}>;" for name, value in cells.items())
        return f"&lvds_panel {{ panel-timing {{ {properties} }}; }};"

    def detailed_timing(self) -> bytes:
        """The same timing, as an EDID holds it."""
        khz, hactive, hfront, hsync, hback, vactive, vfront, vsync, vback = self.timing
        hblank, vblank = hfront + hsync + hback, vfront + vsync + vback
        return struct.pack(
            "<H16B", khz // 10,
            hactive & 255, hblank & 255, hactive >> 8 << 4 | hblank >> 8,
            vactive & 255, vblank & 255, vactive >> 8 << 4 | vblank >> 8,
            hfront, hsync, vfront << 4 | vsync, 0, 344 & 255, 194, 344 >> 8 << 4, 0, 0,
            0x1e if self.has("SIGNALS_ACTIVE=1") else 0x18)

    def nodes(self, peer: bool) -> str:
        """The two trees differ in the compatible and, with EDID_ONLY, in panel-timing."""
        high = self.wires() if self.has("FOUND_LIT") else self.wires_in(LEAVES_HIGH)
        left_high = " ".join(f"WIRE_{wire}" for wire in ["DETECT", *sorted(high)])
        inverted = "".join(f" | 1 << WIRE_{wire}" for wire in sorted(self.wires_in(INVERTS)))
        return "\n".join([
            "#define LED_EN_ON_BACKLIGHT",
            f'#include "models/{self.model}.h"',
            '#include "virt.dts"',
            '#include "../../tests/differential/board.dtsi"',
            f"&recorder {{ left-high = <{left_high}>; }};",
            f"&pins {{ inverted = <(0{inverted})>; }};",
            self.timing_node() if peer or not self.has("EDID_ONLY") else "",
            '&lvds_panel { compatible = "panel-lvds"; };' if peer else "",
            ""])


def has(words: tuple[str, ...], any_of: str) -> bool:
    """A name without a value stands for every value."""
    return any({word, word.partition("=")[0]} & set(any_of.split()) for word in words)


def draw_words(random: Random) -> tuple[str, ...]:
    """Of each part, a kind that fits those before it."""
    words: tuple[str, ...] = ()
    for part, kinds in PARTS.items():
        if part in ("bus", "eeprom") and not has(words, "EDID_ON_VDD EDID_ON_VEDID"):
            continue
        fitting = {kind: weight for kind, weight in kinds.items()
                   if not conflict((*words, *kind.split()))}
        words += tuple(draw(random, fitting).split())
    return words


def conflict(words: tuple[str, ...]) -> bool:
    return any(has(words, left) and has(words, right) for left, right in CONFLICTS)


def make_board(seed: int) -> Board:
    random = Random(f"board {seed}")
    words = draw_words(random)
    links = 2 if has(words, "PANEL_LINKS=2 auo,b156rw01-v0 auo,b156rw01-v1") else 1
    timings = MODEL_TIMINGS[links] + (OTHER_TIMINGS[links] if EDID_PANEL in words else [])
    return Board(words, draw(random, dict.fromkeys(timings, 1)))
