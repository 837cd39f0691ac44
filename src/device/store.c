#include "store.h"

#define READ_ATTEMPTS 3U
#define CRC32_POLYNOMIAL UINT32_C(0xEDB88320)

void aissart_store_put(uint8_t *bytes, uint32_t value, size_t size)
{
    for (size_t i = 0; i < size; i++, value >>= 8) {
        bytes[i] = (uint8_t)value;
    }
}

uint32_t aissart_store_get(const uint8_t *bytes, size_t size)
{
    uint32_t value = 0;

    while (size > 0) {
        value = value << 8 | bytes[--size];
    }
    return value;
}

/* Sixteen bits would pass one torn write in 65,536. */
static uint32_t crc32_of(const uint8_t *bytes, size_t size)
{
    uint32_t crc = UINT32_MAX;

    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (unsigned bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ ((crc & 1U) != 0 ? CRC32_POLYNOMIAL : 0);
        }
    }
    return ~crc;
}

static bool read_good_copy(aissart_store_t *store, void *board, uint8_t copy, uint8_t *bytes)
{
    const size_t checked = store->size - AISSART_STORE_CHECK_SIZE;

    for (unsigned attempt = 0; attempt < READ_ATTEMPTS; attempt++) {
        if (store->read(board, copy, bytes)) {
            return bytes[0] == store->format &&
                   aissart_store_get(&bytes[checked], AISSART_STORE_CHECK_SIZE) ==
                       crc32_of(bytes, checked);
        }
    }
    store->unread_copies |= (uint8_t)(1U << copy);
    return false;
}

bool aissart_store_load(aissart_store_t *store, void *board, uint8_t *bytes)
{
    store->unread_copies = 0;
    const bool first_is_good = read_good_copy(store, board, 0, bytes);
    const uint8_t first_sequence = first_is_good ? bytes[1] : 0;
    const bool second_is_good = read_good_copy(store, board, 1, bytes);

    if (second_is_good && (!first_is_good || (uint8_t)(bytes[1] - first_sequence) < 128)) {
        store->next_copy = 0;
    } else if (!first_is_good) {
        store->next_copy = store->unread_copies & 1U;
        return false;
    } else if (read_good_copy(store, board, 0, bytes)) {
        store->next_copy = 1;
    } else {
        store->unread_copies = AISSART_BOTH_COPIES;
        return false;
    }
    store->sequence = bytes[1];
    store->has_good_copy = true;
    store->were_both_good = first_is_good && second_is_good;
    store->unread_copies = 0;
    return true;
}

bool aissart_store_write(aissart_store_t *store, void *board, uint8_t *bytes, bool is_over_newest)
{
    const size_t checked = store->size - AISSART_STORE_CHECK_SIZE;
    const uint8_t copy = store->next_copy ^ (is_over_newest ? 1U : 0U);
    /* Beside a good copy the newest keeps its number, or it would in time run so far ahead as to
     * look the older. It must pass one that was not read, which may be the newer and come back. */
    const unsigned step_over_newest = store->were_both_good ? 0 : 2;
    const uint8_t sequence = (uint8_t)(store->sequence + (is_over_newest ? step_over_newest : 1));

    if (store->unread_copies != 0) {
        return false;
    }
    bytes[0] = store->format;
    bytes[1] = sequence;
    const uint32_t check = crc32_of(bytes, checked);
    aissart_store_put(&bytes[checked], check, AISSART_STORE_CHECK_SIZE);
    const bool is_saved = store->write(board, copy, bytes) &&
                          (store->trusts_writes ||
                           (read_good_copy(store, board, copy, bytes) &&
                            aissart_store_get(&bytes[checked], AISSART_STORE_CHECK_SIZE) == check));
    store->unread_copies = 0; /* The other copy is still known. */
    /* After a failure the other copy is next only if it holds nothing that could be lost. */
    if (is_saved || !store->has_good_copy) {
        store->next_copy = copy ^ 1U;
    }
    if (is_saved) {
        store->sequence = sequence;
        store->has_good_copy = true;
    }
    return is_saved;
}
