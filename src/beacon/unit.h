/*
 * The state behind aissart_beacon_t. Calls from the board only change it; aissart_beacon_poll()
 * then brings each output into line. Times are slots since the present mode began.
 */
#ifndef AISSART_BEACON_UNIT_H
#define AISSART_BEACON_UNIT_H

#include "../clock/clock.h"
#include "../device/controls.h"
#include "../duty/duty.h"
#include "../gnss/parser.h"
#include "../sotdma/schedule.h"
#include "parts.h"

#include <aissart/beacon.h>
#include <aissart/packet.h>

/* A burst that is wanted now starts after the next pulse has been named, and within 3.7 s. */
#define AISSART_PROMPT_EARLIEST 40U
#define AISSART_PROMPT_SLOTS 96U
#define AISSART_PULSE_PATIENCE AISSART_SECONDS(15) /* From the first fix. */
#define AISSART_FIRST_CHANNELS (AISSART_BEACON_START_ON_A | AISSART_BEACON_START_ON_B)

/* What a beacon at rest shows for a while. */
enum { AISSART_SHOW_NOTHING, AISSART_SHOW_DEACTIVATED, AISSART_SHOW_RESULT };

/* Bytes come first, where the smallest instruction sets reach them directly. */
struct aissart_unit {
    aissart_schedule_t schedule; /* transmit.c */
    aissart_modes_t modes;
    aissart_lamp_t lamp;
    aissart_opening_t opening;
    aissart_settings_t settings;
    aissart_storage_t storage;
    aissart_power_t receiver;
    aissart_position_t position;
    aissart_controls_t controls; /* switches.c */
    aissart_nmea_t parser;       /* nmea.c */
    aissart_transmitter_t radio;
    aissart_board_t board;
    aissart_clock_t clock;
    aissart_duty_t duty;
    /* Messages and test signals are never sent in the same mode. */
    union {
        aissart_outgoing_t outgoing;
        aissart_keying_t keying;
    } either;
};

static inline bool aissart_unit_is_mob(const aissart_unit_t *unit)
{
    return unit->settings.kind == AISSART_KIND_MOB;
}

static inline bool aissart_unit_has_fix_at(const aissart_unit_t *unit, uint32_t slot)
{
    return slot < unit->position.fresh_until;
}

/* Only a fix names a pulse, and it outlasts what the pulse vouches for. */
static inline bool aissart_unit_is_synced_at(const aissart_unit_t *unit, uint32_t slot)
{
    return slot < unit->clock.synced_until;
}

/* poll.c: whether a slot has begun. If not, a poll is planned for then. */
bool aissart_unit_has_reached(aissart_unit_t *unit, uint32_t slot);

/* setup.c */
aissart_status_t aissart_unit_check(const aissart_beacon_t *beacon);
aissart_status_t aissart_unit_check_at_rest(const aissart_beacon_t *beacon);
bool aissart_unit_is_identity(uint32_t mmsi, unsigned device);
void aissart_unit_take_identity(aissart_unit_t *unit, uint32_t mmsi);
uint32_t aissart_unit_ticks_in_lead(const aissart_unit_t *unit, uint16_t lead);
uint32_t aissart_unit_read_ticks(const aissart_unit_t *unit);
uint32_t aissart_unit_read_entropy(const aissart_unit_t *unit); /* 0 if the board has none. */

/* modes.c */
void aissart_unit_begin_service(aissart_unit_t *unit, void (*service)(aissart_unit_t *unit),
                                aissart_receiver_power_t power);
void aissart_unit_end(aissart_unit_t *unit, uint8_t ending);
void aissart_unit_run_rest(aissart_unit_t *unit);

/* opening.c */
void aissart_unit_plan_opening(aissart_unit_t *unit);
void aissart_unit_run_opening(aissart_unit_t *unit);

/* resets.c */
/* Whether bursts are to come before writes, at a start that follows a reset. */
bool aissart_unit_distrusts_writes(const aissart_unit_t *unit, bool are_copies_good);
void aissart_unit_run_resets(aissart_unit_t *unit);

/* selftest.c */
void aissart_unit_judge_battery(aissart_unit_t *unit);
void aissart_unit_run_test(aissart_unit_t *unit);

/* indicator.c */
void aissart_unit_run_indicator(aissart_unit_t *unit);

/* switches.c */
/* Returns the time until the controls are due again. */
uint32_t aissart_unit_run_controls(aissart_unit_t *unit);

/* transmit.c */
void aissart_unit_seed_schedule(aissart_unit_t *unit);
void aissart_unit_draw_channel(aissart_unit_t *unit);
/* Plans the first burst in one of `window` slots, from `earliest` on. */
void aissart_unit_plan(aissart_unit_t *unit, uint32_t earliest, uint32_t window);
/* Sends what is due, and stops the radio when that is due. */
void aissart_unit_run_schedule(aissart_unit_t *unit);

/* radio.c */
void aissart_unit_run_radio_off(aissart_unit_t *unit);
/* The slot of a message that the radio has taken, which may be past; otherwise 0. */
uint32_t aissart_unit_armed_slot(const aissart_unit_t *unit);
/* Hands over a packet whose size, bits and frequency are filled in, unless it is too late. */
void aissart_unit_send(aissart_unit_t *unit, uint32_t slot, aissart_transmission_t *transmission);

/* position.c */
void aissart_unit_restore_place(aissart_unit_t *unit, const aissart_place_t *place,
                                uint32_t utc_ms);
/* Whether a first fix still waits for the slots to be UTC's. If so, there is an alarm for its end.
 */
bool aissart_unit_withholds_position(aissart_unit_t *unit);
/* The fix's age counts back from the tick of `arrival`. */
bool aissart_unit_take_fix(aissart_unit_t *unit, const aissart_fix_t *fix, uint32_t arrival);

/* receiver.c */
void aissart_unit_reset_receiver(aissart_unit_t *unit, aissart_receiver_power_t power);
void aissart_unit_run_receiver(aissart_unit_t *unit);

/* storage.c */
void aissart_unit_open_storage(aissart_unit_t *unit, const aissart_hal_t *hal);
void aissart_unit_read_if_unread(aissart_unit_t *unit);
/* Writes another record before it returns. If that fails, the present one stays. */
bool aissart_unit_replace_record(aissart_unit_t *unit, const aissart_record_t *record);
/* Asks for an AISSART_WRITE_ job, which is done once no slot is near. */
void aissart_unit_save(aissart_unit_t *unit, uint8_t writes);
void aissart_unit_save_if_moved(aissart_unit_t *unit);
void aissart_unit_count_minute(aissart_unit_t *unit);
void aissart_unit_record_distress(aissart_unit_t *unit);
void aissart_unit_record_test(aissart_unit_t *unit);
void aissart_unit_record_burst(aissart_unit_t *unit);
bool aissart_unit_is_record_written(const aissart_unit_t *unit);
void aissart_unit_run_storage(aissart_unit_t *unit);

/* Whether it is time to hand over the packet for a slot. If not, a poll is planned for then. */
static inline bool aissart_unit_is_packet_due(aissart_unit_t *unit, uint32_t slot)
{
    return aissart_clock_is_within(&unit->clock,
                                   aissart_unit_ticks_in_lead(unit, unit->settings.lead), slot);
}

#endif
