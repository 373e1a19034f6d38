// SPDX-License-Identifier: GPL-2.0
/* A KMS client, on the same ioctls as libdrm's. */

#include <fcntl.h>
#include <stdint.h>
#include <sys/ioctl.h>

#include "screen.h"
#include "system.h"

#define CARD "/dev/dri/card0"

struct screen screen;

static void call(unsigned long request, void *argument)
{
	if (ioctl(screen.fd, request, argument))
		fail("DRM ioctl %#lx: %m", _IOC_NR(request));
}

void screen_list_modes(void)
{
	/* Asking for no modes makes the kernel probe. */
	struct drm_mode_get_connector probe = { .connector_id = screen.connector };
	struct drm_mode_get_connector list = {
		.connector_id = screen.connector,
		.count_modes = COUNT(screen.modes),
		.modes_ptr = (uintptr_t)screen.modes,
	};

	call(DRM_IOCTL_MODE_GETCONNECTOR, &probe);
	call(DRM_IOCTL_MODE_GETCONNECTOR, &list);
	check(list.count_modes <= COUNT(screen.modes));
	screen.num_modes = list.count_modes;
	screen.width_mm = list.mm_width;
	screen.height_mm = list.mm_height;
	screen.subpixel_order = list.subpixel;
}

/* As a client does that brings its own mode. */
void screen_open_blind(void)
{
	struct drm_mode_card_res resources = {
		.count_crtcs = 1,
		.crtc_id_ptr = (uintptr_t)&screen.crtc,
		.count_connectors = 1,
		.connector_id_ptr = (uintptr_t)&screen.connector,
	};
	int tries = 5000;

	while ((screen.fd = open(CARD, O_RDWR)) < 0 && tries--)
		sleep_ms(1);
	if (screen.fd < 0)
		fail("no " CARD "; deferred: %s", read_text("/sys/kernel/debug/devices_deferred"));

	/* The card appears while its driver still probes. The test display then adds LINK. */
	do {
		sleep_ms(1);
	} while (!access(PLATFORM "drivers/test-display/display", F_OK) && access(LINK, F_OK) &&
		 tries--);
	call(DRM_IOCTL_MODE_GETRESOURCES, &resources);

	screen.fb = 0;
}

void screen_open(void)
{
	screen_open_blind();
	screen_list_modes();
}

void screen_close(void)
{
	close(screen.fd);
}

int screen_preferred_modes(void)
{
	int i, count = 0;

	for (i = 0; i < screen.num_modes; i++)
		count += !!(screen.modes[i].type & DRM_MODE_TYPE_PREFERRED);

	return count;
}

static __u32 add_framebuffer(int width, int height)
{
	/* i.MX6 refuses a pitch that is not padded. */
	struct drm_mode_create_dumb dumb = {
		.width = (width + 7) & ~7, .height = height, .bpp = 32
	};
	struct drm_mode_fb_cmd fb = { .width = width, .height = height, .bpp = 32, .depth = 24 };

	call(DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	fb.pitch = dumb.pitch;
	fb.handle = dumb.handle;
	call(DRM_IOCTL_MODE_ADDFB, &fb);

	return fb.fb_id;
}

void screen_set(const struct drm_mode_modeinfo *mode)
{
	struct drm_mode_crtc crtc = {
		.crtc_id = screen.crtc,
		.count_connectors = 1,
		.set_connectors_ptr = (uintptr_t)&screen.connector,
		.mode_valid = 1,
		.mode = *mode,
	};

	if (!screen.fb)
		screen.fb = add_framebuffer(mode->hdisplay, mode->vdisplay);

	crtc.fb_id = screen.fb;
	call(DRM_IOCTL_MODE_SETCRTC, &crtc);
}

void screen_on(void)
{
	check(screen.num_modes > 0);
	screen_set(screen.modes);
}

/* Most models have one mode, so this moves its sync to and fro. */
void screen_change(void)
{
	struct drm_mode_crtc crtc = { .crtc_id = screen.crtc };
	struct drm_mode_modeinfo mode = screen.modes[0];

	call(DRM_IOCTL_MODE_GETCRTC, &crtc);
	if (crtc.mode.hsync_start == mode.hsync_start)
		mode.hsync_start--;
	screen_set(&mode);
}

void screen_off(void)
{
	struct drm_mode_crtc crtc = { .crtc_id = screen.crtc };

	call(DRM_IOCTL_MODE_SETCRTC, &crtc);
}

/* Returns the property's ID, or 0. */
static __u32 find_property(const char *name, __u64 *value)
{
	__u64 values[32];
	__u32 ids[32], i;
	struct drm_mode_obj_get_properties list = {
		.obj_id = screen.connector,
		.obj_type = DRM_MODE_OBJECT_CONNECTOR,
		.count_props = COUNT(ids),
		.props_ptr = (uintptr_t)ids,
		.prop_values_ptr = (uintptr_t)values,
	};

	call(DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list);
	for (i = 0; i < list.count_props; i++) {
		struct drm_mode_get_property property = { .prop_id = ids[i] };

		call(DRM_IOCTL_MODE_GETPROPERTY, &property);
		if (!strcmp(property.name, name)) {
			*value = values[i];
			return ids[i];
		}
	}

	return 0;
}

/* Negative if the connector has no such property. */
long long screen_property(const char *name)
{
	__u64 value;

	return find_property(name, &value) ? (long long)value : -1;
}

void screen_blank(bool blank)
{
	struct drm_mode_connector_set_property dpms = { .connector_id = screen.connector };

	dpms.prop_id = find_property("DPMS", &dpms.value);
	dpms.value = blank ? DRM_MODE_DPMS_OFF : DRM_MODE_DPMS_ON;
	call(DRM_IOCTL_MODE_SETPROPERTY, &dpms);
}

size_t screen_edid(void *buffer, size_t size)
{
	struct drm_mode_get_blob blob = {
		.blob_id = screen_property("EDID"),
		.length = size,
		.data = (uintptr_t)buffer,
	};

	if (!blob.blob_id)
		return 0;

	call(DRM_IOCTL_MODE_GETPROPBLOB, &blob);
	return blob.length;
}
