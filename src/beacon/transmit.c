/* Follows the schedule, and builds each of its messages. */
#include "../message/fields.h"
#include "../packet/framing.h"
#include "unit.h"

static const char standard_texts[3][2][sizeof "EPIRB ACTIVE"] = {
    {"SART ACTIVE", "SART TEST"}, {"MOB ACTIVE", "MOB TEST"}, {"EPIRB ACTIVE", "EPIRB TEST"}};

void aissart_unit_seed_schedule(aissart_unit_t *unit)
{
    unit->schedule.options =
        (uint8_t)((unit->modes.mode == AISSART_MODE_TEST ? AISSART_SOTDMA_TEST : 0) |
                  ((unit->settings.options & AISSART_BEACON_START_ON_B) != 0
                       ? AISSART_SOTDMA_START_ON_B
                       : 0));
    aissart_schedule_stir(&unit->schedule, unit->settings.mmsi);
    /* After a reset the counter may be as it was the last time, but the record has moved on. */
    aissart_schedule_stir(&unit->schedule, unit->clock.tick + unit->storage.store.sequence);
    aissart_schedule_stir(&unit->schedule, aissart_unit_read_entropy(unit));
}

void aissart_unit_draw_channel(aissart_unit_t *unit)
{
    unit->schedule.options =
        (uint8_t)(aissart_schedule_draw(&unit->schedule, 2) * AISSART_SOTDMA_START_ON_B);
}

void aissart_unit_plan(aissart_unit_t *unit, uint32_t earliest, uint32_t window)
{
    aissart_schedule_t *schedule = &unit->schedule;

    aissart_schedule_start(schedule, earliest + aissart_schedule_draw(schedule, window),
                           schedule->options);
}

static const char *text_of(const aissart_unit_t *unit, bool is_test)
{
    const char *text = unit->settings.texts[is_test];

    return text != NULL ? text : standard_texts[unit->settings.kind][is_test];
}

static void fill_position(aissart_unit_t *unit, aissart_message1_t *report)
{
    const aissart_position_t *position = &unit->position;
    aissart_place_t place = position->place;
    bool is_fresh = aissart_unit_has_fix_at(unit, unit->schedule.slot);

    if (aissart_unit_withholds_position(unit)) {
        aissart_record_forget_place(&place);
        is_fresh = false;
    }
    report->time_stamp = AISSART_TIME_STAMP_NO_FIX;
    report->latitude = place.latitude;
    report->longitude = place.longitude;
    report->sog_deciknots = place.sog_deciknots;
    report->cog_decidegrees = place.cog_decidegrees;
    if (is_fresh) {
        report->time_stamp =
            (uint8_t)(position->utc_ms < AISSART_MS_PER_DAY ? position->utc_ms / 1000 % 60 : 59);
        report->raim = (position->flags & AISSART_FIX_RAIM) != 0;
        report->accuracy = report->raim & ((position->flags & AISSART_FIX_ACCURATE) != 0);
    }
}

/* Identity, texts and position were all checked as they came in. */
static size_t build_message(aissart_unit_t *unit, uint8_t *message)
{
    const bool is_test = unit->modes.mode == AISSART_MODE_TEST;
    const uint32_t slot = unit->schedule.slot;
    aissart_message1_t report;

    if (aissart_schedule_wants_text(&unit->schedule)) {
        return aissart_message_pack14(unit->settings.mmsi, text_of(unit, is_test), message);
    }
    aissart_layout_clear(&report, sizeof report);
    report.mmsi = unit->settings.mmsi;
    report.rate_of_turn = AISSART_TURN_UNKNOWN;
    report.heading_degrees = AISSART_HEADING_UNKNOWN;
    report.nav_status = is_test ? AISSART_NAV_STATUS_TEST : AISSART_NAV_STATUS_ACTIVE;
    fill_position(unit, &report);
    report.communication_state =
        aissart_schedule_announce(&unit->schedule, aissart_clock_utc_of(&unit->clock, slot),
                                  aissart_unit_is_synced_at(unit, slot));
    aissart_message_pack1(&report, message);
    return AISSART_MESSAGE_SLOT_SIZE;
}

static void send_scheduled(aissart_unit_t *unit)
{
    aissart_outgoing_t *outgoing = &unit->either.outgoing;
    const size_t size = build_message(unit, outgoing->message);
    aissart_transmission_t transmission;

    transmission.bit_count =
        (uint16_t)aissart_packet_frame(outgoing->message, size, outgoing->bits);
    transmission.bits = outgoing->bits;
    transmission.message = outgoing->message;
    transmission.message_size = (uint8_t)size;
    transmission.channel = aissart_schedule_channel(&unit->schedule);
    transmission.frequency_hz =
        transmission.channel == AISSART_CHANNEL_A ? AISSART_CHANNEL_A_HZ : AISSART_CHANNEL_B_HZ;
    aissart_unit_send(unit, unit->schedule.slot, &transmission);
}

void aissart_unit_run_schedule(aissart_unit_t *unit)
{
    aissart_unit_run_radio_off(unit);
    while (unit->schedule.running && aissart_unit_is_packet_due(unit, unit->schedule.slot)) {
        send_scheduled(unit);
        if (unit->schedule.index == 0) {
            aissart_clock_allow_shift(&unit->clock);
        } else if (unit->schedule.index == AISSART_LAST_INDEX &&
                   unit->modes.mode == AISSART_MODE_ACTIVE) {
            aissart_unit_record_burst(unit);
            aissart_duty_note_burst(&unit->duty, unit->settings.receiver_share_percent);
            aissart_schedule_stir(&unit->schedule, aissart_unit_read_entropy(unit));
        }
        aissart_schedule_advance(&unit->schedule);
    }
    aissart_unit_run_radio_off(unit); /* At once after a refusal. */
}
