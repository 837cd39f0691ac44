/* aissart radar simulate: the library's sweep through a model oscillator. */
#include "../cli/output.h"
#include "../commands.h"

#include <aissart/radar.h>

#include <math.h>
#include <stdlib.h>

#define TOP_CODE 4095
#define CURVE_POINTS 16
#define LONGEST_SWEEP 8000

static const option_t options[] = {
    {"rate", "N", "the DAC's samples a second (50000000)"},
    {"delay", "US", "from the radar's pulse to the reply (0.2)"},
    {"output", "FILE.csv", "where the rows go (standard output)"},
    {NULL, NULL, NULL},
};

/* A varactor's curve, which flattens toward the top, on a 12-bit DAC. */
static double oscillator_mhz(unsigned code)
{
    return 9100 + 500 * (sqrt(1 + 3.0 * code / TOP_CODE) - 1);
}

static int run_simulate(const arguments_t *arguments)
{
    static const char *const reasons[] = {
        "", "no whole number of samples makes a return sweep of 0.3 to 0.5 us",
        "the steps of the forward sweep would be over 20 MHz",
        "the oscillator does not cover the band"};
    static uint16_t codes[LONGEST_SWEEP];
    const uint32_t rate_hz = cli_whole(arguments, "rate", 50000000, 1, 1000000000);
    const double delay_us = cli_number(arguments, "delay", 0.2, 0, 100);
    const char *path = cli_has(arguments, "output") ? cli_text(arguments, "output") : "-";
    aissart_radar_point_t curve[CURVE_POINTS];
    aissart_radar_limit_t limit;
    size_t count;

    for (unsigned i = 0; i < CURVE_POINTS; i++) {
        curve[i].code = (uint16_t)(i * TOP_CODE / (CURVE_POINTS - 1));
        curve[i].frequency_khz = (uint32_t)lround(oscillator_mhz(curve[i].code) * 1000);
    }
    if (aissart_radar_build_sweep(rate_hz, curve, CURVE_POINTS, codes, LONGEST_SWEEP, &count,
                                  &limit) != AISSART_OK) {
        fail("--rate: at %u samples a second, %s", rate_hz, reasons[limit]);
    }
    FILE *file = begin_output(claim_output(path));
    fputs("time_us,frequency_mhz\n", file);
    for (size_t n = 0; n <= AISSART_RADAR_SWEEPS * count; n++) {
        fprintf(file, "%.4f,%.3f\n", delay_us + (double)n * 1e6 / rate_hz,
                oscillator_mhz(codes[n % count]));
    }
    close_output(file, path);
    return EXIT_SUCCESS;
}

const command_t radar_simulate_command = {
    "radar simulate",
    NULL,
    "Write a radar SART's reply as rows of time_us,frequency_mhz.",
    "aissart radar simulate > reply.csv",
    options,
    run_simulate,
};
