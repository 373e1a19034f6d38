# SPDX-License-Identifier: GPL-2.0
"""Trees and overlays in the forms that users have them: each is read, or gets one clear message."""

import bz2
import gzip
import io
import lzma
import os
import re
import shutil
import subprocess
import tarfile
import zipfile
from pathlib import Path

import pytest

from tests.treecheck.bench import Bench, kernel_source
from tests.treecheck.boards import NAMED, VESA, at, host, timing
from treecheck.paths import TOP
from treecheck.reading import container, load
from treecheck.reading.kernel import Kernel
from treecheck.reading.model_header import BOARDS

MODEL = "auo,b156xw02-v7"
# The tree that each of our overlays is for: in the kernel's arch/, or a stand-in for a vendor's.
BASES = {"bcm2711-rpi-cm4-io": "arm64/boot/dts/broadcom", "imx8mp-evk": "arm64/boot/dts/freescale",
         "imx6q-sabrelite": "arm/boot/dts/nxp/imx", "px30-evb": "arm64/boot/dts/rockchip",
         "sun7i-a20-olinuxino-lime2": "arm/boot/dts/allwinner"}


def as_folder(blob: Path) -> Path:
    """As Linux shows it in /proc/device-tree."""
    for node in load.read(blob, Kernel()).walk():
        folder = Path(f"device-tree{node}")
        folder.mkdir()
        for name, value in {**node.properties, "name": f"{node.name}\0".encode()}.items():
            (folder / name).write_bytes(value)
    return Path("device-tree")


def compiled(source: str) -> bytes:
    return subprocess.check_output(["dtc", "-q", "-O", "dtb"], input=source.encode())


def base_of(overlay: str) -> Path:
    return kernel_source() / f"arch/{BASES[overlay]}/{overlay}.dts" if overlay in BASES \
        else TOP / f"tests/stand-ins/{overlay}.dts"


def test_folder_is_read(bench: Bench) -> None:
    folder = as_folder(bench.board(NAMED, host("ti,sn65dsi83", 2)).compile())
    bench.passes("checked as SN65DSI83", "device-tree-panel.dtsi", tree=folder)
    bench.is_refused("no copy of /proc/device-tree", tree=bench.folder)


@pytest.mark.parametrize("native", ["", "native-mode = <&z>;"])
def test_folder_loses_the_order_of_timings(bench: Bench, native: str) -> None:
    blob = bench.board(at(
        "panel", 'compatible = "lvds-edid-panel";', VESA,
        f"display-timings {{ {native} z: z {{ {timing(65000)} }}; a {{ {timing(66000)} }}; }};"
    )).compile()
    bench.passes("65000 kHz", tree=blob).finds("!timing-order-unknown")
    answer = bench.passes(tree=as_folder(blob))
    if native:
        answer.says("65000 kHz").finds("!timing-order-unknown")
    else:
        answer.says("Verdict.*display-timings").finds("timing-order-unknown")


def test_packed_tree_and_boot_image_are_read(bench: Bench) -> None:
    blob = bench.board(NAMED).compile().read_bytes()
    for name, data in (("board.dtb.gz", gzip.compress(blob)), ("board.dtb.xz", lzma.compress(blob)),
                       ("board.gz-dtb", gzip.compress(b"a kernel") + blob),
                       ("board.img", b"ANDROID!" + container.MAGIC + bytes(2036) + blob)):
        bench.passes("1366x768", "Use board-panel.dtsi", tree=bench.write(name, data))


def test_image_with_several_trees_gets_a_command_for_each(bench: Bench) -> None:
    wanted = bench.board(NAMED, at("/", 'model = "Second board";')).compile().read_bytes()
    Path("board.dtb").unlink()
    both = bench.write("both", compiled('/dts-v1/; / { model = "First board"; };') + b"ANDROID!"
                       + container.MAGIC + bytes(2036) + wanted)
    message = bench.is_refused("holds 2 device trees", tree=both)
    subprocess.run(re.findall(".*# Second board", message)[0], shell=True, check=True)
    assert Path("board.dtb").read_bytes() == wanted


def test_fit_image_is_explained(bench: Bench) -> None:
    bench.write("kernel", bytes(20 << 20))
    fit = compiled('/dts-v1/; / { images { kernel { data = /incbin/("kernel"); }; }; '
                   "configurations { }; };")
    bench.is_refused("is a FIT image", tree=bench.write("fit.itb", fit))


def test_archives_are_to_be_unpacked(bench: Bench) -> None:
    blob = bench.board(NAMED).compile()
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(blob)
    # zstd and lz4 leave the start of a tree as it is, so it looks like a damaged tree.
    start = blob.read_bytes()[:200]
    for kind, data in (("zip", packed.getvalue()), ("bzip2", bz2.compress(blob.read_bytes())),
                       ("zstd", b"\x28\xb5\x2f\xfd" + start), ("lz4", b"\x04\x22\x4d\x18" + start)):
        bench.is_refused(f"{kind}.* Unpack it", tree=bench.write("packed", data))

    for index, member in enumerate((as_folder(blob), bench.tree, blob)):
        with tarfile.open(name := f"{index}.tar.gz", "w:gz") as tarball:
            tarball.add(member, member.name)
        if member is blob:
            bench.passes("1366x768", tree=Path(name))
        else:
            bench.is_refused("tar archive. Unpack it", tree=Path(name))


def test_size_has_a_stated_limit(bench: Bench) -> None:
    blob = bench.board(NAMED).compile()
    os.truncate(blob, container.MAX_TEXT_SIZE + 1)
    bench.passes(tree=blob)
    bench.is_refused("over 16 MiB", edid=blob)
    os.truncate(blob, container.MAX_SIZE + 1)
    bench.is_refused("over 256 MiB", tree=blob)
    bench.is_refused("over 256 MiB", tree=Path("/dev/zero"))
    os.truncate(bench.tree, container.MAX_TEXT_SIZE + 1)
    bench.is_refused("over 16 MiB")


def test_limit_holds_after_unpacking(bench: Bench, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(container, "MAX_SIZE", container.MIB)
    data = bench.board(NAMED).compile().read_bytes() + bytes(container.MIB)
    bench.is_refused("Unpacked, .* over 1 MiB", tree=bench.write("a.gz", gzip.compress(data)))


def test_source_is_read_as_editors_save_it(bench: Bench) -> None:
    text = bench.board(NAMED).tree.read_text().replace("\n", "\r\n")
    bench.passes("71800 kHz", tree=bench.write("from windows.dts", text.encode("utf-16")))


def test_headers_are_found_in_the_repository(bench: Bench) -> None:
    bench.write("repository/include/dt-bindings/ours.h", "#define CLOCK 72000000\n")
    bench.board(NAMED, "#include <dt-bindings/ours.h>", at("panel", "clock-frequency = <CLOCK>;"))
    tree = bench.write("repository/boards/arm/board.dts", bench.tree.read_text())
    bench.passes("72000 kHz", "!Taken from", tree=tree)


@pytest.mark.parametrize("include", ["#include", "/include/"])
def test_current_folder_is_not_searched_for_includes(bench: Bench, include: str) -> None:
    bench.write("som.dtsi", at("panel", "clock-frequency = <70000000>;"))
    bench.write("boards/som.dtsi", at("panel", "clock-frequency = <72000000>;"))
    bench.board(NAMED, f'{include} "som.dtsi"').tree.rename("boards/board.dts")
    bench.passes("72000 kHz", tree=Path("boards/board.dts"))


@pytest.mark.parametrize("overlay", sorted(file.stem for file in BOARDS.glob("*.dtso")))
def test_our_own_overlays_are_checked(bench: Bench, overlay: str) -> None:
    bench.check(tree=base_of(overlay), overlays=[BOARDS / f"{overlay}.dtso"], panel=MODEL).says(
        f"^/lvds-panel, as {MODEL}", "!Its node is", "Mode: 1366x768")


def test_copy_of_our_overlay_takes_the_model_and_the_links(bench: Bench) -> None:
    bench.tree = base_of("imx8mp-evk")
    bench.options["overlays"] = [Path(shutil.copy(BOARDS / "imx8mp-evk.dtso", "mine.dtso"))]
    bench.is_refused("mine.dtso .* --panel=")
    answer = bench.check(panel="lvds-edid-panel", links=2).says("!--links")
    assert len(answer.review.panel.marked_ports) == 2
    bench.is_refused("for auo,b156rw01-v1, .* this board has one LVDS link", "!PANEL_",
                     tree=base_of("px30-evb"), overlays=[BOARDS / "px30-evb.dtso"],
                     panel="auo,b156rw01-v1")


def test_overlays_that_do_not_fit(bench: Bench) -> None:
    stray = bench.write("stray.dtso", "/dts-v1/; /plugin/; &nowhere { };")
    fitting = bench.write("fitting.dtso", "/dts-v1/; /plugin/; &light { };")
    bench.board(NAMED).is_refused("uses &nowhere, which the board", overlays=[stray])
    bench.is_refused("is no overlay", overlays=[bench.tree])
    bench.is_refused(f"--overlay={fitting}", tree=fitting)
    bench.is_refused("DTC_FLAGS=-@", tree=bench.compile(), overlays=[fitting])


def test_several_panels_need_a_choice(bench: Bench) -> None:
    bench.mainline("arm/boot/dts/nxp/imx/imx6q-nitrogen6_max").is_refused("--node=/panel-lvds1")
    bench.is_refused("has no node /panel", node="/panel")
    bench.is_refused("/soc is no panel", node="/soc")
    bench.passes("^/panel-lvds1, as ", node="/panel-lvds1")


@pytest.mark.parametrize("node", ["/screen", "panel", "&panel", "<&panel>", "&{/screen}"])
def test_node_is_named_as_a_source_names_it(bench: Bench, node: str) -> None:
    bench.board(NAMED).passes("^/screen, as ", node=node)


def test_dsi_panel_may_hide_a_bridge(bench: Bench) -> None:
    bench.board("/delete-node/ &panel; /delete-node/ &host; /delete-node/ &crtc;", at(
        "/", 'dsi@1000 { panel@0 { compatible = "simple-panel-dsi"; reg = <0>;',
        f"display-timings {{ xga {{ {timing()} }}; }}; }}; }};"))
    bench.is_refused("DSI-to-LVDS bridge")


def test_other_sources_are_explained(bench: Bench) -> None:
    bench.is_refused("No such file", tree=Path("none.dtb"))
    bench.board().is_refused("No such file.*overlay", overlays=[Path("none.dtso")])
    bench.is_refused("make dtbs", tree=Path("/dev/null"))
    bench.is_refused("only a part of a tree", tree=TOP / "qemu/virt/parts.dtsi")
    bench.board('#include "missing.dtsi"').is_refused("missing.dtsi: No such file")
    bench.board("&nowhere { };").is_refused("does not compile here")
    bench.board('#error "give the pins"').is_refused("board.dts says: give the pins$")
    bench.board(at("/", "a {" * 1100, "};" * 1100)).is_refused("nested more than 64 deep")
    bench.write("board.dts", '&ldb { status = "okay"; };')
    bench.is_refused("only a snippet, and needs the board's tree around it")
    bench.is_refused("--panel=auo,b156 is unknown", panel="auo,b156")


def test_other_blobs_are_explained(bench: Bench) -> None:
    bench.mainline("arm/boot/dts/arm/versatile-ab").is_refused("has no LVDS panel")
    blob = bench.tree.read_bytes()
    # The first property's name now lies far beyond the file.
    bench.is_refused("or damaged", tree=bench.write("a.dtb", blob[:72] + b"\x7f" + blob[73:]))
    bench.is_refused("cut short", tree=bench.write("b.dtb", blob[:1000]))
