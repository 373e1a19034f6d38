# SPDX-License-Identifier: GPL-2.0
"""panel-doctor on mainline's SABRE Lite, with the i.MX6's own clock, pin and display drivers."""

import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from qemu.machine import DEFAULT_MODEL, Result
from qemu.sabrelite.run import MAINLINE, TREES, boot, build_tree, compile_board
from tests.doctor.guest import FAULT, HEALTHY, Run, Steps, doubt, fault, healthy, line, play

# QEMU has no IPU, so the test board raises its interrupt at the end of each frame.
FRAMES = "write /sys/kernel/debug/test-board/ipu_frames"
BOARD = ["load drm_shmem_helper", "load test-board", f"{FRAMES} 1"]
LOADED = [*BOARD, "load panel-auo-innolux", "sleep 1000"]
LIT = [*LOADED, "open", "on"]
OVERLAY = (f'{MAINLINE}#include "models/{DEFAULT_MODEL}.h"\n' +
           re.sub(r"^/(dts-v1|plugin)/;", "", TREES["overlay"].read_text(), flags=re.M))
# Nothing is disabled. The test kernel has one CPU, and warns of more.
STOCK = """#include "imx6q-sabrelite.dts"
/delete-node/ &cpu1; /delete-node/ &cpu2; /delete-node/ &cpu3;
"""
# QEMU does not emulate the i.MX6's PWM, and the newest kernels read that back.
EMULATED_PWM = """
/ { emulated_pwm: emulated-pwm { compatible = "test,pwm"; #pwm-cells = <3>; }; };
&lvds_backlight { pwms = <&emulated_pwm 0 1000000 0>; };
"""


@dataclass
class Board:
    """Its tree is a file that users get, as it stands; or else the text given."""
    tree: Path | str
    steps: Steps

    def run(self, kernel: str) -> Result:
        with tempfile.TemporaryDirectory() as directory:
            dtb = Path(directory, "board.dtb")
            if isinstance(self.tree, Path):
                build_tree(kernel, self.tree, dtb)
            else:
                compile_board(kernel, self.tree, dtb)
            return play(kernel, self.steps, lambda initramfs:
                        boot(kernel, dtb, "test=doctor", initramfs))


def lit(*shows: str) -> Run:
    """Where the kernel reads QEMU's missing PWM back, that must be the only thing to accept."""
    return Run(HEALTHY, shows=shows, command="doctor --accept=pwm-gives-no-light",
               hides=["^(FAULT|waits|DOUBT|UNREAD|limit)", "^accept (?!.*reads as stopped)"])


def with_led_pad(pad: str) -> str:
    return OVERLAY.replace("0x228 0x5f8 0 5 0", pad)


CASES = {
    "healthy": Board(OVERLAY + EMULATED_PWM, [*LIT, healthy(
        "host +/ldb: ", "host +/soc/ipu@2400000: ", "host +/display-subsystem: ",
        r"pixel clock .* 68571429 Hz.*: (59\.9|60\.0)", "link clock .* 480000000 Hz",
        "MX6Q_PAD_GPIO_9 is muxed .* as a GPIO")]),
    "healthy readme": Board(TREES["readme"], [*LIT, lit(
        "^ok +pad +MX6Q_PAD_NANDF_D0 ", "^ok +pad +MX6Q_PAD_GPIO_9 ", "^ok +pixel clock")]),
    "healthy overlay": Board(TREES["overlay"], [*LIT, lit(
        "^ok +pad +MX6Q_PAD_NANDF_D0 ", "^ok +pad +MX6Q_PAD_NANDF_D7 ", "^ok +pixel clock",
        "^ok +pad +MX6Q_PAD_GPIO_9 ", "^ok +pad +MX6Q_PAD_SD1_CMD is muxed by 208c000.pwm")]),
    "stock": Board(STOCK, [
        *BOARD, "load panel-simple", "sleep 1000",
        fault("driver-missing", r'/soc/hdmi@120000 .*"fsl,imx6q-hdmi"'),
        "write /sys/bus/platform/devices/120000.hdmi/driver_override test-idle-output",
        "write /sys/bus/platform/drivers_probe 120000.hdmi", "sleep 5000",
        "write /sys/class/graphics/fb0/blank 0",
        lit("^verdict for /panel-lcd: healthy", "^verdict for /panel-lvds0: healthy",
            "card0-DPI-1: .*800x480", "card0-LVDS-1: .*1024x768", "muxed by 2080000.pwm",
            "muxed by 208c000.pwm",
            line("hint", "clock-rounded", "needs 65000000.*assigned-clock"))]),
    "frames-stop": Board(OVERLAY + EMULATED_PWM, [
        *LIT, "off", f"{FRAMES} 0", "on", fault("host-error", r"crtc-0\] flip_done timed out"),
        f"{FRAMES} 1", "off", "on", healthy("^note +log .*timed out")]),
    "pad-not-muxed": Board(
        OVERLAY + "&lvds_panel { pinctrl-0 = <>; /delete-property/ clock-frequency; };",
        [*LIT, doubt("pad-not-muxed", "MX6Q_PAD_NANDF_D0 .*pinctrl-0 of /regulator-lvds-vdd", line(
            "hint", "clock-rounded", r"68571429 Hz.* 71800000.* 57\.3\d frames .*<68571429>"))]),
    "pad-muxed-wrongly": Board(with_led_pad("0x228 0x5f8 0 1 0"), [
        *LIT, fault("pad-wrong-function", "led-enable-gpios .*GPIO_9.* mode 1")]),
    "pad-is-anothers": Board(OVERLAY + "&lvds_panel { led-enable-gpios = <&gpio3 26 0>; };",
                             [*LIT, fault("pad-wrong-function", "EIM_D26 .* 21e8000.serial")]),
    "pwm-not-muxed": Board(OVERLAY + "&pwm4 { /delete-property/ pinctrl-0; };", [
        *LIT, doubt("", "pwm@208c000", line("DOUBT", "pad-not-muxed", "pwm@208c000"))]),
    "pad-claimed-twice": Board(
        with_led_pad("0x0bc 0x3d0 0 5 0") + '&lvds_panel { pinctrl-names = "default"; };',
        [*LOADED, Run(FAULT, "probe-failed", "already requested by 21e8000",
                      shows=["^imx6q-pinctrl .*already requested by 21e8000.serial"],
                      command="doctor --report")]),
    "healthy with its pads in the hog too": Board(
        OVERLAY + "&pinctrl_hog { fsl,pins = <PAI_PADS>; };",
        [*LIT, lit("^ok +pad +MX6Q_PAD_NANDF_D0 .*hoggrp")]),
    "group-misplaced": Board(
        OVERLAY + "&pinctrl_hog { stray: straygrp { fsl,pins = <MX6QDL_PAD_NANDF_D0__GPIO2_IO00 0>;"
        '}; }; &lvds_vdd { pinctrl-names = "default"; pinctrl-0 = <&stray>; };',
        [*LOADED, fault("probe-failed", "/regulator-lvds-vdd .*straygrp")]),
    "channel-disabled": Board(OVERLAY + '&{/ldb/lvds-channel@0} { status = "disabled"; };',
                              [*LOADED, fault("host-disabled", "/ldb/lvds-channel@0 ")]),
}
