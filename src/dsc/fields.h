/* The fields of each kind of call: ITU-R M.493-16 Annex 1, clauses 5 to 8 and Table A1-4. */
#ifndef AISSART_DSC_FIELDS_H
#define AISSART_DSC_FIELDS_H

#include "symbol.h"

#define AISSART_DSC_KINDS (AISSART_DSC_TEST_ACK + 1U)

/* A layout lists commands, which stand for themselves, and these fields. */
enum {
    AISSART_DSC_FIELDS_END,
    AISSART_DSC_FIELD_FROM,
    AISSART_DSC_FIELD_TO,
    AISSART_DSC_FIELD_IN_DISTRESS,
    AISSART_DSC_FIELD_STORY /* Nature, position, time and communication. */
};

#define AISSART_DSC_IDENTITY_SYMBOLS 5U
#define AISSART_DSC_POSITION_SYMBOLS 5U
#define AISSART_DSC_TIME_SYMBOLS 2U
#define AISSART_DSC_FRACTION_SYMBOLS 2U
#define AISSART_DSC_POSITION_EXPANSION                                                             \
    100U /* The first symbol of the expansion of ITU-R M.821.                                      \
          */
#define AISSART_DSC_EXPANSION_SYMBOLS (2 + 2 * AISSART_DSC_FRACTION_SYMBOLS)

#define AISSART_DSC_LARGEST_MMSI UINT32_C(999999999)
#define AISSART_DSC_UNITS_PER_MINUTE 10000U
#define AISSART_DSC_MOST_LATITUDE_MINUTES (90U * 60U)
#define AISSART_DSC_MOST_LONGITUDE_MINUTES (180U * 60U)
#define AISSART_DSC_MINUTES_PER_DAY 1440U

/* A position is ten digits: the quadrant, DDMM of latitude and DDDMM of longitude. */
#define AISSART_DSC_QUADRANT_PLACE UINT32_C(1000000000)
#define AISSART_DSC_LATITUDE_PLACE UINT32_C(100000)
#define AISSART_DSC_WEST 1U
#define AISSART_DSC_SOUTH 2U

/* The layout of a kind below AISSART_DSC_KINDS. */
const uint8_t *aissart_dsc_layout_of(unsigned kind);

/* Whether these are symbols that a distress call on VHF may have. */
bool aissart_dsc_are_assigned(unsigned nature, unsigned communication);

#endif
