/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_FINDINGS_H
#define PAI_FINDINGS_H

#include <linux/mutex.h>

struct device;
struct seq_file;

/**
 * struct pai_findings - what is wrong with a board, kept for debugfs since logs scroll away
 * @dev: the panel
 * @published: each line goes to the log as well
 * @lock: protects @text
 * @text: a line each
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
void pai_findings_show(struct pai_findings *findings, struct seq_file *m);
__printf(2, 3) void pai_report(struct pai_findings *findings, const char *format, ...);
void pai_switch_failed(struct device *dev, const char *property, bool on, int err);

#endif
