/* SPDX-License-Identifier: GPL-2.0 */
/* Innolux BT156GW01 V.6, 1366x768 */

#define PANEL_COMPATIBLE	"innolux,bt156gw01-v6"
#define PANEL_LINKS		1
#define PANEL_MAX_CLOCK_HZ	85000000
#define PANEL_DATA_MAPPING	"jeida-18"
#define PANEL_PWM_PERIOD_NS	1000000	/* 180 Hz to 2 kHz */
#define PANEL_OFF_ON_DELAY_US	410000	/* the off time, and VDD's fall */
#define PANEL_POST_PWM_ON_MS	0
#define PANEL_PWM_OFF_MS	0
