/* aissart check: gathers each beacon's messages, has them judged, and reports. */
#include "../commands.h"
#include "beacon.h"

#include <string.h>

#define MOST_BEACONS 1000
#define MOST_MESSAGES 2000000UL

typedef struct {
    setting_t setting;
    beacon_t *beacons; /* By identity. */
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

static beacon_t *beacon_of(fleet_t *fleet, uint32_t mmsi)
{
    size_t low = 0;

    for (size_t high = fleet->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (fleet->beacons[middle].mmsi < mmsi) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    if (low < fleet->count && fleet->beacons[low].mmsi == mmsi) {
        return &fleet->beacons[low];
    }
    if (fleet->count == MOST_BEACONS) {
        fail("the recording has more than %d beacons; choose one with --mmsi", MOST_BEACONS);
    }
    fleet->beacons = grow(fleet->beacons, fleet->count, &fleet->capacity, sizeof *fleet->beacons);
    memmove(&fleet->beacons[low + 1], &fleet->beacons[low],
            (fleet->count++ - low) * sizeof *fleet->beacons);
    fleet->beacons[low] = (beacon_t){.mmsi = mmsi, .setting = &fleet->setting};
    return &fleet->beacons[low];
}

static void take_packet(void *context, const packet_t *packet)
{
    fleet_t *fleet = context;

    if (++fleet->messages > MOST_MESSAGES) {
        fail("the recording has more than %lu beacon messages; split it, or choose one beacon with "
             "--mmsi",
             MOST_MESSAGES);
    }
    beacon_add(beacon_of(fleet, packet->header.mmsi), packet);
}

static waveform_t *room_for_waveform(void *context, uint32_t mmsi)
{
    beacon_t *beacon = beacon_of(context, mmsi);

    if (beacon->waveforms == NULL) {
        beacon->waveforms = allocate(MAX_WAVEFORMS, sizeof *beacon->waveforms);
    }
    return beacon->waveform_count < MAX_WAVEFORMS ? &beacon->waveforms[beacon->waveform_count++]
                                                  : NULL;
}

/* What the recording or the user did not give. It comes after the reasons that are more exact. */
static void explain_gaps(beacon_t *beacon)
{
    static const item_t timed[][2] = {{TIMING, FIRST_POSITION},
                                      {SOG, SOG},
                                      {UPDATE, COG},
                                      {EACH_MINUTE, SAME_SLOTS},
                                      {TIMEOUT_START, TIMEOUT_RESET},
                                      {SLOT_NUMBER, TEXT_TIMEOUT},
                                      {TEST_ORDER, TEST_ORDER},
                                      {TEST_STOP, TEST_STOP},
                                      {BLIND_START, BLIND_ORDER},
                                      {BLIND_STOP, BLIND_STOP}};
    const setting_t *setting = beacon->setting;

    for (size_t i = 0; i < COUNT_OF(timed) && beacon->resolution_s == 0; i++) {
        explain(beacon, timed[i][0], timed[i][1], "the recording has no time stamps");
    }
    if (beacon->time_source == TIME_IN_RECORDING) {
        explain(beacon, TIMING, FIRST_POSITION, "it needs --start, the UTC of sample 0");
    } else if (!is_precise(beacon)) {
        explain(
            beacon, TIMING, TIMING,
            "the time stamps are taken for a host's; if they are slot starts, give --times slot");
    } else if (setting->tally.is_samples && isnan(setting->reference_ppm)) {
        explain(beacon, TIMING, TIMING, "it needs --reference-ppm, the recorder's own accuracy");
    }
    if (isnan(setting->activated_s)) {
        explain(beacon, FIRST_MESSAGE, FIRST_POSITION,
                "the activation time is unknown; give --activated");
        explain(beacon, BLIND_START, BLIND_START,
                "the activation time is unknown; give --activated");
    }
}

static void judge_beacon(beacon_t *beacon)
{
    beacon_arrange(beacon);
    judge_radio(beacon);
    if (beacon->count == 0) {
        return; /* A test signal. */
    }
    judge_content(beacon);
    judge_schedule(beacon);
    judge_loss(beacon);
    judge_tests(beacon);
    explain_gaps(beacon);
}

static void gather(fleet_t *fleet, const arguments_t *arguments)
{
    setting_t *setting = &fleet->setting;
    const listener_t listener = {false, cli_whole(arguments, "mmsi", 0, 1, 999999999), take_packet,
                                 room_for_waveform, fleet};

    *setting = (setting_t){cli_unix_time(arguments, "activated", NAN),
                           cli_unix_time(arguments, "gnss-lost", NAN),
                           NAN,
                           NAN,
                           cli_number(arguments, "reference-ppm", NAN, 0, 1000),
                           cli_has(arguments, "signal") ? (int)cli_choice(arguments, "signal", 0)
                                                        : NO_SIGNAL,
                           .stated_times = !cli_has(arguments, "times")             ? -1
                                           : cli_choice(arguments, "times", 0) == 0 ? TIME_FROM_HOST
                                                                                    : TIME_OF_SLOT};
    setting->is_complete = cli_has(arguments, "complete");
    cli_position(arguments, "position", &setting->latitude, &setting->longitude);
    setting->tally = recording_read(arguments, &listener, setting->signal);
    if (setting->tally.is_simulated && isnan(setting->reference_ppm)) {
        setting->reference_ppm = 0;
    }
    if (setting->signal != NO_SIGNAL) {
        beacon_of(fleet, 0)->mmsi = listener.mmsi; /* Which chooses the standard. */
    }
    if (fleet->count == 0) {
        fail("%s has %lu AIS messages, but none from %s", setting->tally.name,
             setting->tally.messages,
             listener.mmsi != 0 ? cli_text(arguments, "mmsi") : "a beacon");
    }
}

static int run_check(const arguments_t *arguments)
{
    static fleet_t fleet;
    const tally_t *tally = &fleet.setting.tally;
    const bool is_json = cli_choice(arguments, "format", 0) == 1;
    const char *html = cli_text(arguments, "html");
    unsigned counts[3] = {0};

    gather(&fleet, arguments);
    fprintf(stderr, "%s: %lu packets, %s\n", tally->name, tally->messages,
            describe_damage(tally).text);
    json_t *results = json_array();
    for (beacon_t *beacon = fleet.beacons; beacon < &fleet.beacons[fleet.count]; beacon++) {
        judge_beacon(beacon);
        count_verdicts(beacon, counts);
        if (is_json) {
            json_array_append_new(results, json_of_beacon(beacon));
        } else {
            print_summary(beacon, cli_has(arguments, "verbose"));
        }
    }
    if (is_json) {
        print_json(stdout,
                   json_pack("{sI sI sO}", "messages", (json_int_t)tally->messages, "damaged",
                             (json_int_t)tally->damaged, "beacons", results),
                   JSON_INDENT(1));
    }
    json_decref(results);
    if (html != NULL) {
        write_html(html, &fleet.setting, fleet.beacons, fleet.count);
    }
    for (size_t i = 0; i < fleet.count; i++) {
        beacon_free(&fleet.beacons[i]);
    }
    free(fleet.beacons);
    return counts[FAIL] > 0   ? EXIT_REQUIREMENT_FAILED
           : counts[PASS] > 0 ? EXIT_SUCCESS
                              : EXIT_BAD_INPUT;
}

const command_t check_command = {
    "check",
    "FILE",
    "Judge every beacon in a recording by IEC 61097-14 or EN 303 098.",
    "aissart simulate --duration 60m --gnss-lost 40m | aissart check - --html report.html",
    options,
    run_check,
};
