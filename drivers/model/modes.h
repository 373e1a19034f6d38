/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_MODES_H
#define PAI_MODES_H

#include <drm/drm_modes.h>

#include "model/models.h"

struct pai_board;
struct pai_findings;
struct videomode;

/* An EDID's base block has room for four timings. */
#define PAI_MAX_MODES 4

/* The modes on offer, the preferred one first. */
struct pai_modes {
	struct drm_display_mode mode[PAI_MAX_MODES];
	unsigned int count;
	const char *source;
	u32 bus_flags;
};

bool pai_mode_is_sound(const struct drm_display_mode *mode);
bool pai_mode_within(const struct drm_display_mode *mode, const struct panel_desc *desc);
bool pai_mode_fit(struct drm_display_mode *mode, u32 clock_hz, const struct panel_desc *desc);
struct pai_range pai_mode_clock_range(const struct drm_display_mode *mode,
				      const struct pai_limits *limits);
void pai_mode_cap_back_porch(struct drm_display_mode *mode, unsigned int links);

u32 pai_timing_bus_flags(const struct videomode *timing);
bool pai_modes_use_timing(struct pai_modes *modes, const struct panel_desc *desc,
			  const struct pai_board *board, struct pai_findings *findings);
void pai_modes_use_clock(struct pai_modes *modes, const struct panel_desc *desc,
			 const struct pai_board *board, struct pai_findings *findings);
void pai_modes_of_model(struct pai_modes *modes, const struct panel_desc *desc,
			const struct pai_board *board, struct pai_findings *findings);

#endif
