// SPDX-License-Identifier: GPL-2.0-only OR MIT

#include "front.h"
#include "alerts.h"
#include "giving_way.h"
#include "keys.h"
#include "stack.h"

void lcd_front_set_away(struct lcd_screen *base, bool away)
{
	if (base->front.away == away)
		return;
	lcd_alerts_count_time(base);
	base->front.away = away;
	base->front.events++;
	lcd_alerts_restart_turns(base);
	lcd_keys_release_all(base);
}

void lcd_front_wrote(struct lcd_screen *base, struct lcd_opener *opener)
{
	struct lcd_cells cells = base->touched;

	if (!lcd_cells_any(cells))
		return;
	memset(&base->touched, 0, sizeof(base->touched));
	/* Under a display shift, any cell may be at any place on the glass. */
	if (base->chip[0].shift || base->chip[1].shift)
		cells = base->front.visible;
	cells = lcd_cells_common(cells, base->front.visible);
	if (!lcd_cells_any(cells))
		return;
	lcd_keys_note_writer(base, opener, cells);
	lcd_giving_way_claim(base, opener, cells);
}

void lcd_front_leave(struct lcd_screen *base, struct lcd_opener *opener)
{
	lcd_keys_take(base, opener, false);
	lcd_alerts_untie(base, opener);
	lcd_giving_way_unclaim(base, opener);
	if (opener->layer)
		lcd_stack_remove(opener->layer);
	opener->layer = NULL;
	if (base->front.writer == opener)
		base->front.writer = NULL;
}
