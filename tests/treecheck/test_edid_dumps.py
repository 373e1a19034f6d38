# SPDX-License-Identifier: GPL-2.0
"""An EDID is read in each form that tools and logs print it in."""

import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest

from tests.treecheck.bench import Bench
from tests.treecheck.boards import at, datasheet_edid
from treecheck.reading.edid_dump import base_block

PANEL, OTHER = datasheet_edid("B156XW02_V7"), datasheet_edid("B156RW01_V1")
# A column of text may look like hex, have spaces, and follow a row that od leaves out as a repeat.
AWKWARD = PANEL[:64] + b"ab cd ef 01 2345" * 2 + b"  00ff 1234 abcd" + PANEL[112:127]
AWKWARD += bytes([-sum(AWKWARD) % 256])


def rows(layout: Callable[[int, bytes, str], str], size: int = 16) -> Callable[[bytes], str]:
    """layout takes a row's offset, its bytes, and those as a column of text."""
    def dump(block: bytes) -> str:
        text = "".join(chr(byte) if 32 <= byte < 127 else "." for byte in block)
        return "".join(layout(at, block[at:at + size], text[at:at + size]) + "\n"
                       for at in range(0, len(block), size))
    return dump


def od(*flags: str) -> Callable[[bytes], str]:
    return lambda block: subprocess.check_output(["od", *flags], input=block).decode()


PLAIN = rows(lambda at, row, text: f"\t\t{row.hex()}")
FORMS: dict[str, Callable[[bytes], str]] = {
    "xxd": rows(lambda at, row, text: f"{at:08x}: {row.hex(' ', 2)}  {text}"),
    "xxd -p": rows(lambda at, row, text: row.hex(), 30),
    "xxd -i": rows(lambda at, row, text: " ".join(f"0x{byte:02x}," for byte in row), 12),
    "hexdump -C": rows(lambda at, row, text:
                       f"{at:08x}  {row[:8].hex(' ')}  {row[8:].hex(' ')}  |{text}|"),
    "i2cdump": rows(lambda at, row, text: f"{at:02x}: {row.hex(' ')}    {text}"),
    "U-Boot": rows(lambda at, row, text: f"{at:04x}: {row.hex(' ')}    {text}"),
    "dmesg": rows(lambda at, row, text: f"[ {9.95 + at / 1000:8.3f}] \t[00] GOOD {row.hex(' ')}"),
    "Xorg": rows(lambda at, row, text: f"[    23.101] (II) modeset(0): \t{row.hex()}"),
    "edid-decode": rows(lambda at, row, text: row.hex(" ").upper()),
    "four a line": rows(lambda at, row, text: f"{at:02x}: {row.hex(' ')}", 4),
    "xrandr": PLAIN, "one line": bytes.hex,
    "od -An": od("-An", "-v", "-tx1"), "od": od("-Ax", "-tx1z"),
    "hexdump": od("-Ax", "-tx2", "--endian=little")}


@pytest.mark.parametrize("block", [PANEL, AWKWARD], ids=["panel", "awkward"])
@pytest.mark.parametrize("form", FORMS)
def test_dump_is_read(bench: Bench, form: str, block: bytes) -> None:
    text = f"EDID:\n{FORMS[form](block)}$ echo done\n"
    assert base_block(bench.write("dump", text)) == block
    assert base_block(bench.write("dump", text.replace("\n", "\r\n").encode("utf-16"))) == block


def test_lvds_connectors_edid_is_taken(bench: Bench) -> None:
    text = f"VGA-1 connected\n\tEDID:\n{PLAIN(OTHER)}LVDS-1 connected\n\tEDID:\n{PLAIN(PANEL)}"
    assert base_block(bench.write("dump", text)) == PANEL
    with pytest.raises(SystemExit, match="2 different EDIDs, of VGA-1 and HDMI-A-1"):
        base_block(bench.write("dump", text.replace("LVDS-1", "HDMI-A-1")))


def test_long_log_may_repeat_the_edid_and_show_a_bad_read(bench: Bench) -> None:
    dump = FORMS["Xorg"]
    text = "a line\n" * 10000 + dump(PANEL[:40] + b"\xff" * 88) + dump(PANEL) * 2
    assert base_block(bench.write("dump", text)) == PANEL


def test_part_of_an_edid_is_refused(bench: Bench) -> None:
    for content in PANEL[:100], PLAIN(PANEL[:112]).encode(), FORMS["xxd"](PANEL[:64]).encode():
        with pytest.raises(SystemExit, match="holds no whole EDID"):
            base_block(bench.write("dump", content))


def test_dump_gives_the_mode(bench: Bench) -> None:
    bench.write("panel.txt", FORMS["xxd"](PANEL))
    bench.board(at("/", "bus: i2c { };"),
                at("panel", 'compatible = "lvds-edid-panel"; ddc-i2c-bus = <&bus>;'))
    bench.passes("71800 kHz, from EDID", edid=Path("panel.txt"))
