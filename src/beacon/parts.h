/*
 * The parts of a beacon's state. Any part may read another, but only the file that is named above
 * a struct changes it. Times are slots since the present mode began.
 */
#ifndef AISSART_BEACON_PARTS_H
#define AISSART_BEACON_PARTS_H

#include <aissart/beacon.h>

typedef struct aissart_unit aissart_unit_t;

/* setup.c: the configuration, and the identity in use. */
typedef struct {
    uint8_t options;
    uint8_t kind; /* 0, 1 and 2 for SART, MOB and EPIRB. */
    uint16_t device;
    uint16_t battery_low_mv;
    uint32_t mmsi;
    uint32_t lead_ticks;
    uint32_t min_lead_ticks;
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

#endif
