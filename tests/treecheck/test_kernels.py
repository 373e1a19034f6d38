# SPDX-License-Identifier: GPL-2.0
"""The board's kernel: how the check finds it, and what its version and its .config decide."""

import subprocess
from pathlib import Path

from tests.treecheck.bench import Bench, kernel_folders, kernel_source
from tests.treecheck.boards import NAMED, at, host


def put_in_source(bench: Bench, version: int, patchlevel: str) -> None:
    bench.write("source/Makefile", f"VERSION = {version}\nPATCHLEVEL = {patchlevel}\n")
    bench.tree = bench.write("source/arch/arm/dts/board.dts", bench.board(NAMED).tree.read_text())


def test_config_names_each_missing_driver(bench: Bench) -> None:
    bench.board(NAMED, host("fsl,imx8mp-ldb"), at("crtc", 'compatible = "fsl,imx8mp-lcdif";'),
                at("timer", 'compatible = "renesas,tpu";'))
    bench.options["kdir"] = headers = bench.headers("6.12")
    bench.is_left("driver-missing", "Kernel: Linux 6.12", "/transmitter .* CONFIG_DRM_FSL_LDB",
                  "/crtc .* CONFIG_DRM_IMX_LCDIF", "Whether the kernel has a driver for /timer")
    bench.headers("6.12", "DRM_FSL_LDB", "DRM_IMX_LCDIF")
    bench.passes("!enable CONFIG")
    (headers / "source").symlink_to(kernel_source())
    bench.is_left("driver-missing", r"Verdict.*/timer .* CONFIG_PWM_RENESAS_TPU\.", "!Whether")
    config = headers / ".config"
    config.write_text(config.read_text().replace("CONFIG_VIDEOMODE_HELPERS=m", ""))
    bench.is_left("driver-missing kernel-option-missing", "CONFIG_VIDEOMODE_HELPERS")


def test_folder_that_is_no_kernel_is_refused(bench: Bench) -> None:
    bench.board(NAMED).is_refused("is no Linux kernel", kdir=bench.folder)
    bench.is_refused("is no Linux kernel", kdir=Path("~no-such-user/linux"))


def test_kernels_version_counts(bench: Bench) -> None:
    bench.board(NAMED, host("toshiba,tc358775", 1, "reset-gpios = <&pins 2 1>;"),
                at("panel", "host-start-delay-ms = <90>;"))
    bench.is_left("kernel-too-old", "Verdict.*Linux 5.4.* 6.1",
                  kdir=bench.headers("5.4", "DRM_TOSHIBA_TC358775"))
    bench.is_left("dsi-lanes host-property", "stby-gpios",
                  kdir=bench.headers("6.1", "DRM_TOSHIBA_TC358775"))
    bench.board(NAMED, host("ti,am65x-dss", 0))
    bench.passes("host-start-delay-ms = <0>", "!video-first", kdir=bench.headers("7.3"))


def test_config_settles_a_hosts_doubt(bench: Bench) -> None:
    bench.board(host("allwinner,sun8i-a33-tcon"),
                at("panel", 'compatible = "auo,b156xw02-v7", "panel-lvds";'))
    bench.passes("!CONFIG_DRM_PANEL_LVDS", kdir=bench.headers("7.3")).finds("!host-kernel")
    bench.passes("Verdict.*without panel-lvds",
                 kdir=bench.headers("7.3", "DRM_PANEL_LVDS")).finds("host-kernel")


def test_source_that_a_tree_lies_in_is_its_kernel(bench: Bench) -> None:
    bench.passes("Kernel: Linux 6.12", "!Taken from", "1024x768", "has no .config",
                 tree=kernel_source() / "arch/arm/boot/dts/nxp/imx/imx6q-sabrelite.dts")
    put_in_source(bench, 4, "19")
    bench.is_left("kernel-too-old", "Linux 4.19")


def test_bootloaders_source_is_no_kernel(bench: Bench) -> None:
    put_in_source(bench, 2024, "01")
    bench.write("source/.config", "CONFIG_ARM=y\n")
    bench.passes("!Kernel:", "!2024")
    bench.is_refused("is no Linux kernel", kdir=Path("source"))


def test_debians_source_stands_in(bench: Bench) -> None:
    bench.write("board.dts", '#include "imx6q-sabrelite.dts"\n')
    bench.passes("Taken from Linux 6.12: imx6q-sabrelite.dts", "1024x768")


def test_label_and_path_need_a_newer_dtc(bench: Bench) -> None:
    bench.board(NAMED, at("/", "table: table { spare { }; };"), "/delete-node/ &{table/spare};")
    bench.check(kdir=kernel_folders()[1]).says("Mode: 1366x768")
    if " 1.6" in subprocess.check_output(["dtc", "--version"], text=True):
        bench.is_refused(r"has &\{table/spare\}, for which this dtc is too old")
