/* From a call's fields to its parts. */
#include "../core/layout.h"
#include "story.h"

/* Returns whether it is in range. */
static bool put_story(const aissart_dsc_call_t *call, aissart_dsc_parts_t *parts)
{
    if (call->nature != 0) {
        parts->story[AISSART_DSC_AT_NATURE] = call->nature;
    }
    if (call->communication != 0) {
        parts->story[AISSART_DSC_AT_COMMUNICATION] = call->communication;
    }
    if (call->has_position &&
        !aissart_dsc_story_put_position(parts, call->latitude, call->longitude)) {
        return false;
    }
    parts->has_fractions = call->has_position && call->has_expansion;
    if (call->has_time) {
        if (call->utc_minute >= AISSART_DSC_MINUTES_PER_DAY) {
            return false;
        }
        aissart_dsc_story_put_time(parts, call->utc_minute);
    }
    return aissart_dsc_is_story(parts->story);
}

aissart_status_t aissart_dsc_encode(const aissart_dsc_call_t *call, aissart_dsc_symbols_t *symbols)
{
    aissart_dsc_parts_t parts = {0};

    if (call == NULL || symbols == NULL) {
        return AISSART_ERROR_NULL;
    }
    if (!aissart_layout_is_known(call, sizeof *call)) {
        return AISSART_ERROR_STRUCT_SIZE;
    }
    if (call->from_mmsi > AISSART_DSC_LARGEST_MMSI || call->to_mmsi > AISSART_DSC_LARGEST_MMSI ||
        call->distress_mmsi > AISSART_DSC_LARGEST_MMSI) {
        return AISSART_ERROR_IDENTITY;
    }
    aissart_dsc_story_begin(&parts);
    if (call->kind >= AISSART_DSC_KINDS ||
        (aissart_dsc_has_story(call->kind) && !put_story(call, &parts))) {
        return AISSART_ERROR_RANGE;
    }
    parts.kind = call->kind;
    parts.mmsis[AISSART_DSC_FROM] = call->from_mmsi;
    parts.mmsis[AISSART_DSC_TO] = call->to_mmsi;
    parts.mmsis[AISSART_DSC_WHO] =
        call->kind == AISSART_DSC_CANCEL ? call->from_mmsi : call->distress_mmsi;
    aissart_dsc_parts_join(&parts, symbols);
    symbols->damage = AISSART_DSC_CLEAN;
    return AISSART_OK;
}
