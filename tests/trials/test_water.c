/* The water sensor in chop, and in spray. */
#include "../support/trial.h"

#define SEEDS 40

static bool is_active(void)
{
    return bench_info().mode == AISSART_MODE_ACTIVE;
}

static void hold_switches(unsigned switches, double length_s)
{
    const double until_s = world.now_s + length_s;

    board_set_switches(&sea.board, switches);
    world_run(&world, until_s);
}

/* Each wet spell is followed by a dry one in proportion, so that the share holds throughout. */
static bool activates_within(double length_s, range_t wet_spell_s, double wet_share)
{
    trial_switch_on();
    hold_switches(AISSART_SWITCH_ARM, trial_draw(2, 10));
    const double end_s = world.now_s + length_s;

    while (world.now_s < end_s && !is_active()) {
        const double wet_s = trial_draw(wet_spell_s.least, wet_spell_s.most);
        const double dry_s = wet_s * (1 - wet_share) / wet_share;
        hold_switches(AISSART_SWITCH_ARM | AISSART_SWITCH_WATER, fmin(wet_s, end_s - world.now_s));
        hold_switches(AISSART_SWITCH_ARM, fmin(dry_s, end_s - world.now_s));
    }
    return is_active();
}

TRIAL(wet_half_the_time_in_spells_of_1_to_4_s_it_activates_within_30_s)
{
    static const range_t spells_s[] = {{1, 1}, {2, 2}, {3, 3}, {4, 4}, {1, 2}, {1, 4}};

    for (size_t i = 0; i < COUNT_OF(spells_s); i++) {
        unsigned misses = 0;
        for (unsigned seed = 0; seed < SEEDS; seed++) {
            trial_begin_either(seed);
            const double wet_share = seed < SEEDS / 2 ? 0.5 : trial_draw(0.5, 0.9);
            misses += activates_within(30, spells_s[i], wet_share) ? 0 : 1;
        }
        trial_column("%g to %g s", spells_s[i].least, spells_s[i].most);
        mark_at_most("missed, %", 100.0 * misses / SEEDS, 0);
    }
}

TRIAL(wet_a_fifth_of_the_time_in_spells_under_1_s_it_never_activates)
{
    static const range_t spells_s[] = {{0.05, 0.2}, {0.05, 0.99}, {0.99, 0.99}};

    for (size_t i = 0; i < COUNT_OF(spells_s); i++) {
        for (unsigned seed = 0; seed < 4; seed++) {
            trial_begin_either(seed);
            mark_at_most("activations", activates_within(HOUR, spells_s[i], 0.2) ? 1 : 0, 0);
        }
    }
}
