# SPDX-License-Identifier: GPL-2.0
"""What a board's tree needs for each of our compatibles, from the overlays' headers."""

import re
from dataclasses import dataclass

from qemu.machine import BOARDS, EDID_PANEL, MODELS

OURS = [*MODELS, EDID_PANEL]


@dataclass(frozen=True)
class Model:
    compatible: str
    # These two are 0 and empty for lvds-edid-panel, which may be any panel.
    links: int
    pixels: tuple[int, ...]
    off_on_delay_us: int
    post_pwm_on_ms: int
    pwm_off_ms: int

    @property
    def is_named(self) -> bool:
        return self.compatible != EDID_PANEL


def model_of(compatible: str) -> Model:
    header = (BOARDS / f"models/{compatible}.h").read_text(encoding="utf-8")
    value = {name: int(text) for name, text in re.findall(r"#define PANEL_(\w+)\s+(\d+)", header)}
    pixels = re.search(r"(\d{3,})x(\d{3,})", header)
    return Model(compatible, value["LINKS"] if compatible != EDID_PANEL else 0,
                 tuple(map(int, pixels.groups())) if pixels else (), value["OFF_ON_DELAY_US"],
                 value["POST_PWM_ON_MS"], value["PWM_OFF_MS"])
