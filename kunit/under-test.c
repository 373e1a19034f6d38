// SPDX-License-Identifier: GPL-2.0
/* The suites' own copy of the code they test, so that the driver need export nothing. */

/* The driver's module keeps the tracepoints and the aliases to itself. */
#define NOTRACE

#include <linux/module.h>

#undef MODULE_DEVICE_TABLE
#define MODULE_DEVICE_TABLE(...)

#include "amend.c"
#include "checks.c"
#include "duty.c"
#include "edid.c"
#include "findings.c"
#include "gate.c"
#include "handover.c"
#include "identify.c"
#include "light.c"
#include "models.c"
#include "modes.c"
#include "pin.c"
#include "power.c"
#include "rail.c"
#include "sequence.c"
#include "timeline.c"
#include "vdd.c"

MODULE_DESCRIPTION("KUnit tests for panel-auo-innolux");
MODULE_LICENSE("GPL");
