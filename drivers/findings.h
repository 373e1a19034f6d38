/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_FINDINGS_H
#define PAI_FINDINGS_H

#include <linux/mutex.h>

struct device;

/* What is wrong with this board, a line each. Kept for debugfs, since logs scroll away. */
struct pai_findings {
	struct device *dev;
	struct mutex lock; /* protects text */
	char text[2048];
};

void pai_findings_init(struct pai_findings *findings, struct device *dev);
__printf(2, 3) void pai_report(struct pai_findings *findings, const char *format, ...);
void pai_switch_failed(struct device *dev, const char *property, bool on, int err);

#endif
