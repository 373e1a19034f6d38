/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GUEST_EEPROM_H
#define GUEST_EEPROM_H

#include <linux/types.h>

#include "../../../../kunit/datasheet-edids.h"
#include "verdict.h"

#define EDID_SIZE	128

/* Offsets in it */
#define PRODUCT_ID	10
#define INPUT		20
#define FIRST_TIMING	54
#define PART_NUMBER	113
#define EXTENSIONS	126

struct panel_row {
	char name[64], text[64];
	int clock_khz, hactive, htotal, vactive, vtotal;
	__u8 edid[256];
};

void datasheet_edid(__u8 edid[EDID_SIZE], const char *hex);
void unknown_edid(__u8 edid[EDID_SIZE], const char *hex);
void edp_edid(__u8 edid[EDID_SIZE]);
void fix_checksum(__u8 edid[EDID_SIZE]);
void program_eeprom(const __u8 *edid, size_t size);
FILE *open_collection(const char *name);
bool next_row(FILE *collection, struct panel_row *row);

#endif
