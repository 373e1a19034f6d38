// SPDX-License-Identifier: GPL-2.0
/* The panel's EEPROM, and the EDIDs to put in it. */

#include "eeprom.h"
#include "system.h"

static void unhex(__u8 *bytes, size_t size, const char *hex)
{
	char pair[3] = "";

	memset(bytes, 0xff, size);
	for (; size-- && hex[0] && hex[1]; hex += 2)
		*bytes++ = strtol(memcpy(pair, hex, 2), NULL, 16);
}

void datasheet_edid(__u8 edid[EDID_SIZE], const char *hex)
{
	unhex(edid, EDID_SIZE, hex);
}

void fix_checksum(__u8 edid[EDID_SIZE])
{
	int i;

	edid[EDID_SIZE - 1] = 0;
	for (i = 0; i < EDID_SIZE - 1; i++)
		edid[EDID_SIZE - 1] -= edid[i];
}

/* A datasheet's timings, under a name that the driver does not know. */
void unknown_edid(__u8 edid[EDID_SIZE], const char *hex)
{
	datasheet_edid(edid, hex);
	edid[PRODUCT_ID]++;
	edid[PART_NUMBER] = 'X';
	fix_checksum(edid);
}

void edp_edid(__u8 edid[EDID_SIZE])
{
	datasheet_edid(edid, EDID_B156XW02_V7);
	edid[INPUT] |= 5;
	fix_checksum(edid);
}

/* The rest of the EEPROM reads as erased. */
void program_eeprom(const __u8 *edid, size_t size)
{
	write_file(CONTROL "eeprom/contents", edid, size);
}

FILE *open_collection(const char *name)
{
	char path[64], heading[256];
	FILE *collection;

	sprintf(path, "/edid/%s.tsv", name);
	collection = fopen(path, "r");
	if (!collection)
		skip("set EDIDS to a directory with the collections of real EDIDs");

	check(fgets(heading, sizeof(heading), collection));
	return collection;
}

bool next_row(FILE *collection, struct panel_row *row)
{
	char line[4096], *rest = line;

	if (!fgets(line, sizeof(line), collection))
		return false;

	snprintf(row->name, sizeof(row->name), "%s", strsep(&rest, "\t"));
	snprintf(row->text, sizeof(row->text), "%s", strsep(&rest, "\t"));
	row->clock_khz = atoi(strsep(&rest, "\t"));
	row->hactive = atoi(strsep(&rest, "\t"));
	row->htotal = atoi(strsep(&rest, "\t"));
	row->vactive = atoi(strsep(&rest, "\t"));
	row->vtotal = atoi(strsep(&rest, "\t"));
	unhex(row->edid, sizeof(row->edid), rest);
	return true;
}
