# SPDX-License-Identifier: GPL-2.0
"""make demo DTB=, from the check to the boot of the panel's nodes."""

import functools
import os
import re
import subprocess
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pytest

from qemu.machine import OUT
from tests.treecheck.bench import Answer, Bench, kernel_source, said
from tests.treecheck.boards import (EVEN, NAMED, ODD, OFF, TWO_LINKS, VESA, at, fixed, host, timing,
                                    two_ports, unknown, volts)
from treecheck.boot import demo as booting
from treecheck.boot.trial import Setup
from treecheck.paths import TOP
from treecheck.reading.kernel import PANEL_SIMPLE
from treecheck.reading.probe import findings_in

NO_HOST = "/delete-node/ &panel; /delete-node/ &host; /delete-node/ &crtc;"
ON_A_BUS = '/ { bus: i2c { }; }; &panel { compatible = "lvds-edid-panel"; ddc-i2c-bus = <&bus>; };'
NO_FINDINGS = "findings: none"
XGA_MODE = "1024x768@60, 65000 kHz, h 24/136/160, v 3/6/29"
# Different trees often give the emulated board the same nodes, and a boot is deterministic.
BOOT_ONCE = functools.cache(Setup.boot)


@dataclass
class Demo:
    bench: Bench
    printed: Callable[[], str]

    def board(self, *lines: str) -> "Demo":
        for earlier in self.bench.folder.glob("board-panel*"):
            earlier.unlink()
        self.bench.board(*lines)
        return self

    def run(self, *patterns: str, **options: Any) -> Answer:
        """The answer's text is all that make demo prints."""
        before = self.bench.check(boots=True, **options)
        assert before.report.unchanged
        booting.boot(before.review, before.report.unchanged)
        after = Answer(before.report)
        after.text = (before.text.replace("\nVerdict:", "\nBefore the boot:")
                      + f"\n{self.printed()}\nVerdict: {after.verdict}")
        return after.says(*patterns)

    def lights(self, *patterns: str, **options: Any) -> Answer:
        return self.fails("", r"emulated board \((changed|as it is)\), the panel lights",
                          "Verdict: no fault found", *patterns, **options)

    def fails(self, names: str, *patterns: str, **options: Any) -> Answer:
        answer = self.run(*patterns, **options)
        assert answer.faults == set(names.split()), answer.text
        assert answer.report.passes == (not names)
        return answer

    def is_dark(self, names: str, *patterns: str, **options: Any) -> Answer:
        return self.fails(names, "Verdict: the panel stays dark", *patterns, **options)

    def with_lines(self, answer: Answer) -> "Demo":
        self.bench.add(Path(answer.report.written.file).read_text())
        return self


@pytest.fixture
def demo(bench: Bench, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]) -> Demo:
    """tests/treecheck.sh has built the kernel."""
    monkeypatch.setattr(booting, "build", lambda kernel: None)
    monkeypatch.setattr(Setup, "boot", BOOT_ONCE)
    return Demo(bench, lambda: capsys.readouterr().out)


def test_panel_simple_node_shows_its_own_panel(demo: Demo) -> None:
    answer = demo.board(at("panel", 'compatible = "powertip,ph128800t006-zhc01";')).lights(
        r"mode: 1280x800@\d+, 66500 kHz", "links: 1, vesa-24", "size: 216 x 135 mm",
        r"panel-simple: Not kept \(!\): T2 \(T3\) \(T10\) T11 changed: No rule",
        r"once \S*board-panel.dtsi is applied", "!B156X", "!assumed")
    demo.with_lines(answer).lights("66500 kHz", "vesa-24", NO_FINDINGS, "!The change",
                                   "!is applied")


def test_panel_that_only_the_boards_kernel_knows(demo: Demo) -> None:
    makefile = demo.bench.write("kernel/Makefile", (kernel_source() / "Makefile").read_text())
    table = (kernel_source() / PANEL_SIMPLE).read_text()
    demo.bench.write(f"kernel/{PANEL_SIMPLE}", table.replace('"auo,g121ean01"', '"acme,newer"'))
    demo.board(at("panel", 'compatible = "acme,newer";'))
    demo.lights("mode: 1280x800", "!stays dark", kdir=makefile.parent)


def test_panel_lvds_is_measured_beside_ours(demo: Demo) -> None:
    demo.board(unknown('data-mapping = "jeida-24"; width-mm = <246>; height-mm = <184>;'),
               at("panel", 'compatible = "acme,xga", "panel-lvds";'))
    demo.lights("links: 1, jeida-24", "size: 246 x 184",
                r"\(T3\) video on → PWM on 0\.\d ! 200\.\d ", "panel-lvds: Not kept",
                "changed: No rule here", "off-on-delay-us = <1010000>")


def test_assumed_mapping_is_said(demo: Demo) -> None:
    demo.board(unknown()).lights("Verdict.*jeida-18 is only assumed").finds("mapping-assumed")


def test_host_that_needs_a_second_compatible(demo: Demo) -> None:
    demo.board(unknown('data-mapping = "jeida-18";'), host("allwinner,sun8i-a33-tcon"))
    answer = demo.is_dark("host-compatible", 'compatible = "lvds-edid-panel", "panel-lvds";',
                          "host-sends-video-first;", "T2 VDD on → video on reversed !",
                          r"mend that\. \[")
    demo.with_lines(answer).lights("!The change", "CONFIG_DRM_PANEL_LVDS")


def test_disabled_pwm(demo: Demo) -> None:
    answer = demo.board(NAMED, at("timer", OFF)).is_dark(
        "supplier-disabled", "Verdict.*/timer, which /light names as pwms, is disabled",
        "!as it is")
    demo.with_lines(answer).lights()


def test_dsi_hosts_child(demo: Demo) -> None:
    demo.board(NO_HOST, f"""/ {{ dsi@1000 {{ compatible = "acme,dsi"; panel@0 {{
        compatible = "lvds-edid-panel"; panel-timing {{ {timing()} }}; }}; }}; }};""")
    demo.is_dark("device-missing link-missing port-missing",
                 "Verdict.*/dsi@1000/panel@0 never becomes a platform device, as a child of a DSI")


def test_backlight_that_no_panel_names(demo: Demo) -> None:
    demo.board(NAMED, at("panel", "/delete-property/ backlight;"))
    demo.lights("No panel names /light", r"add backlight = <&\{/light\}> to /screen")


def test_vendors_delays_are_carried_over(demo: Demo) -> None:
    demo.board(unknown(f"""{VESA} post-prepare-delay-ms = <35>; post-unprepare-delay-ms = <700>;
        pre-disable-delay-ms = <5>;"""))
    demo.fails("delay-misnamed", " prepare-delay-ms = <35>", " unprepare-delay-ms = <700>",
               "off-on-delay-us = <710000>", "findings:.*pre-disable-delay-ms",
               r"T2 VDD on → video on 10\.\d 35\.\d ", r"T13 VDD off → VDD on 1010\.\d 710\.\d ",
               r"\(as it is\), the panel lights.*\(changed\), the panel lights")


def test_reset_pin_is_driven(demo: Demo) -> None:
    demo.board(unknown(f"{VESA} reset-gpios = <&pins 3 0>;"))
    demo.lights("reset-gpios is high while the panel runs, and low after it", NO_FINDINGS)
    demo.board(at("panel", 'compatible = "auo,g121ean01"; reset-gpios = <&pins 3 1>;',
                  "standby-gpios = <&pins 4 0>;"))
    demo.fails("unknown-gpio", "reset-gpios is high while the panel runs", "the panel lights",
               "Verdict.*standby-gpios is not driven")


def test_delays_that_are_too_short(demo: Demo) -> None:
    demo.board(at("panel", f"""compatible = "simple-panel"; bus-format = <0x1011>;
        prepare-delay-ms = <15>; enable-delay-ms = <30>; disable-delay-ms = <30>;
        unprepare-delay-ms = <30>; display-timings {{ native-mode = <&fast>;
            slow {{ {timing(50000)} }}; fast: fast {{ {timing()} }}; }};"""))
    demo.lights("200 ms, not 30", "500 ms, not 30", "65000 kHz", "links: 1, vesa-24",
                r"T2 VDD on → video on 15\.\d ", r"T13 VDD off → VDD on 510\.\d ", NO_FINDINGS)


def test_host_set_for_another_panel(demo: Demo) -> None:
    demo.board(NAMED, host("fsl,imx8mp-ldb", 1,
                           'fsl,dual-channel; fsl,data-mapping = "spwg"; fsl,data-width = <24>;'))
    answer = demo.is_dark("wrong-link-count wrong-mapping",
                          "is set to two links, and the panel has one link",
                          "colours: /transmitter is set to vesa-24, and the panel has jeida-18")
    demo.with_lines(answer).lights("74250 kHz", "!The change")


def test_ports_without_reg(demo: Demo) -> None:
    demo.board(TWO_LINKS, two_ports("dual-lvds-odd-pixels;", "dual-lvds-even-pixels;"))
    answer = demo.lights("numbers a port by reg", "reg = <1>;", "links: 2")
    demo.with_lines(answer).lights(NO_FINDINGS)


def test_two_ports_with_one_picture(demo: Demo) -> None:
    answer = demo.board(unknown(VESA), two_ports("reg = <0>;", "reg = <1>;")).lights()
    assert [name for name, words in findings_in(answer.text) if "port" in words] \
        == ["ports-unmarked"]


def test_inverted_pwm(demo: Demo) -> None:
    demo.board(NAMED, at("light", "pwms = <&timer 1 500000 1>;"))
    demo.lights(r"findings:.*led-enable-gpios.*\[pwm-idles-lit\].*Verdict.*\[pwm-idles-lit\]")


def test_reversed_order_is_called_that(demo: Demo) -> None:
    demo.board(NAMED, at("/", fixed("leds", "gpio = <&pins 8 0>;", volts(12))),
               at("light", "power-supply = <&leds>; enable-gpios = <&pins 9 1>;"))
    demo.fails("led-en-delay vled-order", r"T8 VLED on → PWM on reversed ! [\d.]+ ≥",
               r"T11 PWM off → VLED off reversed ! 10\.", r"vled-supply = <&\{/leds\}>",
               "changed: No rule here", r"\(changed\), the panel lights")


def test_panel_is_found_by_its_bridge(demo: Demo) -> None:
    demo.board(at("panel", 'compatible = "acme,wide", "simple-panel";'), host("ti,sn65dsi83", 2))
    demo.is_dark("no-mode", "^/screen, as lvds-edid-panel", "!B156X")
    demo.lights("1366x768@60, 76300 kHz", "host-start-delay-ms = <37>", "No rule here is broken",
                panel="auo,b156xtn03-2")


def test_slow_bridge_keeps_t2_with_the_lines(demo: Demo) -> None:
    # VDD and video each follow a timer of their own, so the gap falls on either side of 30 ms.
    answer = demo.board(NAMED, host("lontium,lt9211", 2)).fails(
        "host-start-understated", "host-start-delay-ms = <230>",
        r"T2 VDD on → video on 240\.\d ! (29|30)\.\d ", r"\(changed\), the panel lights")
    assert not answer.unmended


def test_unknown_edid_is_not_shown_as_the_users(demo: Demo) -> None:
    demo.board(ON_A_BUS).lights("mode: from the panel's EDID", "!1366",
                                "Verdict.*EDID that is not known")


def test_users_edid_is_the_one_that_boots(demo: Demo) -> None:
    demo.board(ON_A_BUS, at("panel", "clock-frequency = <74250000>;"))
    demo.lights("edid: AUO32EC", "=auo,b156xtn03-2", "!stand-in", "!not known",
                "Mode: 1366x768@60, 74250 kHz.* mode: 1366x768@60, 74250 kHz",
                edid=demo.bench.edid("B156XTN03_2"))


def test_timing_on_a_vendors_ldb(demo: Demo) -> None:
    demo.board(NO_HOST, f"""/ {{ ldb {{ compatible = "fsl,imx6q-ldb"; lvds-channel@1 {{
        crtc = "ipu1-di1"; fsl,data-mapping = "jeida"; fsl,data-width = <24>;
        display-timings {{ xga {{ {timing()} }}; }}; }}; }}; }};""")
    demo.is_dark("host-without-panel port-missing", "Verdict.*without drm_panel",
                 "links: 1, jeida-24",
                 r'lvds-panel \{ compatible = "lvds-edid-panel";', XGA_MODE, "!lcd_")


def test_timing_on_allwinners_lcd(demo: Demo) -> None:
    demo.board(NO_HOST, """/ { lcd0 { compatible = "allwinner,sunxi-lcd0"; lcd_if = <3>;
        lcd_dclk_freq = <65>; lcd_x = <1024>; lcd_ht = <1344>; lcd_hbp = <296>; lcd_hspw = <136>;
        lcd_y = <768>; lcd_vt = <806>; lcd_vbp = <35>; lcd_vspw = <6>;
        lcd_width = <246>; lcd_height = <184>; lcd_lvds_colordepth = <0>; }; };""")
    demo.is_dark("host-without-panel port-missing", "Verdict.*without drm_panel",
                 "links: 1, vesa-24",
                 "size: 246 x 184", XGA_MODE, "!lcd_", node="/lcd0")


def test_clock_that_the_host_refuses(demo: Demo) -> None:
    demo.board(unknown(VESA, 82000), host("fsl,imx8mp-ldb"))
    demo.is_dark("mode-refused", "Verdict.* 82000 kHz.*one link.* 80000")


def test_wrong_colours_fail(demo: Demo) -> None:
    demo.board(unknown(VESA), host("microchip,sam9x75-lvds"))
    demo.fails("wrong-mapping", "Verdict: the panel shows wrong colours: Microchip sends jeida-24 "
               "for vesa-24")


def test_boot_bears_the_check_out(demo: Demo) -> None:
    demo.board(NAMED, at("light", "enable-gpios = <&pins 2 0>;"),
               at("panel", "enable-gpios = <&pins 2 0>;"))
    demo.is_dark("pin-busy led-en-delay demo-dark",
                 r"Before the boot: .*the same line.*board \(changed\), .* does not probe")
    demo.board(NAMED, at("light", "default-brightness-level = <0>;"))
    demo.is_dark("backlight-off demo-dark",
                 r"board \(changed\), the panel stays dark: /light starts at no brightness")


def test_fault_that_only_the_boot_shows_is_the_verdict(demo: Demo,
                                                       monkeypatch: pytest.MonkeyPatch) -> None:
    """The emulated host is made slower than the tree says, which no tree can show."""
    monkeypatch.setattr(Setup, "boot", lambda setup, kernel: BOOT_ONCE(
        replace(setup, words=setup.words.replace("start_ms=0", "start_ms=90")), kernel))
    demo.board(NAMED, at("rail", "off-on-delay-us = <510000>;"))
    answer = demo.fails("host-start-understated", "Before the boot: no fault found",
                        "Verdict: the panel has a fault: on the emulated board")
    assert answer.unmended


def test_ratings_fail_before_and_after_the_boot(demo: Demo) -> None:
    demo.board(NAMED, at("light", "pwms = <&timer 1 50000 0>; brightness-levels = <0 7 99 1000>;"))
    answer = demo.fails("pwm-frequency least-duty", r"findings:.*\[pwm-frequency\].*\[least-duty\]",
                        "!no fault found")
    demo.with_lines(answer).lights(NO_FINDINGS, "No rule here")


def test_malformed_second_timing_is_dark_as_the_check_says(demo: Demo) -> None:
    demo.board(at("panel", 'compatible = "lvds-edid-panel";', VESA, "display-timings {",
                  f"first {{ {timing()} }}; second {{ hactive = <800>; }}; }};"))
    demo.is_dark("timing-malformed no-mode", r"\(changed\), the panel lights")


def test_reset_keeps_its_level_as_a_named_model(demo: Demo) -> None:
    demo.board(unknown(f"{VESA} width-mm = <154>; height-mm = <86>;"),
               at("panel", 'compatible = "panel-lvds"; reset-gpios = <&pins 4 1>;'))
    demo.lights("reset-gpios is low while the panel runs, and high after it",
                panel="auo,b156xw02-v7")
    demo.board(at("panel", 'compatible = "auo,g121ean01"; reset-gpios = <&pins 4 1>;'))
    demo.lights("reset-gpios is high while the panel runs", NO_FINDINGS)


def test_resets_delays_lift_t2s_limit(demo: Demo) -> None:
    demo.board(unknown(f"""{VESA} reset-gpios = <&pins 4 1>; prepare-delay-ms = <20>;
        reset-delay-ms = <20>; init-delay-ms = <20>;"""))
    demo.lights(r"T2 VDD on → video on 60\.\d ", "No rule here", "!Not kept")


def test_fitted_mode_is_the_drivers(demo: Demo) -> None:
    # With this, the change is empty and each tree boots once.
    rested = at("rail", "off-on-delay-us = <510000>;")
    for khz in 65200, 79900:
        demo.board(NAMED, rested, at("panel", f"clock-frequency = <{khz}000>;"))
        demo.lights(f"Mode: 1366x768@60, {khz} kHz.* mode: 1366x768@60, {khz} kHz")
    demo.board(TWO_LINKS, two_ports(ODD, EVEN), rested,
               at("panel", "clock-frequency = <90000000>;"))
    demo.fails("clock-refused", "Mode: 1600x900@60, 106000 kHz", "the panel lights",
               "findings:.*clock-frequency = <90000000> is ignored")


def test_two_runs_of_make_at_once(bench: Bench) -> None:
    tree = bench.board(NAMED).tree.rename(bench.folder / f"twice-{os.getpid()}.dts")
    runs = [subprocess.Popen(["make", "-s", "demo", f"DTB={tree}"], cwd=TOP, text=True,
                             stdout=subprocess.PIPE) for _ in range(2)]
    # The time since boot varies by some microseconds.
    first, second = (re.sub(r"modeset: began at \S+", "", run.communicate()[0]) for run in runs)
    for file in OUT.glob(f"{tree.stem}-panel*"):
        file.unlink()
    assert first == second and not any(run.returncode for run in runs)
    said(first, "Before the boot: no fault found.* the panel lights.* Verdict: no fault found")


def test_overlays_are_applied_in_turn(demo: Demo) -> None:
    demo.board(NAMED, at("timer", OFF))
    first = demo.bench.folder / "first.dtbo"
    subprocess.run(["dtc", "-q", "-@", "-o", first], check=True, text=True,
                   input="""/dts-v1/; /plugin/; / { fragment@0 { target = <&timer>;
                       enabled: __overlay__ { status = "okay"; }; }; };""")
    second = demo.bench.write("second.dtso",
                              "/dts-v1/; /plugin/; &light { pwms = <&enabled 0 20000 0>; };")
    demo.lights(NO_FINDINGS, overlays=[first])
    demo.fails("pwm-frequency", "findings:.*/light: pwms gives 50000 Hz", "the panel lights",
               overlays=[first, second])


def test_our_overlay_keeps_every_rule(demo: Demo) -> None:
    folder = demo.bench.mainline("arm/boot/dts/nxp/imx/imx6q-sabrelite").folder
    subprocess.run(["scripts/overlays.sh", "innolux,bt156gw01-v6", folder, "imx6q-sabrelite"],
                   cwd=TOP, check=True, capture_output=True)
    demo.lights("^/lvds-panel, as innolux", "68571 kHz", NO_FINDINGS, " T7 ", "No rule here",
                "!The change", overlays=[folder / "imx6q-sabrelite.dtbo"])


def test_mainline_source_gets_its_findings(demo: Demo) -> None:
    answer = demo.fails(
        "least-duty", "^/panel-lvds0, as auo,b156xtn03-2", "mode: 1366x768@60, 68571 kHz",
        '"hannstar,hsd100pxn1"', " /backlight-lvds: brightness", r"\(changed\), the panel lights",
        r"T3 video on → PWM on [\d.]+ ! 200\.\d ", panel="auo,b156xtn03-2",
        tree=kernel_source() / "arch/arm/boot/dts/nxp/imx/imx6q-sabrelite.dts")
    answer.finds("no-vdd-switch")
