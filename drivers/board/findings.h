/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_FINDINGS_H
#define PAI_FINDINGS_H

#include <linux/bits.h>
#include <linux/mutex.h>

struct device;
struct seq_file;

/* Documentation/findings.md explains the weights. They are bits, so that a caller can name two. */
enum pai_weight {
	PAI_FAULT = BIT(0),
	PAI_LIMIT = BIT(1),
	PAI_HINT = BIT(2),
};

enum pai_finding {
#define DRIVER_FINDING(symbol, name, weight) PAI_FINDING_##symbol,
#define TOOL_FINDING(symbol, name, weight)
#include "board/finding-list.h"
#undef DRIVER_FINDING
#undef TOOL_FINDING
	PAI_NUM_FINDINGS
};

/**
 * struct pai_findings - a list of what is wrong with a board
 * @dev: the panel
 * @published: each new finding goes to the log as well
 * @lock: protects the members below
 * @overflowed: the findings that were reported when @records had no room for the message
 * @message: where a new message is formatted; a longer message is cut short
 * @used: how many bytes of @records are taken
 * @records: a struct pai_record for each message, end to end, the oldest first
 *
 * A finding has a fixed name and weight, and a message that gives the cause and its fix. It
 * is logged, and also kept here for debugfs, since logs scroll away. A board can have the same
 * finding several times, with different messages.
 */
struct pai_findings {
	struct device *dev;
	bool published;
	struct mutex lock; /* see above */
	bool overflowed[PAI_NUM_FINDINGS];
	char message[512];
	size_t used;
	char records[3072];
};

void pai_findings_init(struct pai_findings *findings, struct device *dev);
void pai_findings_publish(struct pai_findings *findings);
void pai_findings_clear(struct pai_findings *findings);
bool pai_findings_exist(struct pai_findings *findings, unsigned int weights);
void pai_findings_show(struct pai_findings *findings, unsigned int weights, struct seq_file *m);

__printf(3, 4)
void pai_report(struct pai_findings *findings, enum pai_finding finding, const char *format, ...);
void pai_retract(struct pai_findings *findings, enum pai_finding finding);
bool pai_is_reported(struct pai_findings *findings, enum pai_finding finding);
void pai_switch_failed(struct pai_findings *findings, const char *property, bool on, int err);

#endif
