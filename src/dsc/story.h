/* A position and a time as symbols: ITU-R M.493-16 Annex 1, 8.1.2 and 8.1.3. */
#ifndef AISSART_DSC_STORY_H
#define AISSART_DSC_STORY_H

#include "parts.h"

#define AISSART_DSC_UNITS_PER_MINUTE 10000U
#define AISSART_DSC_MOST_LATITUDE (90U * 60U) /* In minutes. */
#define AISSART_DSC_MOST_LONGITUDE (180U * 60U)
#define AISSART_DSC_MINUTES_PER_DAY 1440U

/* A position is ten digits: the quadrant, DDMM of latitude and DDDMM of longitude. */
#define AISSART_DSC_LATITUDE_DIGITS UINT32_C(10000)
#define AISSART_DSC_LONGITUDE_DIGITS UINT32_C(100000)
#define AISSART_DSC_WEST 1U
#define AISSART_DSC_SOUTH 2U

/* A man overboard, at no known place or time. */
void aissart_dsc_story_begin(aissart_dsc_parts_t *parts);

/* Sets the fractions too. If it returns false, the position is out of range and stays unknown. */
bool aissart_dsc_story_put_position(aissart_dsc_parts_t *parts, int32_t latitude,
                                    int32_t longitude);

void aissart_dsc_story_put_time(aissart_dsc_parts_t *parts, uint32_t utc_minute);

#endif
