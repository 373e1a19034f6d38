/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GUEST_VERDICT_H
#define GUEST_VERDICT_H

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof(*(array)))

[[gnu::noreturn]] void power_off(void);
/* Leaves by exit(), so that higher layers can add to the report with atexit(). */
[[gnu::noreturn, gnu::format(printf, 1, 2)]] void fail(const char *format, ...);
[[gnu::noreturn]] void skip(const char *why);
void check_equal(const char *file, int line, const char *text, long long got, long long wanted);
bool board_is(const char *variant);

#define check(claim) ((claim) ? (void)0 : fail("%s:%d: %s", __FILE__, __LINE__, #claim))
#define check_eq(got, wanted) check_equal(__FILE__, __LINE__, #got, got, wanted)

#endif
