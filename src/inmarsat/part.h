/* What passes from the frames to the messages: one EGC packet, or half of one. */
#ifndef AISSART_INMARSAT_PART_H
#define AISSART_INMARSAT_PART_H

#include <aissart/egc.h>

#include <string.h>

#define AISSART_EGC_IDENTITY_SIZE 4U /* Station, service, and the number high byte first. */
#define AISSART_EGC_DISTRESS_RELAY 0x14U
#define AISSART_EGC_MUTILATED '_' /* IEC 61097-4 3.4.8. */

typedef struct {
    uint8_t identity[AISSART_EGC_IDENTITY_SIZE];
    uint8_t priority;
    uint8_t presentation;
    uint8_t number;
    uint8_t half;     /* 1 for the second of two. */
    bool ends_packet; /* It is not the first of two. */
    bool has_more;
    bool is_intact;
    bool is_cut; /* The end of its text is missing. */
    const uint8_t *address;
    const uint8_t *text;
    size_t size;
} aissart_egc_part_t;

static inline bool aissart_egc_is_same(const uint8_t *identity, const uint8_t *other)
{
    return memcmp(identity, other, AISSART_EGC_IDENTITY_SIZE) == 0;
}

static inline unsigned aissart_egc_service(const uint8_t *identity)
{
    return identity[1];
}

/* A distress relay counts as distress, whatever priority its packets state. */
static inline unsigned aissart_egc_urgency(const uint8_t *identity, unsigned priority)
{
    return aissart_egc_service(identity) == AISSART_EGC_DISTRESS_RELAY
               ? (unsigned)AISSART_EGC_DISTRESS
               : priority;
}

/* Whether it sounds the alarm. */
static inline bool aissart_egc_is_vital(const uint8_t *identity, unsigned priority)
{
    return aissart_egc_urgency(identity, priority) >= AISSART_EGC_URGENCY;
}

#endif
