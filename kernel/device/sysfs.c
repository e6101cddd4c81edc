// SPDX-License-Identifier: GPL-2.0-only
/* /sys/class/lcdctl/lcdN/ */

#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "core/screen/giving_way.h"
#include "core/text/charset.h"
#include "panel.h"

static const char *status_name(const struct lcdctl_panel *panel)
{
	if (lcd_schedule_away(&panel->round.schedule))
		return "away";
	if (!panel->screen.shown)
		return "starting";
	return panel->paused ? "suspended" : "ok";
}

/* Defines the function that prints @value, an expression in panel, as @name. */
#define LCDCTL_SHOW(name, format, value)                                                         \
	static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
	{                                                                                        \
		struct lcdctl_panel *panel = to_lcdctl_panel(dev);                               \
		ssize_t ret = lcdctl_lock(panel);                                                \
		if (!ret) {                                                                      \
			ret = sysfs_emit(buf, format "\n", (value));                             \
			lcdctl_unlock(panel);                                                    \
		}                                                                                \
		return ret;                                                                      \
	}

LCDCTL_SHOW(columns, "%u", panel->screen.spec.geometry.columns)
LCDCTL_SHOW(rows, "%u", panel->screen.spec.geometry.rows)
LCDCTL_SHOW(wiring, "%s", lcd_spec_wiring_name(&panel->screen.spec))
LCDCTL_SHOW(rom, "%s", lcd_rom_name(panel->screen.spec.rom))
LCDCTL_SHOW(status, "%s", status_name(panel))
LCDCTL_SHOW(read_back, "%s", lcd_trust_name(&panel->round.trust))
LCDCTL_SHOW(bytes_sent, "%llu", panel->round.bytes_sent)
LCDCTL_SHOW(bus_errors, "%llu", panel->round.bus_errors)
LCDCTL_SHOW(repairs, "%llu", panel->round.repairs)
LCDCTL_SHOW(repair_period_ms, "%u", panel->round.schedule.period_ms)
LCDCTL_SHOW(return_time_ms, "%u", panel->screen.front.return_ms)

static ssize_t repair_period_ms_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct lcdctl_panel *panel = to_lcdctl_panel(dev);
	u32 period;
	int ret;

	if (kstrtou32(buf, 10, &period) || !lcdctl_valid_repair_period(period))
		return -EINVAL;
	ret = lcdctl_lock(panel);
	if (ret)
		return ret;
	panel->round.schedule.period_ms = period;
	lcdctl_unlock(panel);
	return count;
}

static ssize_t return_time_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct lcdctl_panel *panel = to_lcdctl_panel(dev);
	u32 time;
	int ret;

	if (kstrtou32(buf, 10, &time) || time > LCDCTL_MAX_RETURN_MS)
		return -EINVAL;
	ret = lcdctl_lock(panel);
	if (ret)
		return ret;
	panel->screen.front.return_ms = time;
	lcd_giving_way_review(&panel->screen);
	lcdctl_unlock(panel);
	return count;
}

/* A line for each program's layer, from the top: its process, priority and rectangle. */
static ssize_t layers_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdctl_panel *panel = to_lcdctl_panel(dev);
	ssize_t length = lcdctl_lock(panel);
	struct lcd_layer *layer;

	if (length)
		return length;
	lcd_for_each_layer(layer, &panel->screen) {
		const struct lcd_area *area = layer->screen.cursor_window;

		if (!lcd_layer_is_drivers(layer))
			length += sysfs_emit_at(buf, length, "%u %u %u %u %u %u\n",
						lcdctl_visible_process(layer->opener->process),
						layer->priority, area->top, area->left, area->rows,
						area->columns);
	}
	lcdctl_unlock(panel);
	return length;
}

static DEVICE_ATTR_RO(layers);
static DEVICE_ATTR_RO(columns);
static DEVICE_ATTR_RO(rows);
static DEVICE_ATTR_RO(wiring);
static DEVICE_ATTR_RO(rom);
static DEVICE_ATTR_RO(status);
static DEVICE_ATTR_RO(read_back);
static DEVICE_ATTR_RO(bytes_sent);
static DEVICE_ATTR_RO(bus_errors);
static DEVICE_ATTR_RO(repairs);
static DEVICE_ATTR_RW(repair_period_ms);
static DEVICE_ATTR_RW(return_time_ms);

static struct attribute *attributes[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_wiring.attr,
	&dev_attr_rom.attr,
	&dev_attr_status.attr,
	&dev_attr_read_back.attr,
	&dev_attr_bytes_sent.attr,
	&dev_attr_bus_errors.attr,
	&dev_attr_repairs.attr,
	&dev_attr_repair_period_ms.attr,
	&dev_attr_return_time_ms.attr,
	&dev_attr_layers.attr,
	NULL,
};

static const struct attribute_group group = { .attrs = attributes };

const struct attribute_group *lcdctl_groups[] = { &group, NULL };
