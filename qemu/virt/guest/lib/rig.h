/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GUEST_RIG_H
#define GUEST_RIG_H

#include "eeprom.h"
#include "log.h"

#define light_with_finding(...) light_despite(FINDING(__VA_ARGS__))

void board_up(void);
void load_driver(void);
void start(void);
void start_with_edid(const __u8 edid[EDID_SIZE]);
void swap_panel(const __u8 *edid, size_t size);
void unbind_hosts(void);
void suspend_and_resume(void);
void light(void);
void cycle(void);
long long off_time_ms(void);
long long ms_between(int first, int second);
void light_despite(const char * const *finding);
void check_link_format(void);
void expect_only_mode(unsigned int khz);

#endif
