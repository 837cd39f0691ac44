/* A counter and two small records, for the controllers that need no more of a world. */
#ifndef TESTS_SUPPORT_SMALL_BOARD_H
#define TESTS_SUPPORT_SMALL_BOARD_H

#include "polls.h"
#include "test.h"

#include <aissart/device.h>

#define TICK_HZ 16000000U

static uint64_t now;
static uint8_t records[2][AISSART_RECORD_SIZE];
static unsigned writes;
static bool is_storage_dead;
static bool do_reads_fail;

static inline uint32_t read_ticks(void *board)
{
    (void)board;
    return (uint32_t)now;
}

static inline bool read_record(void *board, uint8_t copy, uint8_t *bytes)
{
    (void)board;
    memcpy(bytes, records[copy], AISSART_RECORD_SIZE);
    return !do_reads_fail;
}

static inline bool write_record(void *board, uint8_t copy, const uint8_t *bytes)
{
    (void)board;
    memcpy(records[copy], bytes, AISSART_RECORD_SIZE);
    writes++;
    return !is_storage_dead;
}

static inline void run_polls(uint32_t (*poll)(void), double seconds)
{
    poll_for_ticks(poll, &now, (uint64_t)(seconds * TICK_HZ));
}

#endif
