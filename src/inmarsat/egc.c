/* The public face of the EGC receiver: reader.c reads, filter.c chooses, and inbox.c keeps. */
#include "../core/layout.h"
#include "../message/fields.h"
#include "filter.h"
#include "inbox.h"
#include "reader.h"
#include "spool.h"
#include "tally.h"

#include <string.h>

#define GIVE_UP_FRAMES 7U

typedef struct {
    aissart_egc_tally_t tally;
    aissart_egc_reader_t reader;
    aissart_egc_ship_t ship;
    aissart_egc_inbox_t inbox;
} aissart_egc_state_t;

AISSART_ASSERT_FITS(aissart_egc_state_t, aissart_egc_t);

static aissart_status_t check_egc(const aissart_egc_t *egc)
{
    if (egc == NULL) {
        return AISSART_ERROR_NULL;
    }
    return ((const aissart_egc_state_t *)egc)->inbox.hal.print == NULL ? AISSART_ERROR_UNINITIALISED
                                                                       : AISSART_OK;
}

static void take_if_wanted(void *owner, const aissart_egc_part_t *part)
{
    aissart_egc_state_t *receiver = owner;

    if (aissart_egc_wants(&receiver->inbox.record.ledger.choices, &receiver->ship, part)) {
        aissart_egc_inbox_take(&receiver->inbox, part);
    }
}

static void keep_record(aissart_egc_inbox_t *inbox)
{
    if (aissart_keeper_is_unread(&inbox->keeper)) {
        aissart_egc_inbox_read_late(inbox);
    }
    aissart_egc_inbox_store(inbox);
}

static void print_idle(aissart_egc_inbox_t *inbox, unsigned idle_frames)
{
    aissart_egc_inbox_close(inbox, idle_frames);
    aissart_egc_inbox_print(inbox);
}

aissart_status_t aissart_egc_init(aissart_egc_t *egc, const aissart_egc_hal_t *hal, void *board)
{
    aissart_egc_state_t *receiver = (aissart_egc_state_t *)egc;
    aissart_egc_hal_t own;

    if (egc == NULL || hal == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (!aissart_layout_import(&own, sizeof own, hal, offsetof(aissart_egc_hal_t, set_alarm))) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    if (own.print == NULL || (own.read_record == NULL) != (own.write_record == NULL)) {
        return AISSART_ERROR_NULL;
    }
    memset(egc, 0, sizeof *egc);
    receiver->reader.take = take_if_wanted;
    receiver->ship.latitude = AISSART_LATITUDE_UNKNOWN;
    aissart_egc_inbox_open(&receiver->inbox, &own, board);
    print_idle(&receiver->inbox, 0);
    aissart_egc_inbox_store(&receiver->inbox);
    return AISSART_OK;
}

aissart_status_t aissart_egc_feed_frame(aissart_egc_t *egc, const uint8_t *frame)
{
    aissart_egc_state_t *receiver = (aissart_egc_state_t *)egc;
    const aissart_status_t status = frame == NULL ? AISSART_ERROR_NULL : check_egc(egc);

    if (status == AISSART_OK) {
        const aissart_egc_step_t step = aissart_egc_tally_frame(&receiver->tally, frame);

        aissart_egc_age_position(&receiver->ship, step.frames);
        aissart_egc_inbox_count_frame(&receiver->inbox, step.frames);
        keep_record(&receiver->inbox);
        aissart_egc_reader_read(&receiver->reader, frame, step.order, receiver);
        print_idle(&receiver->inbox, GIVE_UP_FRAMES);
        keep_record(&receiver->inbox);
    }
    return status;
}

aissart_status_t aissart_egc_flush(aissart_egc_t *egc)
{
    aissart_egc_state_t *receiver = (aissart_egc_state_t *)egc;
    const aissart_status_t status = check_egc(egc);

    if (status == AISSART_OK) {
        aissart_egc_inbox_hurry(&receiver->inbox);
        keep_record(&receiver->inbox);
        aissart_egc_reader_flush(&receiver->reader, receiver);
        print_idle(&receiver->inbox, 0);
        keep_record(&receiver->inbox);
    }
    return status;
}

aissart_status_t aissart_egc_set_filter(aissart_egc_t *egc, const aissart_egc_filter_t *filter)
{
    aissart_egc_state_t *receiver = (aissart_egc_state_t *)egc;
    const aissart_status_t status = filter == NULL ? AISSART_ERROR_NULL : check_egc(egc);
    aissart_egc_filter_t own;
    aissart_egc_choices_t choices;

    if (status != AISSART_OK) {
        return status;
    }
    if (!aissart_layout_import(&own, sizeof own, filter, offsetof(aissart_egc_filter_t, areas))) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    if (!aissart_egc_choose(&choices, &own)) {
        return AISSART_ERROR_RANGE;
    }
    aissart_egc_inbox_set_choices(&receiver->inbox, &choices);
    keep_record(&receiver->inbox);
    return AISSART_OK;
}

aissart_status_t aissart_egc_set_position(aissart_egc_t *egc, int32_t latitude, int32_t longitude)
{
    aissart_egc_state_t *receiver = (aissart_egc_state_t *)egc;
    const bool is_valid =
        latitude == AISSART_LATITUDE_UNKNOWN || aissart_is_position(latitude, longitude, 0, 0);
    const aissart_status_t status = is_valid ? check_egc(egc) : AISSART_ERROR_RANGE;

    if (status == AISSART_OK) {
        receiver->ship = (aissart_egc_ship_t){latitude, longitude, 0};
    }
    return status;
}

aissart_status_t aissart_egc_reset_alarm(aissart_egc_t *egc)
{
    aissart_egc_state_t *receiver = (aissart_egc_state_t *)egc;
    const aissart_status_t status = check_egc(egc);

    if (status == AISSART_OK) {
        aissart_egc_inbox_set_alarm(&receiver->inbox, false);
        keep_record(&receiver->inbox);
    }
    return status;
}

aissart_status_t aissart_egc_get_info(const aissart_egc_t *egc, aissart_egc_info_t *info)
{
    const aissart_egc_state_t *receiver = (const aissart_egc_state_t *)egc;
    const aissart_status_t status = info == NULL ? AISSART_ERROR_NULL
                                    : info->size < offsetof(aissart_egc_info_t, printed)
                                        ? AISSART_ERROR_STRUCT_SIZE
                                        : check_egc(egc);

    if (status == AISSART_OK) {
        const aissart_egc_inbox_t *inbox = &receiver->inbox;
        const aissart_egc_info_t own = {
            .is_alarm_on = inbox->record.ledger.is_alarm_on != 0,
            .waiting = (uint8_t)aissart_egc_spool_count(&inbox->record.ledger),
            .printed = inbox->printed,
            .damaged_packets = receiver->reader.damaged_packets,
            .lost = inbox->lost,
            .storage_errors = inbox->keeper.errors,
            .is_position_old = aissart_egc_is_position_old(&receiver->ship),
        };
        aissart_layout_export(info, &own, sizeof own);
    }
    return status;
}
