/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The requests about who is in front: giving way, alerts, keys and events. */
#ifndef LCD_SHARING_H
#define LCD_SHARING_H

#include "request.h"

int lcd_request_yield(struct lcd_client *client, const struct lcdctl_yield *yield);
int lcd_request_post_alert(struct lcd_client *client, const struct lcdctl_alert *alert);
int lcd_request_get_alert(struct lcd_client *client, struct lcdctl_alert *answer);
int lcd_request_cancel_alert(struct lcd_client *client, struct lcdctl_cancel *cancel);
int lcd_request_take_keys(struct lcd_client *client, const struct lcdctl_take_keys *take);
int lcd_request_send_key(struct lcd_client *client, struct lcdctl_keystroke *stroke);
int lcd_request_read_event(struct lcd_client *client, struct lcdctl_event *event);
void lcd_report_front(const struct lcd_screen *base, struct lcdctl_front *answer);

/* Whether poll() gives POLLIN. It may change when &lcd_screen.changes or &lcd_front.events rises. */
bool lcd_client_readable(const struct lcd_client *client);

#endif /* LCD_SHARING_H */
