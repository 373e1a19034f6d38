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
    under_splash: bool  # status said "as the bootloader left it", before that step or after it


@dataclass(frozen=True)
class Excuse:
    """Holds if each pattern is found, in the breach, the board and the history, and the driver has
    reported a finding with one of the names.

    A board is the words of virt/variants.dtsi, or its nodes' text. With is_timed, the breach may
    not outlast the first time in the finding's message.
    """
    what: str
    board: str
    names: str = ""
    history: str = ""
    is_timed: bool = False
    needs_splash: bool = False


LIGHT = "(LED_EN|PWM|VLED)"
UP_TO_FIRST_MODESET = r"^(?!.*\b(on|change|fb_blank:0) )"
SLOW_VDD = r"SLOW_RAILS|(startup|prepare|reset|init)-delay-|enable-ramp-delay"
SLOW_HOST = r"SN65DSI8X|start_ms=[1-9]"
VLED_ON_BACKLIGHT = "VLED_ON_BACKLIGHT|pwm-backlight"
LED_EN_ON_BACKLIGHT = "NO_DELAYS|pwm-backlight"
# pwm-backlight raises its supply after the PWM, and drops it before.
VLED_ORDER = "vled-order unusual-vled-order"
LED_EN_DELAY = "led-en-delay unusual-led-en-delay"
STOPS_SPLASH = "FOUND_LIT (?!NO_ENCODER|VIDEO_FIRST|IMX8MP_LDB)"
LIT_WITHOUT_VIDEO = f": long|({LIGHT} off -> video off|video on -> {LIGHT} on): out of order"

EXCUSES = [
    Excuse("VDD on -> video on: long, for video", SLOW_VDD, "slow-vdd-start vdd-may-wait",
           is_timed=True),
    Excuse("VDD on -> video on: long, for video", SLOW_HOST,
           "host-start-understated vdd-cannot-wait slow-vdd-start", is_timed=True),
    Excuse("VDD on -> video on: long, for video", f"{SLOW_VDD}|{SLOW_HOST}", "late-host-start",
           history="busy:", is_timed=True),
    Excuse("VDD on -> video on: long, for read", f"{SLOW_VDD}|us_per_byte|per_byte=1|stall_ms",
           "slow-edid-read vdd-may-wait", is_timed=True),
    Excuse("VDD on -> video on: long, for read", "stall_ms", "edid-unreadable no-mode"),
    Excuse("^duty$", "NO_LEVELS|pwm-backlight|led-backlight", "least-duty unusual-least-duty"),
    Excuse("PWM on -> LED_EN on: short", LED_EN_ON_BACKLIGHT, LED_EN_DELAY),
    Excuse("LED_EN off -> PWM off: short", LED_EN_ON_BACKLIGHT, LED_EN_DELAY),
    Excuse("(VLED on -> PWM on|PWM off -> VLED off): out of order", VLED_ON_BACKLIGHT, VLED_ORDER),
    Excuse("(video on -> VLED on|VLED off -> video off): short", VLED_ON_BACKLIGHT, VLED_ORDER),
    Excuse("VDD on -> video on: out of order", "KEEP_VDD", "video-first",
           history=r"(load|bind:\S+|suspend)( (?!(on|change) )\S+)*$"),
    Excuse("video off -> VDD off: long", "KEEP_VDD", "video-first"),
    Excuse("VDD on -> video on: long", "KEEP_VDD", "video-first",
           history=r" suspend(?!.* (on|change|bind:\S+) )"),

    # The driver cannot see these, so only the manual tells of them.
    # hosts.md, "Hosts that send video first"
    Excuse("VDD on -> video on: out of order", "VIDEO_FIRST(?! KEEP_VDD)"),
    # hosts.md, "Splash screens": these hosts stop the bootloader's video as they probe. That
    # excuses a panel only while the driver keeps it as the bootloader left it, or within the
    # step in which fbdev's first modeset ends that.
    Excuse(LIT_WITHOUT_VIDEO, STOPS_SPLASH, history=UP_TO_FIRST_MODESET, needs_splash=True),
    Excuse(LIT_WITHOUT_VIDEO, f"{STOPS_SPLASH}.*FBDEV", history="load$"),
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
            yield Breach(symbol, what, " ".join(steps), ms, is_under_splash(lines, number))


def is_under_splash(lines: list[str], number: int) -> bool:
    """Looks at the step that the line belongs to, and the step before. Each ends in @adopted, if
    the driver then still has the panel as the bootloader left it."""
    starts = [at for at, line in enumerate(lines) if line.startswith("@step ")]
    first = [0, 0, *(at for at in starts if at < number)][-2]
    end = next((at for at in starts if at > number), len(lines))
    return "@adopted" in lines[first:end]


def explains(excuse: Excuse, breach: Breach, line: str) -> bool:
    """Tells whether a line of the log or of status is a finding that the excuse asks for."""
    time = re.search(r"(\d+) ms", line)
    return (line.rstrip().endswith(tuple(f" [{name}]" for name in excuse.names.split())) and
            (not excuse.is_timed or time is not None and breach.ms <= int(time[1]) + JITTER_MS))


def holds(excuse: Excuse, breach: Breach, said: str, board: str) -> bool:
    return bool(re.search(excuse.what, breach.what) and re.search(excuse.board, board) and
                re.search(excuse.history, breach.history) and
                (breach.under_splash or not excuse.needs_splash) and
                (not excuse.names or
                 any(explains(excuse, breach, line) for line in said.splitlines())))


def is_excused(breach: Breach, said: str, board: str) -> bool:
    return any(holds(excuse, breach, said, board) for excuse in EXCUSES)
