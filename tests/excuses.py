# SPDX-License-Identifier: GPL-2.0
"""What accounts for a broken rule: a cause on that board, and the finding that names it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from qemu.machine import Result

# A regulator's start-up delay may differ by this much from one time to the next.
JITTER_MS = 12


@dataclass(frozen=True)
class Breach:
    symbol: str
    what: str  # the same for every model, such as "VDD on -> video on: long, for video"
    history: str  # the steps so far, the last of which broke the rule
    ms: float  # of a wait that was too long, once it had ended; else 0


@dataclass(frozen=True)
class Excuse:
    """Holds if each pattern is found: in the breach, the board, the findings and the history.

    A board is the words of virt/variants.dtsi, or its nodes' text. If said has a group, that is
    a time which the breach may not exceed.
    """
    what: str
    board: str
    said: str = ""
    history: str = ""


LIGHT = "(LED_EN|PWM|VLED)"
UP_TO_FIRST_MODESET = r"^(?!.*\b(on|change|fb_blank:0) )"
SLOW_VDD = r"SLOW_RAILS|(startup|prepare|reset|init)-delay-|enable-ramp-delay"
SLOW_HOST = r"SN65DSI8X|start_ms=[1-9]"
VLED_ON_BACKLIGHT = "VLED_ON_BACKLIGHT|pwm-backlight"
LED_EN_ON_BACKLIGHT = "NO_DELAYS|pwm-backlight"
KEEPS_VDD = "host-sends-video-first: "
# pwm-backlight raises its supply after the PWM, and drops it before.
OUT_OF_ORDER = "switches VLED out of order"

EXCUSES = [
    Excuse("VDD on -> video on: long, for video", f"{SLOW_VDD}|{SLOW_HOST}",
           r"VDD was on for (\d+) ms before video"),
    Excuse("VDD on -> video on: long, for read", f"{SLOW_VDD}|us_per_byte|per_byte=1|stall_ms",
           r"VDD was on for (\d+) ms to read the EDID"),
    Excuse("VDD on -> video on: long, for read", "stall_ms", "long past its 50 ms"),
    Excuse("^duty$", "NO_LEVELS|pwm-backlight|led-backlight", "brightness 1 gives"),
    Excuse("PWM on -> LED_EN on: short", LED_EN_ON_BACKLIGHT, "post-pwm-on-delay-ms"),
    Excuse("LED_EN off -> PWM off: short", LED_EN_ON_BACKLIGHT, "pwm-off-delay-ms"),
    Excuse("(VLED on -> PWM on|PWM off -> VLED off): out of order", VLED_ON_BACKLIGHT,
           OUT_OF_ORDER),
    Excuse("(video on -> VLED on|VLED off -> video off): short", VLED_ON_BACKLIGHT, OUT_OF_ORDER),
    Excuse("VDD on -> video on: out of order", "KEEP_VDD", KEEPS_VDD,
           history=r"(load|bind:\S+|suspend)( (?!(on|change) )\S+)*$"),
    Excuse("video off -> VDD off: long", "KEEP_VDD", KEEPS_VDD),
    Excuse("VDD on -> video on: long", "KEEP_VDD", KEEPS_VDD,
           history=r" suspend(?!.* (on|change|bind:\S+) )"),

    # The driver cannot see these, so only the manual tells of them.
    # hosts.md, "Hosts that send video first"
    Excuse("VDD on -> video on: out of order", "VIDEO_FIRST(?! KEEP_VDD)"),
    # hosts.md, "Splash screens": these hosts stop the bootloader's video as they probe.
    Excuse(f": long|({LIGHT} off -> video off|video on -> {LIGHT} on): out of order",
           "FOUND_LIT (?!NO_ENCODER|VIDEO_FIRST|IMX8MP_LDB)", history=UP_TO_FIRST_MODESET),
    # power-sequence.md: suspend, or losing a supplier, cuts VDD under a bootloader's video.
    Excuse("video off -> VDD off: out of order", "FOUND_LIT",
           history=UP_TO_FIRST_MODESET + r".* (suspend|(un)?bind:\S+( open)?)$"),
    # A backlight that registers as on, beside a VDD that is on, passes for a splash screen.
    Excuse("video on -> PWM on: out of order|LED-T3",
           "FIXED_VDD.*LAZY_BACKLIGHT|LAZY_BACKLIGHT.*FOUND_", history=UP_TO_FIRST_MODESET),
    # pwm-backlight's probe zeroes a running PWM, and a slow supply delays that past the load.
    Excuse("LED_EN off -> PWM off: out of order", "SLOW_RAILS.*VLED_ON_BACKLIGHT.*FOUND_LIT",
           history="load( open)?$"),
    # So does VDD's off-on-delay-us on Linux 6.1, where regulator-fixed holds up other probes.
    Excuse("LED_EN off -> PWM off: out of order", r"OFF_ON_DELAY.*FOUND_LIT.* on 6\.1-",
           history="load( open)?$"),
    # regulator-fixed raises a regulator-boot-on rail whenever it probes.
    Excuse("VDD off -> VDD on: short", "FOUND_(LIT|DARK)", history=" bind:vdd$"),
    Excuse("video on -> VLED on: out of order", "VLED_ON_BACKLIGHT.*FOUND_LIT",
           history=" bind:vled$"),
    Excuse("asleep", "VLED_ON_BACKLIGHT.*FOUND_LIT", history=" bind:vled "),
]

HOW = {"only": "short", "VDD without video": "long", "out of order": "out of order"}


def breaches(result: Result) -> Iterator[Breach]:
    """The checker's own lines, each with the @step lines before it."""
    edges = {words[0]: "{1} {2} -> {4} {5}".format(*words) for words in result.records("interval")}
    lines = result.console.splitlines()
    steps = []
    for number, line in enumerate(lines):
        if line.startswith("@step "):
            steps.append(line.split()[1])
        elif broken := re.match(r"Rule (\S+) is broken at \S+ ms: (.*)", line):
            symbol, text = broken.groups()
            how = [HOW[words] for words in HOW if text.startswith(words)]
            what, ms = f"{edges[symbol]}: {how[0]}" if how else symbol, 0.0
            ends = [end.split() for end in lines[number:] if end.startswith("@waited ")]
            if how == ["long"] and ends:
                what, ms = f"{what}, for {ends[0][3]}", float(ends[0][2])
            yield Breach(symbol, what, " ".join(steps), ms)


def holds(excuse: Excuse, breach: Breach, said: str, board: str) -> bool:
    return bool(re.search(excuse.what, breach.what) and re.search(excuse.board, board) and
                re.search(excuse.history, breach.history) and
                any(not finding.lastindex or breach.ms <= int(finding[1]) + JITTER_MS
                    for finding in re.finditer(excuse.said, said)))


def is_excused(breach: Breach, said: str, board: str) -> bool:
    return any(holds(excuse, breach, said, board) for excuse in EXCUSES)
