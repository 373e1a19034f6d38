// SPDX-License-Identifier: GPL-2.0
/* The LVDS data mappings, and reading the tree's choice of mapping. */

#include "board/mapping.h"
#include "board/readers.h"

static const struct pai_mapping mappings[] = {
	{ "jeida-18", MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, 6, true },
	{ "jeida-24", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, 8, true },
	{ "jeida-30", MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA, 10, true },
	{ "vesa-24", MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 8, false },
	{ "vesa-30", MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG, 10, false },
};

/* Gives NULL for a format that is not LVDS. */
const struct pai_mapping *pai_find_mapping(u32 bus_format)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(mappings); i++)
		if (mappings[i].bus_format == bus_format)
			return &mappings[i];

	return NULL;
}

/* A JEIDA panel can leave a wider JEIDA link's last lanes open, and loses only the lowest bits. */
bool pai_mapping_suits(const struct pai_mapping *sent, const struct pai_mapping *panel)
{
	return sent == panel || (sent->is_jeida && panel->is_jeida && sent->bpc > panel->bpc);
}

void pai_read_mapping(struct pai_board *board, const struct device_node *panel,
		      struct pai_findings *findings)
{
	struct pai_option number = pai_read_number(panel, "bus-format", findings);
	int format = drm_of_lvds_get_data_mapping(panel);

	board->mirrored = of_property_present(panel, "data-mirror");

	if (pai_find_mapping(format))
		board->bus_format = (struct pai_option){ "data-mapping", format };
	else if (of_property_present(panel, "data-mapping"))
		pai_report(findings, PAI_FINDING_MAPPING_UNKNOWN,
			   "data-mapping is unknown: say the panel's own, such as jeida-18, jeida-24 or vesa-24");

	if (!number.property || number.value == format)
		return;

	if (board->bus_format.property)
		pai_report(findings, PAI_FINDING_MAPPING_GIVEN_TWICE,
			   "bus-format is ignored beside data-mapping, which differs: keep the one that fits the panel");
	else if (pai_find_mapping(number.value))
		board->bus_format = number;
	else
		pai_report(findings, PAI_FINDING_MAPPING_UNKNOWN,
			   "bus-format = <%#x> is no LVDS format: use data-mapping", number.value);
}
