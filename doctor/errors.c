// SPDX-License-Identifier: GPL-2.0
/*
 * Errors that the devices on the video's way have logged. A bridge's callbacks return nothing, so
 * when one fails, the connector and the mode still look right, and only the log tells.
 *
 * Lit boards log errors too. So an error is a fault only if it says that something failed, was
 * logged since the latest modeset began, and cannot be about another output.
 */

#include "log.h"
#include "panel.h"
#include "suppliers.h"

#define TOPIC "log"

#define FAILURES "*[Ff]ail*|*[Tt]imed out*|*[Tt]imeout*|*[Uu]nable to*|*[Cc]annot*|*[Cc]ould not*"

/* A modeset starts the controller, and maybe a DSI host, before it reaches the panel's driver. */
#define MODESET_LEAD_S 0.3

/* In rising order of concern. */
enum standing { UNRELATED, OUTLIVED, UNDATED, AMBIGUOUS, HOLDS };

struct dates {
	double card;	/* when the card came up, by which time every probe had succeeded */
	double modeset;	/* when the latest modeset reached the panel, or 0 if that is not known */
};

static struct dates find_dates(const struct panel *panel)
{
	const struct record *card = last_record(format("\\[drm] Initialized * for %s on minor *",
						       panel->card_device));
	const char *modeset = after(status_value(panel, "modeset"), "began at ");

	return (struct dates){ card ? card->seconds : 0, strtod(modeset ?: "0", NULL) };
}

static bool names_own_crtc(const struct panel *panel, const struct record *record)
{
	return panel->crtc && matches(record->text, format("*\\[CRTC:*:%s]*", panel->crtc));
}

static enum standing standing_of(const struct panel *panel, const struct record *record,
				 struct dates dates, bool is_shared)
{
	if (panel->crtc && strstr(record->text, "[CRTC:") && !names_own_crtc(panel, record))
		return UNRELATED;
	if (record->seconds < dates.card || record->seconds < dates.modeset - MODESET_LEAD_S)
		return OUTLIVED;
	if (!dates.modeset || record->seconds < dates.modeset)
		return UNDATED;
	return matches(record->text, FAILURES) && (!is_shared || names_own_crtc(panel, record)) ?
		HOLDS : AMBIGUOUS;
}

/* DRM warns of a missed vblank without naming a device. That warning counts as the card's. */
static bool is_error_for(const struct panel *panel, const struct record *record, const char *device)
{
	return is_error_of(record, device) ||
	       (!strcmp(device, panel->card_device) && starts_with(record->text, "[CRTC:"));
}

/* @is_shared says that the device may also serve something other than this panel. */
static void check_device(const struct panel *panel, struct dates dates, const char *device,
			 bool is_shared)
{
	const struct record *record, *worst = NULL;
	enum standing standing, worst_standing = OUTLIVED;

	for (record = kernel_log(); record->text; record++) {
		if (!is_error_for(panel, record, device))
			continue;
		standing = standing_of(panel, record, dates, is_shared);
		if (standing >= worst_standing) {
			worst = record;
			worst_standing = standing;
		}
	}
	if (!worst)
		return;

	if (worst_standing == OUTLIVED)
		step(NOTE, TOPIC, "a later probe or modeset has not repeated \"%s\"", worst->text);
	else if (worst_standing == UNDATED)
		found(FINDING_HOST_ERROR, MAYBE_DARK, TOPIC,
		      "\"%s\" was logged at %.1f s, and whether a later modeset has outlived it cannot be told; blank and wake the screen, and if dmesg shows it again, mend what it names",
		      worst->text, worst->seconds);
	else if (worst_standing == AMBIGUOUS)
		found(FINDING_HOST_ERROR, MAYBE_DARK, TOPIC,
		      "\"%s\" was logged since the latest modeset began, but need not stop this panel's video; if there is no picture, mend what it names",
		      worst->text);
	else
		found(FINDING_HOST_ERROR, DARK, TOPIC,
		      "\"%s\" was logged since the latest modeset began; mend what it names, starting with that device's clocks and supplies",
		      worst->text);
}

/* A PHY, a backlight or a PWM is on the way too. A PMIC's or a bus's errors may be anyone's. */
static struct node **add_helpers(struct node **nodes, struct node *consumer)
{
	const struct supplier *supplier;

	for_each(supplier, suppliers_of(consumer))
		if (supplier->node && !is_listed(nodes, supplier->node) &&
		    matches(supplier->property, "phys|backlight|leds|pwms"))
			nodes = add_helpers(appended(nodes, supplier->node), supplier->node);
	return nodes;
}

void check_errors(const struct panel *panel)
{
	struct node **nodes = NULL, *node;
	struct dates dates = find_dates(panel);
	bool is_card_checked = false;
	const struct device **checked = NULL, *device;

	if (!log_is_readable()) {
		step_unread(TOPIC, "the hosts' errors", KMSG);
		return;
	}

	for_each(node, panel->route.hosts)
		nodes = add_helpers(appended(nodes, node), owner_of(node));
	for_each(node, add_helpers(nodes, panel->node)) {
		device = device_of(owner_of(node));
		if (!device || is_listed(checked, device))
			continue;
		append(checked, device);
		is_card_checked |= !strcmp(device->name, panel->card_device);
		check_device(panel, dates, device->name, !is_listed(panel->route.hosts, node) ||
			     (panel->route.others && is_controller(node)));
	}
	if (!is_card_checked)
		check_device(panel, dates, panel->card_device, panel->route.others);

	if (!log_is_whole() && kernel_log()->seconds >= dates.modeset - MODESET_LEAD_S)
		step(UNSEEN, "hosts' errors",
		     "the log has wrapped, and may have lost the latest modeset; blank and wake the screen, and run this again");
}
