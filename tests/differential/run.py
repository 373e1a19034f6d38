# SPDX-License-Identifier: GPL-2.0
"""Whatever board and history end lit on mainline's panel-lvds end lit on this driver.

Each seed gives a board and a history, which are played on both drivers. The trees differ only in
the compatible, except that on an EDID_ONLY board the EEPROM takes the place of panel-timing.
Wherever panel-lvds has every wire active, this driver must too, with the same duty, mode, mapping
and polarities. Two cases are not compared: a brightness of 0, and a splash screen whose supplier
is unbound. Each rule that this driver breaks needs an entry in tests/excuses.py.
"""

import functools
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from qemu.machine import Result
from qemu.virt.run import boot
from tests.differential.boards import Board, make_board
from tests.differential.histories import make_history
from tests.excuses import breaches, is_excused

DEFAULT_SEEDS = 40
PEER, OURS = "panel-lvds", "panel-auo-innolux"
# DRM_BUS_FLAG_DATA_MSB_TO_LSB, which is what a host assumes without it.
USUAL_BIT_ORDER = 1 << 4


@dataclass
class Look:
    levels: dict[str, int]
    timing: str = ""
    sync_flags: int = 0
    mapping: int = 0
    bus_flags: int = 0

    def dark_wires(self, board: Board) -> list[str]:
        return sorted(wire for wire in board.wires() if not self.levels[wire])


def read_look(line: str) -> Look:
    wires, *display = (part.split() for part in line.split("|"))
    levels = {name: int(value) for name, value in (wire.split("=") for wire in wires)}
    if not display:
        return Look(levels)
    (_, *timing, _, sync_flags), (mapping, bus_flags) = display
    return Look(levels, " ".join(timing), int(sync_flags, 0), int(mapping, 0),
                int(bus_flags, 0) & ~USUAL_BIT_ORDER)


def looks(result: Result) -> list[Look]:
    return [read_look(line) for line in result.lines("look")]


def seeds() -> range:
    """SEED alone is one seed; SEEDS is a count, from SEED or from 1."""
    first, count = (os.environ.get(name) or "" for name in ("SEED", "SEEDS"))
    if not all(text.isdecimal() for text in (first, count) if text) or count and not int(count):
        raise SystemExit("SEED is a number, and SEEDS a count of 1 or more")
    start = int(first or 1)
    return range(start, start + int(count or (1 if first else DEFAULT_SEEDS)))


def play(kernel: str, seed: int, driver: str) -> Result:
    board = make_board(seed)
    words = [*board.words, f"driver={driver}", f"timing={board.detailed_timing().hex()}",
             f"history={','.join(make_history(seed, board))}"]
    return boot(kernel, "history", board.model, " ".join(words), board.nodes(driver == PEER))


@functools.cache
def play_peer(kernel: str, seed: int) -> Result:
    return play(kernel, seed, PEER)


def difference(board: Board, peer: Look, ours: Look) -> str:
    """A flag that the tree leaves open is the driver's to choose."""
    if peer.dark_wires(board):
        return ""
    if dark := ours.dark_wires(board):
        return f"dark, for want of {' and '.join(dark)}"

    # Under a splash screen, panel-lvds may leave the backlight deaf to its brightness.
    has_mode = peer.timing.strip("0 ")
    pairs = {"duty": (ours.levels["PWM"], (peer if has_mode else ours).levels["PWM"]),
             "mode": (ours.timing, peer.timing),
             "sync flags": (hex(ours.sync_flags & peer.sync_flags), hex(peer.sync_flags)),
             "mapping": (hex(ours.mapping), hex(peer.mapping)),
             "bus flags": (hex(ours.bus_flags & peer.bus_flags), hex(peer.bus_flags))}
    return "; ".join(f"{name} {here}, not {there}"
                     for name, (here, there) in pairs.items() if here != there)


def wants_light(board: Board, result: Result) -> Iterator[bool]:
    """For each look. panel-lvds leaves what the bootloader lit alone, even at a brightness of 0
    or when a supplier goes; this driver switches it off, until the next modeset."""
    wanted, has_mode, lost_splash = True, False, False
    for step in result.lines("step"):
        if step.startswith("brightness:"):
            wanted = step != "brightness:0"
        elif step.startswith("bind:"):
            # The backlight may have probed again, at its default.
            wanted, lost_splash = True, "FOUND_LIT" in board.words and not has_mode
        elif step in ("on", "change"):
            has_mode, lost_splash = True, False
        elif step == "look":
            yield wanted and not lost_splash


def faults(kernel: str, board: Board, peer: Result, ours: Result) -> Iterator[str]:
    if peer.verdict != "pass":
        yield f"{PEER} itself failed: {peer.why}"
    if ours.verdict != "pass":
        yield ours.why

    for number, (there, here, wanted) in enumerate(
            zip(looks(peer), looks(ours), wants_light(board, ours)), 1):
        if wanted and (differs := difference(board, there, here)):
            yield f"look {number}: {differs}"

    # A guest that failed has not printed its findings. No panel driver acts before the load.
    said = "\n".join(ours.lines("said"))
    for breach in breaches(ours) if ours.verdict == "pass" else []:
        if "load" in breach.history and not is_excused(breach, said, f"{board} on {kernel}"):
            yield (f"{breach.history.split()[-1]}: {breach.symbol} ({breach.what}), "
                   "and no cause with its finding says why")


def test(kernel: str, seed: int) -> Result:
    board = make_board(seed)
    peer, ours = play_peer(kernel, seed), play(kernel, seed, OURS)
    found = list(dict.fromkeys(faults(kernel, board, peer, ours)))
    log = [*(f"@log {PEER}: {line}" for line in peer.console.splitlines()), ours.console, *found,
           f"board: {board}", f"history: {' '.join(make_history(seed, board))}",
           f"again: make test KERNEL={kernel} SUITE=differential SEED={seed}"]
    return Result("fail" if found else "pass", found[0] if found else "", "\n".join(log) + "\n")


def test_peer_is_lit(kernel: str) -> Result:
    """Where the peer is dark, nothing is compared. Only brightness:0 should leave it so."""
    lit = [[not look.dark_wires(make_board(seed)) for look in looks(play_peer(kernel, seed))]
           for seed in seeds()]
    ended_lit = sum(any(each[-1:]) for each in lit)
    why = (f"{ended_lit} of {len(lit)} histories end lit, "
           f"and {sum(map(sum, lit))} of {sum(map(len, lit))} looks")
    if len(lit) < DEFAULT_SEEDS:
        return Result("skip", f"{why}: too few to judge", "")
    return Result("pass" if ended_lit >= 0.75 * len(lit) else "fail", why, "")


def tests(kernel: str) -> Iterator[tuple[str, Callable[[], Result]]]:
    for seed in seeds():
        yield f"seed {seed}", functools.partial(test, kernel, seed)
    yield "peer_is_lit", functools.partial(test_peer_is_lit, kernel)
