/* What the controller keeps through a reset. doc/record.md gives the layout. */
#ifndef AISSART_DSC_RECORD_H
#define AISSART_DSC_RECORD_H

#include <stdbool.h>
#include <stdint.h>

#define AISSART_DSC_RECORD_FORMAT 0xA1U

#define AISSART_DSC_IS_ACTIVE 1U
#define AISSART_DSC_HAS_RELAYED 2U /* This and the next three are of the present distress. */
#define AISSART_DSC_HAS_ALERTED 4U
#define AISSART_DSC_HAS_SENT_POSITION 8U
#define AISSART_DSC_IS_ACKNOWLEDGED 16U
#define AISSART_DSC_OWES_CANCEL 32U
/* Written ahead of an alert or a self-cancel. Once it is read back, that may have gone. */
#define AISSART_DSC_WILL_CALL_ALL 64U
#define AISSART_DSC_HAS_CALLED (AISSART_DSC_HAS_RELAYED | AISSART_DSC_HAS_ALERTED)

/* Above them are the count of the times that the last flag was set, and the distress's number. */
#define AISSART_DSC_ONE_WILL 0x100U
#define AISSART_DSC_ONE_DISTRESS 0x800U

typedef struct {
    uint32_t flags;
    uint32_t called_mmsi;
    uint32_t loop_s;    /* Since the first call of the present loop. */
    uint32_t fix_age_s; /* This and the rest are of the latest call's position. */
    int32_t latitude;
    int32_t longitude;
    uint32_t utc_minute;
} aissart_dsc_record_t;

void aissart_dsc_record_pack(const aissart_dsc_record_t *record, uint8_t *bytes);
void aissart_dsc_record_unpack(const uint8_t *bytes, aissart_dsc_record_t *record);
bool aissart_dsc_record_owes_cancel(const uint8_t *bytes);

#endif
