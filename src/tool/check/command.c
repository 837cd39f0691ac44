/* aissart check: gathers each beacon's messages, takes them through the stages, and reports. */
#include "../cli/output.h"
#include "../commands.h"
#include "report/report.h"

#include <string.h>

#define MOST_BEACONS 1000
#define MOST_MESSAGES 2000000UL

enum { AS_TEXT, AS_JSON };

/* What has been read of one identity. */
typedef struct {
    uint32_t mmsi;
    intake_t intake;
    transmitter_t channels[CHANNEL_KINDS];
} source_t;

typedef struct {
    setting_t setting;
    source_t *sources; /* By identity. */
    size_t count;
    size_t capacity;
    unsigned long messages;
} fleet_t;

static const option_t options[] = {
    {"mmsi", "N", "judge only this station"},
    {"activated", "TIME", "when the beacon was activated, or its test started"},
    {"gnss-lost", "TIME", "when its GNSS was inhibited"},
    {"position", "LAT,LON", "where it lay, to within 1 NM"},
    {"times", "host|slot", "what a log's time stamps mark, if its format does not tell"},
    {"complete", NULL, "the recorder lost nothing, so what is missing fails"},
    {"format", "text|json", "how verdicts are printed (text)"},
    {"verbose", NULL, "list every item, not only a summary"},
    {"html", "FILE", "also write a report with plots"},
    RECORDING_OPTIONS,
    {"reference-ppm", "X", "the accuracy of the recorder's own oscillator"},
    {"signal", "carrier|1|2|3", "the samples hold this test signal, centred on 0 Hz"},
    {NULL, NULL, NULL},
};

static source_t *source_of(fleet_t *fleet, uint32_t mmsi)
{
    size_t low = 0;

    for (size_t high = fleet->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (fleet->sources[middle].mmsi < mmsi) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    if (low < fleet->count && fleet->sources[low].mmsi == mmsi) {
        return &fleet->sources[low];
    }
    if (fleet->count == MOST_BEACONS) {
        fail("the recording has more than %d beacons; choose one with --mmsi", MOST_BEACONS);
    }
    fleet->sources = grow(fleet->sources, fleet->count, &fleet->capacity, sizeof *fleet->sources);
    memmove(&fleet->sources[low + 1], &fleet->sources[low],
            (fleet->count++ - low) * sizeof *fleet->sources);
    fleet->sources[low] = (source_t){.mmsi = mmsi};
    return &fleet->sources[low];
}

static void take_packet(void *context, const packet_t *packet)
{
    fleet_t *fleet = context;

    if (++fleet->messages > MOST_MESSAGES) {
        fail("the recording has more than %lu beacon messages; split it, or choose one beacon with "
             "--mmsi",
             MOST_MESSAGES);
    }
    intake_add(&source_of(fleet, packet->header.mmsi)->intake, packet);
}

static waveform_t *room_for_waveform(void *context, const packet_t *packet)
{
    source_t *source = source_of(context, packet->header.mmsi);

    return transmitter_make_room(&source->channels[packet->envelope.channel]);
}

static setting_t read_setting(const arguments_t *arguments)
{
    static const time_source_t times[] = {TIME_FROM_HOST, TIME_OF_SLOT, TIME_FROM_TAG};
    setting_t setting = {
        .activated_s = cli_unix_time(arguments, "activated", NAN),
        .lost_s = cli_unix_time(arguments, "gnss-lost", NAN),
        .latitude = NAN,
        .longitude = NAN,
        .reference_ppm = cli_number(arguments, "reference-ppm", NAN, 0, 1000),
        .signal =
            cli_has(arguments, "signal") ? (int)cli_choice(arguments, "signal", 0) : NO_SIGNAL,
        .stated_times = times[cli_choice(arguments, "times", COUNT_OF(times) - 1)],
        .is_complete = cli_has(arguments, "complete"),
    };

    cli_position(arguments, "position", &setting.latitude, &setting.longitude);
    return setting;
}

/* Takes over what the source holds. */
static void judge_source(judged_t *judged, source_t *source, const setting_t *setting)
{
    beacon_t *beacon = &judged->beacon;

    beacon->mmsi = source->mmsi;
    beacon->setting = setting;
    memcpy(beacon->channels, source->channels, sizeof beacon->channels);
    beacon->clean = clean_recording(&source->intake, setting);
    beacon->history = history_find(&beacon->clean, setting, deadline_s(beacon));
    judge_beacon(beacon, &judged->verdicts);
}

static void judged_free(judged_t *judged)
{
    verdicts_free(&judged->verdicts);
    history_free(&judged->beacon.history);
    clean_free(&judged->beacon.clean);
    for (size_t channel = 0; channel < CHANNEL_KINDS; channel++) {
        free(judged->beacon.channels[channel].waveforms);
    }
}

/* By that burst alone. What needs more of the recording is judged at its end. */
static void judge_test(void *context, const packet_t *packets, size_t count, const tally_t *tally)
{
    setting_t setting = ((const fleet_t *)context)->setting;
    source_t source = {.mmsi = packets[0].header.mmsi};
    judged_t *judged = allocate(1, sizeof *judged);

    setting.tally = *tally;
    setting.activated_s = setting.lost_s = NAN;
    setting.is_complete = false;
    for (size_t i = 0; i < count; i++) {
        intake_add(&source.intake, &packets[i]);
    }
    judge_source(judged, &source, &setting);
    print_test_so_far(judged);
    judged_free(judged);
    free(judged);
}

static void gather(fleet_t *fleet, const arguments_t *arguments)
{
    setting_t *setting = &fleet->setting;
    const listener_t listener = {.mmsi = cli_whole(arguments, "mmsi", 0, 1, 999999999),
                                 .handle = take_packet,
                                 .room_for_waveform = room_for_waveform,
                                 .context = fleet,
                                 .near_s = cli_unix_time(arguments, "activated", 0),
                                 .judge_test = judge_test};

    *setting = read_setting(arguments);
    setting->tally = recording_read(arguments, &listener, setting->signal);
    if (setting->tally.is_simulated && isnan(setting->reference_ppm)) {
        setting->reference_ppm = 0;
    }
    if (setting->tally.uptime.drops > 0 && setting->is_complete) {
        warn("%s dropped, so --complete does not hold", setting->tally.name);
        setting->is_complete = false;
    }
    if (setting->signal != NO_SIGNAL) {
        source_of(fleet, 0)->mmsi = listener.mmsi; /* Which chooses the standard. */
    }
    if (fleet->count == 0) {
        fail("%s has %lu AIS messages, but none from %s", setting->tally.name,
             setting->tally.messages,
             listener.mmsi != 0 ? cli_text(arguments, "mmsi") : "a beacon");
    }
}

static void print_all_as_json(const tally_t *tally, const judged_t *beacons, size_t count)
{
    json_t *results = json_array();

    for (size_t i = 0; i < count; i++) {
        json_array_append_new(results, json_of_beacon(&beacons[i]));
    }
    print_json(stdout,
               json_pack("{sI sI so}", "messages", (json_int_t)tally->messages, "damaged",
                         (json_int_t)tally->damaged, "beacons", results),
               JSON_INDENT(1));
}

static void print_all(const arguments_t *arguments, const fleet_t *fleet, const judged_t *beacons)
{
    if (cli_choice(arguments, "format", AS_TEXT) == AS_JSON) {
        print_all_as_json(&fleet->setting.tally, beacons, fleet->count);
        return;
    }
    for (size_t i = 0; i < fleet->count; i++) {
        fputs(i > 0 ? "\n" : "", stdout);
        print_summary(&beacons[i], cli_has(arguments, "verbose"));
    }
}

/* A file is written first, since a closed pipe on standard output ends the command. */
static void report_all(const arguments_t *arguments, output_t *page, const fleet_t *fleet,
                       const judged_t *beacons)
{
    FILE *file = page != NULL ? begin_output(page) : NULL;

    if (file != NULL && file != stdout) {
        write_html(file, &fleet->setting, beacons, fleet->count);
        close_output(file, cli_text(arguments, "html"));
        file = NULL;
    }
    print_all(arguments, fleet, beacons);
    if (file != NULL) {
        write_html(file, &fleet->setting, beacons, fleet->count);
    }
}

static int run_check(const arguments_t *arguments)
{
    static fleet_t fleet;
    const tally_t *tally = &fleet.setting.tally;
    output_t *page = cli_has(arguments, "html") ? claim_output(cli_text(arguments, "html")) : NULL;
    unsigned counts[3] = {0};

    cli_choice(arguments, "format", AS_TEXT); /* A bad one is refused before the long work. */
    gather(&fleet, arguments);
    fprintf(stderr, "%s: %lu packets, %s\n", tally->name, tally->messages,
            describe_damage(tally).text);
    judged_t *beacons = allocate(fleet.count, sizeof *beacons);
    for (size_t i = 0; i < fleet.count; i++) {
        judge_source(&beacons[i], &fleet.sources[i], &fleet.setting);
        count_verdicts(&beacons[i], counts);
    }
    report_all(arguments, page, &fleet, beacons);
    for (size_t i = 0; i < fleet.count; i++) {
        judged_free(&beacons[i]);
    }
    free(beacons);
    free(fleet.sources);
    return counts[FAIL] > 0   ? EXIT_REQUIREMENT_FAILED
           : counts[PASS] > 0 ? EXIT_SUCCESS
                              : EXIT_BAD_INPUT;
}

const command_t check_command = {
    "check",
    "[FILE]",
    "Judge every beacon in a recording by IEC 61097-14 or EN 303 098.",
    "aissart simulate --duration 60m --gnss-lost 40m | aissart check - --html report.html",
    options,
    run_check,
};
