# SPDX-License-Identifier: GPL-2.0
"""Fails unless the overlays' headers, and the check's own copies, agree with their sources."""

import re
import sys
from collections.abc import Iterator

from qemu.machine import BOARDS, OUT
from treecheck.checks import options
from treecheck.checks.clocks import imx6, imx8mp
from treecheck.reading.models import MODELS

SOURCE = OUT / "6.12-arm/source"


def numbers(text: str) -> dict[str, int]:
    return {name: int(value) for name, value in re.findall(r"#define (\w+)\s+(\d+)", text)}


def pairs() -> Iterator[tuple[str, object, object]]:
    yield "the models", sorted(MODELS), sorted(file.stem for file in BOARDS.glob("models/*.h"))
    for name, model in MODELS.items():
        text = (BOARDS / f"models/{name}.h").read_text()
        header = numbers(text)
        yield name, re.findall(r'#define PANEL_DATA_MAPPING\s+"(.*)"', text), [model.mapping]
        drivers = {"OFF_ON_DELAY_US": model.delay_us["vdd_fall"] + model.delay_us["vdd_off"],
                   "POST_PWM_ON_MS": model.delay_us["pwm_to_led"] // 1000,
                   "PWM_OFF_MS": model.delay_us["led_to_pwm"] // 1000}
        if model.is_named:
            drivers |= {"LINKS": model.links, "MAX_CLOCK_HZ": model.clock_khz[1] * 1000}
        yield name, {key: header[f"PANEL_{key}"] for key in drivers}, drivers

    clocks = numbers("".join((SOURCE / f"include/dt-bindings/clock/{soc}-clock.h").read_text()
                             for soc in ("imx6qdl", "imx8mp")))
    for name, copy in {
            "IMX6QDL_CLK_LDB_DI0_SEL": imx6.LDB_DI0_SEL, "IMX6QDL_CLK_PLL3_USB_OTG": imx6.PLL3,
            "IMX6QDL_CLK_LDB_DI1_SEL": imx6.LDB_DI0_SEL + 1, "IMX8MP_CLK_MEDIA_LDB": imx8mp.LDB,
            "IMX6QDL_CLK_PLL2_PFD0_352M": imx6.PLL2_PFD0, "IMX6QDL_CLK_PLL5_VIDEO_DIV": imx6.PLL5,
            "IMX8MP_CLK_MEDIA_DISP1_PIX": imx8mp.DISP1_PIX,
            "IMX8MP_CLK_MEDIA_DISP2_PIX": imx8mp.DISP2_PIX}.items():
        yield name, copy, clocks[name]
    for pll, (_, copies) in zip(("VIDEO_PLL1", "AUDIO_PLL2"), imx8mp.PLLS.values()):
        yield pll, copies, tuple(clocks[f"IMX8MP_{pll}{part}"] for part in ("", "_BYPASS", "_OUT"))

    found = options.look_up(SOURCE, set(options.USUAL_OPTIONS))
    for compatible, option in options.USUAL_OPTIONS.items():
        yield compatible, {option}, found[compatible]


if __name__ == "__main__":
    sys.exit("\n".join(f"{what}: {copy} is not {source}" for what, copy, source in pairs()
                       if copy != source) or None)
