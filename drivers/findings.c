// SPDX-License-Identifier: GPL-2.0

#include <linux/device.h>
#include <linux/string.h>

#include "findings.h"

void pai_findings_init(struct pai_findings *findings, struct device *dev)
{
	findings->dev = dev;
	findings->text[0] = '\0';
	mutex_init(&findings->lock);
}

/* Logs a warning and keeps it. The format has no newline. */
void pai_report(struct pai_findings *findings, const char *format, ...)
{
	struct va_format message;
	va_list args;
	size_t used;

	va_start(args, format);
	message.fmt = format;
	message.va = &args;

	dev_warn(findings->dev, "%pV\n", &message);

	mutex_lock(&findings->lock);
	used = strlen(findings->text);
	scnprintf(findings->text + used, sizeof(findings->text) - used, "  %pV\n", &message);
	mutex_unlock(&findings->lock);

	va_end(args);
}

/* Not kept, since it may pass, and may happen any number of times. */
void pai_switch_failed(struct device *dev, const char *property, bool on, int err)
{
	dev_err(dev, "%s does not switch %s (%d): check the device that it points at\n", property,
		on ? "on" : "off", err);
}
