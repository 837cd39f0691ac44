/* Plots of the transmitter, with each channel in its own colour. */
#include "figures.h"
#include "plot.h"

#include <string.h>

#define EDGE_KHZ 62.5
#define LAST_PLOTTED_BIT 72

static const char *style_of(size_t channel)
{
    return channel == AISSART_CHANNEL_B ? "b" : "a";
}

static void mark_failure(plot_t *plot, const judged_t *judged, const char *iec_clause)
{
    for (const item_t *item = items; item < items + ITEM_COUNT; item++) {
        if (strcmp(item->iec, iec_clause) == 0 && result_for(judged, item)->verdict == FAIL) {
            char label[24];
            snprintf(label, sizeof label, "%s fails", item_clause(item, &judged->beacon));
            plot_mark(plot, plot->x.least, label, 0);
        }
    }
}

static void plot_levels(plot_t *plot, const beacon_t *beacon, size_t channel, bool of_floor)
{
    plot_begin(plot, of_floor ? "floor" : style_of(channel));
    for (size_t point = 0; point < SPECTRUM_POINTS; point++) {
        plot_line(plot, spectrum_hz(point) / 1000,
                  (of_floor ? typical_floor_db : typical_spectrum_db)(&beacon->channels[channel],
                                                                      point, is_signal(beacon)));
    }
    plot_end(plot);
}

static void plot_spectrum(FILE *file, const judged_t *judged)
{
    plot_t plot = plot_open(file, "Spectrum", (axis_t){-EDGE_KHZ, EDGE_KHZ, "kHz from the carrier"},
                            (axis_t){-90, 5, "dBc in 1 kHz"});

    PLOT_LIMIT(&plot, -EDGE_KHZ, -40, -25, -40, -10, -20, -10, 0, 10, 0, 10, -20, 25, -40, EDGE_KHZ,
               -40);
    for (size_t channel = 0; channel < CHANNEL_KINDS; channel++) {
        plot_levels(&plot, &judged->beacon, channel, true);
        plot_levels(&plot, &judged->beacon, channel, false);
    }
    mark_failure(&plot, judged, "7.5.3");
    plot_close(&plot, "Peak hold. Grey is the recording's noise; a gap is where it cannot tell.");
}

/* Of each channel's first packet. */
static void plot_traces(plot_t *plot, const beacon_t *beacon, bool of_power)
{
    const double first_bit = of_power ? 0 : RAMP_BITS;

    for (size_t channel = 0; channel < CHANNEL_KINDS; channel++) {
        const waveform_t *waveform = beacon->channels[channel].waveforms;
        if (beacon->channels[channel].count == 0) {
            continue;
        }
        plot_begin(plot, style_of(channel));
        for (size_t point = trace_point(plot->x.least + first_bit);
             point <= trace_point(plot->x.most + first_bit) && point < (size_t)TRACE_POINTS;
             point++) {
            plot_line(plot, (double)point / TRACE_PER_BIT - TRACE_LEAD_BITS - first_bit,
                      of_power ? waveform->power_db[point] : waveform->deviation_hz[point]);
        }
        plot_end(plot);
    }
}

static void plot_deviation(FILE *file, const judged_t *judged)
{
    const double end = LAST_PLOTTED_BIT;
    plot_t plot =
        plot_open(file, "Deviation", (axis_t){-2, end, "bits from the first training bit"},
                  (axis_t){-3600, 3600, "Hz"});

    for (int side = -1; side <= 1; side += 2) {
        PLOT_LIMIT(&plot, 0, side * 3400, 2, side * 3400, 2, side * 2880, 4, side * 2880, 4,
                   side * 2640, end, side * 2640, 0, NAN, 2, side * 1920, 4, side * 1920, 4,
                   side * 2160, 32, side * 2160, 32, side * 1565, end, side * 1565);
    }
    plot_traces(&plot, &judged->beacon, false);
    mark_failure(&plot, judged, "7.6.3");
    plot_close(&plot,
               "The start of each channel's first packet. Peaks must lie between the limits.");
}

static void plot_power(FILE *file, const judged_t *judged, double end)
{
    plot_t plot =
        plot_open(file, "Power", (axis_t){-8, end + 16, "bits from the start of the slot"},
                  (axis_t){-70, 6, "dB"});

    PLOT_LIMIT(&plot, -8, -50, 0, -50, 0, 1.5, end + 8, 1.5, end + 8, -50, end + 16, -50, 0, NAN, 6,
               -70, 6, -3, 8, -3, 8, -1, end, -1, end, -70);
    plot_traces(&plot, &judged->beacon, true);
    mark_failure(&plot, judged, "7.7.3");
    plot_close(&plot,
               "The same packets, against their steady power. The limits are the longer one's.");
}

void put_radio_plots(FILE *file, const judged_t *judged)
{
    double last_bit = 0;

    for (size_t channel = 0; channel < CHANNEL_KINDS; channel++) {
        const transmitter_t *transmitter = &judged->beacon.channels[channel];
        if (transmitter->count > 0) {
            last_bit = fmax(last_bit, end_bit(&transmitter->waveforms[0]));
        }
    }
    if (last_bit > 0) {
        fprintf(file, "<h3>Plots of the transmitter%s</h3><div class=plots>",
                is_signal(&judged->beacon) ? "" : ", AIS 1 in blue and AIS 2 in orange");
        plot_spectrum(file, judged);
        plot_deviation(file, judged);
        plot_power(file, judged, last_bit);
        fputs("</div>\n", file);
    }
}
