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

	for (line = findings->text; (end = strchr(line, '\n')); line = end + 1) {
		line += strlen(INDENT);
		dev_warn(findings->dev, "%.*s\n", (int)(end - line), line);
	}

	findings->published = true;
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

/* @format must not end in a newline. A finding that no longer fits the list is still logged. */
void pai_report(struct pai_findings *findings, const char *format, ...)
{
	struct va_format message;
	size_t used, room;
	va_list args;
	bool kept;

	va_start(args, format);
	message.fmt = format;
	message.va = &args;

	mutex_lock(&findings->lock);
	used = strlen(findings->text);
	room = sizeof(findings->text) - used;
	kept = snprintf(findings->text + used, room, INDENT "%pV\n", &message) < room;
	if (!kept)
		findings->text[used] = '\0';
	mutex_unlock(&findings->lock);

	if (findings->published || !kept)
		dev_warn(findings->dev, "%pV\n", &message);

	va_end(args);
}

/* A failure is logged but is no finding, since it may pass and may happen any number of times. */
void pai_switch_failed(struct device *dev, const char *property, bool on, int err)
{
	dev_err(dev, "%s does not switch %s (%d): check the device that it points at\n", property,
		on ? "on" : "off", err);
}
