/* Builds each scheduled message, hands it to the radio in time, and counts what became of it. */
#include "unit.h"

/* A burst that is wanted now starts after the next pulse has been named, and within 3.7 s. */
#define PROMPT_EARLIEST 40U
#define PROMPT_SLOTS 96U
#define RADIO_OFF_AFTER 2U   /* Slots: a much-stuffed packet overruns its own. */
#define BURSTS_PER_WRITE 32U /* 180 writes in 96 hours. */

static const char standard_texts[3][2][sizeof "EPIRB ACTIVE"] = {
    {"SART ACTIVE", "SART TEST"}, {"MOB ACTIVE", "MOB TEST"}, {"EPIRB ACTIVE", "EPIRB TEST"}};

void aissart_unit_stir(aissart_unit_t *unit)
{
    if (unit->hal.read_entropy != NULL) {
        aissart_schedule_stir(&unit->schedule, unit->hal.read_entropy(unit->board));
    }
}

uint32_t aissart_unit_draw_prompt_slot(aissart_unit_t *unit)
{
    return unit->clock.slot + PROMPT_EARLIEST +
           aissart_schedule_draw(&unit->schedule, PROMPT_SLOTS);
}

void aissart_unit_plan(aissart_unit_t *unit, uint32_t first_slot)
{
    aissart_schedule_start(
        &unit->schedule, first_slot,
        (unit->mode == AISSART_MODE_TEST ? AISSART_SOTDMA_TEST : 0) |
            ((unit->options & AISSART_BEACON_START_ON_B) != 0 ? AISSART_SOTDMA_START_ON_B : 0));
}

static void count_failure(aissart_unit_t *unit, uint32_t *counter)
{
    ++*counter;
    unit->faults |= AISSART_FAULT_TRANSMITTER;
    unit->last_failed = true;
    if (unit->failures_in_a_row < UINT8_MAX) {
        unit->failures_in_a_row++;
    }
}

static size_t build_text(aissart_unit_t *unit)
{
    const unsigned which = unit->mode == AISSART_MODE_TEST ? 1 : 0;
    size_t size = 0;

    (void)aissart_message_encode14(unit->mmsi,
                                   unit->texts[which] != NULL ? unit->texts[which]
                                                              : standard_texts[unit->kind][which],
                                   unit->message, sizeof unit->message, &size);
    return size;
}

/* A fast receiver's first fixes name no pulse, and no position may go out before one could. */
static bool awaits_whole_second(const aissart_unit_t *unit)
{
    return !unit->clock.is_locked && unit->fresh_until != 0 && unit->fix_utc_ms % 1000 != 0 &&
           unit->clock.slot < unit->first_fix_slot + PROMPT_EARLIEST;
}

static void fill_position(const aissart_unit_t *unit, aissart_message1_t *report)
{
    report->latitude = unit->record.latitude;
    report->longitude = unit->record.longitude;
    report->sog_deciknots = unit->record.sog_deciknots;
    report->cog_decidegrees = unit->record.cog_decidegrees;
    if (aissart_unit_has_fix_at(unit, unit->schedule.slot)) {
        report->time_stamp =
            (uint8_t)(unit->fix_utc_ms < AISSART_MS_PER_DAY ? unit->fix_utc_ms / 1000 % 60 : 59);
        report->raim = (unit->fix_flags & AISSART_FIX_RAIM) != 0;
        report->accuracy = report->raim & ((unit->fix_flags & AISSART_FIX_ACCURATE) != 0);
    }
}

static size_t build_report(aissart_unit_t *unit)
{
    const uint32_t slot = unit->schedule.slot;
    aissart_message1_t report;

    (void)aissart_message_init1(&report, unit->mmsi);
    if (unit->mode == AISSART_MODE_TEST) {
        report.nav_status = AISSART_NAV_STATUS_TEST;
    }
    if (!awaits_whole_second(unit)) {
        fill_position(unit, &report);
    }
    report.communication_state =
        aissart_schedule_announce(&unit->schedule, aissart_clock_utc_of(&unit->clock, slot),
                                  aissart_unit_is_synced_at(unit, slot));
    (void)aissart_message_encode1(&report, unit->message, sizeof unit->message);
    return AISSART_MESSAGE_SLOT_SIZE;
}

bool aissart_unit_is_packet_due(aissart_unit_t *unit, uint32_t slot)
{
    if (slot <= unit->clock.slot) {
        return true;
    }
    const int32_t wait =
        (int32_t)(aissart_clock_tick_of(&unit->clock, slot) - unit->lead_ticks - unit->clock.tick);
    if (wait > 0 && (uint32_t)wait < unit->wait_ticks) {
        unit->wait_ticks = (uint32_t)wait;
    }
    return wait <= 0;
}

void aissart_unit_send(aissart_unit_t *unit, uint32_t slot, aissart_transmission_t *transmission)
{
    if (!unit->last_failed) {
        unit->failures_in_a_row = 0;
    }
    unit->last_failed = false;
    unit->has_transmitted = true;
    transmission->size = sizeof *transmission;
    transmission->start_tick = aissart_clock_tick_of(&unit->clock, slot);
    /* The counter is read again because encoding takes a slow chip some milliseconds. */
    if (slot <= unit->clock.slot ||
        (int32_t)(transmission->start_tick - aissart_unit_read_ticks(unit)) <
            (int32_t)unit->min_lead_ticks) {
        count_failure(unit, &unit->skipped);
        return;
    }
    unit->needs_radio_off = true;
    if (unit->hal.transmit(unit->board, transmission)) {
        unit->sent++;
        unit->radio_off_slot = slot + transmission->bit_count / AISSART_SLOT_BITS + RADIO_OFF_AFTER;
    } else {
        count_failure(unit, &unit->refused);
    }
}

static void send_scheduled(aissart_unit_t *unit)
{
    const size_t size =
        aissart_schedule_wants_text(&unit->schedule) ? build_text(unit) : build_report(unit);
    aissart_transmission_t transmission;
    size_t bit_count = 0;

    (void)aissart_packet_encode(unit->message, size, unit->bits, sizeof unit->bits, &bit_count);
    transmission.bit_count = (uint16_t)bit_count;
    transmission.bits = unit->bits;
    transmission.message = unit->message;
    transmission.message_size = (uint8_t)size;
    transmission.channel = aissart_schedule_channel(&unit->schedule);
    transmission.frequency_hz =
        transmission.channel == AISSART_CHANNEL_A ? AISSART_CHANNEL_A_HZ : AISSART_CHANNEL_B_HZ;
    aissart_unit_send(unit, unit->schedule.slot, &transmission);
}

/* Bursts come once a minute on average, so they also count the time spent active. */
static void finish_burst(aissart_unit_t *unit)
{
    if (unit->record.active_minutes < UINT16_MAX) {
        unit->record.active_minutes++;
    }
    if (++unit->bursts % BURSTS_PER_WRITE == 0) {
        aissart_unit_save_soon(unit);
    }
    aissart_unit_stir(unit);
}

void aissart_unit_run_schedule(aissart_unit_t *unit)
{
    while (unit->schedule.running && aissart_unit_is_packet_due(unit, unit->schedule.slot)) {
        send_scheduled(unit);
        if (unit->schedule.index == 0) {
            unit->clock.shift = 0;
        } else if (unit->schedule.index == AISSART_LAST_INDEX &&
                   unit->mode == AISSART_MODE_ACTIVE) {
            finish_burst(unit);
        }
        aissart_schedule_advance(&unit->schedule);
    }
}

void aissart_unit_run_radio_off(aissart_unit_t *unit)
{
    if (!unit->needs_radio_off || !aissart_clock_has_reached(&unit->clock, unit->radio_off_slot)) {
        return;
    }
    unit->needs_radio_off = false;
    if (unit->hal.radio_off != NULL) {
        unit->hal.radio_off(unit->board);
    }
    /* Straight after a packet, a weak cell has not yet recovered. */
    if (unit->hal.read_battery_mv != NULL) {
        unit->battery_mv = unit->hal.read_battery_mv(unit->board);
        if (unit->battery_mv < unit->battery_low_mv) {
            unit->faults |= AISSART_FAULT_BATTERY;
        }
    }
}

aissart_status_t aissart_beacon_report_failure(aissart_beacon_t *beacon)
{
    aissart_unit_t *unit = (aissart_unit_t *)beacon;
    const aissart_status_t status = aissart_unit_check(beacon);

    if (status == AISSART_OK) {
        count_failure(unit, &unit->failed);
    }
    return status;
}
