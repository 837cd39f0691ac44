#include "account.h"

#include "../device/keeper.h"

#define STANDBY_DUE_S (UINT32_C(96) * 3600) /* IEC 61097-1 5.9. */
#define REPLYING_DUE_S (UINT32_C(8) * 3600)
#define REPLIES_PER_S 1000U
#define DEFAULT_SPARE_STANDBY_S 3600U
#define DEFAULT_SPARE_REPLY_S 600U
/* A slip of the hand, ended by cutting the battery, should not cost the whole spare. */
#define FIRST_PERIOD_S 600U

static uint32_t saturated_sum(uint32_t a, uint32_t b)
{
    return a + b < a ? UINT32_MAX : a + b;
}

static uint32_t left_of(uint32_t whole, uint32_t used)
{
    return used < whole ? whole - used : 0;
}

void aissart_radar_account_begin_run(aissart_radar_account_t *account, bool follows_reset)
{
    *account = (aissart_radar_account_t){
        .used = account->used,
        .charged_until_s = follows_reset ? AISSART_SHORTEST_SAVE_PERIOD_S : FIRST_PERIOD_S,
        .follows_reset = follows_reset,
    };
}

void aissart_radar_account_add_stored(aissart_radar_account_t *account, aissart_radar_use_t stored)
{
    aissart_radar_account_add_time(account, stored.powered_s);
    account->used.replies = saturated_sum(account->used.replies, stored.replies);
}

void aissart_radar_account_add_time(aissart_radar_account_t *account, uint32_t seconds)
{
    account->used.powered_s = saturated_sum(account->used.powered_s, seconds);
}

void aissart_radar_account_add_replies(aissart_radar_account_t *account, uint16_t count)
{
    account->used.replies = saturated_sum(account->used.replies, count);
    account->run_replies = saturated_sum(account->run_replies, count);
}

static bool renew_time(aissart_radar_account_t *account, aissart_uptime_t *run)
{
    if (!aissart_uptime_has_reached(run, account->charged_until_s)) {
        return false;
    }
    account->charged_until_s =
        run->seconds + (account->follows_reset ? aissart_keeper_period_after_s(run->seconds)
                                               : AISSART_LONGEST_SAVE_PERIOD_S);
    return true;
}

static bool renew_replies(aissart_radar_account_t *account, uint32_t run_s)
{
    if (account->run_replies <= account->charged_replies ||
        run_s < AISSART_SHORTEST_SAVE_PERIOD_S) {
        return false;
    }
    const uint32_t period_s = aissart_keeper_period_after_s(account->run_replies / REPLIES_PER_S);
    account->charged_replies = saturated_sum(account->run_replies, period_s * REPLIES_PER_S);
    return true;
}

bool aissart_radar_account_renew(aissart_radar_account_t *account, aissart_uptime_t *run)
{
    const bool has_renewed_time = renew_time(account, run);

    return renew_replies(account, run->seconds) || has_renewed_time;
}

aissart_radar_use_t aissart_radar_account_with_advance(const aissart_radar_account_t *account,
                                                       uint32_t run_s)
{
    return (aissart_radar_use_t){
        saturated_sum(account->used.powered_s, left_of(account->charged_until_s, run_s)),
        saturated_sum(account->used.replies,
                      left_of(account->charged_replies, account->run_replies)),
    };
}

void aissart_radar_account_tell(const aissart_radar_account_t *account,
                                const aissart_radar_config_t *config, aissart_radar_info_t *info)
{
    const uint32_t spare_standby_s =
        config->spare_standby_s != 0 ? config->spare_standby_s : DEFAULT_SPARE_STANDBY_S;
    const uint32_t spare_reply_s =
        config->spare_reply_s != 0 ? config->spare_reply_s : DEFAULT_SPARE_REPLY_S;

    info->standby_left_s =
        left_of(saturated_sum(STANDBY_DUE_S, spare_standby_s), account->used.powered_s);
    info->reply_left_s = left_of(saturated_sum(REPLYING_DUE_S, spare_reply_s),
                                 account->used.replies / REPLIES_PER_S);
    info->is_battery_sound =
        info->standby_left_s >= STANDBY_DUE_S && info->reply_left_s >= REPLYING_DUE_S;
}
