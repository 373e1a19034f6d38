# SPDX-License-Identifier: GPL-2.0
"""Healthy and broken boards on QEMU's virt, and what panel-doctor must say of each."""

from dataclasses import dataclass

from qemu.machine import DEFAULT_MODEL, EDID_PANEL, Result
from qemu.virt.run import boot
from tests.doctor.guest import (CANNOT_TELL, FAULT, HEALTHY, Run, Steps, doubt, fault, healthy,
                                line, play)

BOARD = ["load drm_shmem_helper", "load test-board"]
DRIVER = "load panel-auo-innolux"
LOADED = [*BOARD, DRIVER, "sleep 100"]
LIT = [*LOADED, "open", "on"]
CONTROL = "/sys/kernel/debug/test-board"
BACKLIGHT = "/sys/class/backlight/lvds-backlight"
MODULES = "/lib/modules/RELEASE"
# Mainline's drivers know of no vled-supply.
LVDS = "PEER_LVDS TIMING=72000000"
SIMPLE = '&lvds_panel { compatible = "hannstar,hsd100pxn1"; };'
TWO_LINKS = "auo,b156rw01-v1"


@dataclass
class Case:
    board: str  # as for BOARD_TEST in guest.h
    steps: Steps
    nodes: str = ""
    model: str = DEFAULT_MODEL

    def run(self, kernel: str) -> Result:
        nodes = f'#include "models/{self.model}.h"\n#include "virt.dts"\n{self.nodes}\n'
        return play(kernel, self.steps, lambda initramfs:
                    boot(kernel, "doctor", self.model, self.board, nodes, initramfs))


def lit_by(module: str) -> list[str]:
    return [*BOARD, f"load {module}", "open", "on"]


def disabled(label: str) -> str:
    return f'&{label} {{ status = "disabled"; }};'


def driverless(label: str) -> str:
    return f'&{label} {{ compatible = "acme,unheard-of"; }};'


SECOND_DISPLAY = """
/ {
    second-display {
        compatible = "test,display";
        fbdev;
        port { second_out: endpoint { remote-endpoint = <&second_in>; }; };
    };
    second-panel {
        compatible = "hannstar,hsd100pxn1";
        power-supply = <&logic>;
        port { second_in: endpoint { remote-endpoint = <&second_out>; }; };
    };
};"""
NEXUS = """
/ {
    header: header {
        #gpio-cells = <2>;
        gpio-map = <7 0 &pins WIRE_SPARE 0>, <8 0 &pins WIRE_LED_EN 0>;
        gpio-map-mask = <0xff 0>;
        gpio-map-pass-thru = <0 1>;
    };
};
&lvds_panel { led-enable-gpios = <&header 8 0>; };"""
POWER_DOMAIN = """
/ { domain: power-controller { compatible = "acme,unheard-of"; #power-domain-cells = <0>; }; };
&encoder { power-domains = <&domain>; };"""
PRIVATE = """
/ { serial-number = "SECRET"; model = "SECRET's board"; };
&encoder { local-mac-address = "SECRET"; acme,note = "two\\nlines"; };
&lvds_panel { label = "SECRET's lid"; };"""

HEALTHY_BOARDS = {
    "lvds-codec": Case("", [*LIT, healthy(
        "host +/encoder: .*lvds-codec", "host +/display: ", "card0-LVDS-1: connected, 1 mode",
        r"1366x768 at 60\.\d+ Hz, 71800 kHz", r"/vdd .* is on, set to 3\.30 V",
        r"led-enable-gpios .*line 3 .* is high", r"brightness +\d+ of \d+",
        r"period 1000000 ns \(1000 Hz\), duty \d\d\.\d%", r"panel-auo-innolux \d",
        "^unseen .*/logic ", "findings: none",
        "^verdict.*: healthy; not seen: pixel clock, link clock.* polarities")]),
    "fsl-ldb": Case("IMX8MP_LDB arm", [*LIT, healthy(
        r"link clock .*502600000 Hz.*: 60\.", "^verdict.*not seen: pixel clock")]),
    "fsl-ldb-two-links": Case("IMX8MP_LDB CLOCK=120000000 arm",
                              [*LIT, healthy("link clock .*420000000 Hz")],
                              "&ldb_clock { clock-frequency = <420000000>; };", TWO_LINKS),
    "sn65dsi83": Case("SN65DSI8X", [*LIT, healthy("driver sn65dsi83", "enable-gpios .* high")]),
    "sn65dsi84-with-an-idle-input": Case("SN65DSI8X DRIVERLESS_NEIGHBOUR", [*LIT, healthy()],
                                         model=TWO_LINKS),
    "tc358775": Case("TC358775 HOST_START_MS=90", [*LIT, healthy("driver tc358775")]),
    "component": Case("COMPONENT LED_BACKLIGHT", [*LIT, healthy(r"pwm +period 1000000 ns")]),
    "host-names-the-panel": Case("NO_PORT POINTS_AT_PANEL", [*LIT, healthy("host +/display")]),
    "video-first": Case("VIDEO_FIRST KEEP_VDD", [
        *LIT, "off", "sleep 300", "on", Run(HEALTHY, "video-first")]),
    "no-switches": Case("", [*LIT, Run(HEALTHY, "no-vdd-switch", shows=[
        line("limit", "no-vdd-switch")])], "&lvds_panel { power-supply = <&logic>; };"),
    "hint": Case("TIMING=72000000 PWM_NS=10000", [
        *LIT, healthy(line("hint", "unusual-pwm-frequency", "100000 Hz"))], model=EDID_PANEL),
    "link-clock-rounded": Case("IMX8MP_LDB arm", [*LIT, healthy(line(
        "hint", "clock-rounded", r" 62\.\d+ frames.*clock-frequency = <74250000>"))],
        "&ldb_clock { clock-frequency = <519750000>; };"),
    "broken-interval": Case("SHARED_VDD START_US=80000", [*LIT, Run(
        HEALTHY, facts="limited by", shows=[r"^note +driver +vdd-on -> video-on .*BROKEN"])]),
    "reset-level-stated": Case("RESET_PIN=0 RESET_MS=5",
                               [*LIT, healthy("reset-gpios .* is low", "findings: none")]),
    "reset-level-guessed": Case("RESET_PIN=1", [
        *LIT, healthy(line("hint", "reset-level-guessed"), "reset-gpios .* is high")]),
    # fw_devlink would wait for the nexus itself, until the deferred-probe timeout.
    "gpio-nexus": Case("fw_devlink=off", [
        *LIT, healthy(r"led-enable-gpios .*line 3 of pins\) is high")], NEXUS),
    "panel-lvds": Case(f"{LVDS} FIXED_VLED GPIO_BACKLIGHT", [
        *lit_by("panel-lvds"),
        healthy("driver panel-lvds", "brightness +1 of 1", "not seen: .*sequence")]),
    "panel-simple": Case("PEER_SIMPLE FIXED_VLED INVERTED_PWM", [
        *lit_by("panel-simple"),
        healthy("driver panel-simple", "^unseen .*inverted was asked for|as the hardware has it")
    ], SIMPLE),
    "report": Case("EDID_ON_VEDID", [
        *BOARD, "eeprom laptop", DRIVER, "open", "on",
        "write /proc/sys/kernel/hostname SECRET", "log <6> program lvds-panel: SECRET",
        Run(HEALTHY, command="doctor --report",
            shows=[r"^Linux \d", "^/lvds-panel {", "^/encoder {", 'compatible = "lvds-encoder"',
                   "^panel-auo-innolux lvds-panel: ", "^state: on",
                   "^00 ff ff ff ff ff ff 00 06 af ec 27 00 00 00 00"],
            hides=["SECRET", "de ad be ef", "53\\s45\\s43\\s52", "Linux version", "seed=",
                   "^lines"])], PRIVATE, EDID_PANEL),
}

NO_DRIVER = {
    "modules": Case("", [
        *BOARD, fault("module-not-loaded", "/lvds-panel .*modprobe panel_auo_innolux"),
        Run(FAULT, "module-not-loaded", "panel_auo_innolux", command="doctor-as-nobody"),
        f"rename {MODULES}/panel-auo-innolux.ko /gone",
        fault("module-mismatch", "/panel-auo-innolux.ko"),
        f"rename {MODULES} /lib/modules/5.99.0", fault("module-mismatch", "Linux 5.99.0"),
        "rename /lib/modules /elsewhere",
        fault("driver-missing", '"auo,b156xw02-v7".* /lib/modules/')]),
    "gpio-chip-without-driver": Case("", [
        DRIVER, fault("driver-missing", r"/pins \(gpio of /vdd\)", "^waits +panel")]),
    "chip-behind-a-nexus": Case("", [
        *LOADED, Run(FAULT, "driver-missing", r"/chip \(led-enable-gpios of", hides=["/header"])],
        NEXUS + '/ { chip: chip { compatible = "acme,chip"; gpio-controller; #gpio-cells = <2>; };'
        "}; &header { gpio-map = <8 0 &chip 1 0>; };"),
    "misspelt": Case("", [*LOADED, fault("driver-missing", r'"auo,b156xw02\?\[2J"')],
                     '&lvds_panel { compatible = "auo,b156xw02\\x1b[2J"; };'),
    "no-compatible": Case("", [*LOADED, fault("compatible-missing", "/lvds-panel")],
                          "&lvds_panel { /delete-property/ compatible; };"),
    "panel-disabled": Case("", [*LOADED, fault("panel-disabled", "/lvds-panel")],
                           disabled("lvds_panel")),
    "another-driver": Case("ALSO_PANEL_LVDS TIMING=72000000 AS_FOR_PANEL_LVDS",
                           [*lit_by("panel-lvds"), fault("driver-wrong", "panel-lvds")]),
    "panel-lvds-fails": Case("PEER_LVDS", [
        *BOARD, "load panel-lvds", fault("probe-failed", "/lvds-panel .*panel-timing")]),
    "rail-without-driver": Case("", [
        *LOADED,
        fault("driver-missing", r'/vled \(vled-supply of /lvds-panel\).*"acme,unheard-of"'),
        Run(FAULT, "driver-missing", "/vled .*as root", command="doctor-as-nobody")
    ], driverless("vled")),
    "rails-parent-disabled": Case("SLOW_PARENT", [
        *LOADED, fault("supplier-disabled", r"/parent \(vin-supply of /vdd\)")
    ], disabled("parent")),
    "rail-fails": Case("", [*LOADED, fault("probe-failed", "/vdd .*variable voltages")],
                       "&vdd { regulator-max-microvolt = <5000000>; };"),
    "pwm-disabled": Case("", [
        *LOADED, fault("supplier-disabled", r"/pwm \(pwms of /lvds-backlight\)")], disabled("pwm")),
    "pwm-without-fw-devlink": Case("fw_devlink=off", [*LOADED, fault("driver-missing", "/pwm ")],
                                   driverless("pwm")),
    "backlight-disabled": Case("DISABLED_BACKLIGHT",
                               [*LOADED, fault("supplier-disabled", "/lvds-backlight ")]),
    "line-in-use": Case("", [*LOADED, fault("probe-failed", "/lvds-panel .*in use.*busy")],
                        "&lvds_panel { led-enable-gpios = <&pins WIRE_SPARE 0>; };"
                        "&pins { hog { gpio-hog; gpios = <WIRE_SPARE 0>; output-low; }; };"),
    "edid-bus-without-driver": Case("EDID_ON_VEDID", [*LOADED, fault("driver-missing", r"/ddc \(")],
                                    driverless("ddc"), EDID_PANEL),
    "clock-without-driver": Case("IMX8MP_LDB arm", [
        *LOADED, fault("driver-missing", r"/ldb-clock \(clocks of")], driverless("ldb_clock")),
    "power-domain-without-driver": Case("arm", [
        *LOADED, fault("driver-missing", r"/power-controller \(power-domains of")], POWER_DOMAIN),
    "bridge-without-driver": Case("", [*LOADED, fault("driver-missing", "/encoder ")],
                                  driverless("encoder")),
    "bridge-disabled": Case("", [*LOADED, fault("host-disabled", "/encoder ")],
                            disabled("encoder")),
    "bridge-fails": Case("TC358775", [*LOADED, fault("probe-failed", "bridge@f .*reset-gpios")],
                         "&bridge { /delete-property/ reset-gpios; };"),
    "bridges-bus-without-driver": Case("SN65DSI8X", [*LOADED, fault("driver-missing", "/dsi ")],
                                       driverless("dsi")),
    "bridge-without-address": Case("SN65DSI8X", [*LOADED, fault("device-missing", "bridge@2c ")],
                                   "&bridge { /delete-property/ reg; };"),
    "controller-disabled": Case("SN65DSI8X", [*LOADED, fault("host-disabled", "/display ")],
                                disabled("display")),
    "half-a-link": Case("", [*LOADED, fault("link-missing", "/encoder/ports/port@1/endpoint ")],
                        "&encoder_out { /delete-property/ remote-endpoint; };"),
    "dsi-link-one-way": Case("SN65DSI8X", [
        *LOADED, Run(FAULT, "link-one-way", "bridge@2c/ports/port@0/endpoint .* /dsi",
                     hides=[r"\[driver-missing"])],
        "&dsi_out { remote-endpoint = <&bridge_in>; };"
        "&bridge_in { /delete-property/ remote-endpoint; };"),
    "no-link": Case("NO_PORT", [*LOADED, fault("port-missing", "/lvds-panel")]),
    "unbound": Case("", [*LOADED, "write /sys/bus/platform/drivers/test-display/unbind display",
                         fault("driver-unbound", "/display ")]),
    "probe-fails-quietly": Case("initcall_debug=1 fw_devlink=off", [
        *LOADED, fault("probe-failed", "/display .*returned 19")],
        "&display_out { /delete-property/ remote-endpoint; };"),
    "no-panel": Case("NO_PORT", [
        *LOADED, doubt("", "no node of the live tree looks like"),
        Run(CANNOT_TELL, "", "no node /nil", command="doctor /nil"),
        Run(FAULT, "port-missing", "/logic", command="doctor /logic")
    ], "/delete-node/ &lvds_panel;"),
}

NO_PICTURE = {
    "states": Case("", [
        *LOADED, fault("mode-not-set"), "open", fault("mode-not-set"),
        "on", f"write {BACKLIGHT}/brightness 0", fault("backlight-off", "/brightness"),
        f"write {BACKLIGHT}/brightness 9", healthy("brightness +9 of"),
        f"write {BACKLIGHT}/bl_power 4", fault("backlight-off", "/bl_power"),
        f"write {BACKLIGHT}/bl_power 0",
        Run(CANNOT_TELL, "", "run this as root", ["^ok +brightness"], command="doctor-as-nobody"),
        "umount /sys/kernel/debug", doubt("", "mount -t debugfs"),
        "blank", fault("screen-blanked")]),
    "forced-off": Case("video=LVDS-1:d", [*LOADED, "open", fault("connector-forced-off")]),
    "host-refuses-the-clock": Case("IMX8MP_LDB TIMING=90000000 arm", [
        *LOADED, "open", fault("mode-refused", "90000 kHz")], model=EDID_PANEL),
    # Under 10% from the mode's clock, but over the model's 80 MHz.
    "clock-over-the-models-limit": Case("IMX8MP_LDB CLOCK=77000000 arm", [
        *LIT, fault("clock-wrong", "-80000000 pixels.*clock-frequency = <81000000>")],
        "&ldb_clock { clock-frequency = <567000000>; };"),
    "clock-far-off-for-an-unknown-panel": Case("IMX8MP_LDB TIMING=72000000 arm", [
        *LIT, fault("clock-wrong", "64800000-79200000 pixels")],
        "&ldb_clock { clock-frequency = <448000000>; };", EDID_PANEL),
    "pll-does-not-lock": Case("SN65DSI8X HOST_START_MS=37", [
        *LOADED, "open", f"write {CONTROL}/pll_is_stuck 1", "on",
        fault("host-error", "failed to lock PLL"),
        "off", f"write {CONTROL}/pll_is_stuck 0", "on",
        Run(HEALTHY, shows=["^note +log .*failed to lock PLL"]),
        # Lit boards log this error too.
        "off", f"write {CONTROL}/link_errors 1", "on",
        Run(CANNOT_TELL, "host-error", "Unexpected link status")]),
    "pll-does-not-lock-for-panel-simple": Case("SN65DSI8X PEER_SIMPLE FIXED_VLED", [
        *BOARD, f"write {CONTROL}/pll_is_stuck 1", "load panel-simple", "sleep 100", "open", "on",
        doubt("host-error", "failed to lock PLL")], SIMPLE),
    "host-never-calls": Case("NO_ENCODER", [
        *BOARD, DRIVER, "load panel-simple", "open", "on", fault("host-never-enables", '"off"')],
        '/ { decoy: decoy { compatible = "hannstar,hsd100pxn1"; power-supply = <&logic>; }; };'
        "&display { test,panel = <&decoy>; };"),
    "host-never-enables": Case("NO_ENCODER", [
        *LOADED, "open", f"write {CONTROL}/display/start_us 60000000", "start-on",
        fault("host-never-enables", '"powered', "does not answer")]),
    "no-edid": Case("EDID_ON_VEDID", [*LOADED, "open", fault("no-mode", "ddc-i2c-bus: ")],
                    model=EDID_PANEL),
    "edid-bus-of-a-named-model": Case("EDID_ON_VEDID", [
        *LIT, doubt("edid-unreadable", "", "^note +supplier +/ddc .*has no driver"),
        Run(HEALTHY, "edid-unreadable", command="doctor --accept=edid-unreadable")
    ], driverless("ddc")),
    "edid-of-a-named-model-is-silent": Case("EDID_ON_VEDID", [*LIT, doubt("edid-unreadable")]),
    "edp-panel": Case("EDID_ON_VEDID", [*BOARD, "eeprom edp", DRIVER, "open", fault("edp-panel")],
                      model=EDID_PANEL),
    "another-model-is-fitted": Case("EDID_ON_VEDID", [
        *BOARD, "eeprom laptop", DRIVER, "open", "on", fault("wrong-model", "auo,b156xw02-v7")
    ], model=TWO_LINKS),
    "cable-out": Case("TEST_PINS", [
        *LOADED, f"write {CONTROL}/detect 0", "open", "on", fault("panel-unplugged"),
        "off", f"write {CONTROL}/detect 1",
        "write /sys/kernel/debug/panel-auo-innolux/lvds-panel/self_test 1",
        fault("self-test-running")], model="innolux,bt156gw01-v6"),
    "led-en-fails": Case("", [*LOADED, "open", f"write {CONTROL}/stuck_lines 8", "on",
                              fault("switch-failed", "video, but no light.*led-enable-gpios")]),
    "vdd-fails": Case("FAULTY", [*LOADED, "open", f"write {CONTROL}/fail_in 1", "on",
                                 fault("", r"power-supply .* \[switch-failed\]$")]),
    "held-in-reset-by-panel-lvds": Case(f"{LVDS} FIXED_VLED RESET_PIN=1", [
        *lit_by("panel-lvds"), doubt("pin-level", "reset-gpios .* low")]),
    "rail-that-panel-lvds-ignores": Case(LVDS, [
        *lit_by("panel-lvds"), fault("rail-off", r"/vled \(vled-supply of /lvds-panel\)")]),
    "pin-that-panel-lvds-ignores": Case(f"{LVDS} FIXED_VLED", [
        *lit_by("panel-lvds"), doubt("pin-level", "led-enable-gpio of")],
        "&lvds_panel { led-enable-gpio = <&pins WIRE_SPARE 0>; };"),
    "rail-polarity": Case("", [*LIT, doubt("pin-level", "gpio of /vdd .*enable-active-high")],
                          "&vdd { /delete-property/ enable-active-high; };"),
    "no-duty": Case("PEER_SIMPLE FIXED_VLED", [
        *lit_by("panel-simple"), fault("pwm-gives-no-light", "duty of 0")],
        SIMPLE + "&lvds_backlight { brightness-levels = <0 0 0 9>; "
        "/delete-property/ num-interpolated-steps; default-brightness-level = <1>; };"),
    "finding": Case("PWM_NS=10000", [
        *LIT, fault("pwm-frequency", "100000 Hz"),
        Run(FAULT, "pwm-frequency", command="doctor --accept=least-duty"),
        Run(HEALTHY, "pwm-frequency", shows=[line("accept", "pwm-frequency", "100000 Hz")],
            command="doctor --accept=least-duty,pwm-frequency")]),
    "flaw-beside-a-doubt": Case("PWM_NS=10000", [
        *LIT, fault("pin-level", r"gpio of /vdd .* \[pwm-frequency\]$")],
        "&vdd { /delete-property/ enable-active-high; };"),
    "two-panels": Case("", [
        *LIT, fault("driver-missing", "/second-panel ", "^verdict for /lvds-panel: healthy"),
        "load panel-simple", "sleep 100", "write /sys/class/graphics/fb0/blank 0",
        healthy("^verdict for /lvds-panel: healthy", "^verdict for /second-panel: healthy",
                "card1-"),
        "off", fault("mode-not-set", "on card0-LVDS-1", "^verdict for /second-panel: healthy"),
        Run(HEALTHY, hides=["lvds-panel"], command="doctor /second-panel")], SECOND_DISPLAY),
}

CASES = {**{f"healthy {name}": case for name, case in HEALTHY_BOARDS.items()},
         **NO_DRIVER, **NO_PICTURE}
