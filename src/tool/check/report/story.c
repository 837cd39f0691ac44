#include "story.h"

#include <string.h>

#define NOTABLE_OFFSET_S 2.0 /* Less may be a host's delay. */

outages_t outages_of(const run_t *run)
{
    outages_t outages = {0, NAN, NAN, false};
    phase_t before = SEARCHING;

    for (const heard_t *heard = first_of(run); heard < end_of(run); heard++) {
        const sky_t *sky = sky_of(run, heard);
        if (sky->phase == LOST && before == TRACKING && outages.losses++ == 0) {
            outages.lost_s =
                sky->is_vouched ? fmin(run->told.lost.likeliest_s, heard->time_s) : heard->time_s;
        }
        if (sky->phase == TRACKING && before == LOST && outages.losses == 1) {
            outages.back_s = heard->time_s;
        }
        outages.has_fix = outages.has_fix || (sky->phase == TRACKING && sky->has_place);
        before = (phase_t)sky->phase;
    }
    return outages;
}

static long day_of(double time_s)
{
    return lround(floor(time_s / SECONDS_PER_DAY));
}

/* With the date if that is not the day of the time before. */
static void say_time(phrase_t *phrase, const beacon_t *beacon, const char *word, double time_s,
                     double before_s)
{
    if (isnan(time_s)) {
        return;
    }
    if (!beacon->clean.recorder.has_date) {
        say(phrase, " %s %.0f s", word, time_s);
        return;
    }
    say(phrase, " %s %.5s", word, utc_clock(time_s).text);
    if (day_of(time_s) != day_of(before_s)) {
        say(phrase, " on %.10s", utc_iso(time_s).text);
    }
}

static void say_outages(phrase_t *phrase, const beacon_t *beacon, const run_t *run)
{
    const outages_t outages = outages_of(run);

    if (!outages.has_fix) {
        say(phrase, ", with no fix");
    } else if (outages.losses > 0) {
        say(phrase, outages.losses > 1 ? ", GNSS lost %u times, first" : ", GNSS lost",
            outages.losses);
        say_time(phrase, beacon, "at", outages.lost_s, first_of(run)->time_s);
        if (outages.losses == 1 && phase_of(run, run->end - 1) == TRACKING) {
            say(phrase, " and back");
            say_time(phrase, beacon, "at", outages.back_s, outages.lost_s);
        }
    }
}

static void say_distress(phrase_t *phrase, const beacon_t *beacon, const run_t *run,
                         double before_s)
{
    const double first_s = first_of(run)->time_s;
    const size_t bursts = (size_t)(run->end - run->first);

    if (bursts == 1 || isnan(first_s)) {
        say(phrase, " of %zu %s", bursts, bursts == 1 ? "burst" : "bursts");
        say_time(phrase, beacon, "at", first_s, before_s);
    } else {
        say_time(phrase, beacon, "from", first_s, before_s);
        say_time(phrase, beacon, "to", end_of(run)[-1].time_s, first_s);
    }
    if (bursts > 1 || run->first->burst->first_report != NULL) {
        say_outages(phrase, beacon, run);
    }
}

phrase_t describe_run(const beacon_t *beacon, const run_t *run)
{
    static const char *const names[] = {[DISTRESS] = "a distress",
                                        [TEST_WITH_GNSS] = "a test",
                                        [TEST_WITHOUT_GNSS] = "a test without GNSS",
                                        [SWITCH_OFF] = "a switch-off"};
    const double first_s = first_of(run)->time_s;
    const double before_s = run > beacon->history.runs ? end_of(run - 1)[-1].time_s : first_s;
    phrase_t phrase = {""};

    say(&phrase, "%s", names[run->kind]);
    if (run->is_loose) {
        say(&phrase, ", heard only from a repeater");
    } else if (run->kind == DISTRESS) {
        say_distress(&phrase, beacon, run, before_s);
    } else {
        say_time(&phrase, beacon, "at", first_s, before_s);
    }
    return phrase;
}

static void say_count(phrase_t *phrase, size_t count, const char *what)
{
    if (count > 0) {
        say(phrase, "; %zu %s", count, what);
    }
}

phrase_t describe_recorder(const beacon_t *beacon)
{
    static const char *const names[] = {[UNTIMED] = "no time stamps",
                                        [HOST_STAMPS] = "a host's time stamps",
                                        [SLOT_STARTS] = "slot times"};
    const clean_t *clean = &beacon->clean;
    const offset_t offset = clean->recorder.offset;
    phrase_t phrase = {""};

    say(&phrase, "%s", names[clean->recorder.stamps]);
    if (clean->recorder.has_date && clean->direct.count > 0 && clean->recorder.stamps != UNTIMED) {
        say(&phrase, " from %.10s", utc_iso(clean->direct.items[0].time_s).text);
    }
    if (clean->recorder.has_date && fabs(offset.seconds) > NOTABLE_OFFSET_S) {
        say(&phrase, ", %.0f s %s the beacon's UTC%s", fabs(offset.seconds),
            offset.seconds > 0 ? "ahead of" : "behind",
            offset.is_whole ? "" : " but for whole minutes");
    }
    say(&phrase, "%s%s", clean->recorder.is_merged ? "; more than one receiver" : "",
        clean->was_reversed ? "; the newest line first" : "");
    say_count(&phrase, clean->duplicates, "duplicated");
    say_count(&phrase, clean->repeated, "from a repeater");
    say_count(&phrase, clean->loose.count - clean->repeated, "with no time");
    return phrase;
}

phrase_t describe_beacon(const beacon_t *beacon)
{
    const size_t count = message_count(beacon);
    phrase_t phrase = {""};

    if (is_signal(beacon)) {
        say(&phrase, "Test signal");
    } else {
        say(&phrase, "%s %09u, %zu %s", device_name(device_of(beacon->mmsi)), beacon->mmsi, count,
            count == 1 ? "message" : "messages");
    }
    return phrase;
}
