// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO chip whose lines are a panel's pins, and some buttons. */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "sim.h"

#define FIRST_BUTTON 16
#define LINES (FIRST_BUTTON + SIM_BUTTONS)

/* What the chip's setters return: nothing on older kernels, an errno on newer ones. */
#define SET_RESULT typeof(((struct gpio_chip *)NULL)->set(NULL, 0, 0))

/* A Raspberry Pi 5's link to its GPIO chip. PCIe advertises a wake of 2 us, and takes longer. */
#define DOZE_NS 32000
#define WAKE_NS 4000
#define BUNCH_NS 50
#define READ_NS 1000

/**
 * struct sim_gpio - the chip
 * @chip: as gpiolib sees it
 * @sim: its panel, whose lock protects what follows @requested
 * @device: its parent, unless the device tree gave one. Its driver can be unbound.
 * @requested: how many lines are in use
 * @levels: of the output latches
 * @outputs: the lines that it drives
 * @landed_ns: when the last access reaches it, which may be yet to come
 */
struct sim_gpio {
	struct gpio_chip chip;
	struct sim_device *sim;
	struct platform_device *device;
	atomic_t requested;
	u32 levels;
	u32 outputs;
	u64 landed_ns;
};

/* When an access that is made now reaches the chip. */
static u64 landing(struct sim_gpio *gpio)
{
	u64 now = ktime_get_ns();

	if (!sim_config_of(gpio->sim)->posted)
		return now;
	if (now > gpio->landed_ns + DOZE_NS)
		now += WAKE_NS;
	gpio->landed_ns = max(now, gpio->landed_ns + BUNCH_NS);
	return gpio->landed_ns;
}

static struct sim_gpio *to_sim_gpio(struct gpio_chip *chip)
{
	return container_of(chip, struct sim_gpio, chip);
}

static void update(struct gpio_chip *chip, u32 mask, u32 levels, u32 to_output, u32 to_input)
{
	struct sim_gpio *gpio = to_sim_gpio(chip);
	struct sim_device *sim = gpio->sim;
	unsigned long flags;

	might_sleep_if(chip->can_sleep);
	raw_spin_lock_irqsave(&sim->lock, flags);
	gpio->levels = (gpio->levels & ~mask) | (levels & mask);
	gpio->outputs = (gpio->outputs | to_output) & ~to_input;
	sim_pins_drive(&sim->board.panel, gpio->levels, gpio->outputs, landing(gpio));
	raw_spin_unlock_irqrestore(&sim->lock, flags);
}

static SET_RESULT sim_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	update(chip, BIT(line), value ? BIT(line) : 0, 0, 0);
	return (SET_RESULT)0;
}

static SET_RESULT sim_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask,
					unsigned long *bits)
{
	update(chip, *mask, *bits, 0, 0);
	return (SET_RESULT)0;
}

/* A real chip's direction goes through pinctrl, which takes a mutex. */
static int sim_gpio_output(struct gpio_chip *chip, unsigned int line, int value)
{
	might_sleep();
	update(chip, BIT(line), value ? BIT(line) : 0, BIT(line), 0);
	return 0;
}

static int sim_gpio_input(struct gpio_chip *chip, unsigned int line)
{
	might_sleep();
	update(chip, 0, 0, 0, BIT(line));
	return 0;
}

static int sim_gpio_direction(struct gpio_chip *chip, unsigned int line)
{
	return READ_ONCE(to_sim_gpio(chip)->outputs) & BIT(line) ? GPIO_LINE_DIRECTION_OUT :
								   GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	struct sim_gpio *gpio = to_sim_gpio(chip);
	struct sim_device *sim = gpio->sim;
	struct sim_panel *panel = &sim->board.panel;
	unsigned long flags;
	u32 levels;
	u64 when;

	might_sleep_if(chip->can_sleep);
	raw_spin_lock_irqsave(&sim->lock, flags);
	when = landing(gpio);
	levels = *mask & SIM_LINES_DATA ? sim_pins_sample(panel, when) : panel->lines;
	levels |= (u32)(u8)~sim->board.buttons << FIRST_BUTTON;
	levels = (levels & ~gpio->outputs) | (gpio->levels & gpio->outputs);
	raw_spin_unlock_irqrestore(&sim->lock, flags);

	if (sim_config_of(sim)->posted)
		ndelay(max_t(s64, when + READ_NS - ktime_get_ns(), 0));
	*bits = (*bits & ~*mask) | (levels & *mask);
	return 0;
}

static int sim_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	unsigned long mask = BIT(line), bits = 0;

	sim_gpio_get_multiple(chip, &mask, &bits);
	return bits != 0;
}

static int sim_gpio_request(struct gpio_chip *chip, unsigned int line)
{
	atomic_inc(&to_sim_gpio(chip)->requested);
	return 0;
}

/* A freed line keeps its level and its direction, as on most chips. */
static void sim_gpio_free(struct gpio_chip *chip, unsigned int line)
{
	atomic_dec(&to_sim_gpio(chip)->requested);
}

static int add_chip(struct sim_gpio *gpio, struct device *parent)
{
	gpio->chip = (struct gpio_chip){
		.label = gpio->sim->name,
		.parent = parent,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = LINES,
		.can_sleep = sim_config_of(gpio->sim)->sleeping,
		.request = sim_gpio_request,
		.free = sim_gpio_free,
		.get_direction = sim_gpio_direction,
		.direction_input = sim_gpio_input,
		.direction_output = sim_gpio_output,
		.get = sim_gpio_get,
		.get_multiple = sim_gpio_get_multiple,
		.set = sim_gpio_set,
		.set_multiple = sim_gpio_set_multiple,
	};
	atomic_set(&gpio->requested, 0);
	return gpiochip_add_data(&gpio->chip, gpio);
}

static void remove_chip(void *data)
{
	struct sim_gpio *gpio = data;

	gpiochip_remove(&gpio->chip);
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct sim_gpio *gpio = *(struct sim_gpio **)dev_get_platdata(&pdev->dev);

	return add_chip(gpio, &pdev->dev) ?:
					    devm_add_action_or_reset(&pdev->dev, remove_chip, gpio);
}

struct platform_driver sim_gpio_driver = {
	.probe = sim_gpio_probe,
	.driver.name = "lcdctl-sim-gpio",
	.driver.probe_type = PROBE_FORCE_SYNCHRONOUS,
};

static int add_device(struct sim_gpio *gpio)
{
	gpio->device = platform_device_register_data(NULL, sim_gpio_driver.driver.name,
						     PLATFORM_DEVID_AUTO, &gpio, sizeof(void *));
	return PTR_ERR_OR_ZERO(gpio->device);
}

static int sim_gpio_add(struct sim_device *sim)
{
	struct sim_gpio *gpio = kzalloc(sizeof(*gpio), GFP_KERNEL);
	int ret;

	if (!gpio)
		return -ENOMEM;
	gpio->sim = sim;
	ret = sim->parent ? sim_pwm_add(sim) ?: add_chip(gpio, sim->parent) : add_device(gpio);
	if (ret)
		kfree(gpio);
	else
		sim->front_data = gpio;
	return ret;
}

static void sim_gpio_remove(struct sim_device *sim)
{
	struct sim_gpio *gpio = sim->front_data;

	if (gpio->device)
		platform_device_unregister(gpio->device);
	else
		remove_chip(gpio);
	kfree(gpio);
}

static bool sim_gpio_in_use(struct sim_device *sim)
{
	struct sim_gpio *gpio = sim->front_data;

	return atomic_read(&gpio->requested) != 0;
}

const struct sim_front sim_gpio_front = {
	.owner = THIS_MODULE,
	.add = sim_gpio_add,
	.remove = sim_gpio_remove,
	.in_use = sim_gpio_in_use,
};
