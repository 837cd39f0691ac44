/* Follows the schedule, and builds each of its messages. */
#include "unit.h"

/* A burst that is wanted now starts after the next pulse has been named, and within 3.7 s. */
#define PROMPT_EARLIEST 40U
#define PROMPT_SLOTS 96U
#define BURSTS_PER_WRITE 32U /* 180 writes in 96 hours. */

static const char standard_texts[3][2][sizeof "EPIRB ACTIVE"] = {
    {"SART ACTIVE", "SART TEST"}, {"MOB ACTIVE", "MOB TEST"}, {"EPIRB ACTIVE", "EPIRB TEST"}};

void aissart_unit_stir(aissart_unit_t *unit)
{
    if (unit->board.read_entropy != NULL) {
        aissart_schedule_stir(&unit->schedule, unit->board.read_entropy(unit->board.context));
    }
}

uint32_t aissart_unit_draw_prompt_slot(aissart_unit_t *unit)
{
    return unit->clock.slot + PROMPT_EARLIEST +
           aissart_schedule_draw(&unit->schedule, PROMPT_SLOTS);
}

void aissart_unit_plan(aissart_unit_t *unit, uint32_t first_slot)
{
    aissart_schedule_start(&unit->schedule, first_slot,
                           (unit->mode == AISSART_MODE_TEST ? AISSART_SOTDMA_TEST : 0) |
                               ((unit->settings.options & AISSART_BEACON_START_ON_B) != 0
                                    ? AISSART_SOTDMA_START_ON_B
                                    : 0));
}

static size_t build_text(aissart_unit_t *unit)
{
    const unsigned which = unit->mode == AISSART_MODE_TEST ? 1 : 0;
    size_t size = 0;

    (void)aissart_message_encode14(unit->settings.mmsi,
                                   unit->settings.texts[which] != NULL
                                       ? unit->settings.texts[which]
                                       : standard_texts[unit->settings.kind][which],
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

    (void)aissart_message_init1(&report, unit->settings.mmsi);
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
            aissart_clock_allow_shift(&unit->clock);
        } else if (unit->schedule.index == AISSART_LAST_INDEX &&
                   unit->mode == AISSART_MODE_ACTIVE) {
            finish_burst(unit);
        }
        aissart_schedule_advance(&unit->schedule);
    }
}
