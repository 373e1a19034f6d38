/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_FINDINGS_H
#define DOCTOR_FINDINGS_H

#include "text.h"

enum finding {
	NO_FINDING,
#define DRIVER_FINDING(symbol, ...) FINDING_##symbol,
#define TOOL_FINDING DRIVER_FINDING
#include "../drivers/board/finding-list.h"
#undef DRIVER_FINDING
	NUM_FINDINGS
};

enum weight { WEIGHT_FAULT, WEIGHT_LIMIT, WEIGHT_HINT };

const char *name_of(enum finding finding);
enum weight weight_of(enum finding finding);
enum finding finding_named(const char *name);
void accept_finding(enum finding finding);
bool is_accepted(enum finding finding);

#endif
