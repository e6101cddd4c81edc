/* SPDX-License-Identifier: GPL-2.0-only */
/* An emulated panel as the kernel holds it. */
#ifndef SIM_SIM_H
#define SIM_SIM_H

#include <linux/device.h>
#include <linux/list.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>

#include "model/board.h"

struct sim_binding;
struct sim_device;

/**
 * struct sim_front - what the host sees a panel through
 * @owner: the module that has the code
 * @add: makes the GPIO chip, the adapter or the gadget, and sets @front_data
 * @remove: undoes that
 * @in_use: optional; a consumer would be left with dangling pointers
 * @commanded: optional; called after each command, and may sleep
 *
 * Calls to @add and @remove, for all panels, come one at a time.
 */
struct sim_front {
	struct module *owner;
	int (*add)(struct sim_device *sim);
	void (*remove)(struct sim_device *sim);
	bool (*in_use)(struct sim_device *sim);
	void (*commanded)(struct sim_device *sim);
};

/**
 * struct sim_device - one panel
 * @node: in the list of all
 * @name: of its debugfs directory
 * @parent: the device-tree node that made it, or NULL
 * @neighbour: during &sim_front.add, the panel whose I2C adapter it shares
 * @directory: in debugfs
 * @front: its kind of wiring
 * @front_data: belongs to @front
 * @control: serialises commands, and protects @binding
 * @binding: the devices registered by the command "bind", or NULL
 * @lock: protects @board, whose configuration alone never changes
 * @board: the hardware
 */
struct sim_device {
	struct list_head node;
	char name[SIM_NAME_SIZE];
	struct device *parent;
	struct sim_device *neighbour;
	struct dentry *directory;
	const struct sim_front *front;
	void *front_data;
	struct mutex control; /* see above */
	struct sim_binding *binding;
	raw_spinlock_t lock;
	struct sim_board board;
};

static inline const struct sim_config *sim_config_of(const struct sim_device *sim)
{
	return &sim->board.panel.config;
}

/* main.c. @line is a name and options. */
int sim_create(const char *line);
int sim_delete(const char *line);
void sim_set_usb_front(const struct sim_front *front);

/* files.c */
struct dentry *sim_add_root_files(void);
void sim_add_files(struct sim_device *sim, struct dentry *root);

/* gpio.c and bind.c, with CONFIG_GPIOLIB. The caller holds &sim_device.control. */
extern const struct sim_front sim_gpio_front;
extern struct platform_driver sim_gpio_driver;
int sim_bind(struct sim_device *sim, struct sim_text driver);
void sim_unbind(struct sim_device *sim);

/* pwm.c, for a panel from a device tree. The pin lasts until its node is unbound. */
int sim_pwm_add(struct sim_device *sim);

/* adapter.c, with CONFIG_I2C */
extern const struct sim_front sim_i2c_front;
struct i2c_adapter *sim_adapter_of(const struct sim_device *sim);

#endif /* SIM_SIM_H */
