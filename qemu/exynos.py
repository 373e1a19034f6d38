# SPDX-License-Identifier: GPL-2.0
"""QEMU's smdkc210: modprobe finds the driver, modetest draws, and Exynos FIMD scans it out."""

import json
import socket
import subprocess
import tempfile
import time
from pathlib import Path

from PIL import Image  # type: ignore

from machine import OUT, TOP, Result, compile_tree, verdict_of

TIMEOUT_S = 180
SIZES = {"auo,b156rw01-v0": (1600, 900), "auo,b156rw01-v1": (1600, 900)}
# The top of modetest's SMPTE pattern: which of red, green and blue each bar has.
BARS = [(1, 1, 1), (1, 1, 0), (0, 1, 1), (0, 1, 0), (1, 0, 1), (1, 0, 0), (0, 0, 1)]


def picture_fault(screenshot: Path, model: str) -> str:
    width, height = SIZES.get(model, (1366, 768))
    with Image.open(screenshot) as image:
        picture = image.convert("RGB")
    if picture.size != (width, height):
        return f"the picture is {picture.size}, not {(width, height)}"

    # Near both ends of each bar, in its first and last rows, which a wrong stride would skew.
    for bar, wanted in enumerate(BARS):
        for x in width * bar // 7 + 2, width * (bar + 1) // 7 - 2:
            for y in 0, height * 6 // 9 - 1:
                if tuple(int(part > 128) for part in picture.getpixel((x, y))) != wanted:
                    return f"bar {bar} has the colour {picture.getpixel((x, y))} at {x}, {y}"
    return ""


def watch(qemu: "subprocess.Popen[bytes]", monitor: socket.socket, console: Path,
          screenshot: Path) -> None:
    """Takes screenshots until modetest has drawn: vblank fires only while QEMU is looking."""
    deadline = time.monotonic() + TIMEOUT_S
    with monitor.makefile("rw") as qmp:
        def execute(command: str, **arguments: str) -> None:
            print(json.dumps({"execute": command, "arguments": arguments}), file=qmp, flush=True)
            while (reply := qmp.readline()) and not {"return", "error"} & json.loads(reply).keys():
                pass

        execute("qmp_capabilities")
        while qemu.poll() is None and time.monotonic() < deadline:
            if b"\n@" in console.read_bytes():
                break
            # Stopped meanwhile, or a busy host would make the guest's wait for vblank time out.
            execute("stop")
            execute("screendump", filename="/dev/null")
            execute("cont")
            time.sleep(0.01)
        execute("screendump", filename=str(screenshot), format="png")


def light(kernel: str, model: str, screenshot: Path) -> Result:
    source = OUT / kernel / "source"
    with tempfile.TemporaryDirectory() as directory:
        dtb, initramfs, console = (Path(directory, name) for name in ("dtb", "cpio", "console"))
        console.touch()
        subprocess.run([f"{TOP}/qemu/exynos-guest.sh", kernel, initramfs], check=True)
        compile_tree(f'#define HOST_HAS_ONE_PORT\n#include "models/{model}.h"\n'
                     '#include "smdkc210.dts"\n', dtb,
                     [f"-I{source}/{path}" for path in
                      ("arch/arm/boot/dts", "arch/arm/boot/dts/samsung", "include")])

        monitor, qemu_end = socket.socketpair()
        with monitor, qemu_end, subprocess.Popen(
                ["qemu-system-arm", "-M", "smdkc210", "-display", "none", "-no-reboot",
                 "-chardev", f"socket,id=qmp,fd={qemu_end.fileno()}", "-mon", "qmp,mode=control",
                 "-serial", "null", "-serial", f"file:{console}", "-nic", "none",
                 "-kernel", f"{OUT}/{kernel}/kernel", "-dtb", dtb, "-initrd", initramfs,
                 "-append", "console=ttySAC1 cpuidle.off=1 panic=-1 cma=64M "
                 "drm_kms_helper.fbdev_emulation=0"],
                pass_fds=[qemu_end.fileno()], stdin=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL) as qemu:
            qemu_end.close()
            try:
                watch(qemu, monitor, console, screenshot)
            except ConnectionError:
                pass  # the console says why QEMU has gone
            finally:
                qemu.kill()
        result = verdict_of(console.read_text(errors="replace"))

    if result.verdict == "pass" and (fault := picture_fault(screenshot, model)):
        return Result("fail", fault, result.console)
    return result


def test(kernel: str, model: str) -> Result:
    return light(kernel, model, OUT / "logs" / f"{kernel}_exynos_{model}.png")
