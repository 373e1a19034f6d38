// SPDX-License-Identifier: GPL-2.0
/* What the driver does with an EDID: verify a named model, or learn an unnamed one. */

#include <linux/device.h>

#include "panel.h"

#define UNKNOWN_OFF_TIME_US	1000000
/* No single link in the table is faster, and every known dual-link panel is. */
#define SINGLE_LINK_MAX_KHZ	85000
/* A slower VDD has used up its 50 ms before the read is over. */
#define READ_MAX_STARTUP_US	25000

/* For fitting clock-frequency: an EDID gives no limits, so stay near what it does give. */
#define CLOCK_LEEWAY_PERCENT	10
#define SAFE_HBLANK		60
#define SAFE_VBLANK		12

static const char *power_hint(const struct pai_panel *panel)
{
	if (panel->ddc.vedid.regulator)
		return "vedid-supply";
	if (!panel->model && panel->power.vdd.startup_us > READ_MAX_STARTUP_US)
		return "shorten power-supply's start-up delay";

	return "that pin 4 has power (vedid-supply)";
}

static void keep_edid(struct pai_panel *panel, const struct edid *edid)
{
	panel->edid = *edid;
	pai_edid_drop_extensions(&panel->edid);
	panel->edid_blob.size = sizeof(panel->edid);
}

/* Says so if this is no LVDS panel's EDID. */
static enum pai_edid_kind check_kind(struct pai_panel *panel, const struct edid *edid,
				     const char *label)
{
	enum pai_edid_kind kind = pai_edid_kind(edid);

	if (kind == PAI_EDID_DISPLAYPORT)
		pai_report(&panel->findings,
			   "found %s, which declares DisplayPort: an eDP panel has the same connector, wired differently, so unplug it",
			   label);
	else if (kind == PAI_EDID_MONITOR)
		pai_report(&panel->findings,
			   "found %s, a monitor: point ddc-i2c-bus at the panel's own bus", label);

	return kind;
}

static void verify_model(struct pai_panel *panel, const struct edid *edid)
{
	const struct of_device_id *found = pai_edid_identify(edid);
	char label[PAI_EDID_LABEL_SIZE];
	enum pai_edid_kind kind;

	pai_edid_label(edid, label);
	kind = check_kind(panel, edid, label);

	if (kind == PAI_EDID_LVDS && (!found || found->data != panel->model))
		pai_report(&panel->findings, "found %s, not a %s: use compatible = \"%s\"", label,
			   panel->model->name, found ? found->compatible : PAI_EDID_COMPATIBLE);
	if (kind == PAI_EDID_LVDS)
		keep_edid(panel, edid);
}

static void verify_model_work(struct work_struct *work)
{
	struct pai_panel *panel = container_of(work, struct pai_panel, edid_work);
	bool on_vdd = !panel->ddc.vedid.regulator;
	const char *fault;

	/* Switching VDD on just for this would cost the first modeset an off time. */
	if (panel->edid_settled || (on_vdd && !pai_power_has_video(&panel->power)))
		return;
	if (pai_ddc_read(&panel->ddc, &panel->power, &fault))
		return;
	if (fault && on_vdd && !pai_power_has_video(&panel->power))
		return;

	mutex_lock(&panel->lock);
	WRITE_ONCE(panel->edid_settled, true);
	if (fault)
		pai_report(&panel->findings,
			   "ddc-i2c-bus: %s, so the model is not verified; check the bus, and %s",
			   fault, power_hint(panel));
	else
		verify_model(panel, panel->ddc.block);
	mutex_unlock(&panel->lock);

	if (pai_has_edid(panel))
		pai_host_announce_edid(&panel->host);
}

void pai_verify_model_later(struct pai_panel *panel)
{
	/* Freezable, so that it keeps off the bus while the system suspends. */
	if (panel->model && panel->ddc.bus && !READ_ONCE(panel->edid_settled))
		queue_work(system_freezable_wq, &panel->edid_work);
}

static void adopt_modes(struct pai_panel *panel, const struct drm_display_mode *mode)
{
	u32 leeway = mode->clock * CLOCK_LEEWAY_PERCENT / 100;
	struct panel_desc *desc = &panel->desc;

	desc->modes = mode;
	desc->num_modes = 1;
	desc->width_mm = mode->width_mm;
	desc->height_mm = mode->height_mm;
	desc->limits = (struct pai_limits){
		.clock_khz = { mode->clock - leeway, mode->clock + leeway },
		.htotal = { min_t(u32, mode->htotal, mode->hdisplay + SAFE_HBLANK),
			    mode->htotal + mode->htotal * CLOCK_LEEWAY_PERCENT / 100 },
		.vtotal = { min_t(u32, mode->vtotal, mode->vdisplay + SAFE_VBLANK),
			    mode->vtotal + mode->vtotal * CLOCK_LEEWAY_PERCENT / 100 },
	};

	if (mode->clock > SINGLE_LINK_MAX_KHZ && desc->links == 1)
		pai_report(&panel->findings, "port: %d kHz suggests two links; %s", mode->clock,
			   PAI_USE_TWO_PORTS);
	else if (mode->clock <= SINGLE_LINK_MAX_KHZ && desc->links == 2)
		pai_report(&panel->findings,
			   "ports: %d kHz suggests one link; describe a single port", mode->clock);
}

static void adopt_edid(struct pai_panel *panel, const char *label)
{
	const struct of_device_id *found = pai_edid_identify(&panel->edid);
	struct panel_desc strictest;

	if (found) {
		pai_strictest_desc(&strictest);
		mutex_lock(&panel->power.lock);
		panel->desc.delay_us[PAI_VDD_OFF_TIME] = strictest.delay_us[PAI_VDD_OFF_TIME];
		mutex_unlock(&panel->power.lock);
	}

	dev_info(panel->base.dev, "%s%s%s\n", label,
		 found ? "; its own timing and sequence come with compatible " : "",
		 found ? found->compatible : "");

	adopt_modes(panel, panel->modes.mode);
	pai_modes_use_clock_frequency(&panel->modes, &panel->desc, &panel->findings);
}

/* @fault says why there is no usable EDID, or is NULL if that has been said. */
static void fall_back_to_panel_timing(struct pai_panel *panel, const char *fault)
{
	bool timed = pai_modes_use_panel_timing(&panel->modes, &panel->desc, &panel->findings);

	if (timed)
		adopt_modes(panel, panel->modes.mode);

	if (fault)
		pai_report(&panel->findings, "ddc-i2c-bus: %s, so %s; check the bus, and %s%s",
			   fault, timed ? "panel-timing is used" : "there is no mode",
			   power_hint(panel), timed ? "" : ", or add panel-timing");
}

/* For lvds-edid-panel, with the panel's lock held. The kernel's parser needs a connector. */
void pai_discover_modes(struct pai_panel *panel, struct drm_connector *connector)
{
	const struct edid *edid = panel->ddc.block;
	char label[PAI_EDID_LABEL_SIZE];
	enum pai_edid_kind kind;
	const char *fault;

	if (panel->edid_settled || pai_ddc_read(&panel->ddc, &panel->power, &fault))
		return;

	panel->edid_settled = true;
	if (fault) {
		fall_back_to_panel_timing(panel, fault);
		return;
	}

	pai_edid_label(edid, label);
	kind = check_kind(panel, edid, label);
	if (kind == PAI_EDID_MONITOR)
		fall_back_to_panel_timing(panel, NULL);
	if (kind != PAI_EDID_LVDS)
		return;

	keep_edid(panel, edid);
	pai_edid_modes(&panel->edid, connector, &panel->modes);
	if (panel->modes.count)
		adopt_edid(panel, label);
	else
		fall_back_to_panel_timing(panel, "the EDID has no usable timing");
}

void pai_discover_init(struct pai_panel *panel)
{
	INIT_WORK(&panel->edid_work, verify_model_work);
	if (panel->model)
		return;

	panel->desc.delay_us[PAI_VDD_OFF_TIME] = UNKNOWN_OFF_TIME_US;
	if (panel->ddc.bus)
		return;

	panel->edid_settled = true;
	fall_back_to_panel_timing(panel, NULL);
	if (!panel->modes.count)
		pai_report(&panel->findings, "there is no mode: add ddc-i2c-bus or panel-timing");
}
