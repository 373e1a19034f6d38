// SPDX-License-Identifier: GPL-2.0
/*
 * Errors that the devices on the video's way have logged. A bridge's callbacks return nothing, so
 * when one fails, the connector and the mode still look right, and only the log tells.
 *
 * Lit boards log errors too. So an error is a fault only if it says that something failed, and is
 * tied to this panel: it names the panel's CRTC, or a device that serves nothing else logged it
 * during the latest modeset. No error counts once a later modeset has not repeated it.
 */

#include "log.h"
#include "panel.h"
#include "suppliers.h"

#define TOPIC "log"

#define FAILURES "*[Ff]ail*|*[Tt]imed out*|*[Tt]imeout*|*[Uu]nable to*|*[Cc]annot*|*[Cc]ould not*"

/* A missed vblank, and DRM_ERROR() in the functions that start video, name no device. */
#define OF_NO_DEVICE "\\[CRTC:*|\\[drm:*crtc*] \\*ERROR*|\\[drm:*enable*] \\*ERROR*"

/* A modeset starts the controller, and maybe a DSI host, before it reaches the panel's driver. */
#define MODESET_LEAD_S 0.3
/* By then a modeset is over, even if it had to wait for the panel's off time. */
#define MODESET_LENGTH_S 5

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

/* @device is NULL for an error that names no device, which may well be another card's. */
static enum standing standing_of(const struct panel *panel, const struct record *record,
				 struct dates dates, const char *device, bool is_shared)
{
	bool names_own_crtc = panel->crtc &&
			      matches(record->text, format("*\\[CRTC:*:%s]*", panel->crtc));
	bool is_late = record->seconds > dates.modeset + MODESET_LENGTH_S;

	if (device ? !is_error_of(record, device) : !matches(record->text, OF_NO_DEVICE))
		return UNRELATED;
	if (panel->crtc && strstr(record->text, "[CRTC:") && !names_own_crtc)
		return UNRELATED;

	/* The modeset's date comes first, since some drivers set a mode before the card is up. */
	if (!dates.modeset || record->seconds < dates.modeset)
		return record->seconds < dates.card ||
		       record->seconds < dates.modeset - MODESET_LEAD_S ? OUTLIVED : UNDATED;

	/* A later failure may be that of a client's request, such as for a buffer. */
	return device && matches(record->text, FAILURES) &&
	       (names_own_crtc || (!is_shared && !is_late)) ? HOLDS : AMBIGUOUS;
}

/* @is_shared says that the device may also serve something other than this panel. */
static void check_device(const struct panel *panel, struct dates dates, const char *device,
			 bool is_shared)
{
	const struct record *record, *worst = NULL;
	enum standing standing, worst_standing = OUTLIVED;

	for (record = kernel_log(); record->text; record++) {
		standing = standing_of(panel, record, dates, device, is_shared);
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
	bool has_other_output = panel->route.others || panel->shares_card;
	bool is_card_checked = false;
	const struct device **checked = NULL, *device;

	if (!log_is_readable()) {
		step_unread(TOPIC, "the hosts' errors", KMSG);
		return;
	}

	/* Our driver's errors are in its status file. */
	if (!driver_file(panel, "status"))
		append(nodes, panel->node);
	for_each(node, panel->route.hosts)
		nodes = add_helpers(appended(nodes, node), owner_of(node));
	for_each(node, add_helpers(nodes, panel->node)) {
		device = device_of(owner_of(node));
		if (!device || is_listed(checked, device))
			continue;
		append(checked, device);
		is_card_checked |= !strcmp(device->name, panel->card_device);
		check_device(panel, dates, device->name, !is_listed(panel->route.hosts, node) ||
			     (has_other_output && is_controller(node)));
	}
	if (!is_card_checked)
		check_device(panel, dates, panel->card_device, has_other_output);
	check_device(panel, dates, NULL, true);

	if (!log_is_whole() && kernel_log()->seconds >= dates.modeset - MODESET_LEAD_S)
		step(UNSEEN, "hosts' errors",
		     "the log has wrapped, and may have lost the latest modeset; blank and wake the screen, and run this again");
}
