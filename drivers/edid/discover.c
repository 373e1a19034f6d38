// SPDX-License-Identifier: GPL-2.0
/* When the EDID is read, and whether from the EEPROM or from the user's override. */

#include "board/board.h"
#include "edid/discover.h"
#include "edid/edid.h"
#include "host/host.h"
#include "power/power.h"

/*
 * Switching VDD on just for a read, a pulse, costs the picture an off time. Clients
 * that start up list the modes several times, so a failed read is not repeated at once.
 */
#define PULSE_HOLD_OFF_MS 5000

static bool is_edp(const struct pai_reading *eeprom)
{
	return !eeprom->fault && pai_edid_kind(&eeprom->edid) == PAI_EDID_DISPLAYPORT;
}

/* The caller holds the bus lock. */
static void take_reading(struct pai_discovery *discovery, const struct pai_reading *reading)
{
	mutex_lock(&discovery->lock);
	pai_description_update(&discovery->description, reading);
	mutex_unlock(&discovery->lock);
}

/* Returns false if this is not the time to read. */
static bool read_powered(struct pai_discovery *discovery)
{
	/* Switching VDD on just to verify a model would cost the first modeset an off time. */
	bool needs_video = discovery->model && discovery->board->eeprom_on_vdd;
	struct pai_reading *eeprom = &discovery->eeprom;
	struct pai_power *power = discovery->power;
	bool is_under_video = needs_video ||
			      (discovery->board->eeprom_on_vdd && pai_power_has_video(power));

	if (pai_power_eeprom_on(power, !needs_video))
		return false;

	eeprom->fault = pai_ddc_read(&discovery->ddc, &eeprom->edid);
	if (pai_power_eeprom_off(power, !eeprom->fault) && eeprom->fault)
		eeprom->fault = "the read hung until VDD, long past its 50 ms, was switched off";

	/* If the panel went off under the read, the EEPROM is not to blame. */
	return !eeprom->fault || !is_under_video || pai_power_has_video(power);
}

/* The caller holds the bus lock. Returns whether there is a new result in @discovery->eeprom. */
static bool read_eeprom(struct pai_discovery *discovery)
{
	struct pai_reading *eeprom = &discovery->eeprom;

	if (eeprom->source != PAI_EDID_UNREAD)
		return false;

	if (!pai_ddc_is_there(&discovery->ddc))
		eeprom->fault = pai_ddc_no_bus;
	else if (!read_powered(discovery))
		return false;

	if (is_edp(eeprom))
		pai_power_inhibit(discovery->power);

	WRITE_ONCE(eeprom->source, PAI_EDID_FROM_EEPROM);
	discovery->read_at = ktime_get_boottime();
	return true;
}

/* The caller holds the bus lock. */
static void notice_late_bus(struct pai_discovery *discovery)
{
	if (discovery->eeprom.fault != pai_ddc_no_bus || !pai_ddc_is_there(&discovery->ddc))
		return;

	discovery->eeprom.fault = NULL;
	WRITE_ONCE(discovery->eeprom.source, PAI_EDID_UNREAD);
	/* The finding that the bus is missing goes now, since the read may wait for video. */
	if (discovery->model)
		take_reading(discovery, &discovery->eeprom);
}

/* The caller holds the bus lock. Returns whether the description has changed. */
static bool read_unasked(struct pai_discovery *discovery)
{
	struct pai_reading reading = discovery->description.reading;
	/*
	 * lvds-edid-panel's EDID can wait until the modes are listed, since an override may stand
	 * in for it. But if they were listed without the bus, they may never be listed again.
	 */
	bool is_wanted = discovery->model || reading.fault == pai_ddc_no_bus;

	/* A video-first host would send video all through the off time after a pulse of VDD. */
	if (discovery->board->video_first && discovery->board->eeprom_on_vdd &&
	    !pai_power_has_video(discovery->power))
		return false;

	/* An EEPROM that needs no pulse of VDD is read anyway, to find an eDP panel early. */
	if ((!is_wanted && discovery->board->eeprom_on_vdd) || !read_eeprom(discovery))
		return false;
	if (!is_wanted && !is_edp(&discovery->eeprom))
		return false;

	reading.source = discovery->eeprom.source;
	reading.fault = discovery->eeprom.fault;
	reading.edid = discovery->eeprom.edid;
	take_reading(discovery, &reading);
	return true;
}

static void read_in_background(struct work_struct *work)
{
	struct pai_discovery *discovery = container_of(work, struct pai_discovery, work);
	const struct pai_description *description = &discovery->description;
	struct drm_display_mode preferred;
	bool has_edid, modes_changed;

	mutex_lock(&discovery->bus_lock);
	preferred = description->modes.mode[0];
	notice_late_bus(discovery);
	has_edid = read_unasked(discovery) && description->has_edid;
	modes_changed = !drm_mode_equal(&preferred, &description->modes.mode[0]);
	mutex_unlock(&discovery->bus_lock);

	if (has_edid || modes_changed)
		pai_host_announce_edid(discovery->host, modes_changed);
}

/* Lets the work read the EEPROM, if that is still unread. */
void pai_discover_later(struct pai_discovery *discovery)
{
	/* The work is freezable, so that it keeps off the bus while the system suspends. */
	if (discovery->board->ddc_bus && READ_ONCE(discovery->eeprom.source) == PAI_EDID_UNREAD)
		queue_work(system_freezable_wq, &discovery->work);
}

/* The caller holds the bus lock. A failure is not forgotten before it has been reported. */
static void forget_failed_read(struct pai_discovery *discovery)
{
	const struct pai_description *description = &discovery->description;
	bool needs_pulse = !discovery->model && discovery->board->eeprom_on_vdd &&
			   !pai_power_has_video(discovery->power);

	if (!discovery->eeprom.fault || description->reading.source == PAI_EDID_UNREAD)
		return;
	/* Where panel-timing gives a mode anyway, each pulse would only delay the picture. */
	if (needs_pulse && description->modes.count &&
	    ktime_ms_delta(ktime_get_boottime(), discovery->read_at) < PULSE_HOLD_OFF_MS)
		return;

	WRITE_ONCE(discovery->eeprom.source, PAI_EDID_UNREAD);
}

static int read_nothing(void *context, u8 *buffer, unsigned int block, size_t length)
{
	return -ENODEV;
}

/* Fills @reading in from drm.edid_firmware or edid_override, and returns whether there is one. */
static bool read_override(struct drm_connector *connector, struct pai_reading *reading)
{
	/* The core looks for an override before it calls the function that would read a bus. */
	const struct drm_edid *override = drm_edid_read_custom(connector, read_nothing, NULL);
	const struct edid *raw = drm_edid_raw(override);

	if (raw) {
		reading->source = PAI_EDID_FROM_OVERRIDE;
		reading->edid = *raw;
		reading->fault = pai_edid_fault(raw);
	}

	drm_edid_free(override);
	return reading->source == PAI_EDID_FROM_OVERRIDE;
}

/* drm.edid_firmware without a connector's name reaches every connector, this one included. */
static bool is_for_another_display(const struct pai_board *board, unsigned int width,
				   unsigned int height)
{
	return board->timing_source && width &&
	       (width != board->timing.hactive || height != board->timing.vactive);
}

/* The caller holds the bus lock. */
static void look_for_edid(struct pai_discovery *discovery, struct drm_connector *connector,
			  struct pai_reading *reading)
{
	unsigned int width = 0, height = 0;

	if (read_override(connector, reading)) {
		pai_edid_native_size(&reading->edid, &width, &height);
		if (!is_for_another_display(discovery->board, width, height))
			return;
	}

	if (discovery->board->ddc_bus) {
		forget_failed_read(discovery);
		read_eeprom(discovery);
		*reading = discovery->eeprom;
	} else {
		*reading = (struct pai_reading){ .source = PAI_EDID_ABSENT };
	}

	reading->refused_width = width;
	reading->refused_height = height;
}

/*
 * The modes are being listed. DRM does that only for a client or to set fbdev up,
 * and never polls, so this is the time to try a failed read again.
 */
void pai_discover_now(struct pai_discovery *discovery, struct drm_connector *connector)
{
	struct pai_reading reading = {};

	if (discovery->model) {
		/* A read that is under way has not failed, and must not hold the modes up. */
		if (mutex_trylock(&discovery->bus_lock)) {
			forget_failed_read(discovery);
			mutex_unlock(&discovery->bus_lock);
			pai_discover_later(discovery);
		}
		return;
	}

	mutex_lock(&discovery->bus_lock);
	look_for_edid(discovery, connector, &reading);
	if (reading.source != PAI_EDID_UNREAD)
		take_reading(discovery, &reading);
	mutex_unlock(&discovery->bus_lock);
}

struct pai_description *pai_discovery_get(struct pai_discovery *discovery)
{
	mutex_lock(&discovery->lock);
	return &discovery->description;
}

void pai_discovery_put(struct pai_discovery *discovery)
{
	mutex_unlock(&discovery->lock);
}

/* This defers if only the EDID can give a mode, and its bus is not there yet. */
int pai_discovery_init(struct pai_discovery *discovery, struct device *dev,
		       const struct panel_desc *model, const struct pai_board *board,
		       struct pai_power *power, struct pai_host *host)
{
	int err;

	discovery->model = model;
	discovery->board = board;
	discovery->power = power;
	discovery->host = host;
	mutex_init(&discovery->bus_lock);
	mutex_init(&discovery->lock);
	INIT_WORK(&discovery->work, read_in_background);

	err = pai_ddc_init(&discovery->ddc, dev, board->ddc_bus);
	if (err || !board->ddc_bus || model || board->timing_source ||
	    pai_ddc_is_there(&discovery->ddc))
		return err;

	return dev_err_probe(dev, -EPROBE_DEFER, "ddc-i2c-bus is not ready\n");
}

/* This comes once probe can no longer defer, since it logs, and may switch a rail. */
void pai_discovery_start(struct pai_discovery *discovery, const struct pai_provided *provided,
			 struct pai_findings *findings)
{
	pai_description_init(&discovery->description, discovery->model, discovery->board, provided,
			     findings);
	pai_ddc_watch(&discovery->ddc, &discovery->work);
	pai_discover_later(discovery);
}

void pai_discovery_stop(struct pai_discovery *discovery)
{
	pai_ddc_stop_watching(&discovery->ddc);
	cancel_work_sync(&discovery->work);
}
