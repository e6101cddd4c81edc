// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO chip whose lines are a panel's pins, and some buttons. */

#include <linux/gpio/driver.h>
#include <linux/slab.h>

#include "sim.h"

#define FIRST_BUTTON 16
#define LINES (FIRST_BUTTON + SIM_BUTTONS)

/* What the chip's setters return: nothing on older kernels, an errno on newer ones. */
#define SET_RESULT typeof(((struct gpio_chip *)NULL)->set(NULL, 0, 0))

/* The panel's lock protects @levels and @outputs. */
struct sim_gpio {
	struct gpio_chip chip;
	struct sim_device *sim;
	atomic_t requested;
	u32 levels;
	u32 outputs;
};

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
	sim_pins_drive(&sim->board.panel, gpio->levels, gpio->outputs, ktime_get_ns());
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

	might_sleep_if(chip->can_sleep);
	raw_spin_lock_irqsave(&sim->lock, flags);
	levels = *mask & SIM_LINES_DATA ? sim_pins_sample(panel, ktime_get_ns()) : panel->lines;
	levels |= (u32)(u8)~sim->board.buttons << FIRST_BUTTON;
	levels = (levels & ~gpio->outputs) | (gpio->levels & gpio->outputs);
	raw_spin_unlock_irqrestore(&sim->lock, flags);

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

static int sim_gpio_add(struct sim_device *sim)
{
	struct sim_gpio *gpio = kzalloc(sizeof(*gpio), GFP_KERNEL);
	struct gpio_chip *chip;
	int ret;

	if (!gpio)
		return -ENOMEM;
	gpio->sim = sim;
	chip = &gpio->chip;
	chip->label = sim->name;
	chip->parent = sim->parent;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = LINES;
	chip->can_sleep = sim_config_of(sim)->sleeping;
	chip->request = sim_gpio_request;
	chip->free = sim_gpio_free;
	chip->get_direction = sim_gpio_direction;
	chip->direction_input = sim_gpio_input;
	chip->direction_output = sim_gpio_output;
	chip->get = sim_gpio_get;
	chip->get_multiple = sim_gpio_get_multiple;
	chip->set = sim_gpio_set;
	chip->set_multiple = sim_gpio_set_multiple;

	ret = gpiochip_add_data(chip, gpio);
	if (ret)
		kfree(gpio);
	else
		sim->front_data = gpio;
	return ret;
}

static void sim_gpio_remove(struct sim_device *sim)
{
	struct sim_gpio *gpio = sim->front_data;

	gpiochip_remove(&gpio->chip);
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
