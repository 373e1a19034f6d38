# SPDX-License-Identifier: GPL-2.0
"""Holds the nodes on the way to the panel against the kernel's version and its .config."""

import re
import subprocess
from collections import defaultdict
from pathlib import Path

from treecheck.checks.review import DARK, Review
from treecheck.paths import TOP
from treecheck.reading.kernel import text_of
from treecheck.reading.tree import Node, matches
from treecheck.spelling import option
from treecheck.text import listed

OLDEST = (6, 1)
FOLDERS = ("gpu", "video/backlight", "gpio", "pinctrl", "pwm", "regulator", "leds", "phy", "i2c",
           "mfd", "pmdomain")
# These drivers are large, and match no compatible.
SKIPPED = ("amd", "i915", "nouveau", "radeon", "xe")
# These compatibles say what a node is like, and not which driver it needs.
GENERIC = ("syscon", "simple-*", "arm,primecell")
# For a distribution's headers, which have a .config but no drivers' source to search.
USUAL_OPTIONS = {
    "regulator-fixed": "REGULATOR_FIXED_VOLTAGE", "pwm-backlight": "BACKLIGHT_PWM",
    "gpio-backlight": "BACKLIGHT_GPIO", "led-backlight": "BACKLIGHT_LED",
    "lvds-encoder": "DRM_LVDS_CODEC", "ti,sn65dsi83": "DRM_TI_SN65DSI83",
    "ti,sn65dsi84": "DRM_TI_SN65DSI83", "toshiba,tc358775": "DRM_TOSHIBA_TC358775",
    "lontium,lt9211": "DRM_LONTIUM_LT9211", "fsl,imx6q-ldb": "DRM_IMX_LDB",
    "fsl,imx8mp-ldb": "DRM_FSL_LDB", "fsl,imx93-ldb": "DRM_FSL_LDB",
    "fsl,imx8mp-lcdif": "DRM_IMX_LCDIF", "fsl,imx93-lcdif": "DRM_IMX_LCDIF",
    "fsl,imx27-pwm": "PWM_IMX27", "rockchip,px30-lvds": "ROCKCHIP_LVDS",
    "rockchip,rk3288-lvds": "ROCKCHIP_LVDS", "allwinner,sun7i-a20-tcon0": "DRM_SUN4I",
    "brcm,bcm2711-dsi1": "DRM_VC4", "brcm,bcm2835-pwm": "PWM_BCM2835"}


def option_of(file: Path) -> str:
    """The option that builds a source file, by the nearest Makefile. Empty if none names it."""
    for folder in file.parents[:3]:
        makefile = re.sub(r"\\\n", " ", text_of(folder / "Makefile"))
        name = re.escape(str(file.relative_to(folder).with_suffix(".o")))
        for owner, symbol in re.findall(
                rf"^\s*([\w-]+?)-(?:y|objs|\$\(CONFIG_(\w+)\))\s*[:+]?=(?:.*\s)?{name}(?!\S)",
                makefile, re.M):
            if symbol or owner == "obj":
                return str(symbol)
            if owner != file.stem or folder != file.parent:
                return option_of(folder / f"{owner}.o")
    return ""


def look_up(source: Path, compatibles: set[str]) -> dict[str, set[str]]:
    """For each compatible that has a driver in the source, the options that build a driver."""
    found = subprocess.run(
        ["grep", "-rsF", "--include=*.c", *(f"--exclude-dir={name}" for name in SKIPPED),
         *(f'--regexp="{name}"' for name in compatibles), *(f"drivers/{name}" for name in FOLDERS)],
        cwd=source, capture_output=True, text=True, errors="replace").stdout
    options = defaultdict(set)
    for file, name in re.findall(r'^([^:\n]+):.*\.compatible\s*=\s*"([^"]+)"', found, re.M):
        options[name].add(option_of(source / file))
    return options


def devices(review: Review) -> dict[Node, list[str]]:
    """The nodes that the panel needs, and the buses that they are on, with their compatibles."""
    nodes = (above for node in review.needed if node is not review.panel.node
             for above in (node, *node.ancestors()) if above.parent)
    named = {node: [name for name in node.strings("compatible") if not matches(name, *GENERIC)]
             for node in nodes if not node.is_compatible("simple-bus", "simple-pm-bus")}
    return {node: names for node, names in named.items() if names}


def check_drivers(review: Review) -> None:
    kernel, wanted = review.panel.kernel, devices(review)
    requirements = re.findall(r"pai-options := (.*)", text_of(TOP / "drivers/requirements.mk"))
    if missing := [f"CONFIG_{name}" for name in requirements[0].split()
                   if name not in kernel.options]:
        review.fault("kernel-option-missing", DARK,
                     f"the module needs {listed(missing)}, which the kernel's .config lacks")

    options = look_up(kernel.source, {name for names in wanted.values() for name in names}) \
        if kernel.source and wanted else {name: {USUAL_OPTIONS[name]} for name in USUAL_OPTIONS}
    unknown = []
    for node, names in wanted.items():
        choices = sorted({choice for name in names for choice in options.get(name, ())})
        if not choices:
            unknown.append(node)
        elif all(choice and choice not in kernel.options for choice in choices):
            review.fault("driver-missing", DARK,
                         f'{node} ("{names[0]}") has no driver in this kernel: enable '
                         + " or ".join(f"CONFIG_{choice}" for choice in choices))
    if unknown:
        why = "none was found in its source" if kernel.source else \
            f"{kernel.folder} has no drivers' source"
        review.unchecked.append(f"Whether the kernel has a driver for {listed(unknown)}: {why}.")


def check_kernel(review: Review) -> None:
    kernel, oldest = review.panel.kernel, "{}.{}".format(*OLDEST)
    if not kernel.version:
        review.unchecked.append(f"The kernel, which must be Linux {oldest} or later and have each "
                                f"driver on the way. {option('kdir')} checks both.")
    elif kernel.version < OLDEST:
        review.fault("kernel-too-old", DARK,
                     f"the tree is for {kernel.name}, and the module needs {oldest} or later")
    elif kernel.options:
        check_drivers(review)
    else:
        review.unchecked.append("Whether the kernel has each driver on the way, since "
                                f"{kernel.folder} has no .config. Give its build folder as "
                                f"{option('kdir')}.")
