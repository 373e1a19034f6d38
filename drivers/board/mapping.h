/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_MAPPING_H
#define PAI_MAPPING_H

#include <linux/types.h>

/**
 * struct pai_mapping - a way to put a pixel's bits on the LVDS lanes
 * @name: as data-mapping spells it
 * @bus_format: its MEDIA_BUS_FMT_*
 * @bpc: bits per colour
 * @is_jeida: the highest bits come on the first lanes
 */
struct pai_mapping {
	const char *name;
	u32 bus_format;
	unsigned int bpc;
	bool is_jeida;
};

const struct pai_mapping *pai_find_mapping(u32 bus_format);
bool pai_mapping_suits(const struct pai_mapping *sent, const struct pai_mapping *panel);

#endif
