# SPDX-License-Identifier: GPL-2.0
"""QEMU's virt, with the connector's wires: runs one test of the guest's."""

import functools
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from qemu.machine import TOP, Result, compile_tree, run_guest


def virt(kernel: str) -> list[str]:
    arm64 = "-arm64" in kernel
    debug = kernel.endswith("-debug")
    megabytes = "512" if "stock" in kernel else "256" if debug else "96"
    return ["qemu-system-aarch64" if arm64 else "qemu-system-arm",
            "-M", "virt,highmem=off", "-cpu", "cortex-a53" if arm64 else "cortex-a15",
            "-smp", "2" if debug else "1", "-m", megabytes,
            "-nodefaults", "-display", "none", "-nic", "none"]


@functools.cache
def qemu_tree(kernel: str) -> str:
    with tempfile.NamedTemporaryFile() as dtb:
        subprocess.run([*virt(kernel), "-M", f"dumpdtb={dtb.name},dtb-randomness=off"],
                       check=True, capture_output=True)
        tree = subprocess.check_output(["dtc", "-q", "-I", "dtb", dtb.name], text=True)
    # Unused, and slow to set up on the debug kernel.
    return re.sub(r"virtio_mmio@\w+ {[^}]*};", "", tree)


def boot(kernel: str, test: str, model: str, board: str = "", nodes: str = "",
         initramfs: Path | None = None) -> Result:
    """For the words of board, see BOARD_TEST in guest.h. nodes replaces virt.dts."""
    variants = [word for word in board.split() if word[0].isupper()]
    parameters = [word for word in board.split() if word[0].islower() and "=" in word]
    nodes = nodes or f'#include "models/{model}.h"\n#include "virt.dts"\n'

    with tempfile.NamedTemporaryFile() as dtb:
        compile_tree(qemu_tree(kernel) + nodes, Path(dtb.name),
                     [f"-I{TOP}/qemu/virt", *(f"-D{variant}" for variant in variants)])
        return run_guest(virt(kernel), kernel, Path(dtb.name),
                         ["console=ttyAMA0", f"test={test} panel={model}",
                          f"board={','.join(variants)},", *parameters], initramfs)


if __name__ == "__main__":
    kernel_name, test_name, model_name, *words = sys.argv[1:]
    print(boot(kernel_name, test_name, model_name, " ".join(words)).require().console)
