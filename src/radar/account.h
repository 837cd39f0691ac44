/*
 * What the battery has given. A reset hides what was used since the last write, so in distress the
 * record is charged in advance, and written again when that advance is spent.
 */
#ifndef AISSART_RADAR_ACCOUNT_H
#define AISSART_RADAR_ACCOUNT_H

#include "../device/uptime.h"

#include <aissart/radar.h>

typedef struct {
    uint32_t powered_s;
    uint32_t replies;
} aissart_radar_use_t;

/* A run lasts as long as the mode does, and its times count from its start. */
typedef struct {
    aissart_radar_use_t used; /* In the unit's life. */
    uint32_t run_replies;
    uint32_t charged_replies; /* Of the run. */
    uint32_t charged_until_s;
    bool follows_reset;
} aissart_radar_account_t;

void aissart_radar_account_begin_run(aissart_radar_account_t *account, bool follows_reset);
void aissart_radar_account_add_stored(aissart_radar_account_t *account, aissart_radar_use_t stored);
void aissart_radar_account_add_time(aissart_radar_account_t *account, uint32_t seconds);
void aissart_radar_account_add_replies(aissart_radar_account_t *account, uint16_t count);

/* Renews an advance that is spent, and returns whether it did: the record is then due. */
bool aissart_radar_account_renew(aissart_radar_account_t *account, aissart_uptime_t *run);
aissart_radar_use_t aissart_radar_account_with_advance(const aissart_radar_account_t *account,
                                                       uint32_t run_s);

/* Fills in what is left, and whether that is enough. */
void aissart_radar_account_tell(const aissart_radar_account_t *account,
                                const aissart_radar_config_t *config, aissart_radar_info_t *info);

#endif
