#include "clean.h"

#include "../../cli/cli.h"
#include "copies.h"
#include "repeaters.h"

static int compare_heard(const void *first, const void *second)
{
    const heard_t *a = first;
    const heard_t *b = second;

    if (a->time_s < b->time_s || a->time_s > b->time_s) {
        return a->time_s > b->time_s ? 1 : -1;
    }
    return (a->line > b->line) - (a->line < b->line);
}

static void sort(heard_list_t *list)
{
    qsort(list->items, list->count, sizeof *list->items, compare_heard);
}

static bool is_untimed(const heard_t *heard)
{
    return isnan(heard->time_s);
}

static bool is_repeated(const heard_t *heard)
{
    return heard->header.repeat > 0;
}

static void move_out(heard_list_t *from, heard_list_t *to, bool (*is_moved)(const heard_t *))
{
    size_t kept = 0;

    for (size_t i = 0; i < from->count; i++) {
        if (is_moved(&from->items[i])) {
            heard_append(to, &from->items[i]);
        } else {
            from->items[kept++] = from->items[i];
        }
    }
    from->count = kept;
}

static void move_all(heard_list_t *from, heard_list_t *to)
{
    for (size_t i = 0; i < from->count; i++) {
        heard_append(to, &from->items[i]);
    }
    free(from->items);
    *from = (heard_list_t){0};
}

/* Messages with times and without cannot be put in one order, so the fewer give way. */
static void settle_times(intake_t *intake, heard_list_t *loose)
{
    heard_list_t *messages = &intake->messages;
    size_t untimed = 0;

    for (size_t i = 0; i < messages->count; i++) {
        untimed += is_untimed(&messages->items[i]) ? 1 : 0;
    }
    if (untimed <= messages->count / 2) {
        move_out(messages, loose, is_untimed);
        return;
    }
    intake->resolution_s = 0;
    for (size_t i = 0; i < messages->count; i++) {
        messages->items[i].time_s = NAN;
    }
}

/* Time-outs fall, so where they rise the newest line is on top. */
static bool is_reversed(const heard_list_t *messages)
{
    size_t steps[CYCLE_BURSTS] = {0};
    const heard_t *before = NULL;

    for (size_t i = 0; i < messages->count; i++) {
        const heard_t *heard = &messages->items[i];
        if (heard->is_report && !has_empty_state(heard)) {
            const int timeout = before != NULL ? before->state.timeout : heard->state.timeout;
            steps[(heard->state.timeout - timeout + CYCLE_BURSTS) % CYCLE_BURSTS]++;
            before = heard;
        }
    }
    return steps[1] > steps[CYCLE_BURSTS - 1];
}

static void reverse(heard_list_t *list)
{
    for (size_t i = 0; i < list->count / 2; i++) {
        const heard_t early = list->items[i];
        list->items[i] = list->items[list->count - 1 - i];
        list->items[list->count - 1 - i] = early;
    }
}

static bool has_later_loose(const clean_t *clean)
{
    const double last_s =
        clean->direct.count > 0 ? clean->direct.items[clean->direct.count - 1].time_s : NAN;

    for (size_t i = 0; i < clean->loose.count; i++) {
        if (!(clean->loose.items[i].time_s < last_s + MINUTE_S / 2)) {
            return true;
        }
    }
    return false;
}

static recorder_t assess(intake_t intake, heard_list_t messages, const setting_t *setting)
{
    intake.messages = messages;
    return recorder_assess(&intake, setting, copies_find_delay(&messages, intake.resolution_s));
}

clean_t clean_recording(intake_t *intake, const setting_t *setting)
{
    clean_t clean = {0};
    heard_list_t repeated = {0};

    /* A test signal has no messages, and the stages may not count from a null pointer. */
    if (intake->messages.items == NULL) {
        intake->messages.items = allocate(1, sizeof(heard_t));
    }
    settle_times(intake, &clean.loose);
    clean.direct = intake->messages;
    intake->messages = (heard_list_t){0};
    sort(&clean.direct);
    if (setting->tally.is_samples && !setting->tally.is_iq) {
        copies_forget_false_channels(&clean.direct);
    }
    move_out(&clean.direct, &repeated, is_repeated);
    /* A repeater's times say little of the recorder, unless there are hardly any others. */
    const bool has_few_direct = clean.direct.count < BURST_MESSAGES / 2;
    const bool goes_by_repeated = has_few_direct && repeated.count > clean.direct.count;
    clean.recorder = assess(*intake, goes_by_repeated ? repeated : clean.direct, setting);
    if (repeats_are_beacons_own(&repeated, &clean.direct, &clean.recorder)) {
        move_all(&repeated, &clean.direct);
        sort(&clean.direct);
    }
    clean.repeated = repeated.count;
    move_all(&repeated, &clean.loose);
    clean.was_reversed = clean.recorder.stamps == UNTIMED && is_reversed(&clean.direct);
    if (clean.was_reversed) {
        reverse(&clean.direct);
    }
    clean.duplicates = clean.direct.count;
    copies_drop(&clean.direct, &clean.recorder);
    clean.duplicates -= clean.direct.count;
    clean.loses_nothing =
        setting->is_complete && clean.loose.count == 0 && !clean.recorder.is_merged;
    clean.has_last_message = setting->is_complete && !has_later_loose(&clean);
    return clean;
}

void clean_free(clean_t *clean)
{
    free(clean->direct.items);
    free(clean->loose.items);
}
