/* The frequency of a bare carrier. */
#ifndef TOOL_RECEIVER_CARRIER_H
#define TOOL_RECEIVER_CARRIER_H

#include <complex.h>
#include <stddef.h>

/* All zero at first. */
typedef struct {
    double weighted_turns;
    double weight;
} carrier_t;

void carrier_follow(carrier_t *carrier, const float complex *samples, size_t count);
/* NAN if there was none. */
double carrier_hz(const carrier_t *carrier, double rate_hz);

#endif
