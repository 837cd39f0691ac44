/* A tuning-fork crystal that falls into water at the start. */
#ifndef TOOL_SIMULATE_COOLING_H
#define TOOL_SIMULATE_COOLING_H

typedef struct {
    double from_celsius;
    double to_celsius;
    double time_constant_s; /* 0 if temperature plays no part. */
} cooling_t;

/* The time that the crystal has lost since the start. */
double cooling_loss_us(const cooling_t *cooling, double time_s);

#endif
