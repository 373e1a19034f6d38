# SPDX-License-Identifier: GPL-2.0
"""Decodes a panel's EDID, as drivers/edid/ does."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

from treecheck.reading.edid_dump import HOW_TO_GET, base_block
from treecheck.reading.models import NAMED, Model, figure
from treecheck.reading.timing import Timing, pixels, total
from treecheck.spelling import option

DESCRIPTORS = range(54, 126, 18)
TEXT_TAGS = (0, 0xfc, 0xfe)
DIGITAL, DISPLAYPORT = 0x80, 5


@dataclass(frozen=True)
class Edid:
    block: bytes
    timing: Timing
    size_mm: tuple[int, int]

    @property
    def links(self) -> int:
        return 1 + (self.timing["clock-frequency"] > figure("PAI_SINGLE_LINK_MAX_KHZ") * 1000)

    @property
    def model(self) -> Model | None:
        """Makers reuse IDs, so one counts only where the part number is absent or abbreviated."""
        part = part_number(self.block)
        for model in NAMED:
            letters, width_mm = iter(model.part_number), self.block[21] * 10
            if pixels(model.timing or {}) == pixels(self.timing) and (
                    not width_mm or abs(width_mm - model.size_mm[0]) <= figure("WIDTH_TOLERANCE_MM")
            ) and (part == model.part_number or self.block[8:12] == model.edid_id
                   and all(letter in letters for letter in part)):
                return model
        return None


def part_number(block: bytes) -> str:
    """Its longest text with a digit. Dell puts a number of its own first, up to a byte over 127."""
    fields = (block[at + 5:at + 18] for at in DESCRIPTORS
              if not any(block[at:at + 2]) and block[at + 3] in TEXT_TAGS)
    texts = (re.split(rb"[^ -~]", raw[6:] if raw[5] > 127 else raw)[0].decode().rstrip()
             for raw in fields)
    return max((text for text in texts if re.search(r"\d", text)), key=len, default="")


def read_axis(axis: str, active: int, blanking: int, front: int, sync: int) -> Timing:
    """Real panels have syncs that are empty, or overrun the blanking."""
    end = min(front + (sync or 1), blanking - 1)
    start = min(front, end - 1)
    return {f"{axis}active": active, f"{axis}front-porch": start, f"{axis}sync-len": end - start,
            f"{axis}back-porch": blanking - end}


def read_timing(raw: bytes) -> Timing:
    return {"clock-frequency": int.from_bytes(raw[:2], "little") * 10000,
            **read_axis("h", raw[4] >> 4 << 8 | raw[2], (raw[4] & 15) << 8 | raw[3],
                        raw[11] >> 6 << 8 | raw[8], (raw[11] >> 4 & 3) << 8 | raw[9]),
            **read_axis("v", raw[7] >> 4 << 8 | raw[5], (raw[7] & 15) << 8 | raw[6],
                        (raw[11] >> 2 & 3) << 4 | raw[10] >> 4, (raw[11] & 3) << 4 | raw[10] & 15),
            "hsync-active": raw[17] >> 1 & 1, "vsync-active": raw[17] >> 2 & 1}


def read_size(block: bytes, raw: bytes) -> tuple[int, int]:
    fine = raw[14] >> 4 << 8 | raw[12], (raw[14] & 15) << 8 | raw[13]
    coarse = block[21] * 10, block[22] * 10
    is_junk = any(abs(one - other) > figure("SIZE_TOLERANCE_MM")
                  for one, other in zip(fine, coarse))
    return coarse if all(coarse) and is_junk else fine


def refuse_other_kinds(file: Path, block: bytes) -> None:
    interface = block[20] & 15 if block[19] >= 4 else 0
    if block[20] & DIGITAL and interface == DISPLAYPORT:
        sys.exit(f"{file} declares DisplayPort. An eDP panel is wired differently: do not plug it "
                 "into an LVDS connector")
    is_large = block[21] > figure("LAPTOP_MAX_WIDTH_CM") and (block[126] or block[35])
    if not block[20] & DIGITAL or interface or is_large:
        sys.exit(f"{file} is a monitor's EDID, not an LVDS panel's. {HOW_TO_GET}")


def read(file: Path) -> Edid:
    block = base_block(file)
    if sum(block) % 256:
        sys.exit(f"{file} has a bad checksum, so the driver would not use it. Read it again")
    refuse_other_kinds(file, block)

    raw = next((block[at:at + 18] for at in DESCRIPTORS if any(block[at:at + 2])), bytes(18))
    timing = read_timing(raw)
    frame = total(timing, "h") * total(timing, "v")
    if min(pixels(timing)) < figure("ACTIVE_MIN") or min(timing.values()) < 0 or raw[17] & 0x80 \
            or not figure("SOUND_REFRESH_MIN_HZ") * frame <= timing["clock-frequency"] \
            <= figure("SOUND_REFRESH_MAX_HZ") * frame:
        sys.exit(f"{file} has no usable timing. Give the panel's node the datasheet's "
                 f"panel-timing, and leave {option('edid')} out")
    return Edid(block, timing, read_size(block, raw))
