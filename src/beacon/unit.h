/*
 * The state behind aissart_beacon_t. Calls from the board only change it; aissart_beacon_poll()
 * then brings each output into line. Times are slots since the present mode began.
 */
#ifndef AISSART_BEACON_UNIT_H
#define AISSART_BEACON_UNIT_H

#include "../clock/clock.h"
#include "../device/controls.h"
#include "../device/store.h"
#include "../gnss/parser.h"
#include "../sotdma/schedule.h"
#include "parts.h"
#include "record.h"

#include <aissart/beacon.h>
#include <aissart/packet.h>

#define AISSART_FRESH_SLOTS AISSART_SECONDS(59) /* From its report, which is up to 1 s late. */
#define AISSART_NOT_SET 0xFFU                   /* An output that the board has yet to be told. */
#define AISSART_BOTH_COPIES 2U

/* What a beacon at rest shows for a while. */
enum { AISSART_SHOW_NOTHING, AISSART_SHOW_DEACTIVATED, AISSART_SHOW_RESULT };

/* A test signal under way. */
typedef struct {
    uint8_t signal;
    uint8_t channel;
    uint16_t sequence;
    uint16_t interval;
    uint16_t slot;
    uint16_t end_slot;
    uint32_t frequency_hz;
} aissart_keying_t;

/* Bytes come first, where the smallest instruction sets reach them directly. */
struct aissart_unit {
    uint8_t mode;
    uint8_t faults;
    uint8_t ending;    /* An AISSART_SHOW_ value. */
    uint8_t indicator; /* This and the next are as the board was last told. */
    uint8_t receiver;
    uint8_t writes_due;
    uint8_t failed_writes;
    uint8_t resume_tries; /* Left, while the record cannot be read. */
    uint8_t bursts;       /* Finished since the last periodic write. */
    uint8_t fix_flags;
    bool needs_cold_start;
    bool needs_receiver;
    bool is_leap_settled;
    aissart_transmitter_t radio;
    aissart_settings_t settings;
    aissart_schedule_t schedule;
    aissart_record_t record; /* Its position is the newest, whether stored yet or not. */
    uint32_t retry_slot;     /* Of a write or a resume that failed. */
    uint32_t first_fix_slot;
    uint32_t fresh_until; /* 0 until there has been a fix. */
    uint32_t fix_utc_ms;
    aissart_clock_t clock;
    aissart_board_t board;
    /* The work of a service mode. Through a pointer, so that firmware without one links none. */
    void (*service)(aissart_unit_t *unit);
    uint32_t storage_errors;
    aissart_store_t store;
    aissart_controls_t controls;
    uint8_t message[AISSART_MESSAGE_SLOT_SIZE];
    uint8_t bits[AISSART_TRANSMISSION_MAX_SIZE];
    aissart_nmea_t parser;
    aissart_keying_t keying;
};

static inline bool aissart_unit_is_mob(const aissart_unit_t *unit)
{
    return unit->settings.kind == (AISSART_DEVICE_MOB - AISSART_DEVICE_SART) / 2;
}

static inline bool aissart_unit_has_fix_at(const aissart_unit_t *unit, uint32_t slot)
{
    return slot < unit->fresh_until;
}

static inline bool aissart_unit_is_synced_at(const aissart_unit_t *unit, uint32_t slot)
{
    return aissart_unit_has_fix_at(unit, slot) && slot < unit->clock.synced_until;
}

/* setup.c */
aissart_status_t aissart_unit_check(const aissart_beacon_t *beacon);
aissart_status_t aissart_unit_check_at_rest(const aissart_beacon_t *beacon);
bool aissart_unit_is_identity(uint32_t mmsi, unsigned device);
void aissart_unit_take_identity(aissart_unit_t *unit, uint32_t mmsi);
uint32_t aissart_unit_read_ticks(const aissart_unit_t *unit);

/* modes.c */
void aissart_unit_begin(aissart_unit_t *unit, aissart_mode_t mode);
void aissart_unit_end(aissart_unit_t *unit, uint8_t ending);
void aissart_unit_run_test(aissart_unit_t *unit);
void aissart_unit_run_resume(aissart_unit_t *unit);

/* switches.c */
void aissart_unit_run_controls(aissart_unit_t *unit);

/* transmit.c */
uint32_t aissart_unit_draw_prompt_slot(aissart_unit_t *unit);
void aissart_unit_plan(aissart_unit_t *unit, uint32_t first_slot);
void aissart_unit_stir(aissart_unit_t *unit);
void aissart_unit_run_schedule(aissart_unit_t *unit);

/* radio.c */
void aissart_unit_reset_radio(aissart_unit_t *unit);
void aissart_unit_run_radio_off(aissart_unit_t *unit);
/* Whether it is time to hand over the packet for a slot. If not, a poll is planned for then. */
bool aissart_unit_is_packet_due(aissart_unit_t *unit, uint32_t slot);
/* Hands over a packet whose size, bits and frequency are filled in, unless it is too late. */
void aissart_unit_send(aissart_unit_t *unit, uint32_t slot, aissart_transmission_t *transmission);

/* position.c */
bool aissart_unit_take_fix(aissart_unit_t *unit, const aissart_fix_t *fix);

/* receiver.c */
void aissart_unit_run_receiver(aissart_unit_t *unit);
void aissart_unit_note_leap_progress(aissart_unit_t *unit);

/* storage.c */
void aissart_unit_load(aissart_unit_t *unit);
bool aissart_unit_save(aissart_unit_t *unit);
void aissart_unit_run_storage(aissart_unit_t *unit);

/* Asks for one write, unless more are due already. */
static inline void aissart_unit_save_soon(aissart_unit_t *unit)
{
    if (unit->writes_due == 0) {
        unit->writes_due = 1;
    }
}

#endif
