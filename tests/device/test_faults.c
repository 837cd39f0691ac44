/* One sweep for every controller: no fault of the memory loses a distress, or invents one. */
#include "../support/test.h"
#include "controllers.h"

#define MINUTE 60.0
#define HOUR 3600.0
/* A beacon does not write in a burst, which lasts 14 s, and a frame lasts 9 s. */
#define SETTLING_S 20.0
#define CUTS_IN_A_COPY 32U

typedef void trial_t(const controller_t *controller, bool is_start, unsigned variant);

static const fault_t passing_faults[] = {REFUSES_WRITES, SPOILS_WRITES, IGNORES_WRITES, FAILS_READS,
                                         FAILS_BOTH};
static const double outages_s[] = {0.5, 1, 10, 45, 10 * MINUTE};

/* Each trial is run for the start of a distress and for its end. */
static void sweep(trial_t *trial, unsigned variants)
{
    for (size_t i = 0; i < controller_count; i++) {
        for (unsigned n = 0; n < 2 * variants; n++) {
            test_case("%s, %s, variant %u", controllers[i].name, n % 2 == 0 ? "start" : "end",
                      n / 2);
            memory_erase(controllers[i].record_size);
            trial(&controllers[i], n % 2 == 0, n / 2);
        }
    }
}

static void change(const controller_t *controller, bool is_start)
{
    (is_start ? controller->start_distress : controller->end_distress)();
}

/* Leaves a record in both copies, of a distress or of one that is over. */
static void begin(const controller_t *controller, bool is_in_distress)
{
    controller->boot();
    controller->run(1);
    controller->start_distress();
    controller->run(MINUTE);
    if (!is_in_distress) {
        controller->end_distress();
        controller->run(MINUTE);
    }
}

static bool is_in_distress_after_a_cut(const controller_t *controller)
{
    controller->boot();
    controller->run(SETTLING_S);
    return controller->is_in_distress();
}

static bool can_see(const controller_t *controller, fault_t fault)
{
    return fault != IGNORES_WRITES || !controller->trusts_writes;
}

static void change_in_an_outage(const controller_t *controller, bool is_start, unsigned variant)
{
    const fault_t fault = passing_faults[variant % COUNT_OF(passing_faults)];
    const double outage_s = outages_s[variant / COUNT_OF(passing_faults)];

    begin(controller, !is_start);
    memory_set_fault(can_see(controller, fault) ? fault : SOUND);
    change(controller, is_start);
    controller->run(outage_s);
    memory_set_fault(SOUND);
    controller->run(outage_s + SETTLING_S); /* The pauses double. */
    EXPECT_EQUAL(is_in_distress_after_a_cut(controller), is_start);
}

TEST(a_change_that_could_not_be_written_is_written_once_the_memory_works)
{
    sweep(change_in_an_outage, COUNT_OF(passing_faults) * COUNT_OF(outages_s));
}

static void boot_with_failing_reads(const controller_t *controller, bool was_in_distress,
                                    unsigned reads)
{
    begin(controller, was_in_distress);
    memory.reads_to_fail = reads;
    EXPECT_EQUAL(is_in_distress_after_a_cut(controller), was_in_distress);
    change(controller, !was_in_distress);
    controller->run(2 * MINUTE); /* So soon after a reset, a beacon may send a burst first. */
    EXPECT_EQUAL(is_in_distress_after_a_cut(controller), !was_in_distress);
}

TEST(reads_that_fail_at_start_up_lose_neither_the_record_nor_later_writes)
{
    sweep(boot_with_failing_reads, 16);
}

static void change_while_unread(const controller_t *controller, bool is_start, unsigned variant)
{
    const bool was_in_distress = variant % 2 == 0;
    const bool is_due = is_start || (was_in_distress && controller->ends_only_what_it_has_shown);

    begin(controller, was_in_distress);
    memory_set_fault(FAILS_READS);
    controller->boot();
    controller->run(1);
    controller->start_distress();
    if (!is_start) {
        controller->end_distress();
    }
    controller->run(outages_s[variant / 2]);
    memory_set_fault(SOUND);
    controller->run(HOUR);
    EXPECT_EQUAL(controller->is_in_distress(), is_due);
    EXPECT_EQUAL(is_in_distress_after_a_cut(controller), is_due);
}

TEST(what_is_done_before_the_record_can_be_read_is_newer_than_the_record)
{
    sweep(change_while_unread, 2 * (COUNT_OF(outages_s) - 1));
}

static void change_with_a_dead_copy(const controller_t *controller, bool is_start, unsigned variant)
{
    const unsigned copy = variant % 2;
    const bool dies_blank = variant / 2 % 2 == 0;
    const fault_t kind = passing_faults[variant / 4];
    const fault_t fault = can_see(controller, kind) ? kind : SOUND;

    memory.faults[copy] = dies_blank ? fault : SOUND;
    begin(controller, !is_start);
    memory.faults[copy] = fault;
    change(controller, is_start);
    controller->run(SETTLING_S);
    EXPECT_EQUAL(is_in_distress_after_a_cut(controller), is_start);
    change(controller, !is_start);
    controller->run(3 * HOUR);
    EXPECT_EQUAL(is_in_distress_after_a_cut(controller), !is_start);
}

TEST(with_one_copy_dead_a_reset_neither_ends_nor_revives_a_distress)
{
    sweep(change_with_a_dead_copy, 4 * COUNT_OF(passing_faults));
}

static void change_while_a_copy_is_away(const controller_t *controller, bool is_start,
                                        unsigned copy)
{
    begin(controller, !is_start);
    memory.faults[copy] = FAILS_BOTH;
    controller->boot();
    controller->run(2 * MINUTE);
    change(controller, is_start);
    controller->run(SETTLING_S);
    memory_set_fault(SOUND);
    EXPECT_EQUAL(is_in_distress_after_a_cut(controller), is_start);
}

TEST(a_copy_that_comes_back_is_not_taken_for_the_newer)
{
    sweep(change_while_a_copy_is_away, 2);
}

static void fail_in_a_second_distress(const controller_t *controller, bool is_ended,
                                      unsigned variant)
{
    begin(controller, true);
    memory_set_fault(passing_faults[variant]);
    controller->start_distress();
    controller->run(MINUTE);
    memory_set_fault(SOUND);
    EXPECT(is_in_distress_after_a_cut(controller));
    if (is_ended) {
        controller->end_distress();
        controller->run(2 * MINUTE);
        EXPECT(!is_in_distress_after_a_cut(controller));
    }
}

TEST(a_second_distress_that_cannot_be_written_does_not_cost_the_first)
{
    sweep(fail_in_a_second_distress, COUNT_OF(passing_faults));
}

static void cut_after(const controller_t *controller, unsigned step)
{
    memory.has_cut_ahead = true;
    memory.bytes_until_cut = step * (controller->record_size / CUTS_IN_A_COPY);
}

static bool is_in_distress_when_the_power_returns(const controller_t *controller)
{
    memory.has_cut_ahead = memory.is_cut = false;
    return is_in_distress_after_a_cut(controller);
}

static void cut_a_change(const controller_t *controller, bool is_start, unsigned step)
{
    const bool is_one_copy_whole = step >= CUTS_IN_A_COPY;

    begin(controller, !is_start);
    cut_after(controller, step);
    change(controller, is_start);
    controller->run(SETTLING_S);
    EXPECT(memory.is_cut);
    EXPECT_EQUAL(is_in_distress_when_the_power_returns(controller), is_one_copy_whole == is_start);
}

TEST(a_power_cut_in_a_change_leaves_the_old_state_or_the_new)
{
    sweep(cut_a_change, 2 * CUTS_IN_A_COPY);
}

static void fail_in_a_steady_state(const controller_t *controller, bool is_in_distress,
                                   unsigned variant)
{
    begin(controller, is_in_distress);
    if (variant < COUNT_OF(passing_faults)) {
        memory_set_fault(passing_faults[variant]);
    } else {
        cut_after(controller, variant - (unsigned)COUNT_OF(passing_faults));
    }
    controller->run(3 * HOUR);
    EXPECT_EQUAL(controller->is_in_distress(), is_in_distress);
    memory_set_fault(SOUND);
    EXPECT_EQUAL(is_in_distress_when_the_power_returns(controller), is_in_distress);
}

TEST(a_routine_write_that_fails_or_is_cut_changes_nothing)
{
    sweep(fail_in_a_steady_state, COUNT_OF(passing_faults) + CUTS_IN_A_COPY);
}
