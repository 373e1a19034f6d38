// SPDX-License-Identifier: GPL-2.0
/* The driver's lines in the kernel's log, and its findings there and in the status file. */

#include <fcntl.h>
#include <syslog.h>

#include "log.h"
#include "system.h"

static int kmsg, lines;

void log_open(void)
{
	kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
}

/* Returns a record's text and sets @priority, or returns NULL at the end. */
static char *next_record(int fd, int *priority)
{
	static char record[8192];
	ssize_t size;

	do {
		size = read(fd, record, sizeof(record) - 1);
	} while (size < 0 && errno == EPIPE);
	if (size <= 0)
		return NULL;

	record[size] = '\0';
	*strchr(record, '\n') = '\0';
	*priority = atoi(record);
	return strchr(record, ';') + 1;
}

/* The next warning, error or hint, valid until the next call; NULL if there is none. */
const char *next_message(void)
{
	const char *text;
	int priority;

	while ((text = next_record(kmsg, &priority))) {
		if (strncmp(text, DRIVER, strlen(DRIVER)) || !strstr(text, "lvds-panel"))
			continue;

		/* /dev/kmsg escapes every byte that is not printable. */
		if (strstr(text, "\\x") && !strstr(text, "\\x5c"))
			fail("unprintable text in the log: %s", text);

		lines++;
		if (priority <= LOG_WARNING || text[strlen(text) - 1] == ']')
			return text;
	}

	return NULL;
}

/* @line may be NULL. It ends at a newline, if it has one. */
bool is_finding(const char *line, const char *name)
{
	size_t length = line ? strcspn(line, "\n") : 0;
	char ending[40];
	size_t size = snprintf(ending, sizeof(ending), " [%s]", name);

	return length >= size && !strncmp(line + length - size, ending, size);
}

static bool matches(const char *line, const char * const *wanted)
{
	if (!is_finding(line, *wanted))
		return false;

	while (*++wanted) {
		const char *found = strstr(line, *wanted);

		if (!found || found > line + strcspn(line, "\n"))
			return false;
	}

	return true;
}

[[gnu::noreturn]] static void fail_for_lack_of(const char * const *wanted, const char *got)
{
	const char * const *detail;

	for (detail = wanted + 1; *detail; detail++)
		printf("the line must have \"%s\"\n", *detail);
	fail("expected the finding [%s], got: %s", *wanted, got ?: "none");
}

void expect_logged(const char * const *wanted)
{
	const char *text = next_message();

	if (!matches(text, wanted))
		fail_for_lack_of(wanted, text);
}

void check_listed(const char * const *wanted)
{
	const char *findings = strstr(read_text(STATUS), "\nfindings:\n"), *line;

	for (line = findings; line; line = strchr(line + 1, '\n'))
		if (matches(line + 1, wanted))
			return;

	fail_for_lack_of(wanted, findings);
}

void expect_silence(void)
{
	const char *text = next_message();

	if (text)
		fail("unexpected message: %s", text);
}

void drop_messages(void)
{
	while (next_message())
		;
}

/* Counts the driver's lines of any priority. */
int lines_logged(void)
{
	expect_silence();
	return lines;
}

void print_kernel_log(void)
{
	int priority, fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	const char *text;

	while ((text = next_record(fd, &priority)))
		printf("@log %s\n", text);
	close(fd);
}
