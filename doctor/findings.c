// SPDX-License-Identifier: GPL-2.0
/* The findings' names and weights, from the driver's list, and which the user has accepted. */

#include "findings.h"

static const struct {
	const char *name;
	enum weight weight;
} findings[NUM_FINDINGS] = {
#define DRIVER_FINDING(symbol, name, weight) \
	[FINDING_##symbol] = { name, WEIGHT_##weight },
#include "../drivers/board/finding-list.h"
};

static bool accepted[NUM_FINDINGS];

const char *name_of(enum finding finding)
{
	return findings[finding].name;
}

enum weight weight_of(enum finding finding)
{
	return findings[finding].weight;
}

/* Returns NO_FINDING for a name that is not in the list. */
enum finding finding_named(const char *name)
{
	enum finding finding;

	for (finding = NO_FINDING + 1; finding < NUM_FINDINGS; finding++)
		if (!strcmp(name_of(finding), name))
			return finding;
	return NO_FINDING;
}

void accept_finding(enum finding finding)
{
	accepted[finding] = true;
}

bool is_accepted(enum finding finding)
{
	return accepted[finding];
}
