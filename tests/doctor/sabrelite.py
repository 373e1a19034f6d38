# SPDX-License-Identifier: GPL-2.0
"""panel-doctor on mainline's SABRE Lite, with the i.MX6's own clock, pin and display drivers."""

import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from qemu.machine import DEFAULT_MODEL, OUT, Result
from qemu.sabrelite.run import MAINLINE, TREES, boot, compile_board
from tests.doctor.guest import CANNOT_TELL, Run, Steps, fault, healthy, play

LOADED = ["load drm_shmem_helper", "load test-board", "load panel-auo-innolux", "sleep 1000"]
LIT = [*LOADED, "open", "on"]
# What the overlay asks of its user.
MUXED = """
GROUPS {
    vdd_pad: vddgrp { fsl,pins = <MX6QDL_PAD_NANDF_D0__GPIO2_IO00 0x1b0b0>; };
    vled_pad: vledgrp { fsl,pins = <MX6QDL_PAD_NANDF_D7__GPIO2_IO07 0x1b0b0>; };
    led_pad: ledgrp { fsl,pins = <MX6QDL_PAD_GPIO_9__GPIO1_IO09 0x1b0b0>; };
};
&lvds_vdd { pinctrl-names = "default"; pinctrl-0 = <&vdd_pad>; };
&lvds_vled { pinctrl-names = "default"; pinctrl-0 = <&vled_pad>; };
&lvds_panel { pinctrl-names = "default"; pinctrl-0 = <&led_pad>; };
"""
# QEMU does not emulate the i.MX6's PWM, and the newest kernels read that back.
EMULATED_PWM = """
/ { emulated_pwm: emulated-pwm { compatible = "test,pwm"; #pwm-cells = <3>; }; };
&lvds_backlight { pwms = <&emulated_pwm 0 1000000 0>; };
"""


def groups_of(kernel: str) -> str:
    """Where the pin groups go. Older trees have them one level down."""
    board = OUT / kernel / "source/arch/arm/boot/dts/nxp/imx/imx6qdl-sabrelite.dtsi"
    is_nested = "imx6q-sabrelite {" in board.read_text()
    return "&{/soc/bus@2000000/pinctrl@20e0000/imx6q-sabrelite}" if is_nested else "&iomuxc"


@dataclass
class Board:
    """The overlay's nodes, with their pads muxed, and then these."""
    nodes: str
    steps: Steps
    has_our_panel: bool = True

    def run(self, kernel: str) -> Result:
        overlay = re.sub(r"^/(dts-v1|plugin)/;", "", TREES["overlay"].read_text(), flags=re.M)
        ours = (f'#include "models/{DEFAULT_MODEL}.h"\n#define GROUPS {groups_of(kernel)}\n'
                f"{overlay}{MUXED}")
        with tempfile.NamedTemporaryFile() as dtb:
            compile_board(kernel, MAINLINE + ours * self.has_our_panel + self.nodes, Path(dtb.name))
            return play(kernel, self.steps, lambda initramfs:
                        boot(kernel, Path(dtb.name), "test=doctor", initramfs))


CASES = {
    "healthy": Board(EMULATED_PWM, [*LIT, healthy(
        "host +/ldb: ", "host +/soc/ipu@2400000: ", "host +/display-subsystem: ",
        r"pixel clock .* 68571429 Hz.*: (59\.9|60\.0)", "link clock .* 480000000 Hz",
        "MX6Q_PAD_GPIO_9 is muxed .* as a GPIO")]),
    "clock-rounded": Board("&lvds_panel { /delete-property/ clock-frequency; };", [*LIT, fault(
        r"pixel clock was rounded: .* 68571429 Hz, and the mode needs 71800000, so there are "
        r"57\.3\d frames .*give /lvds-panel clock-frequency = <68571429>",
        "^ok +pad +MX6Q_PAD_SD1_CMD is muxed by 208c000.pwm",
        "as it was asked for|^DOUBT +pwm .*hardware reads as stopped")]),
    "mainlines-own-panel": Board("", ["load panel-simple", "sleep 1000", "open", "on", fault(
        "pixel clock was rounded: .* needs 65000000.*; have assigned-clock")], False),
    "pad-not-muxed": Board("&lvds_vdd { /delete-property/ pinctrl-0; };", [*LIT, Run(
        CANNOT_TELL, "MX6Q_PAD_NANDF_D0 is not muxed.*pinctrl-0 of /regulator-lvds-vdd")]),
    "pad-muxed-wrongly": Board("&led_pad { fsl,pins = <MX6QDL_PAD_GPIO_9__WDOG1_B 0x1b0b0>; };",
                               [*LIT, fault("led-enable-gpios .* not reach .*GPIO_9.* mode 1")]),
    "pad-is-anothers": Board("&lvds_panel { led-enable-gpios = <&gpio3 26 0>; };",
                             [*LIT, fault("EIM_D26 is muxed by 21e8000.serial")]),
    "pwm-not-muxed": Board("&pwm4 { /delete-property/ pinctrl-0; };",
                           [*LIT, Run(CANNOT_TELL, "pwm@208c000", ["^DOUBT +pad +no pad is"])]),
    "pad-claimed-twice": Board("&led_pad { fsl,pins = <MX6QDL_PAD_EIM_D26__GPIO3_IO26 0>; };",
                               [*LOADED, fault("failed to probe: .*already requested by 21e8000")]),
    "group-misplaced": Board(
        "&vdd_pad { stray: straygrp { fsl,pins = <MX6QDL_PAD_NANDF_D0__GPIO2_IO00 0>; }; };"
        "&lvds_vdd { pinctrl-0 = <&stray>; };",
        [*LOADED, fault("/regulator-lvds-vdd .* failed to probe: .*straygrp")]),
    "channel-disabled": Board('&{/ldb/lvds-channel@0} { status = "disabled"; };',
                              [*LOADED, fault("/ldb/lvds-channel@0 is disabled")]),
    "other-output-without-driver": Board('&hdmi { status = "okay"; };', [*LOADED, fault(
        r'/soc/hdmi@120000 \(.* same display\) has no driver: .*"fsl,imx6q-hdmi"')]),
}
