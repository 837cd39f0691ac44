#include "duty.h"

#include "../core/layout.h"

enum { STARTED_COLD, ASLEEP, AWAITING_FIX, AWAITING_PULSES, READY };

#define BURST_SLOTS ((AISSART_BURST_MESSAGES - 1) * AISSART_BURST_SPACING_SLOTS)
/* At a burst's start. A pulse of that age still vouches for the burst's end. */
#define OLDEST_FIX AISSART_SECONDS(16)
#define SHORTEST_NOTICE AISSART_SECONDS(6)
#define LONGEST_WAKING_S 80U /* Its notice is over a minute, and so the receiver stays on. */
/* Each minute takes this part off, so that one bad start is forgotten. */
#define NOTICE_DECAY 16U
#define PULSE_PATIENCE_MINUTES 5U
#define SLOWEST_CADENCE_S 10U

/* The last minute of a spell is cut to 52 s: a search and a whole frame, in time for the burst. */
#define SPELL_END AISSART_SECONDS(6)
#define RETRY_END AISSART_SECONDS(1)

#define DEBT_PER_S 5U
#define DEBT_PER_MINUTE (60 * DEBT_PER_S)
#define MOST_DEBT (30 * DEBT_PER_MINUTE) /* The first hour's search, IEC 61097-14 3.7.1. */

void aissart_duty_start(aissart_duty_t *duty)
{
    aissart_layout_clear(duty, sizeof *duty);
    duty->cadence_s = SLOWEST_CADENCE_S;
    aissart_search_start(&duty->search);
}

void aissart_duty_note_fix(aissart_duty_t *duty, uint32_t second, uint32_t gap_s, unsigned flags)
{
    if (duty->stage == STARTED_COLD) {
        duty->stage = READY;
        aissart_search_learn(&duty->search, duty->on_s);
    } else if (duty->stage == AWAITING_FIX) {
        duty->stage = AWAITING_PULSES;
    }
    aissart_search_note_fix(&duty->search);
    if ((flags & AISSART_FIX_LEAP_CONFIRMED) != 0) {
        aissart_orbits_note_leap_count(&duty->orbits);
    }
    if (gap_s > duty->cadence_s) {
        aissart_orbits_note_break(&duty->orbits);
    } else if (gap_s > 0) {
        duty->cadence_s = (uint8_t)gap_s;
        aissart_orbits_note_sky(&duty->orbits, second, gap_s);
    }
}

/* Once over its share, the receiver rests until it has earned a minute, which is of some use. */
static void pay_share(aissart_duty_t *duty, unsigned share_percent)
{
    const unsigned earned = share_percent * (DEBT_PER_MINUTE / 100);

    duty->debt = (uint16_t)(share_percent != 0 && duty->debt > earned ? duty->debt - earned : 0);
    duty->is_over_share = duty->debt > MOST_DEBT - (duty->is_over_share ? DEBT_PER_MINUTE : 0);
}

void aissart_duty_note_burst(aissart_duty_t *duty, unsigned share_percent)
{
    aissart_orbits_note_minute(&duty->orbits, duty->is_served);
    if (duty->is_served) {
        duty->notice = (uint16_t)(duty->notice - duty->notice / NOTICE_DECAY);
        if (duty->unsynced_minutes < PULSE_PATIENCE_MINUTES) {
            duty->unsynced_minutes++;
        }
    } else if (!duty->is_over_share && aissart_search_note_lost_minute(&duty->search)) {
        duty->is_restart_due = true;
    }
    pay_share(duty, share_percent);
}

static void count_time_on(aissart_duty_t *duty, uint32_t slot)
{
    const uint16_t second = (uint16_t)(slot * 2 / AISSART_SECONDS(2));
    const uint16_t elapsed_s = duty->stage != ASLEEP ? (uint16_t)(second - duty->second) : 0U;

    duty->second = second;
    duty->on_s = (uint16_t)(duty->on_s + elapsed_s);
    duty->debt = (uint16_t)(duty->debt + elapsed_s * DEBT_PER_S);
    if (aissart_search_note_time_on(&duty->search, elapsed_s)) {
        duty->is_restart_due = true;
    }
}

static bool expects_pulses(const aissart_duty_t *duty)
{
    return duty->unsynced_minutes < PULSE_PATIENCE_MINUTES;
}

/* The notice is half as long again as the slowest recent waking took, for fix and for pulses. */
static void learn_notice(aissart_duty_t *duty)
{
    uint32_t notice = SHORTEST_NOTICE;

    if (duty->stage == AWAITING_PULSES) {
        const uint32_t taken_s = duty->on_s < LONGEST_WAKING_S ? duty->on_s : LONGEST_WAKING_S;
        notice = taken_s * (AISSART_SECONDS(3) / 2);
    }
    if (duty->notice < notice) {
        duty->notice = (uint16_t)notice;
    }
}

static void watch_pulses(aissart_duty_t *duty, bool is_synced)
{
    if (is_synced) {
        duty->unsynced_minutes = 0;
    }
    if (duty->stage == AWAITING_PULSES && (is_synced || !expects_pulses(duty))) {
        duty->stage = READY;
    }
}

static bool is_searching(const aissart_search_t *search, aissart_clock_t *clock, uint32_t burst)
{
    if (search->minutes_left > 0) {
        return search->minutes_left > 1 || !aissart_clock_has_reached(clock, burst + SPELL_END);
    }
    return search->is_recent && aissart_clock_is_near(clock, burst, SHORTEST_NOTICE) &&
           !aissart_clock_has_reached(clock, burst + RETRY_END);
}

static bool is_wanted(const aissart_duty_t *duty, aissart_clock_t *clock, uint32_t burst)
{
    if (duty->search.lost_minutes > 0) {
        return is_searching(&duty->search, clock, burst);
    }
    const bool awaits_pulses = clock->synced_until <= burst + BURST_SLOTS &&
                               (expects_pulses(duty) || clock->pulse_count > 0);

    /* The next burst's notice may have begun already. */
    if (duty->is_served && !awaits_pulses) {
        burst += AISSART_SLOTS_PER_MINUTE;
    }
    return aissart_clock_is_near(clock, burst, duty->notice) ||
           aissart_orbits_need_sky(&duty->orbits);
}

aissart_receiver_power_t aissart_duty_decide(aissart_duty_t *duty, aissart_clock_t *clock,
                                             uint32_t burst, uint32_t fresh_until,
                                             bool is_always_on)
{
    count_time_on(duty, clock->slot);
    learn_notice(duty);
    watch_pulses(duty, clock->slot < clock->synced_until);
    const uint32_t oldest_fix = duty->notice < OLDEST_FIX ? duty->notice : OLDEST_FIX;
    duty->is_served = fresh_until + oldest_fix > burst + AISSART_FRESH_SLOTS;
    if (duty->is_over_share || !(is_always_on || is_wanted(duty, clock, burst))) {
        duty->stage = ASLEEP;
        duty->on_s = 0;
        return AISSART_RECEIVER_OFF;
    }
    if (duty->is_restart_due) {
        duty->is_restart_due = false;
        duty->stage = STARTED_COLD;
        duty->on_s = 0;
        aissart_layout_clear(&duty->orbits, sizeof duty->orbits);
        return AISSART_RECEIVER_COLD_START;
    }
    if (duty->stage == ASLEEP) {
        duty->stage = AWAITING_FIX;
    }
    return AISSART_RECEIVER_ON;
}
