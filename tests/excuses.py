# SPDX-License-Identifier: GPL-2.0
"""Which findings, or which documented traits of a board, account for a broken rule."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from qemu.machine import Result


@dataclass(frozen=True)
class Breach:
    symbol: str
    what: str  # the same for every model, such as "VDD on -> video on: long"
    history: str  # the steps so far, the last of which broke the rule


@dataclass(frozen=True)
class Excuse:
    """Holds if each pattern is found: in the breach, the findings, the board and the history."""
    what: str
    said: str = ""
    board: str = ""
    history: str = ""


LIGHT = "(LED_EN|PWM|VLED)"
UP_TO_FIRST_MODESET = r"^(?!.*\b(on|change|fb_blank:0) )"

EXCUSES = [
    Excuse("VDD on -> video on: long", said="VDD was on for|long past its 50 ms"),
    Excuse("duty", said="brightness 1 gives"),
    Excuse("PWM on -> LED_EN on: short", said="post-pwm-on-delay-ms"),
    Excuse("LED_EN off -> PWM off: short", said="pwm-off-delay-ms"),
    Excuse("VLED", said="switches VLED out of order"),

    # The driver cannot see these, so only the manual tells of them.
    # hosts.md, "Hosts that send video first"
    Excuse("VDD on -> video on: out of order", board="VIDEO_FIRST"),
    Excuse("video off -> VDD off: long", board="KEEP_VDD"),
    Excuse("VDD on -> video on: long", board="KEEP_VDD",
           history=r" suspend(?!.* (on|change|bind:\S+) )"),
    # hosts.md, "Splash screens": these hosts stop the bootloader's video as they probe.
    Excuse(f": long|({LIGHT} off -> video off|video on -> {LIGHT} on): out of order",
           board="FOUND_LIT (?!NO_ENCODER|VIDEO_FIRST|IMX8MP_LDB)", history=UP_TO_FIRST_MODESET),
    # power-sequence.md: suspend, or losing a supplier, cuts VDD under a bootloader's video.
    Excuse("video off -> VDD off: out of order", board="FOUND_LIT",
           history=UP_TO_FIRST_MODESET + r".* (suspend|(un)?bind:\S+( open)?)$"),
    # A backlight that registers as on, beside a VDD that is on, passes for a splash screen.
    Excuse("video on -> PWM on: out of order|LED-T3", history=UP_TO_FIRST_MODESET,
           board="FIXED_VDD.*LAZY_BACKLIGHT|LAZY_BACKLIGHT.*FOUND_"),
    # pwm-backlight's probe zeroes a running PWM, and a slow supply delays that past the load.
    Excuse("LED_EN off -> PWM off: out of order", board="SLOW_RAILS.*VLED_ON_BACKLIGHT.*FOUND_LIT",
           history="load( open)?$"),
    # So does VDD's off-on-delay-us on Linux 6.1, where regulator-fixed holds up other probes.
    Excuse("LED_EN off -> PWM off: out of order", board=r"OFF_ON_DELAY.*FOUND_LIT.* on 6\.1-",
           history="load( open)?$"),
    # regulator-fixed raises a regulator-boot-on rail whenever it probes.
    Excuse("VDD off -> VDD on: short", board="FOUND_(LIT|DARK)", history=" bind:vdd$"),
    Excuse("asleep", board="VLED_ON_BACKLIGHT.*FOUND_LIT", history=" bind:vled "),
]

HOW = {"only": "short", "VDD without video": "long", "out of order": "out of order"}


def breaches(result: Result) -> Iterator[Breach]:
    """The checker's own lines, each with the @step lines before it."""
    edges = {words[0]: "{1} {2} -> {4} {5}".format(*words) for words in result.records("interval")}
    steps = []
    for line in result.console.splitlines():
        if line.startswith("@step "):
            steps.append(line.split()[1])
        elif broken := re.match(r"Rule (\S+) is broken at \S+ ms: (.*)", line):
            symbol, text = broken.groups()
            how = [HOW[words] for words in HOW if text.startswith(words)]
            yield Breach(symbol, f"{edges[symbol]}: {how[0]}" if how else symbol, " ".join(steps))


def is_excused(breach: Breach, said: str, board: str = "") -> bool:
    return any(re.search(excuse.what, breach.what) and re.search(excuse.said, said) and
               re.search(excuse.board, board) and re.search(excuse.history, breach.history)
               for excuse in EXCUSES)
