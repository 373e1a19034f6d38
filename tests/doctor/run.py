# SPDX-License-Identifier: GPL-2.0
"""panel-doctor on the emulated boards: it passes the healthy, and names each other's fault."""

from collections.abc import Callable, Iterator
from functools import partial

from qemu.machine import DEFAULT_MODEL, Result
from qemu.smdkc210 import run as smdkc210
from tests.doctor import sabrelite, virt
from tests.doctor.guest import Steps, healthy, play

# QEMU has neither this SoC's GPIOs nor its PWM. Its display controller sends video first.
EXYNOS_WIRING = """
/ {
    pins: pins { compatible = "test,gpio"; gpio-controller; #gpio-cells = <2>; };
    emulated_pwm: emulated-pwm { compatible = "test,pwm"; #pwm-cells = <3>; };
};
&vdd { gpio = <&pins 0 0>; enable-active-high; };
&lvds_backlight { status = "okay"; pwms = <&emulated_pwm 0 1000000 0>; };
&lvds_panel {
    backlight = <&lvds_backlight>;
    led-enable-gpios = <&pins 3 0>;
    host-sends-video-first;
};
"""


def healthy_exynos(kernel: str) -> Result:
    """Its card belongs to no node, and it divides its clock itself."""
    steps: Steps = [*virt.LIT, healthy("driver exynos4-fb", "^verdict.*not seen: pixel clock")]
    return play(kernel, steps, lambda initramfs: smdkc210.boot(
        kernel, DEFAULT_MODEL, EXYNOS_WIRING, initramfs,
        f"test=doctor panel={DEFAULT_MODEL} board=,",
        # Or a busy machine would make the doctor's reads time out.
        qemu_flags=["-icount", "shift=0"]))


def tests(kernel: str) -> Iterator[tuple[str, Callable[[], Result]]]:
    is_arm = kernel.endswith("-arm")
    for name, case in virt.CASES.items():
        if is_arm or "arm" not in case.board.split():
            yield name, partial(case.run, kernel)
    if is_arm:
        yield "healthy exynos", partial(healthy_exynos, kernel)
        for name, board in sabrelite.CASES.items():
            yield f"sabrelite {name}", partial(board.run, kernel)
