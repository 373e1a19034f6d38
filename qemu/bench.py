#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Times this driver and mainline's on the same board, and prints Markdown tables."""

import subprocess
from statistics import mean

from machine import DEFAULT_MODEL, MODELS, OUT, boot, build

KERNELS = {"6.12-arm": "HZ=250", "6.12-arm-hz100": "HZ=100"}
DRIVER = "panel-auo-innolux"
BOARDS = {DRIVER: "", "panel-simple": "PEER_SIMPLE", "panel-lvds": "PEER_LVDS TIMING=72000000"}


def size_kib(kernel: str, module: str) -> float:
    sizes = subprocess.check_output(["size", f"{OUT}/{kernel}/root/modules/{module}.ko"], text=True)
    return int(sizes.split()[-3]) / 1024


def row(kernel: str, driver: str, model: str, switched: bool) -> str:
    # Mainline's drivers can switch VLED only through the backlight.
    vled = "FIXED_VLED" if not switched else "" if driver == DRIVER else "VLED_ON_BACKLIGHT"
    result = boot(kernel, "bench", model, f"{BOARDS[driver]} {vled}").require()

    cells = [f"`{driver}`", model, "switched" if switched else "hard-wired"]
    for request in "on", "off", "change":
        rounds = [words for words in result.records("time") if words[0] == request]
        times, floor = [float(words[1]) for words in rounds], int(rounds[0][2])
        cells.append(f"{mean(times):.1f} / {max(times):.1f} ({max(times) / floor:.3f})")
    cells += [" ".join(sorted(result.records("broken")[0])) or "none",
              f"{int(result.records('probe')[0][0]) / 1e6:.2f}", f"{size_kib(kernel, driver):.1f}"]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    for kernel in KERNELS:
        build(kernel)

    print("Times in ms: mean / worst (worst over the datasheet's floor)")
    for kernel, tick in KERNELS.items():
        print(f"\n{tick}\n\n| Driver | Panel | VLED | Cold on | Off | Mode change | Rules broken "
              f"| Probe | KiB |\n{'|---' * 9}|")
        for model in MODELS:
            print(row(kernel, DRIVER, model, True), flush=True)
        for driver in BOARDS:
            for switched in [False] if driver == DRIVER else [True, False]:
                print(row(kernel, driver, DEFAULT_MODEL, switched), flush=True)


if __name__ == "__main__":
    main()
