// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "port.h"

#define NS_PER_US 1000

struct output {
	u8 *values;
	size_t room;
	size_t length;
};

static u32 divide_up(u32 dividend, u32 divisor)
{
	return (dividend + divisor - 1) / divisor;
}

/* A bit on the chip for each of @count @pins whose own bit is in @chosen. */
static u16 chip_bits(const u8 *pins, int count, unsigned int chosen)
{
	u16 bits = 0;
	int i;

	for (i = 0; i < count; i++) {
		if (pins[i] != LCD_NO_PIN && (chosen & BIT(i)))
			bits |= BIT(pins[i]);
	}
	return bits;
}

static u8 port_bits(const struct lcd_pin_map *map, const u8 *pins, int count, unsigned int chosen)
{
	return chip_bits(pins, count, chosen) >> (LCD_PORT_PINS * lcd_pins_signal_port(map));
}

u16 lcd_pins_driven(const struct lcd_pin_map *map)
{
	return chip_bits(map->data, LCD_DATA_PINS, ~0U) | chip_bits(&map->rs, 1, ~0U) |
	       chip_bits(&map->rw, 1, ~0U) | chip_bits(map->enable, LCDCTL_MAX_CONTROLLERS, ~0U) |
	       chip_bits(map->light, LCD_MAX_LIGHTS, ~0U);
}
EXPORT_SYMBOL_GPL(lcd_pins_driven);

static unsigned int high_lights(const struct lcd_pin_map *map, unsigned int lights)
{
	return map->light_active_low ? ~lights : lights;
}

u16 lcd_pins_lit(const struct lcd_pin_map *map, unsigned int lights)
{
	return chip_bits(map->light, LCD_MAX_LIGHTS, high_lights(map, lights));
}
EXPORT_SYMBOL_GPL(lcd_pins_lit);

u8 lcd_pins_enables(const struct lcd_pin_map *map)
{
	return port_bits(map, map->enable, LCDCTL_MAX_CONTROLLERS, ~0U);
}
EXPORT_SYMBOL_GPL(lcd_pins_enables);

void lcd_port_set_pace(struct lcd_port *port, const struct lcd_timing *timing, u32 byte_ns)
{
	port->byte_ns = byte_ns;
	port->pulse = divide_up(timing->enable_cycle_ns, 2 * byte_ns);
}
EXPORT_SYMBOL_GPL(lcd_port_set_pace);

void lcd_port_init(struct lcd_port *port, const struct lcd_pin_map *map,
		   const struct lcd_timing *timing, u32 byte_ns, u32 pad_limit_ns)
{
	unsigned int i;

	*port = (struct lcd_port){
		.map = *map,
		.rs_bit = port_bits(map, &map->rs, 1, ~0U),
		.rw_bit = port_bits(map, &map->rw, 1, ~0U),
		.light_bits = port_bits(map, map->light, LCD_MAX_LIGHTS, ~0U),
		.pad_limit_ns = pad_limit_ns,
	};
	lcd_port_set_pace(port, timing, byte_ns);
	for (i = 0; i < ARRAY_SIZE(port->nibble_bits); i++)
		port->nibble_bits[i] = port_bits(map, map->data, LCD_DATA_PINS, i);
	for (i = 0; i < ARRAY_SIZE(port->enable_bits); i++)
		port->enable_bits[i] = port_bits(map, map->enable, LCDCTL_MAX_CONTROLLERS, i);
}
EXPORT_SYMBOL_GPL(lcd_port_init);

u8 lcd_port_set_lights(struct lcd_port *port, unsigned int lights)
{
	const struct lcd_pin_map *map = &port->map;

	port->value &= ~port->light_bits;
	port->value |= port_bits(map, map->light, LCD_MAX_LIGHTS, high_lights(map, lights));
	return port->value;
}
EXPORT_SYMBOL_GPL(lcd_port_set_lights);

void lcd_port_recover(struct lcd_port *port, const struct lcd_timing *timing, u8 found,
		      unsigned int lights, u8 values[2])
{
	u8 enables = lcd_pins_enables(&port->map);
	/* Lowering E is a strobe, and what it completes may be a Clear. */
	u32 strobe_ns = NS_PER_US * (found & enables ? timing->clear_us : timing->exec_us);

	port->value = found & ~enables;
	values[0] = lcd_port_set_lights(port, lights);
	port->value = 0;
	values[1] = lcd_port_set_lights(port, lights);

	if (port->owed_ns < strobe_ns)
		port->owed_ns = strobe_ns;
}
EXPORT_SYMBOL_GPL(lcd_port_recover);

u8 lcd_port_reading(const struct lcd_port *port, u8 flags)
{
	return (port->value & port->light_bits) | port->nibble_bits[0x0f] | port->rw_bit |
	       (flags & LCD_STEP_DATA ? port->rs_bit : 0);
}

u8 lcd_port_nibble(const struct lcd_port *port, u8 value)
{
	u8 nibble = 0;
	int i;

	for (i = 0; i < LCD_DATA_PINS; i++)
		nibble |= value & port->nibble_bits[BIT(i)] ? BIT(i) : 0;
	return nibble;
}

void lcd_port_elapse(struct lcd_port *port, u64 ns)
{
	port->owed_ns = ns < port->owed_ns ? port->owed_ns - (u32)ns : 0;
}
EXPORT_SYMBOL_GPL(lcd_port_elapse);

static void put(struct lcd_port *port, struct output *out, u8 value, size_t times)
{
	lcd_port_elapse(port, (u64)times * port->byte_ns);
	while (times--) {
		out->values[out->length++] = value;
		port->value = value;
	}
}

/*
 * Data may change as E rises, because it is taken when E falls. RS and R/W
 * may not (tAS), and nothing may change as E falls (tAH, tH).
 */
static void strobe(struct lcd_port *port, struct output *out, u8 flags, u8 nibble, size_t lead)
{
	u8 value = (port->value & port->light_bits) | port->nibble_bits[nibble] |
		   (flags & LCD_STEP_DATA ? port->rs_bit : 0);

	put(port, out, value, lead);
	put(port, out, value | port->enable_bits[flags & LCD_STEP_ENABLES], port->pulse);
	put(port, out, value, 1);
}

static int owed_values(const struct lcd_port *port)
{
	return (int)divide_up(port->owed_ns, port->byte_ns);
}

/* How many values must go out before E rises for @step, or before a pause begins. */
static size_t lead_in(const struct lcd_port *port, const struct lcd_step *step)
{
	u8 wanted = step->flags & LCD_STEP_DATA ? port->rs_bit : 0;
	bool set_up = (port->value & (port->rs_bit | port->rw_bit)) != wanted;

	if (!(step->flags & LCD_STEP_ENABLES))
		return owed_values(port);
	return lcd_max(lcd_max(set_up, port->pulse - 1), owed_values(port) - port->pulse - 1);
}

static size_t strobes_length(const struct lcd_port *port, const struct lcd_step *step)
{
	if (!(step->flags & LCD_STEP_ENABLES))
		return 0;
	return port->pulse + 1 + (step->flags & LCD_STEP_NIBBLE ? 0 : 2 * port->pulse);
}

static bool encode_step(struct lcd_port *port, struct output *out, const struct lcd_step *step)
{
	size_t lead = lead_in(port, step);

	if (step->flags & LCD_STEP_READ) {
		if (out->length == out->room)
			return false;
		put(port, out, lcd_port_reading(port, 0), 1);
		return true;
	}

	if (out->length + lead + strobes_length(port, step) > out->room) {
		/* A wait that is longer than the room takes several calls. */
		if (out->length == 0)
			put(port, out, port->value, lead < out->room ? lead : out->room);
		return false;
	}

	if (!(step->flags & LCD_STEP_ENABLES)) {
		put(port, out, port->value, lead);
	} else {
		strobe(port, out, step->flags, step->byte >> LCD_DATA_PINS, lead);
		if (!(step->flags & LCD_STEP_NIBBLE))
			strobe(port, out, step->flags, step->byte & 0x0f, port->pulse - 1);
	}
	port->owed_ns = NS_PER_US * step->wait_us;
	return true;
}

unsigned int lcd_port_encode(struct lcd_port *port, const struct lcd_step *steps,
			     unsigned int count, u8 *values, size_t room, size_t *length)
{
	struct output out = { .room = room };
	unsigned int done = 0;

	out.values = values;
	while (done < count && !lcd_port_must_wait(port) && encode_step(port, &out, &steps[done]))
		done++;

	*length = out.length;
	return done;
}
EXPORT_SYMBOL_GPL(lcd_port_encode);
