/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * Steps as the successive values of an 8-bit port that drives a 4-bit panel: an
 * I2C expander, or a USB chip in bit-bang mode. All pins switch together, and
 * the only clock is the least time that a byte takes on the wire.
 */
#ifndef LCD_PORT_H
#define LCD_PORT_H

#include "core/chip/boards.h"
#include "core/chip/spec.h"

#define LCD_PORT_PINS 8

/* The shortest byte time, and the room that any one step then fits in. */
#define LCD_PORT_MIN_BYTE_NS 2500
#define LCD_PORT_MIN_ROOM 16

/**
 * struct lcd_port - an encoder
 * @map: the wiring
 * @nibble_bits: by nibble, its bits on the port that carries the signals
 * @enable_bits: likewise, by a step's %LCD_STEP_ENABLES
 * @rs_bit: likewise
 * @rw_bit: likewise, or 0 if R/W is not on that port
 * @light_bits: likewise, of all the backlights that are on that port
 * @byte_ns: the least time between two values
 * @pad_limit_ns: a longer wait is not filled with bytes but left to the caller
 * @owed_ns: how long after the last value E may next fall
 * @pulse: how many values E stays high for, and at least low
 * @value: the last value of the port that carries the signals
 */
struct lcd_port {
	struct lcd_pin_map map;
	u8 nibble_bits[1 << LCD_DATA_PINS];
	u8 enable_bits[LCD_STEP_ENABLES + 1];
	u8 rs_bit;
	u8 rw_bit;
	u8 light_bits;
	u32 byte_ns;
	u32 pad_limit_ns;
	u32 owed_ns;
	u8 pulse;
	u8 value;
};

/* A bit for each pin of the chip that the map drives. */
u16 lcd_pins_driven(const struct lcd_pin_map *map);

/* A bit for each backlight pin that is high when @lights are lit. */
u16 lcd_pins_lit(const struct lcd_pin_map *map, unsigned int lights);

/* Which of the chip's ports carries the signals. */
static inline int lcd_pins_signal_port(const struct lcd_pin_map *map)
{
	return map->rs / LCD_PORT_PINS;
}

/* The bits of that port that are E lines. */
u8 lcd_pins_enables(const struct lcd_pin_map *map);

void lcd_port_init(struct lcd_port *port, const struct lcd_pin_map *map,
		   const struct lcd_timing *timing, u32 byte_ns, u32 pad_limit_ns);

/* Changes the least time between two values. */
void lcd_port_set_pace(struct lcd_port *port, const struct lcd_timing *timing, u32 byte_ns);

/* Switches the backlights, and gives the value that does so. */
u8 lcd_port_set_lights(struct lcd_port *port, unsigned int lights);

/*
 * Starts again from a port that was @found in any state. Fills @values with
 * the two that bring it to idle: the first lowers E and no other signal.
 */
void lcd_port_recover(struct lcd_port *port, const struct lcd_timing *timing, u8 found,
		      unsigned int lights, u8 values[2]);

/* The value, with E low, that lets a quasi-bidirectional port read as a step's @flags say. */
u8 lcd_port_reading(const struct lcd_port *port, u8 flags);

/* The nibble that the data lines carry, when the port reads as @value. */
u8 lcd_port_nibble(const struct lcd_port *port, u8 value);

/* Says that at least @ns have passed with the port unchanged. */
void lcd_port_elapse(struct lcd_port *port, u64 ns);

/* Whether the caller must let @owed_ns pass before anything can be encoded. */
static inline bool lcd_port_must_wait(const struct lcd_port *port)
{
	return port->owed_ns > port->pad_limit_ns;
}

/**
 * lcd_port_encode() - turn steps into the fewest values that are safe
 * @port: the encoder
 * @steps: what to send
 * @count: how many there are
 * @values: filled in
 * @room: its size, at least %LCD_PORT_MIN_ROOM
 * @length: set to how many values were made
 *
 * Stops when @values is full or the caller must wait. The values end with E low.
 *
 * Return: how many steps are done; none if it had room for padding alone.
 */
unsigned int lcd_port_encode(struct lcd_port *port, const struct lcd_step *steps,
			     unsigned int count, u8 *values, size_t room, size_t *length);

#endif /* LCD_PORT_H */
