# SPDX-License-Identifier: GPL-2.0
"""A guest that panics ends its run at once, and says why, on every board."""

import time
from collections.abc import Callable

from qemu.machine import DEFAULT_MODEL, OUT, TIMEOUT_S, Result
from qemu.sabrelite import run as sabrelite
from qemu.smdkc210 import run as exynos
from qemu.virt.run import boot

# A folder is there to be found, but cannot run.
NO_INIT = "rdinit=/dev"
BOARDS: dict[str, Callable[[str], Result]] = {
    "virt": lambda kernel: boot(kernel, "demo", DEFAULT_MODEL, NO_INIT),
    "sabrelite": lambda kernel: sabrelite.test(kernel, "overlay", NO_INIT),
    "smdkc210": lambda kernel: exynos.light(kernel, "modetest", DEFAULT_MODEL,
                                            OUT / "logs/panic.png", NO_INIT),
}


def test(kernel: str, board: str) -> Result:
    started = time.monotonic()
    result = BOARDS[board](kernel)

    if time.monotonic() - started >= TIMEOUT_S:
        return Result("fail", "only the time limit ended the run", result.console)
    if result.verdict != "fail" or not result.why.startswith("Failed to execute /dev"):
        return Result("fail", f"the verdict is: {result.verdict} {result.why}", result.console)
    return Result("pass", "", result.console)
