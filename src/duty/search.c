#include "search.h"

/* One minute in six is enough for a receiver that finds the sky in the usual time. */
#define GLANCE_PERIOD 6U
/* Minutes to the first cold start. IEC 61097-14 3.7.1 asks for a search of 30. */
#define RESTART_PERIOD (6 * GLANCE_PERIOD)
#define LONGEST_SPELL 30U
#define MOST_PATIENCE 16U /* Periods. The waits are 36 minutes, 2.4 hours, and then always 9.6. */

/*
 * How long a silence is borne, in fifths of a spell. A board that hands over only
 * valid fixes is also silent with no sky, and from a cold start to its fix.
 */
static const uint8_t silence_fifths[] = {2, 5, 20, 80, 160};

void aissart_search_start(aissart_search_t *search)
{
    search->lost_minutes = 1;
    search->minutes_left = RESTART_PERIOD;
    search->spell_minutes = AISSART_SHORTEST_SPELL;
    search->patience = 1;
    search->silences = 1;
}

void aissart_search_learn(aissart_search_t *search, uint32_t cold_s)
{
    const uint32_t longer_minutes = cold_s / 40; /* By half. */
    const uint32_t minutes = longer_minutes < LONGEST_SPELL ? longer_minutes : LONGEST_SPELL;

    search->spell_minutes =
        (uint8_t)(minutes > AISSART_SHORTEST_SPELL ? minutes : AISSART_SHORTEST_SPELL);
}

static void search_for(aissart_search_t *search, uint8_t minutes)
{
    if (search->minutes_left < minutes) {
        search->minutes_left = minutes;
    }
}

static void note_restart(aissart_search_t *search)
{
    search->lost_minutes = 1;
    search->silent_s = 0;
    search_for(search, search->spell_minutes);
    if (search->patience < MOST_PATIENCE) {
        search->patience = (uint8_t)(search->patience * 4);
    }
    if (search->patience == MOST_PATIENCE) {
        search->is_recent = false;
    }
}

bool aissart_search_note_time_on(aissart_search_t *search, uint16_t seconds)
{
    search->silent_s = (uint16_t)(search->silent_s + seconds);
    const unsigned spell_minutes =
        search->silences > 0 ? search->spell_minutes : AISSART_SHORTEST_SPELL;
    if (search->silent_s < spell_minutes * (60U / 5) * silence_fifths[search->silences]) {
        return false;
    }
    if (search->silences < sizeof silence_fifths - 1) {
        search->silences++;
    }
    note_restart(search);
    return true;
}

bool aissart_search_note_lost_minute(aissart_search_t *search)
{
    const unsigned lost = ++search->lost_minutes;

    if (search->minutes_left > 0) {
        search->minutes_left--;
    }
    if (lost % GLANCE_PERIOD == 0) {
        search_for(search, 1);
    }
    /* Longer spells come more rarely, and so take no larger share. */
    const unsigned spacing = (search->spell_minutes + 1U) * GLANCE_PERIOD;
    if (lost % (search->is_recent ? spacing : 2 * spacing) == 0) {
        search_for(search, search->spell_minutes);
    }
    if (lost < RESTART_PERIOD * search->patience) {
        return false;
    }
    /* A receiver that has never had a fix may be slower than it has had the chance to show. */
    if (search->patience == MOST_PATIENCE) {
        search_for(search, LONGEST_SPELL);
    }
    note_restart(search);
    return true;
}
