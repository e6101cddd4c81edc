/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The dots that a viewer sees, and the measures of what they would notice. */
#ifndef SIM_GLASS_H
#define SIM_GLASS_H

#include "chip.h"
#include "config.h"
#include "view.h"

/**
 * struct sim_cell - the glass over one place in a controller's scan
 * @look: its dots or its ROM code, packed; 0 if it is blank
 * @marked: @look at the last mark
 * @erased: @look before it was blanked, until it shows something again
 * @code: the character code that it shows
 * @row: where it is, or %SIM_NOWHERE if the glass does not reach this far
 * @column: likewise
 */
struct sim_cell {
	u64 look;
	u64 marked;
	u64 erased;
	u8 code;
	u8 row;
	u8 column;
};

/**
 * struct sim_face - the part of the glass that one controller drives
 * @cell: by place: 40 on the first line's commons, then 40 on the second's
 * @cursor: the place where the cursor is seen, or %SIM_NOWHERE
 * @marked_cursor: @cursor at the last mark
 * @drive: what its controller makes of it
 */
struct sim_face {
	struct sim_cell cell[SIM_DDRAM_CELLS];
	u8 cursor;
	u8 marked_cursor;
	enum sim_drive drive;
};

/**
 * struct sim_glass - all of the glass
 * @face: each controller's part
 * @counters: since the last mark
 * @changed_ns: when a cell last changed its looks
 * @marked_ns: the time of the last mark
 * @differs_ns: since when @differing has not been 0
 * @differing: how many cells do not look as they did at the mark
 */
struct sim_glass {
	struct sim_face face[SIM_CHIPS];
	struct sim_counters counters;
	u64 changed_ns;
	u64 marked_ns;
	u64 differs_ns;
	unsigned int differing;
};

void sim_glass_init(struct sim_glass *glass, const struct sim_config *config);
void sim_glass_mark(struct sim_glass *glass, u64 now);

/* Looks at every cell again. With @erasing, those that go blank are counted. */
void sim_glass_redraw(struct sim_glass *glass, struct sim_face *face, const struct sim_chip *chip,
		      bool erasing, u64 now);

/* The quick ways, for when only that DDRAM index or that CGRAM row has changed. */
void sim_glass_ddram_changed(struct sim_glass *glass, struct sim_face *face,
			     const struct sim_chip *chip, int index, u64 now);
void sim_glass_cgram_changed(struct sim_glass *glass, struct sim_face *face,
			     const struct sim_chip *chip, u8 address, u64 now);

void sim_glass_follow_cursor(struct sim_glass *glass, struct sim_face *face,
			     const struct sim_chip *chip);

/* Fills in the codes, the cursors, the times and the counters. */
void sim_glass_view(const struct sim_glass *glass, struct sim_view *view, u64 now);

#endif /* SIM_GLASS_H */
