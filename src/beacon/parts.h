/*
 * The parts of a beacon's state. Any part may read another, but a struct is changed only by the
 * file that is named above it, and by the short calls below it. Times are slots since the present
 * mode began.
 */
#ifndef AISSART_BEACON_PARTS_H
#define AISSART_BEACON_PARTS_H

#include "../device/upkeep.h"
#include "record.h"

#include <aissart/beacon.h>

typedef struct aissart_unit aissart_unit_t;

enum { AISSART_KIND_SART, AISSART_KIND_MOB, AISSART_KIND_EPIRB };

/* setup.c: the configuration, and the identity in use. */
typedef struct {
    uint8_t options;
    uint8_t kind;   /* An AISSART_KIND_ value. */
    uint8_t device; /* The low byte of an aissart_device_t, which tells them apart. */
    uint8_t receiver_share_percent;
    uint16_t battery_low_mv;
    uint16_t battery_spare_minutes; /* Or 0. */
    uint16_t lead;                  /* This and the next are in 1/64 ms. */
    uint16_t min_lead;
    uint32_t mmsi;
    const char *texts[2]; /* Active and test, if the standard's are replaced. */
} aissart_settings_t;

/* setup.c: the HAL, but for the record's two callbacks, which the store holds. */
typedef struct {
    void *context;
    uint32_t (*read_ticks)(void *board);
    bool (*transmit)(void *board, const aissart_transmission_t *transmission);
    void (*radio_off)(void *board);
    void (*set_receiver)(void *board, aissart_receiver_power_t power);
    void (*set_indicator)(void *board, aissart_indicator_t state);
    uint32_t (*read_entropy)(void *board);
    uint16_t (*read_battery_mv)(void *board);
} aissart_board_t;

enum { AISSART_SWITCHED_ON, AISSART_WAS_RESET, AISSART_RESUME_PENDING };

/* modes.c */
typedef struct {
    uint8_t mode;
    uint8_t faults;
    uint8_t ending; /* An AISSART_SHOW_ value. */
    uint8_t start;  /* How the processor started, for as long as that matters. */
    /* The work of a service mode. Through a pointer, so that firmware without one links none. */
    void (*service)(aissart_unit_t *unit);
} aissart_modes_t;

static inline void aissart_modes_note_fault(aissart_modes_t *modes, unsigned fault)
{
    modes->faults |= (uint8_t)fault;
}

/* opening.c */
typedef struct {
    uint8_t stage;
} aissart_opening_t;

/* indicator.c */
typedef struct {
    bool is_told;
    uint8_t shown;
} aissart_lamp_t;

/* receiver.c */
typedef struct {
    bool is_told;
    bool is_on;
    uint8_t due; /* The aissart_receiver_power_t that the mode asks for. */
    uint8_t restarts;
} aissart_power_t;

/* radio.c */
typedef struct {
    bool has_transmitted; /* In this mode. */
    bool is_off;          /* It has been told so since the last packet and change of mode. */
    bool last_failed;
    uint8_t failures_in_a_row;
    uint16_t battery_mv;
    uint32_t off_slot;
    uint32_t sent;
    uint32_t refused;
    uint32_t failed;
    uint32_t skipped;
} aissart_transmitter_t;

static inline void aissart_transmitter_change_mode(aissart_transmitter_t *radio)
{
    radio->has_transmitted = false;
    radio->is_off = false;
    radio->last_failed = false;
    radio->failures_in_a_row = 0;
    radio->off_slot = 0;
}

/* position.c */
typedef struct {
    uint8_t flags; /* Of the newest fix. */
    bool is_first; /* No position was known before this mode's first fix. */
    uint16_t pulses;
    uint32_t utc_ms; /* Of the newest fix. */
    uint32_t first_fix_slot;
    uint32_t fresh_until;  /* 0 until there has been a fix. */
    aissart_place_t place; /* The newest, whether stored yet or not. */
} aissart_position_t;

static inline void aissart_position_change_mode(aissart_position_t *position)
{
    position->is_first = false;
    position->fresh_until = 0;
}

static inline void aissart_position_restart_count(aissart_position_t *position)
{
    position->pulses = 0;
}

static inline void aissart_position_forget(aissart_position_t *position)
{
    aissart_record_forget_place(&position->place);
}

/* storage.c */
typedef struct {
    uint8_t bursts;      /* Finished since the last write. */
    uint8_t held_bursts; /* That are to go out before anything is written. */
    uint16_t cell;       /* Of the stored position. */
    aissart_record_t record;
    uint32_t retry_slot;
    uint32_t errors;
    aissart_store_t store;
} aissart_storage_t;

static inline void aissart_storage_change_mode(aissart_storage_t *storage)
{
    storage->held_bursts = 0;
    storage->retry_slot = 0;
}

static inline void aissart_storage_hold_writes(aissart_storage_t *storage, uint8_t bursts)
{
    storage->held_bursts = bursts;
}

static inline void aissart_storage_note_leap_seconds(aissart_storage_t *storage, uint8_t count)
{
    storage->record.leap_seconds = count;
}

/* transmit.c: the newest message, which the radio may read in place. */
typedef struct {
    uint8_t message[AISSART_MESSAGE_SLOT_SIZE];
    uint8_t bits[AISSART_TRANSMISSION_MAX_SIZE];
} aissart_outgoing_t;

/* signal.c: a test signal under way. */
typedef struct {
    uint8_t signal;
    uint8_t channel;
    uint16_t sequence;
    uint16_t interval;
    uint16_t slot;
    uint16_t end_slot;
    uint32_t frequency_hz;
    uint8_t bits[AISSART_TRANSMISSION_MAX_SIZE];
} aissart_keying_t;

#endif
