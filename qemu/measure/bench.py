# SPDX-License-Identifier: GPL-2.0
"""Times this driver and mainline's on the same board, and prints a Markdown table."""

from qemu.machine import DEFAULT_MODEL, EDID_PANEL, MODELS, Result, build
from qemu.virt.run import boot

KERNELS = ["6.12-arm", "6.12-arm-hz100"]
COUNTED = "OFF_ON_DELAY=510000"
# A title, the panel and the board. Mainline's drivers switch VLED only through the backlight.
ROWS = [
    *((f"`{model}`", model, COUNTED) for model in MODELS),
    (f"`{DEFAULT_MODEL}`, LED_EN on the backlight, no `off-on-delay-us`", DEFAULT_MODEL,
     "LED_EN_ON_BACKLIGHT"),
    (f"`{EDID_PANEL}`, `vedid-supply`", EDID_PANEL, "EDID_ON_VEDID OFF_ON_DELAY=1010000"),
    (f"`{EDID_PANEL}`, EEPROM on VDD", EDID_PANEL, "EDID_ON_VDD OFF_ON_DELAY=1010000"),
    ("mainline's `panel-simple`", DEFAULT_MODEL, "PEER_SIMPLE VLED_ON_BACKLIGHT"),
    ("mainline's `panel-lvds`", DEFAULT_MODEL, "PEER_LVDS TIMING=72000000 VLED_ON_BACKLIGHT"),
]


def times(result: Result, request: str) -> list[tuple[float, float]]:
    """Each with its floor."""
    return [(float(ms), float(floor)) for name, ms, floor in result.records("time")
            if name == request]


def worst(results: list[Result], request: str) -> str:
    return " / ".join(f"{max(times(result, request))[0]:.0f}" for result in results)


def row(title: str, model: str, board: str) -> str:
    plain = [boot(kernel, "bench", model, board).require() for kernel in KERNELS]
    bridged = [boot(kernel, "bench", model, f"{board} SN65DSI8X").require() for kernel in KERNELS]
    requests = ["on", "off", "change"]
    ratio = max(ms / floor for result in plain for request in requests
                for ms, floor in times(result, request))
    broken = {rule for result in plain + bridged for rule in result.records("broken")[0]}

    cells = [title, *(worst(plain, request) for request in ["load", *requests]), f"{ratio:.3f}",
             worst(bridged, "change"),
             " ".join(sorted(broken, key=lambda rule: (len(rule), rule))) or "none"]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    for kernel in KERNELS:
        build(kernel)

    print("Worst times in ms, at HZ=250 / HZ=100\n\n| | Load to light | Cold on | Off "
          f"| Mode change | × floor | Mode change, SN65DSI8x | Rules broken |\n{'|---' * 8}|")
    for title, model, board in ROWS:
        print(row(title, model, board), flush=True)


if __name__ == "__main__":
    main()
