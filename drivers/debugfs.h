/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_DEBUGFS_H
#define PAI_DEBUGFS_H

struct device;
struct pai_discovery;
struct pai_findings;
struct pai_power;

void pai_debugfs_register(void);
void pai_debugfs_unregister(void);
int pai_debugfs_add(struct device *dev, struct pai_discovery *discovery, struct pai_power *power,
		    struct pai_findings *findings);

#endif
