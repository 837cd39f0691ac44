#include "sky.h"

#include <math.h>
#include <stdbool.h>

static const range_t wet_spell_s = {2, 8};

void sky_init(sky_t *sky, uint64_t seed)
{
    *sky = (sky_t){.jammed_s = {INFINITY, INFINITY}, .lost_s = INFINITY, .chance = seed};
}

static double draw_dry_spell_s(sky_t *sky)
{
    const double mean_wet_s = (wet_spell_s.least + wet_spell_s.most) / 2;
    const double mean_s = mean_wet_s * (1 - sky->wet_share) / sky->wet_share;

    return sky->dry_spells == DRY_SPELLS_UNIFORM
               ? chance_uniform(&sky->chance, (range_t){0, 2 * mean_s})
               : chance_exponential(&sky->chance, mean_s);
}

static double dry_since(sky_t *sky, double time_s)
{
    range_t *wave = &sky->next_wave_s;

    if (sky->wet_share <= 0) {
        return 0;
    }
    while (wave->most <= time_s) {
        sky->dry_since_s = wave->most;
        wave->least = wave->most + draw_dry_spell_s(sky);
        wave->most = wave->least + chance_uniform(&sky->chance, wet_spell_s);
    }
    return time_s < wave->least ? sky->dry_since_s : INFINITY;
}

double sky_clear_since(sky_t *sky, double time_s)
{
    const bool has_jamming_begun = time_s >= sky->jammed_s.least;

    if (time_s >= sky->lost_s || (has_jamming_begun && time_s < sky->jammed_s.most)) {
        return INFINITY;
    }
    return fmax(dry_since(sky, time_s), has_jamming_begun ? sky->jammed_s.most : 0);
}
