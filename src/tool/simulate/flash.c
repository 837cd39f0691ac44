#include "flash.h"

#include <string.h>

#define ERASED 0xFF

static void leave_in_copy(const flash_t *flash, cut_t cut, uint8_t *stored, const uint8_t *bytes)
{
    if (cut != CUT_UNTOUCHED) {
        memset(stored, ERASED, AISSART_RECORD_SIZE);
    }
    if (cut == CUT_TORN || cut == CUT_WRITTEN) {
        memcpy(stored, bytes, cut == CUT_TORN ? flash->torn_size : AISSART_RECORD_SIZE);
    }
}

write_result_t flash_write(flash_t *flash, uint8_t copy, uint8_t *stored, const uint8_t *bytes)
{
    const copy_health_t health = flash->health[copy];
    const bool is_cut = flash->cuts_writes && flash->spared_writes == 0;

    if (flash->spared_writes > 0) {
        flash->spared_writes--;
    }
    if (health != COPY_REFUSES_WRITES && health != COPY_IGNORES_WRITES) {
        leave_in_copy(flash, is_cut ? flash->cut : CUT_WRITTEN, stored, bytes);
    }
    if (is_cut) {
        return WRITE_CUT;
    }
    return health == COPY_REFUSES_WRITES ? WRITE_REFUSED : WRITE_WORKED;
}
