/* The alert's stored record, which doc/inmarsat.md defines. */
#ifndef AISSART_INMARSAT_ALERT_RECORD_H
#define AISSART_INMARSAT_ALERT_RECORD_H

#include "position.h"

#define AISSART_ALERT_RECORD_FORMAT 0x61U

typedef struct {
    bool is_pending;
    uint8_t nature;
    aissart_alert_place_t place;
    uint32_t age_s;
} aissart_alert_record_t;

/* The bytes are AISSART_RECORD_SIZE. The store fills in their head and their check. */
void aissart_alert_record_pack(const aissart_alert_record_t *record, uint8_t *bytes);
aissart_alert_record_t aissart_alert_record_unpack(const uint8_t *bytes);
bool aissart_alert_record_is_pending(const uint8_t *bytes);

#endif
