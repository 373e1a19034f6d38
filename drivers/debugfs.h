/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_DEBUGFS_H
#define PAI_DEBUGFS_H

struct pai_discovery;

void pai_debugfs_register(void);
void pai_debugfs_unregister(void);
int pai_debugfs_add(struct pai_discovery *discovery);

#endif
