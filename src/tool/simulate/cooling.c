#include "cooling.h"

#include <math.h>

#define TURNOVER_CELSIUS 25.0
#define PPM_PER_SQUARE_DEGREE 0.034

/* The integral of the parabola, over a temperature of `settled + step * exp(-t / tau)`. */
double cooling_loss_us(const cooling_t *cooling, double time_s)
{
    const double tau_s = cooling->time_constant_s;

    if (tau_s <= 0) {
        return 0;
    }
    const double settled = cooling->to_celsius - TURNOVER_CELSIUS;
    const double step = cooling->from_celsius - cooling->to_celsius;
    const double left = exp(-time_s / tau_s);

    return PPM_PER_SQUARE_DEGREE *
           (settled * settled * time_s + 2 * settled * step * tau_s * (1 - left) +
            step * step * tau_s / 2 * (1 - left * left));
}
