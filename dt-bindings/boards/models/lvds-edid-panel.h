/* SPDX-License-Identifier: GPL-2.0 */
/* Any LVDS laptop panel, from its EDID. Above about 85 MHz, a panel has two links. */

#define PANEL_COMPATIBLE	"lvds-edid-panel"
#ifndef PANEL_LINKS
#define PANEL_LINKS		1
#endif
#define PANEL_NEEDS_EDID
#define PANEL_DATA_MAPPING	"jeida-18"
#define PANEL_PWM_PERIOD_NS	1000000	/* 200 Hz to 2 kHz suits the known models */
#define PANEL_OFF_ON_DELAY_US	1010000	/* the off time, and VDD's fall */
#define PANEL_POST_PWM_ON_MS	10
#define PANEL_PWM_OFF_MS	10
