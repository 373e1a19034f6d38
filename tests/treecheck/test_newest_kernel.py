# SPDX-License-Identifier: GPL-2.0
"""What the check takes from the source of a later kernel than Debian's 6.12."""

from tests.treecheck.bench import Bench, kernel_source
from tests.treecheck.boards import NAMED, at, host


def test_panel_simples_table_is_the_given_kernels(bench: Bench) -> None:
    bench.board(at("panel", 'compatible = "boe,av101hdt-a10";'))
    bench.is_left("no-mode", "If another kernel has it, .*--kdir=")
    bench.passes("Mode: 1280x720.*vesa-24", kdir=kernel_source("newest-arm"))


def test_source_settles_whether_a_host_has_a_flaw(bench: Bench) -> None:
    bench.board(NAMED, host("rockchip,px30-lvds", 1, 'rockchip,output = "lvds";'))
    bench.passes("Verdict.*not on Linux 7.3").finds("host-kernel")
    bench.passes(r"!7\.3", kdir=kernel_source())
