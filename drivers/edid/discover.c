// SPDX-License-Identifier: GPL-2.0
/* When to read an EDID, and what follows: verifying a named model, or learning an unnamed one. */

#include <linux/device.h>

#include "board/board.h"
#include "edid/discover.h"
#include "edid/edid.h"
#include "edid/identify.h"
#include "host/host.h"
#include "model/amend.h"
#include "model/checks.h"
#include "power/power.h"

/* A slower VDD has used up its 50 ms before the read is over. */
#define READ_MAX_STARTUP_US	25000
/* Clients that start up probe several times, and each pulse of VDD costs an off time. */
#define PULSE_HOLD_OFF_MS	5000

/* Stands for a fault where the EDID is the user's own. */
static const char overridden[] = "";

static bool is_on_vdd(const struct pai_discovery *discovery)
{
	return !discovery->ddc.vedid.regulator;
}

static bool has_video(const struct pai_discovery *discovery)
{
	return pai_has_video(READ_ONCE(discovery->power->state));
}

static void report_fault(struct pai_discovery *discovery, const char *fault, const char *outcome)
{
	const char *power = "that pin 4 has power (vedid-supply)";

	if (!is_on_vdd(discovery))
		power = "vedid-supply";
	else if (!discovery->model && discovery->board->vdd.startup_us > READ_MAX_STARTUP_US &&
		 discovery->board->vdd.startup_us < PAI_MAX_US_WITHOUT_VIDEO)
		power = "shorten power-supply's start-up delay";

	pai_report(&discovery->findings, "ddc-i2c-bus: %s, so %s; check the bus, and %s", fault,
		   outcome, power);
}

/* Says so if this is no LVDS panel's EDID. A user may borrow a monitor's, though. */
static bool is_lvds(struct pai_discovery *discovery, const char *label)
{
	enum pai_edid_kind kind = pai_edid_kind(&discovery->edid);

	if (kind == PAI_EDID_DISPLAYPORT) {
		pai_power_bar(discovery->power);
		pai_report(&discovery->findings,
			   "found %s, which declares DisplayPort: an eDP panel is wired differently, so the rails stay off; unplug it",
			   label);
		return false;
	}

	if (kind == PAI_EDID_MONITOR && discovery->fault != overridden) {
		pai_report(&discovery->findings,
			   "found %s, a monitor: point ddc-i2c-bus at the panel's own bus", label);
		return false;
	}

	return true;
}

static void verify_model(struct pai_discovery *discovery, const struct of_device_id *found,
			 const char *label)
{
	if (discovery->fault)
		report_fault(discovery, discovery->fault, "the model is not verified");
	else if (discovery->has_edid && (!found || found->data != discovery->model))
		pai_report(&discovery->findings, "found %s, not a %s: use compatible = \"%s\"",
			   label, discovery->model->name,
			   found ? found->compatible : PAI_EDID_COMPATIBLE);
}

static void rate_by(struct pai_discovery *discovery, const struct panel_desc *recognised)
{
	mutex_lock(&discovery->power->lock);
	pai_amend_by_edid(discovery->desc, recognised, discovery->board, &discovery->findings);
	mutex_unlock(&discovery->power->lock);

	pai_findings_clear(&discovery->hints);
	pai_check_ratings(discovery->board, discovery->desc,
			  recognised ? &discovery->findings : &discovery->hints);
}

static void report_no_edid_mode(struct pai_discovery *discovery)
{
	const char *fault = discovery->fault ?: "the EDID has no usable timing";
	bool timed = discovery->modes.count;

	if (fault == overridden)
		pai_report(&discovery->findings,
			   "the EDID override has no usable timing: correct or remove it");
	else if (discovery->fault || discovery->has_edid)
		report_fault(discovery, fault, timed ? "panel-timing is used" :
			     "there is no mode without panel-timing");
	else if (!timed && !discovery->ddc.bus && !discovery->board->timing_source)
		pai_report(&discovery->findings,
			   "there is no mode: add ddc-i2c-bus or panel-timing, or name the model");
}

/* Returns whether the modes are the EDID's. */
static bool choose_modes(struct pai_discovery *discovery)
{
	const struct pai_board *board = discovery->board;
	struct pai_modes *modes = &discovery->modes;
	struct panel_desc *desc = discovery->desc;
	bool from_edid;

	*modes = (struct pai_modes){ .bus_flags = desc->bus_flags };
	desc->num_modes = 0;

	if (discovery->has_edid)
		pai_edid_modes(&discovery->edid, desc->links, modes);
	from_edid = modes->count;
	if (!from_edid && !discovery->power->seq.barred)
		pai_modes_use_timing(modes, desc, board, &discovery->findings);

	pai_amend_by_mode(desc, modes->count ? modes->mode : NULL, board);
	if (modes->count)
		pai_check_links(board, modes->mode->clock, &discovery->findings);
	if (from_edid)
		pai_modes_use_clock(modes, desc, board, &discovery->findings);

	return from_edid;
}

static void learn_model(struct pai_discovery *discovery, const struct of_device_id *found,
			const char *label)
{
	rate_by(discovery, found ? found->data : NULL);

	if (choose_modes(discovery))
		dev_info(discovery->findings.dev, "%s%s%s\n", label,
			 found ? "; its own timing and sequence come with compatible " : "",
			 found ? found->compatible : "");
	else if (!discovery->power->seq.barred)
		report_no_edid_mode(discovery);
}

/* Says nothing twice: only another EDID, or another fault, is judged again. */
static void judge(struct pai_discovery *discovery, const struct edid *edid, const char *fault)
{
	const struct of_device_id *found = NULL;
	char label[PAI_EDID_LABEL_SIZE] = "";

	mutex_lock(&discovery->lock);
	if (discovery->power->seq.barred ||
	    (discovery->judged && fault == discovery->fault &&
	     (!edid || !memcmp(edid, &discovery->edid, sizeof(*edid)))))
		goto unlock;

	pai_findings_clear(&discovery->findings);
	discovery->judged = true;
	discovery->fault = fault;
	discovery->has_edid = false;

	if (edid)
		discovery->edid = *edid;
	if (edid && !pai_edid_fault(edid)) {
		pai_edid_label(edid, label);
		discovery->has_edid = is_lvds(discovery, label);
	}
	if (discovery->has_edid)
		found = pai_edid_identify(edid);

	if (discovery->model)
		verify_model(discovery, found, label);
	else
		learn_model(discovery, found, label);
unlock:
	mutex_unlock(&discovery->lock);
}

static void judge_eeprom(struct pai_discovery *discovery)
{
	if (discovery->eeprom != PAI_EEPROM_UNREAD)
		judge(discovery, discovery->read_fault ? NULL : discovery->ddc.block,
		      discovery->read_fault);
}

/* With @discovery->reading held. Returns whether there is news. */
static bool read_eeprom(struct pai_discovery *discovery)
{
	/* Switching VDD on just to verify a model would cost the first modeset an off time. */
	bool needs_video = discovery->model && is_on_vdd(discovery);
	const char *fault;

	if (discovery->eeprom != PAI_EEPROM_UNREAD || (needs_video && !has_video(discovery)) ||
	    pai_ddc_read(&discovery->ddc, discovery->power, &fault) ||
	    (fault && needs_video && !has_video(discovery)))
		return false;

	WRITE_ONCE(discovery->eeprom, fault ? PAI_EEPROM_FAILED : PAI_EEPROM_READ);
	discovery->read_fault = fault;
	discovery->read_at = pai_now();
	return true;
}

static void read_work(struct work_struct *work)
{
	struct pai_discovery *discovery = container_of(work, struct pai_discovery, work);

	mutex_lock(&discovery->reading);
	/* An override may yet stand in for lvds-edid-panel's, but not for an eDP panel's. */
	if (read_eeprom(discovery) &&
	    (discovery->model || (!discovery->read_fault &&
				  pai_edid_kind(discovery->ddc.block) == PAI_EDID_DISPLAYPORT))) {
		judge_eeprom(discovery);
		if (discovery->has_edid)
			pai_host_announce_edid(discovery->host);
	}
	mutex_unlock(&discovery->reading);
}

/* Reads the EEPROM in the background, wherever that needs no pulse of VDD. */
void pai_discover_later(struct pai_discovery *discovery)
{
	/* Freezable, so that it keeps off the bus while the system suspends. */
	if (discovery->ddc.bus && (discovery->model || !is_on_vdd(discovery)) &&
	    READ_ONCE(discovery->eeprom) == PAI_EEPROM_UNREAD)
		queue_work(system_freezable_wq, &discovery->work);
}

/* With @discovery->reading held. */
static void allow_another_read(struct pai_discovery *discovery)
{
	bool costs_a_picture = !discovery->model && discovery->modes.count &&
			       is_on_vdd(discovery) && !has_video(discovery);

	if (discovery->eeprom == PAI_EEPROM_FAILED && discovery->judged &&
	    !(costs_a_picture && ktime_ms_delta(pai_now(), discovery->read_at) < PULSE_HOLD_OFF_MS))
		WRITE_ONCE(discovery->eeprom, PAI_EEPROM_UNREAD);
}

static int read_nothing(void *context, u8 *buffer, unsigned int block, size_t length)
{
	return -ENODEV;
}

/* A forced detection: of its own accord, DRM lists a panel's modes only as it sets fbdev up. */
void pai_discover_now(struct pai_discovery *discovery, struct drm_connector *connector)
{
	const struct drm_edid *override;

	if (discovery->model) {
		/* A read that is under way has not failed, and must not hold the modes up. */
		if (mutex_trylock(&discovery->reading)) {
			allow_another_read(discovery);
			mutex_unlock(&discovery->reading);
			pai_discover_later(discovery);
		}
		return;
	}

	/* This gives drm.edid_firmware or edid_override before it tries a bus. */
	override = drm_edid_read_custom(connector, read_nothing, NULL);

	mutex_lock(&discovery->reading);
	if (drm_edid_raw(override)) {
		judge(discovery, drm_edid_raw(override), overridden);
	} else if (discovery->ddc.bus) {
		allow_another_read(discovery);
		read_eeprom(discovery);
		judge_eeprom(discovery);
	} else {
		judge(discovery, NULL, NULL);
	}
	mutex_unlock(&discovery->reading);

	drm_edid_free(override);
}

/* @findings takes what holds whatever the EDID says. */
void pai_discover_start(struct pai_discovery *discovery, struct pai_findings *findings)
{
	mutex_init(&discovery->reading);
	mutex_init(&discovery->lock);
	INIT_WORK(&discovery->work, read_work);
	pai_findings_init(&discovery->findings, findings->dev);
	pai_findings_init(&discovery->hints, findings->dev);
	pai_findings_publish(&discovery->findings);

	if (discovery->model) {
		pai_check_ratings(discovery->board, discovery->desc, findings);
		pai_modes_of_model(&discovery->modes, discovery->desc, discovery->board, findings);
	} else if (!discovery->ddc.bus && discovery->board->timing_source) {
		judge(discovery, NULL, NULL);
	} else {
		rate_by(discovery, NULL);
	}

	pai_discover_later(discovery);
}

void pai_discover_stop(struct pai_discovery *discovery)
{
	cancel_work_sync(&discovery->work);
	pai_rail_off(&discovery->ddc.vedid);	/* if it stuck before */
}
