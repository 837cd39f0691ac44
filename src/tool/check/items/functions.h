/* The items' functions, by file. table.c gives each its clauses, and says where it is called. */
#ifndef TOOL_CHECK_ITEMS_FUNCTIONS_H
#define TOOL_CHECK_ITEMS_FUNCTIONS_H

#include "evidence.h"
#include "excuses.h"

/* start.c */
item_function_t judge_first_message, judge_first_position, judge_first_timeout, judge_cold_start,
    judge_defaults, judge_test_deadline;

/* content.c */
item_function_t judge_type, judge_text_type, judge_layout, judge_repeat, judge_identity,
    judge_status, judge_turn, judge_heading, judge_accuracy, judge_position, judge_text;

/* track.c */
item_function_t judge_sog, judge_cog, judge_update, judge_test_sog, judge_test_cog;

/* stamp.c */
item_function_t judge_stamp;

/* state.c */
item_function_t judge_timing, judge_early_sync, judge_sync, judge_sotdma, judge_stations,
    judge_slot_number, judge_utc;

/* shape.c */
item_function_t judge_duration, judge_durations, judge_count, judge_counts, judge_alternation,
    judge_spacing;
/* Notes the burst's first message that is off the grid of the one before. False if none is. */
bool note_off_grid(const sight_t *at, bool only_by_texts);

/* cycle.c */
item_function_t judge_each_minute, judge_same_slots, judge_new_slots, judge_increment,
    judge_timeout_start, judge_timeout_step, judge_timeout_reset, judge_offset;

/* texts.c */
item_function_t judge_text_due, judge_text_period, judge_text_channels, judge_text_slot,
    judge_text_timeout, judge_text_places;

/* loss.c */
item_function_t judge_going_on, judge_lost_schedule, judge_lost_sync, judge_last_sog,
    judge_last_cog, judge_last_position, judge_low_accuracy, judge_no_stamp, judge_no_raim;
/* Whether the recording goes on after the beacon's last run for longer than a burst is due. */
bool has_stopped(const sight_t *at);

/* test_burst.c */
item_function_t judge_wait_for_gnss, judge_test_order, judge_test_state, judge_test_stop,
    judge_blind_start, judge_no_sog, judge_no_position, judge_no_cog;

/* radio.c and power.c */
item_function_t judge_frequency, judge_mask, judge_deviation, judge_power;
/* Whether a figure that is known to within `doubt` is clearly inside or outside its limits. */
excuse_t excuse_by_noise(double value, double doubt, double least, double most);

#endif
