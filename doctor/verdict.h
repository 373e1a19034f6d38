/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_VERDICT_H
#define DOCTOR_VERDICT_H

#include "text.h"

enum { EXIT_HEALTHY, EXIT_FAULT, EXIT_CANNOT_TELL };

/* What a step means for the verdict, which is the first step of the greatest weight. */
enum weight {
	FINE,
	NOTE,
	/* Software cannot see it on this board. A healthy verdict names the step. */
	UNSEEN,
	/* A rule that the tree gives up on purpose. A healthy verdict says so. */
	CONCEDED,

	/* The doctor cannot tell: it could not read the evidence, or that has two meanings. */
	UNREAD,
	SUSPECT,

	/* Faults. Each may be the result of those after it. */
	FLAW,		/* there may be a picture, but not as it should be */
	DARK,		/* every driver is there, and the screen is dark */
	REFUSED,	/* the panel's driver keeps it dark, and says why */
	WAITING,	/* a device has no driver yet, maybe for another's fault */
	BROKEN,		/* a node can have no driver, or is not linked */
};

struct verdict {
	const char *subject;
	enum weight weight;
	const char *cause;
	const char **unseen;
};

[[gnu::format(printf, 1, 2)]] void say(const char *layout, ...);
void begin_verdict(struct verdict *verdict, const char *subject);
[[gnu::format(printf, 3, 4)]] void step(enum weight weight, const char *name,
					const char *layout, ...);
void step_unread(const char *name, const char *what, const char *path);
int give_verdicts(struct verdict **verdicts);

#endif
