/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* All that the core asks of a wiring. */
#ifndef LCD_BUS_OPS_H
#define LCD_BUS_OPS_H

#include "image.h"
#include "step.h"

#define LCD_MAX_LIGHTS 3
#define LCD_FULL_LEVEL 255

/*
 * The backlights reach a bus as one word. Bit 0 says that the only or the red
 * light is lit, bit 1 the green and bit 2 the blue, which is all that a switch
 * needs. The three bytes above hold their levels, 0 where the bit is clear.
 */
static inline unsigned int lcd_light_bits(int light, u8 level)
{
	return level ? 1U << light | (unsigned int)level << (8 * (light + 1)) : 0;
}

static inline u8 lcd_light_level(unsigned int lights, int light)
{
	return lights >> (8 * (light + 1));
}

/* A wiring's own state, which the core only passes on. */
struct lcdctl_bus;

/**
 * struct lcdctl_bus_ops - a wiring
 * @prepare: Brings the wires from any state to idle, with E low and the
 *	backlights as in @set_lights. Called before every resync, so it must
 *	change nothing visible when all was well.
 * @send: Sends the first of @count steps, or as many as make one transfer of
 *	about 10 ms, and returns how many. It may return as soon as the last
 *	strobe has reached the pins, if the next call honours that step's wait.
 * @set_lights: Sets the backlights. Never called if the spec has none.
 * @leave: Optional. Puts the wiring's chip as other software expects to find
 *	it, without changing the glass. The last call at unbinding and shutdown.
 * @read: Optional. Makes the read that @step describes, of one controller, once
 *	the last step's wait and then tADD are over. Leaves the result in its
 *	byte, and in its wait the time from the last write to the reading.
 * @show: In place of all the others, for a wiring that does its own planning.
 *	Returns once @image is on the glass, with the number of bytes that took.
 *
 * All may sleep, and return a negative errno on failure. They are called one at
 * a time, and only between registration and its undoing. -ERESTART says that the
 * panel answered, but may have missed something.
 */
struct lcdctl_bus_ops {
	int (*prepare)(struct lcdctl_bus *bus, unsigned int lights);
	int (*send)(struct lcdctl_bus *bus, const struct lcd_step *steps, unsigned int count);
	int (*set_lights)(struct lcdctl_bus *bus, unsigned int lights);
	void (*leave)(struct lcdctl_bus *bus);
	int (*read)(struct lcdctl_bus *bus, struct lcd_step *step);
	int (*show)(struct lcdctl_bus *bus, const struct lcd_image *image, unsigned int lights,
		    enum lcdctl_picture_kind kind);
};

#endif /* LCD_BUS_OPS_H */
