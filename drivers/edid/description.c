// SPDX-License-Identifier: GPL-2.0
/* What follows from an EDID: a named model is verified, and lvds-edid-panel gets its modes. */

#include <linux/device.h>
#include <linux/seq_file.h>

#include "board/board.h"
#include "edid/ddc.h"
#include "edid/description.h"
#include "edid/edid.h"
#include "edid/identify.h"
#include "model/checks.h"

static bool holds_edid(const struct pai_reading *reading)
{
	return !reading->fault && (reading->source == PAI_EDID_FROM_EEPROM ||
				   reading->source == PAI_EDID_FROM_OVERRIDE);
}

static bool is_same_reading(const struct pai_reading *a, const struct pai_reading *b)
{
	return a->source == b->source && !strcmp(a->fault ?: "", b->fault ?: "") &&
	       a->refused_width == b->refused_width && a->refused_height == b->refused_height &&
	       (!holds_edid(a) || !memcmp(&a->edid, &b->edid, sizeof(a->edid)));
}

static const char *eeprom_advice(const struct pai_description *description)
{
	if (description->reading.fault == pai_ddc_no_bus)
		return "if the bus does not come later in the boot, enable its controller's driver";

	return description->board->vedid.name ?
	       "check the bus, and vedid-supply" :
	       "check the bus, and that pin 4 has power (vedid-supply)";
}

/*
 * Reports an EEPROM that is an eDP panel's or a monitor's. An override always counts as an
 * LVDS panel's, since a user may have borrowed it from any display.
 */
static void judge_kind(struct pai_description *description, const char *label)
{
	const struct pai_reading *reading = &description->reading;
	enum pai_edid_kind kind = reading->source == PAI_EDID_FROM_EEPROM ?
				  pai_edid_kind(&reading->edid) : PAI_EDID_LVDS;

	description->has_edid = kind == PAI_EDID_LVDS;
	description->is_edp = kind == PAI_EDID_DISPLAYPORT;

	if (kind == PAI_EDID_DISPLAYPORT)
		pai_report(&description->findings, PAI_FINDING_EDP_PANEL,
			   "found %s, which declares DisplayPort: an eDP panel is wired differently, so the rails stay off; unplug it",
			   label);
	if (kind == PAI_EDID_MONITOR)
		pai_report(&description->findings, PAI_FINDING_EDID_OF_MONITOR,
			   "found %s, a monitor: point ddc-i2c-bus at the panel's own bus", label);
}

static void verify_model(struct pai_description *description, const struct of_device_id *found,
			 const char *label)
{
	if (description->reading.fault)
		pai_report(&description->findings, PAI_FINDING_EDID_UNREADABLE,
			   "ddc-i2c-bus: %s, so the model is not verified; %s",
			   description->reading.fault, eeprom_advice(description));
	else if (description->has_edid && (!found || found->data != description->model))
		pai_report(&description->findings, PAI_FINDING_WRONG_MODEL,
			   "found %s, not a %s: use compatible = \"%s\"", label,
			   description->model->name,
			   found ? found->compatible : PAI_EDID_COMPATIBLE);
}

static void set_model(struct pai_description *description, const struct panel_desc *recognised)
{
	pai_wired_set_model(&description->wired, recognised, description->board,
			    &description->findings);
	pai_findings_clear(&description->hints);
	pai_check_ratings(description->board, description->provided, &description->wired,
			  recognised ? &description->findings : &description->hints);
}

/* Returns whether the modes are the EDID's. */
static bool choose_modes(struct pai_description *description)
{
	const struct panel_desc *desc = &description->wired.desc;
	struct pai_findings *findings = &description->findings;
	const struct pai_board *board = description->board;
	struct pai_modes *modes = &description->modes;
	bool from_edid;

	*modes = (struct pai_modes){ .bus_flags = desc->bus_flags };
	pai_wired_set_mode(&description->wired, NULL, board);

	if (description->has_edid)
		pai_edid_modes(&description->reading.edid, desc->links, modes);
	from_edid = modes->count;
	if (!from_edid && !description->is_edp)
		pai_modes_use_timing(modes, desc, board, findings);
	if (!modes->count)
		return false;

	pai_wired_set_mode(&description->wired, modes->mode, board);
	pai_check_links(board, modes->mode->clock, findings);
	if (!from_edid)
		return false;

	pai_modes_use_clock(modes, desc, board, findings);
	/* An EDID gives no clock edge or DE level. Take them from a tree's timing of its size. */
	if (board->timing_source && board->timing.hactive == modes->mode->hdisplay &&
	    board->timing.vactive == modes->mode->vdisplay)
		modes->bus_flags = pai_timing_bus_flags(&board->timing);

	return true;
}

static void report_unusable_eeprom(struct pai_description *description)
{
	const char *fault = description->reading.fault ?: "the EDID has no usable timing";
	const char *timing = description->board->timing_source;
	const char *advice = eeprom_advice(description);
	struct pai_findings *findings = &description->findings;

	if (description->modes.count)
		pai_report(findings, PAI_FINDING_EDID_UNREADABLE,
			   "ddc-i2c-bus: %s, so %s is used; %s", fault, timing, advice);
	else if (timing)
		pai_report(findings, PAI_FINDING_NO_MODE,
			   "ddc-i2c-bus: %s, so there is no mode; %s", fault, advice);
	else
		pai_report(findings, PAI_FINDING_NO_MODE,
			   "ddc-i2c-bus: %s, so there is no mode without panel-timing; %s", fault,
			   advice);
}

static void report_no_edid_mode(struct pai_description *description)
{
	const struct pai_reading *reading = &description->reading;

	if (reading->source == PAI_EDID_FROM_OVERRIDE)
		pai_report(&description->findings, PAI_FINDING_OVERRIDE_UNUSABLE,
			   "the EDID override has no usable timing: correct or remove it");
	else if (reading->fault || description->has_edid)
		report_unusable_eeprom(description);
	else if (reading->source == PAI_EDID_ABSENT && !description->board->timing_source)
		pai_report(&description->findings, PAI_FINDING_NO_MODE,
			   "there is no mode: add ddc-i2c-bus or panel-timing, or name the model");
}

static void learn_panel(struct pai_description *description, const struct of_device_id *found,
			const char *label)
{
	const struct pai_reading *reading = &description->reading;
	const struct pai_board *board = description->board;
	struct device *dev = description->findings.dev;

	if (reading->refused_width)
		pai_report(&description->findings, PAI_FINDING_OVERRIDE_REFUSED,
			   "the EDID override is not used, since it is for %ux%u and %s has %ux%u: if it is for another display, name that display's connector in drm.edid_firmware",
			   reading->refused_width, reading->refused_height, board->timing_source,
			   board->timing.hactive, board->timing.vactive);

	set_model(description, found ? found->data : NULL);

	if (!choose_modes(description))
		report_no_edid_mode(description);
	else if (found)
		dev_info(dev, "%s; its own timing and sequence come with compatible %s\n", label,
			 found->compatible);
	else
		dev_info(dev, "%s\n", label);
}

/* If @reading is the same as the last, nothing changes and nothing is logged. */
void pai_description_update(struct pai_description *description, const struct pai_reading *reading)
{
	const struct of_device_id *found = NULL;
	char label[PAI_EDID_LABEL_SIZE] = "";

	if (description->is_edp || is_same_reading(reading, &description->reading))
		return;

	pai_findings_clear(&description->findings);
	description->reading = *reading;
	description->has_edid = false;

	if (holds_edid(reading)) {
		pai_edid_label(&reading->edid, label);
		judge_kind(description, label);
	}
	if (description->has_edid)
		found = pai_edid_identify(&reading->edid);

	if (description->model)
		verify_model(description, found, label);
	else
		learn_panel(description, found, label);
}

/* Findings that no EDID can change go to @findings, and the others to @description's own list. */
void pai_description_init(struct pai_description *description, const struct panel_desc *model,
			  const struct pai_board *board, const struct pai_provided *provided,
			  struct pai_findings *findings)
{
	const struct pai_wired *wired = &description->wired;

	description->model = model;
	description->board = board;
	description->provided = provided;
	pai_findings_init(&description->findings, findings->dev);
	pai_findings_init(&description->hints, findings->dev);
	pai_findings_publish(&description->findings);

	if (model) {
		pai_check_ratings(board, provided, wired, findings);
		pai_modes_of_model(&description->modes, &wired->desc, board, findings);
	} else if (!board->ddc_bus && board->timing_source) {
		pai_description_update(description,
				       &(struct pai_reading){ .source = PAI_EDID_ABSENT });
	} else {
		set_model(description, NULL);
	}
}

/* Prints the end of the status file. @findings is the list that does not depend on the EDID. */
void pai_description_show_findings(struct pai_description *description,
				   struct pai_findings *findings, struct seq_file *m)
{
	struct pai_findings *lists[] = { findings, &description->findings, &description->hints };
	bool has_findings = false, has_hints = false;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lists); i++) {
		has_findings |= pai_findings_exist(lists[i], PAI_FAULT | PAI_LIMIT);
		has_hints |= pai_findings_exist(lists[i], PAI_HINT);
	}

	seq_puts(m, has_findings ? "findings:\n" : "findings:\n  none\n");
	for (i = 0; i < ARRAY_SIZE(lists); i++)
		pai_findings_show(lists[i], PAI_FAULT | PAI_LIMIT, m);

	if (!has_hints)
		return;

	seq_puts(m, "hints (no rule is known to be broken):\n");
	for (i = 0; i < ARRAY_SIZE(lists); i++)
		pai_findings_show(lists[i], PAI_HINT, m);
}
