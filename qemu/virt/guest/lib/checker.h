/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GUEST_CHECKER_H
#define GUEST_CHECKER_H

#include "sheets.h"

/* Every call first judges the edges that have come since the last. */
void checker_start(const char *compatible);
void judge(void);
void forgive(void);
const char *broken_rules(void);
void expect_broken(const char *symbols);
void expect_every_rule_seen(void);
unsigned int level(int wire);
int rises(int signal);
int falls(int wire);
long long changed_at(int signal);
long long longest_video_without_vdd(void);
void expect_lit(void);
void expect_off(void);
void print_latest_edges(void);
void print_intervals(void);

#endif
