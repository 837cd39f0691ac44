#include "orbits.h"

/*
 * GPS repeats each orbit in a frame of 30 s, made of subframes that count only if heard whole. Once
 * a whole one has ended at each second of the frame, all were heard, wherever their edges lie.
 */
#define FRAME_S 30U
#define SUBFRAME_S 6U
#define WHOLE_FRAME ((UINT32_C(1) << FRAME_S) - 1)
#define LEAP_HEARD_S 760U /* The count comes every 12.5 minutes. */
/* An ephemeris lasts 2 hours at least, which leaves one for hearing the next among waves. */
#define FRESH_MINUTES 60U

void aissart_orbits_note_sky(aissart_orbits_t *orbits, uint32_t second, uint32_t length_s)
{
    for (; length_s > 0; length_s--) {
        if (++orbits->unbroken_s >= SUBFRAME_S) {
            orbits->heard |= UINT32_C(1) << (second - length_s) % FRAME_S;
        }
    }
    if (orbits->heard == WHOLE_FRAME) {
        orbits->heard = 0;
        orbits->fresh_minutes = FRESH_MINUTES;
    }
    if (orbits->unbroken_s >= LEAP_HEARD_S) {
        orbits->leap_minutes = AISSART_LEAP_PATIENCE_MINUTES;
    }
}
