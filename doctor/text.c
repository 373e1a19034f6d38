// SPDX-License-Identifier: GPL-2.0
/* Strings and lists. The program runs for a moment, so it never frees what it allocates. */

#include <ctype.h>
#include <fnmatch.h>
#include <stdarg.h>

#include "text.h"
#include "verdict.h"

void *allocate(void *old, size_t size)
{
	void *memory = old ? realloc(old, size) : calloc(1, size);

	if (!memory) {
		puts("verdict: cannot tell: out of memory; free some, and run this again");
		exit(EXIT_CANNOT_TELL);
	}
	return memory;
}

size_t length_of(const void *list)
{
	void * const *items = list;
	size_t length = 0;

	while (items && items[length])
		length++;
	return length;
}

void *appended(void *list, const void *item)
{
	size_t length = length_of(list);
	const void **items = allocate(list, (length + 2) * sizeof(*items));

	items[length] = item;
	items[length + 1] = NULL;
	return items;
}

bool is_listed(const void *list, const void *item)
{
	void * const *items = list;
	void *listed;

	for_each(listed, items)
		if (listed == item)
			return true;
	return false;
}

char *format(const char *layout, ...)
{
	va_list args;
	size_t size;
	char *text;

	va_start(args, layout);
	size = vsnprintf(NULL, 0, layout, args) + 1;
	va_end(args);

	text = allocate(NULL, size);
	va_start(args, layout);
	vsnprintf(text, size, layout, args);
	va_end(args);
	return text;
}

const char *join(const char **list, const char *separator)
{
	const char *text = NULL, *item;

	for_each(item, list)
		text = text ? format("%s%s%s", text, separator, item) : item;
	return text ?: "";
}

/* Leaves out empty parts. @text may be NULL. */
char **split(const char *text, const char *separators)
{
	char *rest = format("%s", text ?: ""), *part, **parts;
	size_t count = 2;

	for (part = rest; (part = strpbrk(part, separators)); part++)
		count++;
	parts = allocate(NULL, count * sizeof(*parts));

	for (count = 0; (part = strsep(&rest, separators));)
		if (*part)
			parts[count++] = part;
	return parts;
}

bool starts_with(const char *text, const char *start)
{
	return text && !strncmp(text, start, strlen(start));
}

/* What follows the first @marker in @text, or NULL. */
const char *after(const char *text, const char *marker)
{
	const char *found = text ? strstr(text, marker) : NULL;

	return found ? found + strlen(marker) : NULL;
}

const char *last_part(const char *path)
{
	return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

static bool is_in_name(char letter)
{
	return isalnum((unsigned char)letter) || (letter && strchr("-_.@/", letter));
}

/* Whether @word is in @text, and not as a part of a longer name. */
bool has_word(const char *text, const char *word)
{
	const char *at;

	for (at = text; at && *word && (at = strstr(at, word)); at++)
		if ((at == text || !is_in_name(at[-1])) && !is_in_name(at[strlen(word)]))
			return true;
	return false;
}

/* @patterns are the shell's, with | between them. */
bool matches(const char *text, const char *patterns)
{
	char pattern[128];
	int length;

	for (; text && *patterns; patterns += length + !!patterns[length]) {
		length = strcspn(patterns, "|");
		snprintf(pattern, sizeof(pattern), "%.*s", length, patterns);
		if (!fnmatch(pattern, text, 0))
			return true;
	}
	return false;
}
