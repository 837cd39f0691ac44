/* Which messages are for this ship, IEC 61097-4 3.4.9. In doubt, a message is accepted. */
#ifndef AISSART_INMARSAT_FILTER_H
#define AISSART_INMARSAT_FILTER_H

#include "egc_record.h"

typedef struct {
    int32_t latitude; /* Or AISSART_LATITUDE_UNKNOWN. */
    int32_t longitude;
    uint16_t age_frames;
} aissart_egc_ship_t;

void aissart_egc_age_position(aissart_egc_ship_t *ship, unsigned frames);
bool aissart_egc_is_position_old(const aissart_egc_ship_t *ship);

/* Returns false, and changes nothing, unless all of the filter is allowed. */
bool aissart_egc_choose(aissart_egc_choices_t *choices, const aissart_egc_filter_t *filter);
bool aissart_egc_wants(const aissart_egc_choices_t *choices, const aissart_egc_ship_t *ship,
                       const aissart_egc_part_t *part);

#endif
