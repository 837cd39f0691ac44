#include "uptime.h"

#include "../text/utc.h"

#include <math.h>
#include <string.h>

/* The checker may have moved a message so far, to align merged clocks. */
#define DROP_DOUBT_S 3.0

void uptime_reach(uptime_t *uptime, double unix_s)
{
    /* Two logs have been joined, and nobody listened between them. */
    if (uptime->is_end_sure) {
        uptime_drop(uptime);
        uptime->is_end_sure = false;
    }
    uptime->end_s = fmax(uptime->end_s, unix_s);
}

void uptime_drop(uptime_t *uptime)
{
    if (uptime->drops < UPTIME_DROPS_KEPT) {
        uptime->drop_s[uptime->drops] = uptime->end_s;
    }
    uptime->drops++;
}

void uptime_end(uptime_t *uptime, double unix_s)
{
    uptime->end_s = fmax(uptime->end_s, unix_s);
    uptime->is_end_sure = true;
}

/* By its words, since an editor may have changed the spaces between them. */
void uptime_read_note(uptime_t *uptime, const char *comment)
{
    const char *note = strstr(comment, "aissart:");
    stamp_t stamp;

    if (note == NULL) {
        return;
    }
    if (strstr(note, "dropped") != NULL) {
        uptime_drop(uptime);
    } else if (strstr(note, "ended") != NULL &&
               utc_read_iso(&note[strcspn(note, DIGITS)], &stamp) != NULL) {
        uptime_end(uptime, stamp.unix_s);
    }
}

double uptime_after_s(const uptime_t *uptime, double unix_s)
{
    for (size_t i = 0; i < uptime->drops && i < UPTIME_DROPS_KEPT; i++) {
        if (uptime->drop_s[i] > unix_s - DROP_DOUBT_S) {
            return uptime->drop_s[i] - unix_s;
        }
    }
    return uptime->drops > UPTIME_DROPS_KEPT ? 0 : uptime->end_s - unix_s;
}
