# SPDX-License-Identifier: GPL-2.0
"""Runs dt-validate with the bindings of the nodes that the check writes, or writes into.

All of a kernel's bindings would take minutes to process. These few are processed once, into out/.
"""

import functools
import hashlib
import os
import re
import subprocess
import tempfile
from pathlib import Path

from tests.treecheck.bench import kernel_source
from treecheck.paths import TOP

OURS = TOP / "dt-bindings/panel-auo-innolux.yaml"
# Below the kernel's Documentation/devicetree/bindings/. The i.MX6's LDB is missing: Linux 6.12
# has no schema for it, and Debian 12's dt-schema cannot read that of 7.3.
BINDINGS = ("display/panel/panel-common", "regulator/fixed-regulator",
            "leds/backlight/pwm-backlight", "display/bridge/fsl,ldb",
            "display/bridge/ti,sn65dsi83", "display/bridge/renesas,lvds",
            "display/rockchip/rockchip,lvds", "display/allwinner,sun4i-a10-tcon",
            "display/brcm,bcm2835-dsi0", "display/fsl,lcdif", "display/st,stm32mp25-lvds",
            "display/st,stm32-ltdc", "display/ti/ti,am65x-dss",
            "pinctrl/allwinner,sun4i-a10-pinctrl", "pinctrl/pinmux-node")


def with_references(folder: Path, files: list[Path]) -> list[Path]:
    """These of the files exist, and so do all that they refer to. dt-schema has any others."""
    found: list[Path] = []
    while files:
        if (file := files.pop().resolve()).is_file() and file not in found:
            found.append(file)
            for name in re.findall(r"\$ref: ['\"]?([^\s#'\"]+\.yaml)", file.read_text()):
                files.append(folder / name.removeprefix("/schemas/") if name[0] == "/"
                             else file.parent / name)
    return sorted(found)


@functools.cache
def processed(kernel: str) -> Path:
    folder = kernel_source(kernel) / "Documentation/devicetree/bindings"
    files = with_references(folder, [OURS, *(folder / f"{name}.yaml" for name in BINDINGS)])
    digest = hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()
    schema = TOP / f"out/schemas-{digest[:16]}.json"
    if not schema.exists():
        schema.parent.mkdir(exist_ok=True)
        draft = schema.with_suffix(f".{os.getpid()}.json")
        run = subprocess.run(["dt-mk-schema", "-j", "-o", draft, *files], capture_output=True,
                             text=True, check=True)
        assert "ignoring" not in run.stderr, run.stderr
        draft.replace(schema)
    return schema


@functools.cache
def validate(blob: bytes, kernel: str) -> frozenset[str]:
    """Each complaint, with its node. dt-validate exits with 0 whatever it finds."""
    with tempfile.NamedTemporaryFile(suffix=".dtb") as file:
        Path(file.name).write_bytes(blob)
        said = subprocess.run(["dt-validate", "-s", processed(kernel), file.name],
                              capture_output=True, text=True, check=True).stderr
    # A complaint may quote cells, and so phandles, which any new node moves.
    return frozenset(re.sub(r"\[\[[\d, \[\]]+\]\]", "<cells>", line)
                     for line in re.findall(r"\.dtb: ?(.*)", said))


def complaints(changed: Path, original: Path, kernel: str) -> set[str]:
    """What dt-validate says of the changed tree, and not of the original."""
    said = validate(changed.read_bytes(), kernel)
    return set(said and said - validate(original.read_bytes(), kernel))
