# SPDX-License-Identifier: GPL-2.0
"""Boots QEMU's virt board in virtual time, and hears the guest's verdict."""

import functools
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
OUT = Path(os.environ.get("OUT") or TOP / "out").resolve()
BOARDS = TOP / "dt-bindings/boards"
EDID_PANEL = "lvds-edid-panel"
MODELS = sorted(header.stem for header in BOARDS.glob("models/*,*.h"))
DEFAULT_MODEL = "auo,b156xw02-v7"
TIMEOUT_S = int(os.environ.get("TIMEOUT") or 600)
KERNEL_TROUBLE = re.compile(r"^.*(WARNING:|BUG:|Oops|Kernel panic|Call trace:|cut here).*", re.M)


@dataclass
class Result:
    verdict: str  # pass, fail or skip
    why: str
    console: str

    def records(self, tag: str) -> list[list[str]]:
        """The words of each line that the guest marked with @tag."""
        return [line.split() for line in re.findall(rf"^@{tag} (.*)", self.console, re.M)]

    def require(self) -> "Result":
        if self.verdict != "pass":
            raise SystemExit(f"{self.console}\nThe emulated board failed: {self.why}")
        return self


def build(kernel: str) -> None:
    if subprocess.run([TOP / "qemu/build.sh", kernel]).returncode:
        raise SystemExit(1)


def virt(kernel: str) -> list[str]:
    arm64 = "-arm64" in kernel
    return ["qemu-system-aarch64" if arm64 else "qemu-system-arm",
            "-M", "virt,highmem=off", "-cpu", "cortex-a53" if arm64 else "cortex-a15",
            "-smp", "2" if kernel.endswith("-debug") else "1", "-m", "256",
            "-nodefaults", "-display", "none", "-nic", "none"]


@functools.cache
def qemu_tree(kernel: str) -> str:
    with tempfile.NamedTemporaryFile() as dtb:
        subprocess.run([*virt(kernel), "-M", f"dumpdtb={dtb.name},dtb-randomness=off"],
                       check=True, capture_output=True)
        tree = subprocess.check_output(["dtc", "-q", "-I", "dtb", dtb.name], text=True)
    # Unused, and slow to set up on the debug kernel.
    return re.sub(r"virtio_mmio@\w+ {[^}]*};", "", tree)


def compile_tree(source: str, dtb: Path, cpp_flags: list[str]) -> None:
    cpp = ["cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
           f"-I{TOP}/qemu", f"-I{BOARDS}", *cpp_flags]
    subprocess.run(["dtc", "-q", "-o", dtb], check=True,
                   input=subprocess.check_output(cpp, input=source.encode()))


def verdict_of(console: str) -> Result:
    if trouble := KERNEL_TROUBLE.search(console):
        return Result("fail", trouble[0], console)
    if said := re.search(r"^@(pass|fail|skip) ?(.*)", console, re.M):
        return Result(said[1], said[2], console)
    return Result("fail", "the guest gave no verdict", console)


def boot(kernel: str, test: str, model: str, board: str = "") -> Result:
    """Runs one test of the guest's. For the words of board, see BOARD_TEST in guest.h."""
    variants = [word for word in board.split() if word[0].isupper()]
    parameters = [word for word in board.split() if word[0].islower() and "=" in word]
    command_line = ["console=ttyAMA0 loglevel=5 panic=-1 oops=panic printk.time=1",
                    "pty.legacy_count=0",
                    f"test={test} panel={model} board={','.join(variants)},",
                    f"seed={os.environ.get('SEED') or 1}", *parameters]

    with tempfile.NamedTemporaryFile() as dtb:
        compile_tree(f'{qemu_tree(kernel)}#include "models/{model}.h"\n#include "virt.dts"\n',
                     Path(dtb.name), [f"-D{variant}" for variant in variants])
        qemu = subprocess.run(
            ["timeout", "--foreground", str(TIMEOUT_S), *virt(kernel), "-serial", "stdio",
             "-no-reboot", "-icount", "shift=0,sleep=off", "-rtc", "clock=vm",
             "-kernel", f"{OUT}/{kernel}/kernel", "-initrd", f"{OUT}/{kernel}/initramfs",
             "-dtb", dtb.name, "-append", " ".join(command_line)],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            text=True, errors="replace")

    if qemu.returncode:
        return Result("fail", f"QEMU failed, or the guest hung for {TIMEOUT_S} s", qemu.stdout)
    return verdict_of(qemu.stdout)


if __name__ == "__main__":
    print(boot(*sys.argv[1:]).require().console)
