/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_FINDINGS_H
#define PAI_FINDINGS_H

#include <linux/mutex.h>

struct device;
struct seq_file;

/**
 * struct pai_findings - a list of what is wrong with a board
 * @dev: the panel
 * @published: each new finding goes to the log as well
 * @lock: protects @text
 * @text: one line for each finding
 *
 * A finding is a warning that names a cause and its fix. It is also kept here
 * for debugfs, since logs scroll away.
 */
struct pai_findings {
	struct device *dev;
	bool published;
	struct mutex lock; /* see above */
	char text[3072];
};

void pai_findings_init(struct pai_findings *findings, struct device *dev);
void pai_findings_publish(struct pai_findings *findings);
void pai_findings_clear(struct pai_findings *findings);
bool pai_findings_exist(struct pai_findings *findings);
void pai_findings_show(struct pai_findings *findings, struct seq_file *m);
__printf(2, 3) void pai_report(struct pai_findings *findings, const char *format, ...);
void pai_retract(struct pai_findings *findings, const char *words);
void pai_switch_failed(struct pai_findings *findings, const char *property, bool on, int err);

#endif
