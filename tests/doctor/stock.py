# SPDX-License-Identifier: GPL-2.0
"""stock.py DIRECTORY: Debian's kernel, unpacked there, refuses a module for its signature."""

import lzma
import shutil
import struct
import subprocess
import sys
from pathlib import Path

from qemu.machine import DEFAULT_MODEL, OUT
from qemu.virt.run import boot
from tests.doctor.guest import Steps, fault, pack, play

KERNEL = "doctor-stock-arm64"
MARKER = b"~Module signature appended~\n"
# This comes before the marker, and ends in the signature's length.
TRAILER = struct.Struct(">8xI")
MODULE = "/lib/modules/RELEASE/panel-simple.ko"
NODES = """
/ {
    panel {
        compatible = "hannstar,hsd100pxn1";
        port { panel_in: endpoint { remote-endpoint = <&host_out>; }; };
    };
    host { port { host_out: endpoint { remote-endpoint = <&panel_in>; }; }; };
};"""
STEPS: Steps = [
    fault("module-not-loaded", "modprobe panel_simple"),
    "write /sys/module/module/parameters/sig_enforce 1",
    fault("module-signature", "panel_simple is unsigned"),
    f"fail-to-load {MODULE}",
    fault("module-signature", 'is unsigned, .*"Loading of unsigned module is rejected"'),
    # An unsigned module's refusal says nothing of a module that is signed.
    f"rename /signed {MODULE}", fault("module-not-loaded"),
    f"rename /stranger {MODULE}", f"fail-to-load {MODULE}",
    fault("module-signature", '"Loading of module with unavailable key'),
    "rename /lib/modules /elsewhere", fault("driver-missing", '"Loading of module with'),
]


def prepare(stock: Path) -> None:
    release = (stock / "release").read_text().strip()
    found = next(stock.glob(f"lib/modules/{release}/kernel/drivers/gpu/drm/panel/panel-simple.ko*"))
    signed = lzma.decompress(found.read_bytes()) if found.suffix == ".xz" else found.read_bytes()
    trailer = len(signed) - len(MARKER) - TRAILER.size
    signature = trailer - TRAILER.unpack_from(signed, trailer)[0]

    machine = OUT / KERNEL
    shutil.rmtree(machine, ignore_errors=True)
    root = machine / "root"
    module = root / MODULE[1:].replace("RELEASE", release)
    module.parent.mkdir(parents=True)
    module.write_bytes(signed[:signature])
    (root / "signed").write_bytes(signed)
    # A signature names its key's issuer, so changing that name gives a key that the kernel lacks.
    (root / "stranger").write_bytes(
        signed[:signature] + signed[signature:].replace(b"Build", b"Other").replace(b"Debian",
                                                                                    b"Nobody"))
    subprocess.run(["/sbin/depmod", "-b", root, release], check=True, capture_output=True)
    shutil.copy(stock / f"lib/modules/{release}/modules.alias", module.parent)
    shutil.copy(OUT / "guest-arm64/init", root)

    (machine / "initramfs").write_bytes(pack(root))
    (machine / "release").write_text(release)
    (machine / "kernel").symlink_to(stock / f"boot/vmlinuz-{release}")


def main() -> None:
    prepare(Path(sys.argv[1]))
    print(play(KERNEL, STEPS, lambda initramfs:
               boot(KERNEL, "doctor", DEFAULT_MODEL, "", NODES, initramfs)).require().console)


if __name__ == "__main__":
    main()
