/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_HANDOVER_H
#define PAI_HANDOVER_H

struct pai_board;
struct pai_findings;
struct pai_power;
struct panel_desc;

void pai_take_over(struct pai_power *power, const struct pai_board *board,
		   const struct panel_desc *desc, struct pai_findings *findings);
void pai_let_go(struct pai_power *power);

#endif
