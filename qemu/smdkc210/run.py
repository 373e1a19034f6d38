# SPDX-License-Identifier: GPL-2.0
# Debian 12's Pillow has no types, and Debian 13's has.
# mypy: disable-error-code="import"
"""QEMU's smdkc210: modprobe finds the driver, a client draws, and Exynos FIMD scans it out."""

import json
import os
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from PIL import Image

from qemu.machine import (LAST_WORDS_S, OUT, TIMEOUT_S, TOP, Result, compile_tree,
                          mainline_includes, trouble_in, verdict_of)

# From setting a mode until the picture is complete, on a busy machine.
DRAWING_S = 120
# The top of modetest's SMPTE pattern: which of red, green and blue each bar has.
BARS = [(1, 1, 1), (1, 1, 0), (0, 1, 1), (0, 1, 0), (1, 0, 1), (1, 0, 0), (0, 0, 1)]
# As in weston.ini.
DESKTOP, TASK_BAR, TASK_BAR_HEIGHT = (0x20, 0x60, 0xa0), (0xc0, 0x40, 0x20), 32


def colour_at(picture: Image.Image, x: int, y: int) -> tuple[int, ...]:
    return tuple(picture.crop((x, y, x + 1, y + 1)).tobytes())


def weston_fault(picture: Image.Image) -> str:
    right, bottom = picture.width - 1, picture.height - 1
    for x, y, wanted in ((right // 2, 0, TASK_BAR), (right // 2, TASK_BAR_HEIGHT - 1, TASK_BAR),
                         (0, TASK_BAR_HEIGHT, DESKTOP), (right, TASK_BAR_HEIGHT, DESKTOP),
                         (0, bottom, DESKTOP), (right, bottom, DESKTOP)):
        if colour_at(picture, x, y) != wanted:
            return f"the colour at {x}, {y} is {colour_at(picture, x, y)}, not {wanted}"
    return ""


def modetest_fault(picture: Image.Image) -> str:
    width, height = picture.size
    # Near both ends of each bar, in its first and last rows, which a wrong stride would skew.
    for bar, wanted in enumerate(BARS):
        for x in width * bar // 7 + 2, width * (bar + 1) // 7 - 2:
            for y in 0, height * 6 // 9 - 1:
                if tuple(int(part > 128) for part in colour_at(picture, x, y)) != wanted:
                    return f"bar {bar} has the colour {colour_at(picture, x, y)} at {x}, {y}"
    return ""


def picture_fault(screenshot: Path, client: str, said: Result) -> str:
    size = tuple(map(int, said.lines("size")[0].split("x")))
    with Image.open(screenshot) as image:
        picture = image.convert("RGB")
    if picture.size != size:
        return f"the picture is {picture.size}, not {size}"
    return weston_fault(picture) if client == "weston" else modetest_fault(picture)


def watch(qemu: "subprocess.Popen[bytes]", monitor: socket.socket, console: Path,
          screenshot: Path, is_drawn: Callable[[Result], bool]) -> None:
    """Takes screenshots until the client has drawn: vblank fires only while QEMU is looking."""
    deadline = time.monotonic() + TIMEOUT_S
    with monitor.makefile("rw") as qmp:
        def execute(command: str, **arguments: str) -> None:
            print(json.dumps({"execute": command, "arguments": arguments}), file=qmp, flush=True)
            while (reply := qmp.readline()) and not {"return", "error"} & json.loads(reply).keys():
                pass

        execute("qmp_capabilities")
        while qemu.poll() is None and time.monotonic() < deadline:
            said = verdict_of(console.read_text(errors="replace"))
            if said.verdict == "pass":
                deadline = min(deadline, time.monotonic() + DRAWING_S)
                execute("screendump", filename=str(screenshot), format="png")
                if is_drawn(said):
                    break
            elif "\n@fail" in said.console or trouble_in(said.console):
                deadline = min(deadline, time.monotonic() + LAST_WORDS_S)
            # Stopped meanwhile, or a busy host would make the guest's wait for vblank time out.
            execute("stop")
            execute("screendump", filename="/dev/null")
            execute("cont")
            time.sleep(0.01)


def boot(kernel: str, model: str, nodes: str, initramfs: Path, parameters: str,
         screenshot: Path = Path(os.devnull),
         is_drawn: Callable[[Result], bool] = lambda said: True,
         qemu_flags: Sequence[str] = ()) -> Result:
    with tempfile.TemporaryDirectory() as directory:
        dtb, console = Path(directory, "dtb"), Path(directory, "console")
        console.touch()
        compile_tree(f'#define HOST_HAS_ONE_PORT\n#include "models/{model}.h"\n'
                     f'#include "smdkc210.dts"\n{nodes}', dtb,
                     [f"-I{TOP}/qemu/smdkc210", *mainline_includes(kernel, "samsung")])

        monitor, qemu_end = socket.socketpair()
        with monitor, qemu_end, subprocess.Popen(
                ["qemu-system-arm", "-M", "smdkc210", "-display", "none", "-no-reboot",
                 *qemu_flags,
                 "-chardev", f"socket,id=qmp,fd={qemu_end.fileno()}", "-mon", "qmp,mode=control",
                 "-serial", "null", "-serial", f"file:{console}", "-nic", "none",
                 "-kernel", f"{OUT}/{kernel}/kernel", "-dtb", dtb, "-initrd", initramfs,
                 "-append", "console=ttySAC1 cpuidle.off=1 oops=panic printk.time=1 cma=64M "
                 f"drm_kms_helper.fbdev_emulation=0 {parameters}"],
                pass_fds=[qemu_end.fileno()], stdin=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL) as qemu:
            qemu_end.close()
            try:
                watch(qemu, monitor, console, screenshot, is_drawn)
            except ConnectionError:
                pass  # the console says why QEMU has gone
            finally:
                qemu.kill()
        return verdict_of(console.read_text(errors="replace"))


def light(kernel: str, client: str, model: str, screenshot: Path, parameters: str = "") -> Result:
    with tempfile.TemporaryDirectory() as directory:
        initramfs = Path(directory, "cpio")
        subprocess.run([f"{TOP}/qemu/smdkc210/guest.sh", kernel, client, initramfs], check=True)
        result = boot(kernel, model, "", initramfs, f"client={client} {parameters}", screenshot,
                      lambda said: not picture_fault(screenshot, client, said))

    if result.verdict != "pass":
        return result
    return result.unless(picture_fault(screenshot, client, result))


def test(kernel: str, client: str, model: str) -> Result:
    return light(kernel, client, model, OUT / "logs" / f"{kernel}_exynos_{client}_{model}.png")
