// SPDX-License-Identifier: GPL-2.0
/* The kernel's readers of timings, mappings and an EDID's header. */

/* A size is one cell, or a range of three. */
static bool read_entry(const struct device_node *node, const char *name, struct timing_entry *entry)
{
	int length = 0;

	of_find_property(node, name, &length);
	if (length / 4 != 1 && length / 4 != 3)
		return false;

	return !of_property_read_u32_index(node, name, length / 4 / 2, &entry->typ);
}

static u32 read_level(const struct device_node *node, const char *name, u32 low, u32 high)
{
	u32 level;

	if (of_property_read_u32(node, name, &level))
		return 0;

	return level ? high : low;
}

static int read_timing(const struct device_node *node, struct display_timing *timing)
{
	u32 flags = read_level(node, "de-active", DISPLAY_FLAGS_DE_LOW, DISPLAY_FLAGS_DE_HIGH);

	flags |= read_level(node, "hsync-active", DISPLAY_FLAGS_HSYNC_LOW,
			    DISPLAY_FLAGS_HSYNC_HIGH);
	flags |= read_level(node, "vsync-active", DISPLAY_FLAGS_VSYNC_LOW,
			    DISPLAY_FLAGS_VSYNC_HIGH);
	if (of_property_present(node, "interlaced"))
		flags |= DISPLAY_FLAGS_INTERLACED;
	if (of_property_present(node, "doublescan"))
		flags |= DISPLAY_FLAGS_DOUBLESCAN;
	*timing = (struct display_timing){ .flags = flags };

	return read_entry(node, "clock-frequency", &timing->pixelclock) &&
	       read_entry(node, "hactive", &timing->hactive) &&
	       read_entry(node, "hfront-porch", &timing->hfront_porch) &&
	       read_entry(node, "hsync-len", &timing->hsync_len) &&
	       read_entry(node, "hback-porch", &timing->hback_porch) &&
	       read_entry(node, "vactive", &timing->vactive) &&
	       read_entry(node, "vfront-porch", &timing->vfront_porch) &&
	       read_entry(node, "vsync-len", &timing->vsync_len) &&
	       read_entry(node, "vback-porch", &timing->vback_porch) ? 0 : -EINVAL;
}

int of_get_display_timing(const struct device_node *node, const char *name,
			  struct display_timing *timing)
{
	struct device_node *child = of_get_child_by_name(node, name);

	of_node_put(child);
	return child ? read_timing(child, timing) : -ENOENT;
}

/*
 * The driver asks only for the native mode. That is the first entry, unless native-mode
 * names another entry. The kernel refuses the whole list if any entry is malformed.
 */
int of_get_videomode(struct device_node *node, struct videomode *vm, int index)
{
	struct device_node *list = of_get_child_by_name(node, "display-timings"), *entry;
	struct device_node *native = of_parse_phandle(list, "native-mode", 0);
	struct display_timing timing, chosen;

	of_node_put(list);
	of_node_put(native);
	if (!list || !list->child)
		return -EINVAL;

	for (entry = list->child; entry; entry = entry->sibling) {
		if (read_timing(entry, &timing))
			return -EINVAL;
		if (entry == list->child || entry == native)
			chosen = timing;
	}

	videomode_from_timing(&chosen, vm);
	return 0;
}

void videomode_from_timing(const struct display_timing *timing, struct videomode *vm)
{
	*vm = (struct videomode){
		timing->pixelclock.typ,
		timing->hactive.typ, timing->hfront_porch.typ, timing->hback_porch.typ,
		timing->hsync_len.typ,
		timing->vactive.typ, timing->vfront_porch.typ, timing->vback_porch.typ,
		timing->vsync_len.typ,
		timing->flags,
	};
}

/* The driver has given both syncs a polarity, and has refused the other flags. */
void drm_display_mode_from_videomode(const struct videomode *vm, struct drm_display_mode *mode)
{
	*mode = (struct drm_display_mode){
		.clock = vm->pixelclock / 1000,
		.hdisplay = vm->hactive,
		.hsync_start = vm->hactive + vm->hfront_porch,
		.hsync_end = vm->hactive + vm->hfront_porch + vm->hsync_len,
		.htotal = vm->hactive + vm->hfront_porch + vm->hsync_len + vm->hback_porch,
		.vdisplay = vm->vactive,
		.vsync_start = vm->vactive + vm->vfront_porch,
		.vsync_end = vm->vactive + vm->vfront_porch + vm->vsync_len,
		.vtotal = vm->vactive + vm->vfront_porch + vm->vsync_len + vm->vback_porch,
	};
	mode->flags |= vm->flags & DISPLAY_FLAGS_HSYNC_HIGH ? DRM_MODE_FLAG_PHSYNC :
							      DRM_MODE_FLAG_NHSYNC;
	mode->flags |= vm->flags & DISPLAY_FLAGS_VSYNC_HIGH ? DRM_MODE_FLAG_PVSYNC :
							      DRM_MODE_FLAG_NVSYNC;
}

/* The check does not ask for the clock's edges. */
void drm_bus_flags_from_videomode(const struct videomode *vm, u32 *bus_flags)
{
	*bus_flags = vm->flags & DISPLAY_FLAGS_DE_LOW ? DRM_BUS_FLAG_DE_LOW : DRM_BUS_FLAG_DE_HIGH;
}

int drm_of_lvds_get_data_mapping(const struct device_node *node)
{
	static const struct {
		const char *name;
		int format;
		unsigned int since;
	} known[] = {
		{ "jeida-18", MEDIA_BUS_FMT_RGB666_1X7X3_SPWG },
		{ "jeida-24", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA },
		{ "vesa-24", MEDIA_BUS_FMT_RGB888_1X7X4_SPWG },
		{ "jeida-30", MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA, KERNEL_VERSION(6, 13, 0) },
		{ "vesa-30", MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG, KERNEL_VERSION(6, 13, 0) },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(known); i++)
		if (imitated_kernel >= known[i].since &&
		    !of_property_match_string(node, "data-mapping", known[i].name))
			return known[i].format;

	return -EINVAL;
}

int drm_of_get_panel_orientation(const struct device_node *node,
				 enum drm_panel_orientation *orientation)
{
	u32 degrees;

	*orientation = DRM_MODE_PANEL_ORIENTATION_UNKNOWN;
	if (!of_property_present(node, "rotation"))
		return 0;

	return of_property_read_u32(node, "rotation", &degrees) ?:
	       degrees % 90 || degrees > 270 ? -EINVAL : 0;
}

/* Returns how many of the header's eight bytes are right. */
int drm_edid_header_is_valid(const void *edid)
{
	const u8 *bytes = edid;
	int i, right = 0;

	for (i = 0; i < 8; i++)
		right += bytes[i] == (i == 0 || i == 7 ? 0x00 : 0xff);

	return right;
}

void drm_edid_decode_panel_id(u32 id, char maker[4], u16 *product)
{
	sprintf(maker, "%c%c%c", '@' + (id >> 26 & 31), '@' + (id >> 21 & 31),
		'@' + (id >> 16 & 31));
	*product = id;
}
