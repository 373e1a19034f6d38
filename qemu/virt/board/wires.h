/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BOARD_WIRES_H
#define BOARD_WIRES_H

/* Shared by the board's module, its device tree and the guest program. */

/* The connector's wires. Those below NUM_GPIOS are lines of the board's GPIO chip. */
#define WIRE_VDD	0
#define WIRE_VIDEO	1
#define WIRE_VLED	2
#define WIRE_LED_EN	3
#define WIRE_VEDID	4
#define WIRE_BIST	5
#define WIRE_DETECT	6
#define WIRE_ENABLE	7	/* an enable pin that is not VDD's switch */
#define WIRE_RESET	8	/* active while it lets the panel run */
#define WIRE_SPARE	9	/* and up: a board's other lines */
#define NUM_GPIOS	17
#define WIRE_PWM	17	/* its value is the duty, out of FULL_DUTY */
#define NUM_WIRES	18

#define FULL_DUTY	10000

/* Events, recorded among the edges. */
#define EVENT_FAULT	18	/* injected; its value is the wire that should have risen */
#define EVENT_READ	19	/* a transfer on the EDID bus */
#define EVENT_HOST_DOWN	20	/* the display driver's turn to suspend or shut down */
#define EVENT_ASLEEP	21	/* every device is suspended */
#define EVENT_HALTED	22	/* every device is shut down */
#define NUM_SIGNALS	23

#ifndef __DTS__
#include <linux/types.h>

/* An edge at time 0 gives a level that the bootloader left. */
struct edge {
	__u64 boottime_ns;
	__u32 signal;
	__u32 value;
};
#endif

#endif
