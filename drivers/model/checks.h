/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_CHECKS_H
#define PAI_CHECKS_H

struct pai_board;
struct pai_findings;
struct pai_wired;

void pai_check_wiring(const struct pai_board *board, const struct pai_wired *wired,
		      struct pai_findings *findings);
void pai_check_ratings(const struct pai_board *board, const struct pai_wired *wired,
		       struct pai_findings *findings);
void pai_check_links(const struct pai_board *board, unsigned int clock_khz,
		     struct pai_findings *findings);

#endif
