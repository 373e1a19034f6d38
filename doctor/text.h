/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_TEXT_H
#define DOCTOR_TEXT_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof(*(array)))

/* A list is an array of pointers that ends in NULL. NULL itself is the empty list. */
#define for_each(item, list) \
	for (__auto_type item##_at = (list); item##_at && ((item) = *item##_at); item##_at++)
#define append(list, item) ((list) = appended(list, item))

void *allocate(void *old, size_t size);
void *appended(void *list, const void *item);
size_t length_of(const void *list);
bool is_listed(const void *list, const void *item);

[[gnu::format(printf, 1, 2)]] char *format(const char *layout, ...);
const char *join(const char **list, const char *separator);
char **split(const char *text, const char *separators);
bool starts_with(const char *text, const char *start);
const char *after(const char *text, const char *marker);
const char *last_part(const char *path);
bool has_word(const char *text, const char *word);
bool matches(const char *text, const char *patterns);

#endif
