#include "record.h"

#include "../device/store.h"

#define MEMBERS (sizeof(aissart_dsc_record_t) / sizeof(uint32_t))

/* The stored bytes of each member in turn. Two are left over. */
static const uint8_t sizes[MEMBERS] = {2, 4, 4, 4, 4, 4, 2};

void aissart_dsc_record_pack(const aissart_dsc_record_t *record, uint8_t *bytes)
{
    const uint32_t *members = (const uint32_t *)record;

    bytes += AISSART_STORE_HEAD_SIZE;
    for (size_t i = 0; i < MEMBERS; bytes += sizes[i++]) {
        aissart_store_put(bytes, members[i], sizeof *members); /* What is too much is all 0. */
    }
}

void aissart_dsc_record_unpack(const uint8_t *bytes, aissart_dsc_record_t *record)
{
    uint32_t *members = (uint32_t *)record;

    bytes += AISSART_STORE_HEAD_SIZE;
    for (size_t i = 0; i < MEMBERS; bytes += sizes[i++]) {
        members[i] = aissart_store_get(bytes, sizes[i]);
    }
    if ((record->flags & AISSART_DSC_WILL_CALL_ALL) != 0) {
        record->flags |= AISSART_DSC_OWES_CANCEL;
    }
}

bool aissart_dsc_record_owes_cancel(const uint8_t *bytes)
{
    return (bytes[AISSART_STORE_HEAD_SIZE] &
            (AISSART_DSC_OWES_CANCEL | AISSART_DSC_WILL_CALL_ALL)) != 0;
}
