/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_CHECKS_H
#define PAI_CHECKS_H

struct pai_board;
struct pai_findings;
struct pai_wired;

/**
 * struct pai_provided - what the regulators and the backlight report, which a tree need not say
 * @vdd_uv: VDD's voltage, or 0 or less if that is not known
 * @vled_uv: VLED's voltage, likewise
 * @vedid_uv: the voltage of the EEPROM's own rail, likewise
 * @max_level: the backlight's highest brightness
 */
struct pai_provided {
	int vdd_uv;
	int vled_uv;
	int vedid_uv;
	unsigned int max_level;
};

void pai_check_wiring(const struct pai_board *board, const struct pai_wired *wired,
		      struct pai_findings *findings);
void pai_check_ratings(const struct pai_board *board, const struct pai_provided *provided,
		       const struct pai_wired *wired, struct pai_findings *findings);
void pai_check_links(const struct pai_board *board, unsigned int clock_khz,
		     struct pai_findings *findings);

#endif
