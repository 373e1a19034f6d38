/* SPDX-License-Identifier: GPL-2.0 */
/* AUO B156RW01 V0, 1600x900 */

#define PANEL_COMPATIBLE	"auo,b156rw01-v0"
#define PANEL_LINKS		2
#define PANEL_MAX_CLOCK_HZ	144000000
#define PANEL_DATA_MAPPING	"jeida-18"
#define PANEL_PWM_PERIOD_NS	1000000	/* 100 Hz to 20 kHz */
#define PANEL_OFF_ON_DELAY_US	410000	/* the off time, and VDD's fall */
#define PANEL_POST_PWM_ON_MS	10
#define PANEL_PWM_OFF_MS	0
