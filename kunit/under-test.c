// SPDX-License-Identifier: GPL-2.0
/* The suites' own copy of the code they test, so that the driver need export nothing. */

/* The driver's module keeps the tracepoints and the aliases to itself. */
#define NOTRACE

#include <linux/module.h>

#undef MODULE_DEVICE_TABLE
#define MODULE_DEVICE_TABLE(...)

#include "board/duty.c"
#include "board/findings.c"
#include "board/mapping.c"
#include "board/tree.c"
#include "edid/edid.c"
#include "edid/identify.c"
#include "model/checks.c"
#include "model/models.c"
#include "model/modes.c"
#include "model/wired.c"
#include "power/alarm.c"
#include "power/eeprom.c"
#include "power/gate.c"
#include "power/handover.c"
#include "power/host-start.c"
#include "power/led.c"
#include "power/light.c"
#include "power/off-time.c"
#include "power/pin.c"
#include "power/rail.c"
#include "power/selftest.c"
#include "power/sequence.c"
#include "power/sleep.c"
#include "power/states.c"
#include "power/status.c"
#include "power/timeline.c"
#include "power/vdd.c"

MODULE_DESCRIPTION("KUnit tests for panel-auo-innolux");
MODULE_LICENSE("GPL");
