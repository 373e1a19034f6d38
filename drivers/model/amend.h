/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_AMEND_H
#define PAI_AMEND_H

struct drm_display_mode;
struct pai_board;
struct pai_findings;
struct panel_desc;

void pai_amend(struct panel_desc *desc, const struct panel_desc *model,
	       const struct pai_board *board, struct pai_findings *findings);
void pai_amend_by_edid(struct panel_desc *desc, const struct panel_desc *recognised,
		       const struct pai_board *board, struct pai_findings *findings);
void pai_amend_by_mode(struct panel_desc *desc, const struct drm_display_mode *mode,
		       const struct pai_board *board);

#endif
