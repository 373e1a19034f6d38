/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DAMAGE_H
#define DAMAGE_H

void damage_seed(u64 seed);
u32 pick(u32 choices);
void damage_bytes(u8 *bytes, size_t size);
void damage_tree(struct device_node *panel);
void make_edid(struct edid *edid);

#endif
