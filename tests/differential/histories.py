# SPDX-License-Identifier: GPL-2.0
"""From a seed, what happens to a board. The steps are those of qemu/virt/guest/history.c."""

from random import Random

from tests.differential.boards import Board, draw

# Around VDD's lingering, the off time, and the regulator core's clearing up after 30 s.
WAITS = {"wait:1": 2, "wait:20": 2, "wait:40": 2, "wait:300": 2, "wait:1500": 2, "wait:35000": 1}
LOADS = {"load": 3, "busy:4 load": 1, "busy:6 load": 1}
MODESETS = {"on": 6, "change": 4, "off": 4, "off on": 3, "blank": 2, "unblank": 2,
            "blank unblank": 2, "open": 1, "close": 1, "suspend": 5}
BACKLIGHT = {"bl_power:4": 4, "bl_power:0": 3, "brightness:0": 1, "brightness:5": 2,
             "brightness:40": 2, "brightness:100": 2}
CONSOLE = {"fb_blank:0": 4, "fb_blank:4": 2}
# A user who finds the screen dark tries one of these.
ENDINGS = {"on": 3, "change": 2, "off on": 2}


def suppliers(board: Board) -> list[str]:
    # The regulator core warns as it loses a regulator-boot-on rail that has a parent.
    warns = board.has("SLOW_PARENT") and board.has("FOUND_LIT FOUND_DARK")
    present = {
        "vdd": not board.has("NO_VDD_SUPPLY PIN_IS_VDD") and not warns,
        "vled": board.has("NAMED_VLED VLED_ON_BACKLIGHT"),
        "lvds-backlight": not board.has("NO_BACKLIGHT"),
        "pwm": board.has("PWM_BACKLIGHT"),
        "ddc": board.has("EDID_ON_VDD EDID_ON_VEDID"),
    }
    return [name for name in present if present[name]]


def possible_steps(board: Board) -> dict[str, int]:
    return {**MODESETS, **WAITS,
            **({} if board.has("NO_BACKLIGHT") else BACKLIGHT),
            **(CONSOLE if board.has("FBDEV") else {}),
            **{f"unbind:{name} bind:{name} open": 1 for name in suppliers(board)}}


def make_history(seed: int, board: Board) -> tuple[str, ...]:
    """Each look is the end of a history too. Some steps have none, and so follow at once."""
    random = Random(f"history {seed}")
    steps = [draw(random, possible_steps(board)) + draw(random, {" look": 3, "": 1})
             for _ in range(draw(random, dict.fromkeys(range(2, 13), 1)))]
    # The tasks stay busy while the first client lists the modes.
    boot = [draw(random, {"": 2, "wait:300": 1, "wait:3000": 1}), draw(random, LOADS), "open"]
    steps.insert(draw(random, {0: 2, 1: 1, 2: 1}), "idle" if "busy" in boot[1] else "")
    return tuple(" ".join([*boot, *steps, draw(random, ENDINGS), "look"]).split())
