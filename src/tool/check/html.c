/* The report as one page that needs nothing else. */
#include "beacon.h"
#include "plot.h"

#include <aissart/version.h>

#define MOST_DOTS 4000
#define LIMIT(plot, ...)                                                                           \
    plot_limit(plot, (const double[]){__VA_ARGS__},                                                \
               sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

static const char page_head[] =
    "<!doctype html><html lang=en><meta charset=utf-8><meta name=viewport "
    "content='width=device-width'>\n"
    "<title>AIS beacon check</title><style>\n"
    "body{font:14px/1.4 system-ui,sans-serif;max-width:60em;margin:1.5em auto;padding:0 "
    "1em;color:#111}\n"
    "h1{margin:0}h3{margin:0;font-size:1em}section+section{break-before:page}p{overflow-wrap:"
    "anywhere}\n"
    "table{border-collapse:collapse;width:100%;font-size:.92em;margin:.6em "
    "0}tr,figure{break-inside:avoid}\n"
    "td,th{border-bottom:1px solid #ddd;padding:2px 8px 2px 0;text-align:left;vertical-align:top}\n"
    "td:nth-child(odd){white-space:nowrap}.v0{color:#666}.v1{color:#176c2f}.v2{color:#b3141c;font-"
    "weight:700}\n"
    ".plots{display:grid;grid-template-columns:repeat(auto-fill,minmax(20em,1fr));gap:.8em 1.5em}\n"
    "figure{margin:0}figcaption{font-size:.85em;color:#555}svg{width:100%}path{fill:none}\n"
    "text{font-size:11px;text-anchor:middle}.end{text-anchor:end}.grid{stroke:#e6e6e6}.frame{"
    "stroke:#777}\n"
    ".limit{stroke:#b3141c;stroke-dasharray:5 "
    "3}.a{stroke:#1560bd}.b{stroke:#e07b00}.floor{stroke:#999}\n"
    ".dot{stroke-width:3;stroke-linecap:round}\n"
    "</style><h1>AIS beacon check</h1>\n";

static void put_text(FILE *file, const char *text)
{
    for (; *text != '\0'; text++) {
        if (*text == '<' || *text == '>' || *text == '&' || *text == '"' || *text == '\'') {
            fprintf(file, "&#%d;", *text);
        } else {
            fputc(*text, file);
        }
    }
}

static void put_table(FILE *file, const beacon_t *beacon, bool only_failures)
{
    fputs("<table><thead><tr><th>Clause<th>Item<th>Verdict<th>Detail<tbody>\n", file);
    for (item_t item = 0; item < ITEM_COUNT; item++) {
        const verdict_t verdict = verdict_of(&beacon->findings[item]);
        if (clause_of(beacon, item) != NULL && (verdict == FAIL || !only_failures)) {
            fprintf(file, "<tr><td>%s<td>%s<td class=v%d>%s<td>", clause_of(beacon, item),
                    item_subject(item), (int)verdict, verdict_name(verdict));
            put_text(file, detail_of(&beacon->findings[item], item));
            fputc('\n', file);
        }
    }
    fputs("</table>\n", file);
}

static double slot_error_us(const heard_t *heard)
{
    return remainder(fmod(heard->time_s, 60), SLOT_S) * 1e6;
}

/* A long run is thinned by an odd stride, which keeps both channels. */
static void plot_messages(plot_t *plot, const beacon_t *beacon, double origin_s, bool is_slot_map)
{
    for (int is_b = 0; is_b < 2; is_b++) {
        plot_begin(plot, is_b ? "dot b" : "dot a");
        for (size_t i = 0; i < beacon->count; i += beacon->count / MOST_DOTS | 1) {
            const heard_t *heard = &beacon->heard[i];
            const double minutes = (heard->time_s - origin_s) / 60;
            if (!isnan(minutes) && (heard->channel == AISSART_CHANNEL_B) == is_b) {
                plot_dot(plot, is_slot_map ? floor(minutes) + 0.5 : minutes,
                         is_slot_map ? fmod(heard->time_s, 60) / SLOT_S : slot_error_us(heard));
            }
        }
        plot_end(plot);
    }
}

static void plot_times(FILE *file, const beacon_t *beacon)
{
    const double origin_s = floor(beacon->heard[0].time_s / 60) * 60;
    axis_t minutes = {0, 1, "minutes into the run"};

    for (size_t i = 0; i < beacon->count; i++) {
        minutes.most = fmax(minutes.most, ceil((beacon->heard[i].time_s - origin_s) / 60));
    }
    plot_t plot = plot_open(file, "Slot map", minutes, (axis_t){0, 2250, "slot"});
    plot_messages(&plot, beacon, origin_s, true);
    plot_close(&plot, beacon->time_source == TIME_OF_SLOT
                          ? "AIS 1 is blue, and AIS 2 orange."
                          : "AIS 1 is blue, and AIS 2 orange. Slots are by the recorder's clock.");
    if (beacon->time_source == TIME_OF_SLOT) {
        plot = plot_open(file, "Timing error", minutes, (axis_t){-500, 500, "&micro;s"});
        LIMIT(&plot, 0, 312, minutes.most, 312, 0, NAN, 0, -312, minutes.most, -312);
        plot_messages(&plot, beacon, origin_s, false);
        plot_close(&plot, "The limits hold only with GNSS. Larger errors are drawn on the edge.");
    }
}

static void place_of(const heard_t *origin, const heard_t *heard, double *east_m, double *north_m)
{
    double bearing;
    const double metres = metres_between(&origin->report, &heard->report, &bearing);

    *east_m = metres * sin(bearing * M_PI / 180);
    *north_m = metres * cos(bearing * M_PI / 180);
}

static void plot_track(FILE *file, const beacon_t *beacon)
{
    const heard_t *origin = NULL;
    double box[4] = {0}; /* West, east, south and north. */
    double east_m;
    double north_m;
    char caption[80];

    for (const heard_t *heard = beacon->heard; heard < &beacon->heard[beacon->count]; heard++) {
        if (has_position(heard)) {
            origin = origin != NULL ? origin : heard;
            place_of(origin, heard, &east_m, &north_m);
            box[0] = fmin(box[0], east_m), box[1] = fmax(box[1], east_m);
            box[2] = fmin(box[2], north_m), box[3] = fmax(box[3], north_m);
        }
    }
    if (origin == NULL) {
        return;
    }
    const double half_m = 0.55 * fmax(fmax(box[3] - box[2], (box[1] - box[0]) / 2.1), 20);
    plot_t plot = plot_open(
        file, "Track",
        (axis_t){(box[0] + box[1]) / 2 - 2.1 * half_m, (box[0] + box[1]) / 2 + 2.1 * half_m,
                 "metres east"},
        (axis_t){(box[2] + box[3]) / 2 - half_m, (box[2] + box[3]) / 2 + half_m, "metres north"});
    plot_begin(&plot, "dot a");
    for (size_t i = 0; i < beacon->count; i += beacon->count / MOST_DOTS + 1) {
        if (has_position(&beacon->heard[i])) {
            place_of(origin, &beacon->heard[i], &east_m, &north_m);
            plot_dot(&plot, east_m, north_m);
        }
    }
    plot_end(&plot);
    snprintf(caption, sizeof caption, "From the first position, %.5f, %.5f.",
             origin->report.latitude / 6e5, origin->report.longitude / 6e5);
    plot_close(&plot, caption);
}

static void plot_trace(plot_t *plot, const float *trace, double first_bit)
{
    plot_begin(plot, "a");
    for (size_t point = trace_point(plot->x.least + first_bit);
         point <= trace_point(plot->x.most + first_bit); point++) {
        plot_line(plot, (double)point / TRACE_PER_BIT - TRACE_LEAD_BITS - first_bit, trace[point]);
    }
    plot_end(plot);
}

static void plot_radio(FILE *file, const beacon_t *beacon)
{
    const waveform_t *waveform = &beacon->waveforms[0];
    const double end = 8 + (double)waveform->bit_count;
    plot_t plot = plot_open(file, "Spectrum", (axis_t){-62.5, 62.5, "kHz from the carrier"},
                            (axis_t){-90, 5, "dBc in 1 kHz"});

    LIMIT(&plot, -62.5, -40, -25, -40, -10, -20, -10, 0, 10, 0, 10, -20, 25, -40, 62.5, -40);
    for (int of_floor = 1; of_floor >= 0; of_floor--) {
        plot_begin(&plot, of_floor ? "floor" : "a");
        for (size_t point = 0; point < SPECTRUM_POINTS; point++) {
            plot_line(&plot, (double)point * SPECTRUM_STEP_HZ / 1000 - 62.5,
                      typical_spectrum_db(beacon, point, of_floor));
        }
        plot_end(&plot);
    }
    plot_close(&plot, "Peak hold. Grey is the recording's noise; a gap is where it cannot tell.");

    plot = plot_open(file, "Deviation", (axis_t){-2, 72, "bits from the first training bit"},
                     (axis_t){-3600, 3600, "Hz"});
    for (int side = -1; side <= 1; side += 2) {
        LIMIT(&plot, 0, side * 3400, 2, side * 3400, 2, side * 2880, 4, side * 2880, 4, side * 2640,
              72, side * 2640, 0, NAN, 2, side * 1920, 4, side * 1920, 4, side * 2160, 32,
              side * 2160, 32, side * 1565, 72, side * 1565);
    }
    plot_trace(&plot, waveform->deviation_hz, 8);
    plot_close(&plot, "The start of the first packet. Peaks must lie between the limits.");

    plot = plot_open(file, "Power", (axis_t){-8, end + 16, "bits from the start of the slot"},
                     (axis_t){-70, 6, "dB"});
    LIMIT(&plot, -8, -50, 0, -50, 0, 1.5, end + 8, 1.5, end + 8, -50, end + 16, -50, 0, NAN, 6, -70,
          6, -3, 8, -3, 8, -1, end, -1, end, -70);
    plot_trace(&plot, waveform->power_db, 0);
    plot_close(&plot, "The first packet, against its steady power.");
}

static void put_beacon(FILE *file, const beacon_t *beacon)
{
    unsigned counts[3] = {0};

    count_verdicts(beacon, counts);
    if (beacon->setting->signal == NO_SIGNAL) {
        fprintf(file, "<section><h2>%s %09u</h2><p>%zu messages and %zu duplicates",
                device_name(device_of(beacon->mmsi)), beacon->mmsi, beacon->count,
                beacon->duplicates);
    } else {
        fprintf(file, "<section><h2>Test signal</h2><p>%zu packets measured",
                beacon->waveform_count);
    }
    if (beacon->resolution_s > 0 && beacon->time_source != TIME_IN_RECORDING) {
        fprintf(file, " from %s on, timed %s", utc_iso(beacon->heard[0].time_s).text,
                is_precise(beacon) ? "at their slots" : "by a host");
    }
    fprintf(file, ". By %s: <b class=v1>%u pass</b>, <b class=v%d>%u fail</b>, %u not judged.\n",
            standard_of(beacon), counts[PASS], counts[FAIL] > 0 ? 2 : 1, counts[FAIL],
            counts[NOT_JUDGED]);
    if (counts[FAIL] > 0) {
        put_table(file, beacon, true);
    }
    fputs("<div class=plots>", file);
    if (beacon->resolution_s > 0) {
        plot_times(file, beacon);
    }
    if (beacon->count > 0) {
        plot_track(file, beacon);
    }
    if (beacon->waveform_count > 0) {
        plot_radio(file, beacon);
    }
    fputs("</div>\n", file);
    put_table(file, beacon, false);
    fputs("</section>\n", file);
}

void write_html(const char *path, const setting_t *setting, const beacon_t *beacons, size_t count)
{
    FILE *file = open_output(path);

    fputs(page_head, file);
    fputs("<p>", file);
    put_text(file, setting->tally.name);
    fprintf(file,
            ": %lu packets, %s. Judged by aissart " AISSART_VERSION_TEXT
            ", which is no type approval.\n",
            setting->tally.messages, describe_damage(&setting->tally).text);
    for (size_t i = 0; i < count; i++) {
        put_beacon(file, &beacons[i]);
    }
    close_output(file, path);
}
