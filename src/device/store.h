/*
 * A record that survives a power cut at any byte: two copies, of which the older is
 * overwritten. Byte 0 is its format, byte 1 a sequence number, and the last four a CRC-32.
 */
#ifndef AISSART_DEVICE_STORE_H
#define AISSART_DEVICE_STORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define AISSART_BOTH_COPIES 3U /* As bits. */
#define AISSART_STORE_HEAD_SIZE 2U
#define AISSART_STORE_CHECK_SIZE 4U

typedef struct {
    uint8_t format;
    uint8_t sequence; /* Of the newest good copy. */
    uint8_t next_copy;
    bool has_good_copy;
    bool were_both_good;   /* When it was loaded. */
    uint8_t unread_copies; /* A bit for each that could not be read, while none is known good. */
    bool trusts_writes;    /* For a record that is too large to have a second buffer. */
    uint8_t writes_due;    /* This and the next are upkeep.c's. */
    uint8_t failures;      /* In a row. */
    uint16_t size;
    bool (*read)(void *board, uint8_t copy, uint8_t *bytes);
    bool (*write)(void *board, uint8_t copy, const uint8_t *bytes);
} aissart_store_t;

/* Returns whether `bytes` now hold a good record, the newest. */
bool aissart_store_load(aissart_store_t *store, void *board, uint8_t *bytes);

/*
 * Seals and writes `bytes`. Unless it trusts writes, it reads them back over themselves. It refuses
 * while a copy is unread, since that may hold the only good record. `is_over_newest` is the last
 * resort when the older copy is dead: a power cut may then lose the record.
 */
bool aissart_store_write(aissart_store_t *store, void *board, uint8_t *bytes, bool is_over_newest);

static inline bool aissart_store_save(aissart_store_t *store, void *board, uint8_t *bytes)
{
    return aissart_store_write(store, board, bytes, false);
}

/* Numbers are stored low byte first. */
void aissart_store_put(uint8_t *bytes, uint32_t value, size_t size);
uint32_t aissart_store_get(const uint8_t *bytes, size_t size);

#endif
