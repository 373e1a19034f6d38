/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GUEST_SCREEN_H
#define GUEST_SCREEN_H

#include <stdbool.h>

#include <drm.h>

struct screen {
	int fd;
	__u32 connector, crtc, fb;
	struct drm_mode_modeinfo modes[8];
	int num_modes;
	int width_mm, height_mm;
	int subpixel_order;
};

extern struct screen screen;

void screen_open_blind(void);
void screen_open(void);
void screen_close(void);
void screen_list_modes(void);
int screen_preferred_modes(void);
void screen_set(const struct drm_mode_modeinfo *mode);
void screen_on(void);
void screen_change(void);
void screen_off(void);
void screen_blank(bool blank);
long long screen_property(const char *name);
size_t screen_edid(void *buffer, size_t size);

#endif
