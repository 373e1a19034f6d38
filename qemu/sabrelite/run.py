# SPDX-License-Identifier: GPL-2.0
"""QEMU's sabrelite: mainline's own tree and imx-drm, with an overlay or a README's nodes."""

import re
import subprocess
import tempfile
from pathlib import Path

from qemu.machine import (BOARDS, DEFAULT_MODEL, TOP, Result, compile_tree, mainline_includes,
                          run_guest)

MAINLINE = '#include "imx6q-sabrelite.dts"\n#include "sabrelite.dtsi"\n'
# Release 1.1's overlay left the pads to its user, who may have stacked one of these on it.
OWN_PADS = {
    "own-pads": """
        &lvds_vdd { pinctrl-names = "default"; pinctrl-0 = <&vdd_pad>; };
        &lvds_vled { pinctrl-names = "default"; pinctrl-0 = <&vled_pad>; };
        &lvds_panel { pinctrl-names = "default"; pinctrl-0 = <&led_pad>; };""",
    "hogged-pads": "&iomuxc { pinctrl-0 = <&pinctrl_hog &vdd_pad &vled_pad &led_pad>; };",
    "pads-on-vdd": """
        &lvds_vdd { pinctrl-names = "default"; pinctrl-0 = <&vdd_pad &vled_pad &led_pad>; };""",
}
TREES = {
    "overlay": BOARDS / "imx6q-sabrelite.dtso",
    **dict.fromkeys(OWN_PADS, BOARDS / "imx6q-sabrelite.dtso"),
    "readme": TOP / "README.md",
    # A tree that worked with a release must work with every later one.
    **{f"released-{folder.name}-{name}": folder / file
       for folder in sorted(TOP.glob("tests/released/*/"))
       for name, file in (("overlay", "imx6q-sabrelite.dtso"), ("readme", "readme.dtsi"))},
}
# By name, a tree and the kernel's parameters. fbdev is on, as on most boards, and lists the
# modes from within the LDB's probe.
CASES = {
    **{tree: (tree, "") for tree in TREES},
    **{tree: (tree, "pads_taken=1") for tree in ("hogged-pads", "pads-on-vdd")},
    "without-fbdev": ("overlay", "drm_kms_helper.fbdev_emulation=0"),
    "rebound-vled": ("overlay", "rebind=regulator-lvds-vled"),
    "rebound-backlight": ("readme", "rebind=lvds-backlight"),
}
OWN_GROUPS = """/dts-v1/;
/plugin/;
#include "imx6q-pinfunc.h"
GROUPS {
    vdd_pad: vddgrp { fsl,pins = <MX6QDL_PAD_NANDF_D0__GPIO2_IO00 0x1b0b0>; };
    vled_pad: vledgrp { fsl,pins = <MX6QDL_PAD_NANDF_D7__GPIO2_IO07 0x1b0b0>; };
    led_pad: ledgrp { fsl,pins = <MX6QDL_PAD_GPIO_9__GPIO1_IO09 0x1b0b0>; };
};
"""
GPIOS = {32: "VDD", 39: "VLED", 9: "LED_EN"}
# The numbers start at 0 or here, by the kernel's version.
GPIO_BASE = 512
# The LDB's first channel is on while these bits of GPR2 are.
GPR2, CHANNEL_MODE = 8, 0x3
# B156XW02 V7's edges in order, each with its least time in ms since an earlier one.
SEQUENCE = [("+VDD", "", 0), ("+video", "+VDD", 10), ("+VLED", "", 0), ("+LED_EN", "+video", 200),
            ("-LED_EN", "", 0), ("-VLED", "-LED_EN", 20), ("-video", "-LED_EN", 200),
            ("-VDD", "", 0)]


def compile_board(kernel: str, source: str, dtb: Path, *dtc_flags: str) -> None:
    includes = [f"-I{TOP}/qemu/sabrelite", *mainline_includes(kernel, "nxp/imx")]
    compile_tree(source, dtb, includes, *dtc_flags)


def apply_overlay(kernel: str, source: str, dtb: Path) -> None:
    overlay = dtb.with_suffix(".dtbo")
    compile_board(kernel, source, overlay, "-@")
    subprocess.run(["fdtoverlay", "-i", dtb, "-o", dtb, overlay], check=True)


def readme_nodes() -> str:
    return "".join(re.findall(r"```dts\n(.*?)```", TREES["readme"].read_text(), re.S))


def build_tree(kernel: str, source: Path, dtb: Path) -> None:
    text = source.read_text()

    if source.suffix != ".dtso":
        compile_board(kernel, MAINLINE + readme_nodes() if source == TREES["readme"] else
                      f"#define REPLACE_PANEL\n{MAINLINE}{text}", dtb)
        return

    compile_board(kernel, MAINLINE, dtb, "-@")
    apply_overlay(kernel, f'#include "models/{DEFAULT_MODEL}.h"\n{text}', dtb)


def stack_own_pads(kernel: str, users: str, dtb: Path) -> None:
    """The groups go beside the board's own, whose depth depends on the kernel."""
    hog = subprocess.check_output(["fdtget", dtb, "/__symbols__", "pinctrl_hog"], text=True)
    apply_overlay(kernel, OWN_GROUPS.replace("GROUPS", f"&{{{hog.rpartition('/')[0]}}}") + users,
                  dtb)


def edges_of(result: Result) -> list[tuple[str, float]]:
    edges = []
    high: set[str] = set()
    for line in result.lines("trace"):
        if gpio := re.search(r"([\d.]+): gpio_value: (\d+) set (\d)", line):
            seconds, wire, level = gpio[1], GPIOS.get(int(gpio[2]) % GPIO_BASE), gpio[3] == "1"
        elif write := re.search(rf"([\d.]+): regmap_reg_write: .* reg={GPR2} val=(\w+)", line):
            seconds, wire, level = write[1], "video", bool(int(write[2], 16) & CHANNEL_MODE)
        else:
            continue
        if wire and level != (wire in high):
            high ^= {wire}
            edges.append((f"{'+' if level else '-'}{wire}", float(seconds) * 1000))
    return edges


def fault_of(result: Result, tree: str) -> str:
    """Only the overlays switch VLED. The released READMEs leave the model its own clock."""
    is_overlay = TREES[tree].suffix == ".dtso"
    has_own_clock = tree.startswith("released") and not is_overlay
    khz, width, htotal, height, vtotal = map(int, result.records("mode")[0])
    if ((khz, width, height) != (71800 if has_own_clock else 68571, 1366, 768) or
            round(khz * 1000 / htotal / vtotal) != 60):
        return f"the mode is {result.lines('mode')}"

    edges = edges_of(result)
    steps = [step for step in SEQUENCE if is_overlay or "VLED" not in step[0]]
    if [name for name, _ in edges] != [name for name, _, _ in steps]:
        return f"the edges are {edges}"

    ms = dict(edges)
    early = [name for name, since, least in steps if since and ms[name] - ms[since] < least]
    return f"{early} came too early in {edges}" if early else ""


def boot(kernel: str, dtb: Path, parameters: str, initramfs: Path | None = None) -> Result:
    return run_guest(
        ["qemu-system-arm", "-M", "sabrelite", "-m", "1G", "-display", "none", "-nic", "none",
         "-monitor", "none", "-serial", "null"], kernel, dtb,
        ["console=ttymxc1 cpuidle.off=1 cma=32M", f"panel={DEFAULT_MODEL} board=,", parameters],
        initramfs, "kernel-sabrelite")


def test(kernel: str, tree: str, parameters: str) -> Result:
    with tempfile.TemporaryDirectory() as directory:
        dtb = Path(directory, "board.dtb")
        build_tree(kernel, TREES[tree], dtb)
        if tree in OWN_PADS:
            stack_own_pads(kernel, OWN_PADS[tree], dtb)
        result = boot(kernel, dtb, f"test=sabrelite {parameters}")

    if result.verdict != "pass":
        return result
    return result.unless(fault_of(result, tree))
