# SPDX-License-Identifier: GPL-2.0
"""What the emulated boards share: kernels, device trees, and hearing a guest's verdict."""

import os
import re
import subprocess
import threading
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
OUT = Path(os.environ.get("OUT") or TOP / "out").expanduser().resolve()
BOARDS = TOP / "dt-bindings/boards"
EDID_PANEL = "lvds-edid-panel"
MODELS = sorted(header.stem for header in BOARDS.glob("models/*,*.h"))
DEFAULT_MODEL = "auo,b156xw02-v7"
TIMEOUT_S = int(os.environ.get("TIMEOUT") or 600)
KERNEL_LINE = re.compile(r"\[ *\d+\.\d{6}\] .*\n")
KERNEL_TROUBLE = re.compile(r"WARNING:|BUG:|Oops|Kernel panic|Call trace:|cut here")
# The first line that has one of these says best what the trouble is.
CAUSE = re.compile(r"(WARNING:|BUG:|kernel BUG|Unable to handle|Unhandled fault|Internal error|"
                   r"Initramfs unpacking failed|Failed to execute|Kernel panic).*")
# From the start of a panic until its backtrace is out, on a busy machine.
LAST_WORDS_S = 2
CPP = ["cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp"]


@dataclass
class Result:
    verdict: str  # pass, fail or skip
    why: str
    console: str

    def lines(self, tag: str) -> list[str]:
        """The lines that the guest marked with @tag."""
        return re.findall(rf"^@{tag} (.*)", self.console, re.M)

    def records(self, tag: str) -> list[list[str]]:
        return [line.split() for line in self.lines(tag)]

    def unless(self, fault: str) -> "Result":
        """Fails a pass, if there is a fault."""
        return Result("fail", fault, self.console) if fault and self.verdict == "pass" else self

    def require(self) -> "Result":
        if self.verdict != "pass":
            log = OUT / "failed-boot.log"
            log.write_text(self.console)
            raise SystemExit(f"The emulated board failed: {self.why} (its console is in {log})")
        return self


def build(kernel: str) -> None:
    if subprocess.run([TOP / "qemu/kernels/build.sh", kernel]).returncode:
        raise SystemExit(1)


def compile_tree(source: str, dtb: Path, cpp_flags: list[str], *dtc_flags: str) -> None:
    text = subprocess.check_output([*CPP, f"-I{BOARDS}", *cpp_flags], input=source.encode())
    subprocess.run(["dtc", "-q", *dtc_flags, "-o", dtb], check=True, input=text)


def mainline_includes(kernel: str, vendor: str) -> list[str]:
    """For a tree of that kernel's own; 6.1 has no folder for each vendor."""
    return [f"-I{OUT}/{kernel}/source/{path}" for path in
            ("arch/arm/boot/dts", f"arch/arm/boot/dts/{vendor}", "include")]


def trouble_in(console: str) -> str:
    """In one line, with the function that it happened in where the kernel names one."""
    if not (sign := KERNEL_TROUBLE.search(console)):
        return ""
    cause = (CAUSE.search(console) or sign)[0].strip()
    place = re.search(r"(?:PC is at|\bpc :) ([a-z_][\w.]*)\+", console)
    return f"{cause}, in {place[1]}()" if place and place[1] not in cause else cause


def with_whole_lines(console: str) -> str:
    """The kernel and the guest share a serial port, so a kernel message can land in the middle of
    a line of the guest's. This moves each such message ahead of the line that it cut."""
    lines, begun = [], ""
    for line in console.splitlines(keepends=True):
        if message := KERNEL_LINE.search(line):
            lines.append(message[0])
            begun += line[:message.start()]
        else:
            lines.append(begun + line)
            begun = ""
    return "".join(lines) + begun


def verdict_of(console: str) -> Result:
    console = with_whole_lines(console)
    if trouble := trouble_in(console):
        return Result("fail", trouble, console)
    if said := re.search(r"^@(pass|fail|skip) ?(.*)", console, re.M):
        return Result(said[1], said[2], console)
    return Result("fail", "the guest gave no verdict", console)


def run_guest(qemu: list[str], kernel: str, dtb: Path, parameters: list[str],
              initramfs: Path | None = None, image: str = "kernel") -> Result:
    """Boots virt/guest in virtual time. The console must be QEMU's next serial port."""
    command_line = ["loglevel=5 panic=-1 oops=panic printk.time=1 pty.legacy_count=0",
                    # Slow, and only names the enums in trace formats.
                    "initcall_blacklist=trace_eval_init",
                    f"seed={os.environ.get('SEED') or 1}", *parameters]
    console = ""
    with subprocess.Popen(
        ["timeout", "--foreground", str(TIMEOUT_S), *qemu, "-serial", "stdio", "-no-reboot",
         "-icount", "shift=0,sleep=off", "-rtc", "clock=vm", "-kernel", OUT / kernel / image,
         "-initrd", initramfs or f"{OUT}/{kernel}/initramfs", "-dtb", dtb,
         "-append", " ".join(command_line)],
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        text=True, errors="replace",
    ) as guest:
        last_words = threading.Timer(LAST_WORDS_S, guest.terminate)
        for line in guest.stdout or []:
            console += line
            # A board that cannot reset itself would keep QEMU running.
            if "reboot: Restarting system" in line:
                guest.terminate()
                return verdict_of(console)
            if "Kernel panic" in line and not last_words.ident:
                last_words.start()
        last_words.cancel()

    if guest.returncode and not trouble_in(console):
        return Result("fail", f"QEMU failed, or the guest hung for {TIMEOUT_S} s", console)
    return verdict_of(console)
