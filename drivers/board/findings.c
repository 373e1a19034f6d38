// SPDX-License-Identifier: GPL-2.0
/* Logging what is wrong with a board, and keeping it for debugfs. */

#include <linux/device.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "board/findings.h"

#define INDENT "  "

void pai_findings_init(struct pai_findings *findings, struct device *dev)
{
	findings->dev = dev;
	mutex_init(&findings->lock);
}

/* Findings stay out of the log until probe can no longer defer, so that each is logged once. */
void pai_findings_publish(struct pai_findings *findings)
{
	const char *line, *end;

	mutex_lock(&findings->lock);
	for (line = findings->text; (end = strchr(line, '\n')); line = end + 1) {
		line += strlen(INDENT);
		dev_warn(findings->dev, "%.*s\n", (int)(end - line), line);
	}

	findings->published = true;
	mutex_unlock(&findings->lock);
}

void pai_findings_clear(struct pai_findings *findings)
{
	mutex_lock(&findings->lock);
	findings->text[0] = '\0';
	mutex_unlock(&findings->lock);
}

bool pai_findings_exist(struct pai_findings *findings)
{
	return READ_ONCE(findings->text[0]);
}

void pai_findings_show(struct pai_findings *findings, struct seq_file *m)
{
	mutex_lock(&findings->lock);
	seq_puts(m, findings->text);
	mutex_unlock(&findings->lock);
}

/* The caller holds the lock. Returns 0, -EEXIST for a line that is there already, or -ENOSPC. */
static int keep(struct pai_findings *findings, struct va_format *message)
{
	size_t used = strlen(findings->text), room = sizeof(findings->text) - used;
	char *line = findings->text + used;
	int err = 0;

	if (snprintf(line, room, INDENT "%pV\n", message) >= room)
		err = -ENOSPC;
	else if (strnstr(findings->text, line, used))
		err = -EEXIST;

	if (err)
		*line = '\0';
	return err;
}

static void report(struct pai_findings *findings, struct va_format *message, bool is_error)
{
	int err;

	mutex_lock(&findings->lock);
	err = keep(findings, message);
	if (is_error)
		dev_err(findings->dev, "%pV\n", message);
	else if (err == -ENOSPC || (!err && findings->published))
		dev_warn(findings->dev, "%pV\n", message);
	mutex_unlock(&findings->lock);
}

/*
 * @format must not end in a newline. The same words again change nothing. A finding
 * that no longer fits the list is still logged.
 */
void pai_report(struct pai_findings *findings, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report(findings, &(struct va_format){ format, &args }, false);
	va_end(args);
}

/* Takes back a finding that no longer holds. */
void pai_retract(struct pai_findings *findings, const char *words)
{
	char *found, *next;

	mutex_lock(&findings->lock);
	found = strstr(findings->text, words);
	if (found) {
		next = strchr(found, '\n') + 1;
		memmove(found - strlen(INDENT), next, strlen(next) + 1);
	}
	mutex_unlock(&findings->lock);
}

static __printf(2, 3) void report_error(struct pai_findings *findings, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report(findings, &(struct va_format){ format, &args }, true);
	va_end(args);
}

/* Unlike other findings, a failure is logged each time. */
void pai_switch_failed(struct pai_findings *findings, const char *property, bool on, int err)
{
	report_error(findings, "%s does not switch %s (%d): check the device that it points at",
		     property, on ? "on" : "off", err);
}
