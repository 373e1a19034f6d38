/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_VERDICT_H
#define DOCTOR_VERDICT_H

#include "findings.h"

enum { EXIT_HEALTHY, EXIT_FAULT, EXIT_CANNOT_TELL };

/* How well a step explains a dark screen. The verdict quotes the first step of the highest rank. */
enum rank {
	FINE,
	NOTE,
	UNSEEN,		/* software cannot see it on this board; a healthy verdict lists it */

	/* The doctor cannot tell. */
	UNREAD,		/* the evidence could not be read */
	MAYBE_FLAW,	/* the evidence has two meanings, and neither leaves the screen dark */
	MAYBE_DARK,	/* the evidence has two meanings, and one leaves the screen dark */

	/* Faults. Each may be a mere result of a fault further down this list. */
	FLAW,		/* there may be a picture, but not as it should be */
	DARK,		/* every driver is there, and the screen is dark */
	REFUSED,	/* the panel's driver keeps it dark, and says why */
	WAITING,	/* a device has no driver yet, maybe because another device has none */
	BROKEN,		/* a node can have no driver, or is not linked */
};

struct verdict {
	const char *subject;
	enum rank worst_seen;		/* of all steps, also those that the user accepts */
	const char *causes[BROKEN + 1];	/* the first step of each rank that is not accepted */
	const char **limits, **accepted, **unseen;
};

[[gnu::format(printf, 1, 2)]] void say(const char *layout, ...);
void begin_verdict(struct verdict *verdict, const char *subject);
[[gnu::format(printf, 3, 4)]] void step(enum rank rank, const char *topic,
					const char *layout, ...);
[[gnu::format(printf, 4, 5)]] void found(enum finding finding, enum rank rank, const char *topic,
					 const char *layout, ...);
void step_unread(const char *topic, const char *what, const char *path);
int give_verdicts(struct verdict **verdicts);

#endif
