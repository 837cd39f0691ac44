/* What the two states behind aissart_dsc_modem_t have in common. Each begins with its job. */
#ifndef AISSART_DSC_MODEM_H
#define AISSART_DSC_MODEM_H

#include <aissart/dsc.h>

enum { AISSART_DSC_JOB_NONE, AISSART_DSC_JOB_SEND, AISSART_DSC_JOB_LISTEN };

static inline bool aissart_dsc_modem_is(const aissart_dsc_modem_t *modem, unsigned job)
{
    return modem != NULL && modem->opaque[0] == job;
}

static inline bool aissart_dsc_is_sample_rate(uint32_t rate_hz)
{
    return rate_hz >= AISSART_DSC_LEAST_SAMPLE_RATE_HZ &&
           rate_hz <= AISSART_DSC_MOST_SAMPLE_RATE_HZ;
}

#endif
