/* SPDX-License-Identifier: GPL-2.0 */
/* AUO B156XTN03.2, 1366x768 */

#define PANEL_COMPATIBLE	"auo,b156xtn03-2"
#define PANEL_LINKS		1
#define PANEL_MAX_CLOCK_HZ	80000000
#define PANEL_DATA_MAPPING	"jeida-18"
#define PANEL_PWM_PERIOD_NS	1000000	/* 200 Hz to 10 kHz */
#define PANEL_OFF_ON_DELAY_US	510000	/* the off time, and VDD's fall */
#define PANEL_POST_PWM_ON_MS	10
#define PANEL_PWM_OFF_MS	10
