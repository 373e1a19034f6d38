# SPDX-License-Identifier: GPL-2.0
"""Times this driver and mainline's on the same board, and prints Markdown tables."""

import subprocess

from qemu.machine import DEFAULT_MODEL, EDID_PANEL, MODELS, OUT, Result, build
from qemu.virt.run import boot

KERNELS = ["6.12-arm", "6.12-arm-hz100"]
REQUESTS = ["on", "off", "change"]
COUNTED = "OFF_ON_DELAY=510000"
ON_VDD = "EDID_ON_VDD OFF_ON_DELAY=1010000"
# Mainline's drivers switch VLED only through the backlight.
PEERS = [("mainline's `panel-simple`", "PEER_SIMPLE VLED_ON_BACKLIGHT"),
         ("mainline's `panel-lvds`", "PEER_LVDS TIMING=72000000 VLED_ON_BACKLIGHT")]
# Each row has a title, the panel and the board.
ROWS = [
    *((f"`{model}`", model, COUNTED) for model in MODELS),
    (f"`{DEFAULT_MODEL}`, LED_EN on the backlight, no `off-on-delay-us`", DEFAULT_MODEL,
     "LED_EN_ON_BACKLIGHT"),
    (f"`{EDID_PANEL}`, `vedid-supply`", EDID_PANEL, "EDID_ON_VEDID OFF_ON_DELAY=1010000"),
    (f"`{EDID_PANEL}`, EEPROM on VDD", EDID_PANEL, ON_VDD),
    (f"`{EDID_PANEL}`, EEPROM on VDD, `host-start-delay-ms`", EDID_PANEL,
     f"{ON_VDD} HOST_START_MS=0"),
    *((title, DEFAULT_MODEL, board) for title, board in PEERS),
]
SN65DSI8X_START_MS = 37
# Each has a title, the board, and its host-start-delay-ms.
SLOW_HOSTS = [("TC358775", "TC358775", 90), ("230 ms", "START_US=230000", 230)]


def run(model: str, board: str) -> list[Result]:
    return [boot(kernel, "bench", model, board).require() for kernel in KERNELS]


def times(result: Result, request: str) -> list[tuple[float, float]]:
    """Gives each time together with its floor."""
    return [(float(ms), float(floor)) for name, ms, floor in result.records("time")
            if name == request]


def worst(results: list[Result], request: str) -> str:
    return " / ".join(f"{max(times(result, request))[0]:.0f}" for result in results)


def broken(results: list[Result]) -> str:
    rules = {rule for result in results for rule in result.records("broken")[0]}
    return " ".join(sorted(rules, key=lambda rule: (len(rule), rule))) or "none"


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_heading(*cells: str) -> None:
    print()
    print_row(*cells)
    print(f"{'|---' * len(cells)}|")


def print_quick_hosts() -> None:
    print_heading("", "Load to light", "Cold on", "Off", "Mode change", "× floor",
                  "Mode change, SN65DSI8x", "Rules broken")
    for title, model, board in ROWS:
        plain = run(model, board)
        bridged = run(model, "SN65DSI8X " +
                      board.replace("HOST_START_MS=0", f"HOST_START_MS={SN65DSI8X_START_MS}"))
        ratio = max(ms / floor for result in plain for request in REQUESTS
                    for ms, floor in times(result, request))
        print_row(title, *(worst(plain, request) for request in ["load", *REQUESTS]),
                  f"{ratio:.3f}", worst(bridged, "change"), broken(plain + bridged))


def print_slow_hosts() -> None:
    print_heading("Host", "Driver", "Cold on", "Mode change", "Rules broken")
    for host, host_board, start_ms in SLOW_HOSTS:
        for driver, board in [("with `host-start-delay-ms`", f"{COUNTED} HOST_START_MS={start_ms}"),
                              ("without it", COUNTED), *PEERS]:
            results = run(DEFAULT_MODEL, f"{host_board} {board}")
            print_row(host, driver, worst(results, "on"), worst(results, "change"), broken(results))


def print_sizes() -> None:
    print_heading("Module", "Code and data on arm, bytes")
    for module in "panel-auo-innolux", "panel-simple", "panel-lvds":
        columns = subprocess.check_output(
            ["size", OUT / KERNELS[0] / f"root/modules/{module}.ko"], text=True)
        print_row(f"`{module}`", columns.splitlines()[1].split()[3])


def main() -> None:
    for kernel in KERNELS:
        build(kernel)

    print("Worst times in ms, at HZ=250 / HZ=100")
    print_quick_hosts()
    print_slow_hosts()
    print_sizes()


if __name__ == "__main__":
    main()
