/* No fault of the memory silences a beacon, or revives a distress that has ended. */
#include "../support/trial.h"

#define SEEDS 4
#define LEAP_SECONDS 18
#define ONE_POLL_S 1e-3

typedef enum { DIES_BLANK, DIES_ON_THE_SHELF, DIES_IN_DISTRESS } death_t;

static const char *const cut_names[] = {"untouched", "erased", "torn", "written"};
static const char *const health_names[] = {"sound", "refuses", "ignores", "unreadable"};

static void mark_packets_when_writes_reset(bool is_from_the_start)
{
    for (cut_t cut = CUT_UNTOUCHED; cut <= CUT_WRITTEN; cut++) {
        for (unsigned seed = 0; seed < SEEDS; seed++) {
            trial_begin_either(seed);
            trial_column("%s", cut_names[cut]);
            sea.board.flash = (flash_t){.write_s = 0.02, .cut = cut};
            sea.board.flash.torn_size = (size_t)trial_draw(1, AISSART_RECORD_SIZE);
            trial_switch_on();
            board_set_switches(&sea.board, AISSART_SWITCH_ARM | AISSART_SWITCH_ACTIVATE);
            if (!is_from_the_start) {
                world_run(&world, trial_draw(2 * MINUTE, 20 * MINUTE));
            }
            sea.board.flash.cuts_writes = true;
            for (unsigned hour = 0; hour < 2; hour++) {
                const double from_s = world.now_s;
                world_run(&world, from_s + HOUR);
                mark_at_least("packets an hour", (double)count_of(is_packet, from_s), 200);
            }
        }
    }
}

TRIAL(if_every_write_resets_the_board_it_sends_200_packets_an_hour)
{
    mark_packets_when_writes_reset(true);
}

TRIAL(if_writes_begin_to_reset_the_board_it_sends_200_packets_an_hour)
{
    mark_packets_when_writes_reset(false);
}

static bool transmits_after_a_reset(void)
{
    const double reset_s = world.now_s;

    board_reset(&sea.board);
    world_run(&world, reset_s + 2 * MINUTE);
    return count_of(is_packet, reset_s + MINUTE / 2) > 0;
}

static void activate_with_a_dying_copy(unsigned copy, copy_health_t health, death_t death)
{
    trial_column("%s", health_names[health]);
    sea.board.flash.health[copy] = death == DIES_BLANK ? health : COPY_SOUND;
    trial_switch_on();
    if (death != DIES_BLANK) {
        EXPECT_EQUAL(aissart_beacon_store_leap_seconds(&world.beacon, LEAP_SECONDS), AISSART_OK);
    }
    sea.board.flash.health[copy] = death == DIES_IN_DISTRESS ? COPY_SOUND : health;
    trial_activate(trial_draw(70, 3 * MINUTE));
    sea.board.flash.health[copy] = health;
}

static void mark_distress_and_its_end(double rest_s)
{
    mark_at_most("ended", transmits_after_a_reset() ? 0 : 1, 0);
    aissart_beacon_activate(&world.beacon); /* So that one failure does not hide the other. */
    world_run(&world, world.now_s + MINUTE);
    aissart_beacon_deactivate(&world.beacon);
    world_run(&world, world.now_s + rest_s);
    mark_at_most("revived", transmits_after_a_reset() ? 1 : 0, 0);
}

TRIAL(with_one_copy_dead_a_reset_neither_ends_nor_revives_a_distress)
{
    for (copy_health_t health = COPY_REFUSES_WRITES; health <= COPY_UNREADABLE; health++) {
        for (death_t death = DIES_BLANK; death <= DIES_IN_DISTRESS; death++) {
            for (unsigned seed = 0; seed < 2 * SEEDS; seed++) {
                trial_begin_either(seed);
                activate_with_a_dying_copy(seed / SEEDS, health, death);
                mark_distress_and_its_end(seed % SEEDS < 2 ? ONE_POLL_S : 2 * MINUTE);
            }
        }
    }
}

/* The sound copy's sequence number runs on, until the dead one's may look the newer. */
TRIAL(a_dead_copy_does_not_come_back_after_a_long_distress)
{
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        trial_begin_either(seed);
        activate_with_a_dying_copy(seed % 2,
                                   seed % 3 == 0 ? COPY_REFUSES_WRITES : COPY_IGNORES_WRITES,
                                   seed < 2 ? DIES_ON_THE_SHELF : DIES_IN_DISTRESS);
        world_run(&world, 18 * HOUR);
        mark_distress_and_its_end(2 * MINUTE);
    }
}

static bool has_lost_facts(const aissart_beacon_info_t *before)
{
    const aissart_beacon_info_t after = bench_info();
    const bool has_factory_data = after.mmsi == before->mmsi && after.leap_seconds == LEAP_SECONDS;

    return !has_factory_data || !after.has_been_activated || after.test_count != before->test_count;
}

static void cut_a_deactivation(unsigned spared_writes, size_t torn_size)
{
    const uint32_t mmsi = world.config.mmsi;

    world.config.mmsi = 0;
    trial_switch_on();
    EXPECT_EQUAL(aissart_beacon_store_identity(&world.beacon, mmsi), AISSART_OK);
    EXPECT_EQUAL(aissart_beacon_store_leap_seconds(&world.beacon, LEAP_SECONDS), AISSART_OK);
    bench_test();
    trial_activate(world.now_s + trial_draw(MINUTE, 2 * MINUTE));
    const aissart_beacon_info_t before = bench_info();
    const double end_s = world.now_s;

    sea.board.restart_s = INFINITY;
    sea.board.flash = (flash_t){.cuts_writes = true,
                                .spared_writes = spared_writes,
                                .cut = CUT_TORN,
                                .torn_size = torn_size};
    aissart_beacon_deactivate(&world.beacon);
    world_run(&world, end_s + ONE_POLL_S);
    mark_at_least("power cuts", (double)sea.board.resets, 1);
    sea.board.restart_s = 0;
    sea.board.flash.cuts_writes = false;
    trial_switch_on();
    world_run(&world, end_s + 2 * MINUTE);
    (void)transmits_after_a_reset();
    mark_at_most("packets", (double)count_of(is_packet, end_s), 0);
    mark_at_most("lost facts", has_lost_facts(&before) ? 1 : 0, 0);
}

TRIAL(a_power_cut_at_any_byte_of_a_deactivation_raises_no_alarm_and_loses_nothing)
{
    for (unsigned size = 0; size <= AISSART_RECORD_SIZE; size++) {
        for (unsigned write = 0; write < 2; write++) {
            trial_begin_either(size + write);
            cut_a_deactivation(write, size);
        }
    }
}

TRIAL(without_entropy_the_receiver_gets_a_beacon_past_writes_that_leave_no_trace)
{
    for (unsigned seed = 0; seed < 2 * SEEDS; seed++) {
        trial_begin_either(seed);
        world.hal.read_entropy = NULL;
        sea.board.flash = (flash_t){.write_s = 0.02, .cut = CUT_UNTOUCHED};
        trial_activate(trial_draw(2 * MINUTE, 20 * MINUTE));
        const double from_s = world.now_s;
        sea.board.flash.cuts_writes = true;
        world_run(&world, from_s + HOUR);
        mark_at_least("packets an hour", (double)count_of(is_packet, from_s), 200);
    }
}
