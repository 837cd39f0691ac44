/*
 * What the EGC receiver keeps through a power cut. It is only bytes, and so its own stored form,
 * which doc/inmarsat.md defines.
 */
#ifndef AISSART_INMARSAT_EGC_RECORD_H
#define AISSART_INMARSAT_EGC_RECORD_H

#include "../device/store.h"
#include "part.h"

#define AISSART_EGC_RECORD_FORMAT 0x81U
#define AISSART_EGC_MESSAGES 8U
#define AISSART_EGC_HISTORY 180U

enum { AISSART_EGC_FREE, AISSART_EGC_COMING, AISSART_EGC_READY };

/* filter.c's. */
typedef struct {
    uint8_t rejected;
    uint8_t line_width;
    uint8_t areas[3];
    uint8_t coastal_areas[4];
    uint8_t rejected_subjects[4];
} aissart_egc_choices_t;

/* spool.c's, as are the text and its size. */
typedef struct {
    uint8_t identity[AISSART_EGC_IDENTITY_SIZE];
    uint8_t state;
    uint8_t priority;
    uint8_t presentation;
    uint8_t is_damaged;
    uint8_t next_packet;
    uint8_t next_half;
    uint8_t idle_frames;
    uint8_t is_whole; /* Its last packet has come. */
} aissart_egc_entry_t;

/* history.c's. */
typedef struct {
    struct {
        uint8_t identity[AISSART_EGC_IDENTITY_SIZE];
        uint8_t hours_left;
    } heard[AISSART_EGC_HISTORY]; /* The latest first. */
} aissart_egc_history_t;

typedef struct {
    uint8_t head[AISSART_STORE_HEAD_SIZE];
    uint8_t is_alarm_on;
    aissart_egc_choices_t choices;
    uint8_t text_size[2];
    uint8_t reserved[6];
    aissart_egc_entry_t entries[AISSART_EGC_MESSAGES];
    aissart_egc_history_t history;
} aissart_egc_ledger_t;

typedef struct {
    aissart_egc_ledger_t ledger;
    uint8_t text[16384]; /* In pieces, each after its entry's index and its size. */
    uint8_t check[AISSART_STORE_CHECK_SIZE];
} aissart_egc_record_t;

typedef char aissart_egc_record_has_its_size[sizeof(aissart_egc_record_t) == AISSART_EGC_RECORD_SIZE
                                                 ? 1
                                                 : -1];

#endif
