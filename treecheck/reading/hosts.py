# SPDX-License-Identifier: GPL-2.0
"""What each host needs: Documentation/hosts.md as data. A host is what sends the video."""

from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Any

from treecheck.reading.kernel import Version
from treecheck.reading.tree import Node


class Lanes(Enum):
    """Where a DSI bridge's driver looks for data-lanes."""
    OWN = auto()
    OWN_OR_HOSTS = auto()
    HOSTS = auto()


@dataclass(frozen=True)
class Flaw:
    """A defect that the host's driver has in some kernels, and that keeps every panel dark."""
    cause: str
    # The words for the verdict, where the check has not been given the kernel's source.
    doubt: str
    # A kernel has the defect if this file of its source matches this regular expression.
    file: str
    pattern: str
    # Whether boards commonly patch it away. Only the board's own source can then show it.
    is_often_patched: bool = False


@dataclass(frozen=True)
class Host:
    # As in the first column of the manual's tables.
    name: str
    compatibles: tuple[str, ...]
    # Several drivers may bind one compatible. The row then applies only to a tree that has one of
    # these properties or nodes: in the host's node, or at the path if the name starts with a slash.
    marks: tuple[str, ...] = ()
    # The row does not apply to a host that has a node at this path below its own.
    unless: str = ""
    # False for a controller that can also drive a parallel panel.
    only_lvds: bool = True
    # Whether the host's port 0 is its input, from a display controller or a DSI host.
    has_input: bool = True
    # The compatible of its display controller, if the SoC's own tree does not link the two.
    controller: str = ""
    # The ports on which its driver looks for the panel; empty if the check does not know them.
    outputs: tuple[int, ...] = ()
    # Whether its driver also tries the port's other endpoints, after endpoint 0.
    takes_any_endpoint: bool = False
    # The port to which the change links each of a panel's ports. The same number twice means that
    # each link has a node of its own. Empty if the check writes no links for this host.
    link_ports: tuple[int, ...] = ()
    # Set for a DSI bridge, as is the fastest DSI clock that the chip takes, where that is known.
    lanes: Lanes | None = None
    max_dsi_khz: int = 0
    # Whether its driver skips an input endpoint that is disabled.
    obeys_endpoint_status: bool = False
    # False if its driver cannot work with any panel driver.
    uses_drm_panel: bool = True
    # False if its driver lists the panel's modes, but never prepares or enables the panel.
    switches_panel: bool = True

    # The time from its call of prepare until it sends video; None where that is not known.
    start_ms: int | None = None
    # The part of that time which its driver sleeps on every board, where that is over 50 ms.
    sleeps_ms: int = 0
    # Whether it starts video before it prepares the panel.
    video_first: bool = False
    # Whether it takes start_ms for each link.
    starts_link_by_link: bool = False
    # Whether it sends video first unless it has a pin or a switched supply to hold video back.
    needs_gate: bool = False
    # The width of the bus that feeds it, where that is not up to the board.
    input_bits: int = 0
    # It sends LVDS only to a panel that also has this compatible.
    second_compatible: str = ""
    # Properties that its node needs, each with its value for one link, and for two.
    needs: dict[str, tuple[str, ...]] = field(default_factory=dict)
    # The prefixes of the GPIOs without which it does not probe.
    needs_gpios: tuple[str, ...] = ()
    # It does not probe without a clock that has one of these names.
    needs_clock: tuple[str, ...] = ()
    # It does not probe without a reset of this name.
    needs_reset: str = ""
    # The supplies that its binding requires. The change for a new panel asks the user for them.
    supplies: tuple[str, ...] = ()
    # Whether the LVDS pads have other functions too, and so need a pin group.
    has_muxed_pads: bool = False

    # 0 where the number of links is up to a chip that the tree does not describe.
    max_links: int = 1
    # The property, and its value if it has one, that selects two links. A host without such a
    # property sends two links if the panel has an odd and an even port.
    dual_by: tuple[str, str] | None = None
    # Whether it needs those two ports as well as the property.
    dual_needs_ports: bool = False
    # The property by which the first link's encoder names the second's.
    companion: str = ""
    # The flag that the second encoder needs. Such encoders name each other, and only for two links.
    secondary: str = ""
    # For a host with one link: the related chips that have two.
    two_links_on: str = ""
    # Whether it sends two links whenever two of its outputs are linked, marked or not.
    counts_ports: bool = False
    # Whether it always sends the odd pixels on its first link.
    odd_first: bool = False
    # Whether it fails to probe where the panel's two ports are unmarked, or in the wrong order.
    checks_order: bool = False

    min_khz: int = 0
    # It refuses a faster mode than this, with one link and with two.
    max_khz: tuple[int, int] | None = None
    # It sends at this clock on each link whatever the mode says, unless a board's maker patched it.
    forced_khz: int = 0
    # The longest horizontal back porch on each link.
    max_back_porch: int = 0
    # Its key in checks/clocks/, if the tree shows which pixel clocks it can make.
    clock: str = ""

    # What it sends when the panel asks for a mapping, where that differs; empty for nothing valid.
    sends: dict[str, str] = field(default_factory=dict)
    # Whether fsl,data-mapping and fsl,data-width override the panel's mapping.
    has_own_mapping: bool = False
    # Whether it reads data-mapping from the panel's node, in place of asking the panel's driver.
    reads_mapping: bool = False

    # The paths of nodes that must not be enabled, each with the reason.
    disable: dict[str, str] = field(default_factory=dict)
    # The compatible of the node that binds the host and its controllers into one DRM device.
    subsystem: str = ""
    # What the user should know of this host.
    advice: str = ""
    # The words for the verdict, if the advice is about something that the tree cannot show.
    doubt: str = ""
    # The doubt is dropped if the kernel's .config has this option set (True) or unset (False).
    settled_by: tuple[str, bool] | None = None
    flaw: Flaw | None = None

    # The row describes Linux 6.12. These are the fields that differ in 6.1, and from 7.3 on.
    in_6_1: dict[str, Any] = field(default_factory=dict)
    in_7_3: dict[str, Any] = field(default_factory=dict)

    def on(self, version: Version | None) -> "Host":
        if version == (6, 1):
            return replace(self, **self.in_6_1)
        return replace(self, **self.in_7_3) if version and version >= (7, 3) else self


ROCKCHIP_LOGO = {"/display-subsystem/route/route-lvds":
                 "After U-Boot's logo, Rockchip's driver takes any panel for panel-simple's, which "
                 "is an oops, or adopts it unprepared."}
SN65DSI83 = Host("SN65DSI83", ("ti,sn65dsi83",), outputs=(2,), link_ports=(2,), lanes=Lanes.OWN,
                 max_dsi_khz=500000, start_ms=37, min_khz=25000, max_khz=(154000, 154000),
                 max_back_porch=255, two_links_on="the SN65DSI84")
SN65DSI84 = replace(SN65DSI83, name="SN65DSI84", compatibles=("ti,sn65dsi84",), link_ports=(2, 3),
                    max_links=2)
# The DSI limits of this chip and of the TC358765 are half of the hs_rate that their driver sets.
TC358775 = Host("TC358775", ("toshiba,tc358775",), outputs=(1,), link_ports=(1, 2), start_ms=90,
                sleeps_ms=60, lanes=Lanes.OWN_OR_HOSTS, max_dsi_khz=500000, needs_gpios=("reset-",),
                max_links=2, counts_ports=True, odd_first=True, max_khz=(135000, 270000),
                advice="On Linux 6.1, the TC358775 needs stby-gpios, and data-lanes in the DSI "
                       "host's port@1.", in_7_3={"advice": ""},
                in_6_1={"lanes": Lanes.HOSTS, "needs_gpios": ("reset-", "stby-"), "advice": ""})
FSL_LDB = Host("fsl-ldb", ("fsl,imx6sx-ldb",), outputs=(1, 2), needs_clock=("ldb",), start_ms=0,
               counts_ports=True, odd_first=True, checks_order=True, max_khz=(80000, 80000))
RCAR = Host("R-Car", ("renesas,r8a77*-lvds",), outputs=(1,), link_ports=(1,), start_ms=0,
            two_links_on="D3, E3 and RZ/G2E")
ROCKCHIP = Host("rockchip_lvds", (), subsystem="rockchip,display-subsystem")
MAINLINE_ROCKCHIP = replace(
    ROCKCHIP, outputs=(1,), takes_any_endpoint=True, start_ms=0, reads_mapping=True,
    flaw=Flaw("in Linux 7.3, rockchip_lvds forgets its panel as it binds, so no panel driver "
              "gives a mode", "not on Linux 7.3", "drivers/gpu/drm/rockchip/rockchip_lvds.c",
              r"panel = lvds->panel;\s+return drm_panel_get_modes.*lvds->panel = NULL;"))
VENDORS_ROCKCHIP = replace(ROCKCHIP, name="Rockchip 6.1", start_ms=28, starts_link_by_link=True,
                           disable=ROCKCHIP_LOGO, obeys_endpoint_status=True)
NXP_MARKS = ("lvds-channel@0", "lvds-channel@1", "fsl,dual-channel", "fsl,data-mapping")

VENDORS = [
    Host("NXP 6.12", ("fsl,imx8mp-ldb",), marks=NXP_MARKS, link_ports=(1, 1), start_ms=0,
         max_links=2, dual_by=("fsl,dual-channel", ""), forced_khz=74250, has_own_mapping=True),
    Host("NXP 6.6", ("fsl,imx93-ldb",), marks=NXP_MARKS, link_ports=(1,), start_ms=0,
         has_own_mapping=True),
    Host("NXP's mxcfb", ("fsl,imx6*-ldb", "fsl,imx53-ldb"),
         marks=("split-mode", "dual-mode", "primary", "crtc"), uses_drm_panel=False,
         has_input=False),
    Host("vendors' sn65dsi83", ("ti,sn65dsi8[345]",), marks=("display-timings",),
         unless="ports/port@2", uses_drm_panel=False, has_input=False),
    replace(VENDORS_ROCKCHIP, compatibles=("rockchip,rk3568-lvds",), max_links=2,
            dual_by=("dual-channel", ""), dual_needs_ports=True),
    replace(VENDORS_ROCKCHIP, compatibles=("rockchip,*-lvds",), marks=tuple(ROCKCHIP_LOGO),
            max_links=0),
    *(replace(bridge, name="Raspberry Pi 6.6", marks=("/__overrides__",), start_ms=39,
              doubt="only if the kernel has the bridge's driver",
              settled_by=("DRM_TI_SN65DSI83", True),
              advice="Raspberry Pi's kernel lacks the bridge's driver, CONFIG_DRM_TI_SN65DSI83.")
      for bridge in (SN65DSI83, SN65DSI84)),
    Host("Allwinner 5.15", ("allwinner,sunxi-lcd?",), uses_drm_panel=False, has_input=False),
    Host("RZ/G3E", ("renesas,r9a09g047-lvds",), start_ms=0, max_links=2,
         sends={"jeida-18": "vesa-24"}, doubt="early kernels send the wrong colours",
         advice="Renesas's early releases send vesa-24 whatever the panel asks for."),
]

SUN4I = Host("sun4i", ("allwinner,sun8i-a83t-tcon-lcd",), only_lvds=False, outputs=(1,),
             link_ports=(1,), video_first=True, second_compatible="panel-lvds", needs_reset="lvds",
             sends={"jeida-24": "vesa-24"}, subsystem="allwinner,*-display-engine",
             doubt="only on a kernel without panel-lvds", settled_by=("DRM_PANEL_LVDS", False),
             advice="Build the kernel without CONFIG_DRM_PANEL_LVDS. Otherwise panel-lvds may "
                    "take the panel's node.")
# These TCONs have an LVDS output that only patched kernels drive.
PATCHED_TCONS = ("sun4i-a10-tcon", "sun6i-a31-tcon", "sun6i-a31s-tcon", "sun7i-a20-tcon",
                 "sun8i-v3s-tcon", "sun9i-a80-tcon-lcd", "sun20i-d1-tcon-lcd")


def patched_tcon(name: str) -> Host:
    return replace(SUN4I, compatibles=(f"allwinner,{name}",), link_ports=(), flaw=Flaw(
        "mainline Linux, up to 7.3, has no LVDS on this TCON. Its driver needs a patch that sets "
        "supports_lvds for it", "only on a kernel that is patched for LVDS on this TCON",
        "drivers/gpu/drm/sun4i/sun4i_tcon.c",
        rf'quirks (\w+) = \{{(?:(?!supports_lvds)[^}}])*\}}.*"allwinner,{name}", \.data = &\1\b',
        is_often_patched=True))


SER_EN = "Microchip never switches its serializer off, so it may send video first after a blanking."
IMX_LDB = Host("imx-ldb", (), has_input=False, start_ms=0, max_links=2,
               dual_by=("fsl,dual-channel", ""), has_own_mapping=True)

MAINLINE = [
    replace(FSL_LDB, compatibles=("fsl,imx8mp-ldb",), link_ports=(1, 2), max_links=2,
            max_khz=(80000, 160000), clock="imx8mp",
            in_6_1={"outputs": (1,), "counts_ports": False}),
    replace(FSL_LDB, compatibles=("fsl,imx93-ldb",), link_ports=(1,), clock="imx93"),
    FSL_LDB,
    replace(IMX_LDB, compatibles=("fsl,imx6q-ldb",), outputs=(4,), link_ports=(4,), clock="imx6"),
    replace(IMX_LDB, compatibles=("fsl,imx53-ldb",), outputs=(2,), link_ports=(2,),
            has_muxed_pads=True),
    Host("i.MX8QXP", ("fsl,imx8qxp-ldb",), start_ms=0, max_links=2, max_khz=(150000, 170000),
         doubt="not on Linux 6.12", in_7_3={"doubt": "", "advice": ""},
         advice="Linux 6.12 has no driver for the i.MX8QXP's display controller."),
    Host("i.MX8QM", ("fsl,imx8qm-ldb",), start_ms=0, max_links=2, max_khz=(150000, 300000)),
    SN65DSI83,
    SN65DSI84,
    TC358775,
    replace(TC358775, name="TC358765", compatibles=("toshiba,tc358765",), max_dsi_khz=400000,
            advice=""),
    Host("TC358764", ("toshiba,tc358764",), has_input=False, outputs=(1,),
         sends={"jeida-18": "vesa-24", "jeida-24": "vesa-24"}),
    Host("LT9211", ("lontium,lt9211",), outputs=(2,), link_ports=(2, 3), lanes=Lanes.OWN,
         start_ms=230, sleeps_ms=230, max_links=2, min_khz=25000, max_khz=(176000, 176000)),
    Host("PTN3460", ("nxp,ptn3460",), has_input=False, outputs=(0,), start_ms=90, sleeps_ms=90,
         max_links=0, doubt="the bridge chooses the mode",
         advice="The PTN3460 never asks the panel for its modes. The bridge's edid-emulation "
                "property chooses the mode."),
    Host("PS8622", ("parade,ps8622", "parade,ps8625"), has_input=False, outputs=(0,), max_links=0,
         advice="The PS8622 sleeps 700 ms before unprepare, with VDD on and no video."),
    Host("Waveshare", ("waveshare,dsi2lvds",), outputs=(1,), takes_any_endpoint=True, max_links=0,
         advice="Waveshare's bridge lights its own backlight with the video, 200 ms too early."),
    Host("lvds-codec", ("lvds-encoder", "thine,thc63lvdm83d"), outputs=(1,), start_ms=0,
         needs_gate=True, max_links=0),
    replace(SUN4I, compatibles=("allwinner,sun7i-a20-tcon0",), clock="a20"),
    replace(SUN4I, compatibles=("allwinner,sun8i-a[23]3-tcon",), needs_clock=("lvds-alt",)),
    SUN4I,
    *map(patched_tcon, PATCHED_TCONS),
    Host("Microchip", ("microchip,sam9x75-lvds",), outputs=(1,), start_ms=0, input_bits=24,
         sends={"jeida-18": "jeida-24", "vesa-24": "jeida-24"},
         advice=f"{SER_EN} It always sends jeida-24 in Linux 6.12; in 7.3 it follows the panel.",
         in_7_3={"sends": {}, "advice": SER_EN}),
    replace(RCAR, compatibles=("renesas,r8a774c0-lvds", "renesas,r8a7799[05]-lvds"),
            link_ports=(1, 1), max_links=2, companion="renesas,companion",
            needs_clock=("extal", "dclkin.0", "dclkin.1")),
    RCAR,
    replace(MAINLINE_ROCKCHIP, compatibles=("rockchip,rk3288-lvds",), link_ports=(1,),
            supplies=("avdd1v0", "avdd1v8", "avdd3v3"),
            needs={"rockchip,output": ("lvds", "duallvds")}, max_links=2,
            dual_by=("rockchip,output", "duallvds")),
    replace(MAINLINE_ROCKCHIP, compatibles=("rockchip,px30-lvds",), link_ports=(1,),
            needs={"rockchip,output": ("lvds",)}),
    Host("Exynos FIMD", ("samsung,*-fimd",), only_lvds=False, has_input=False, video_first=True,
         max_links=0),
    Host("STM32MP25", ("st,stm32mp25-lvds",), controller="st,stm32mp25*-ltdc", outputs=(1,),
         link_ports=(1, 2), video_first=True, max_links=2, sends={"jeida-18": ""}),
    Host("Tegra", ("nvidia,tegra*-dc",), only_lvds=False, has_input=False, start_ms=0,
         max_links=0),
    Host("mdp4", ("qcom,mdp4",), has_input=False, outputs=(0,), max_links=0, in_7_3={"advice": ""},
         advice="In Linux 6.12, mdp4 lights the panel before video, and stops video first."),
    Host("LogiCVC", ("xylon,logicvc-*-display",), only_lvds=False, has_input=False, outputs=(0,),
         video_first=True, max_links=0),
    # The AM62's two OLDI transmitters are nodes below its display controller's.
    Host("tidss", ("ti,am625-dss",), marks=("ti,oldi-io-ctrl",), controller="ti,am625-dss",
         outputs=(1,), link_ports=(1, 1), start_ms=0, max_links=2, companion="ti,companion-oldi",
         secondary="ti,secondary-oldi", odd_first=True, checks_order=True),
    Host("TI 6.1", ("ti,am625-dss",), only_lvds=False, has_input=False, video_first=True,
         max_links=0,
         flaw=Flaw("mainline's tidss fails to probe with an LVDS panel on the AM62's own ports. "
                   "Link the panel to one of its oldi-transmitters, which Linux 7.3 has and 6.12 "
                   "lacks, or use TI's kernel", "only on TI's own kernel",
                   "drivers/gpu/drm/tidss/tidss_dispc.c",
                   r"dispc_am625_feats = \{[^;]*\.vp_bus_type = \{ DISPC_VP_INTERNAL")),
    Host("tidss", ("ti,am65x-dss",), only_lvds=False, has_input=False, video_first=True,
         max_links=0, advice="tidss sends video first in Linux 6.12. On 7.3, give "
                             "host-start-delay-ms = <0> in place of host-sends-video-first.",
         in_7_3={"video_first": False, "start_ms": 0, "advice": ""}),
    Host("sti_dvo", ("st,stih407-dvo",), only_lvds=False, has_input=False, max_links=0,
         advice="sti_dvo never prepares a panel, so VDD stays on while the screen is blank."),
    Host("fsl-dcu", ("fsl,ls1021a-dcu", "fsl,vf610-dcu"), only_lvds=False, has_input=False,
         switches_panel=False, max_links=0),
]

# The first row that fits a node counts.
HOSTS = VENDORS + MAINLINE
COMPATIBLES = tuple(compatible for host in HOSTS for compatible in host.compatibles)


@dataclass(frozen=True)
class Controller:
    """A display controller that takes its bus format from the panel, and knows no LVDS format."""
    name: str
    compatibles: tuple[str, ...]
    # The property of its endpoint that can give the format instead; empty if it reads none.
    remedy: str = ""


CONTROLLERS = [
    Controller("atmel-hlcdc", ("atmel,hlcdc-display-controller",), "bus-width"),
    Controller("vc4_dpi", ("brcm,bcm2835-dpi",)),
]


def has_mark(output: Node, mark: str) -> bool:
    if mark.startswith("/"):
        return bool(output.root.at(mark))
    return mark in output or mark in output.device()


def host_of(output: Node) -> Host | None:
    device = output.device()
    if not device.is_compatible(*COMPATIBLES):
        return None
    return next((host for host in HOSTS if device.is_compatible(*host.compatibles)
                 and (not host.marks or any(has_mark(output, mark) for mark in host.marks))
                 and not (host.unless and device.at(host.unless))), None)
