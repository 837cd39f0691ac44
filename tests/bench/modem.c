/* Our I/Q beside liquid-dsp's gmskmod, on the same bits at 10 samples a bit. */
#include <aissart/modem.h>

#include <complex.h>
#include <liquid/liquid.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define MEASURED __attribute__((noinline))
#define SAMPLES_PER_BIT 10U
#define ROOM 3000U
#define TRIALS 5

static uint8_t bits[AISSART_MODEM_SIGNAL_SIZE];
static size_t bit_count;
static gmskmod theirs;

static size_t run_ours(int32_t offset_hz)
{
    static aissart_iq_t samples[ROOM];
    const aissart_modem_config_t config = {sizeof config, 0, SAMPLES_PER_BIT * AISSART_BIT_RATE_HZ,
                                           offset_hz};
    aissart_modem_t modem;

    aissart_modem_start(&modem, &config, bits, bit_count);
    return aissart_modem_write_iq(&modem, samples, ROOM);
}

MEASURED static size_t measured_centred(void)
{
    return run_ours(0);
}

MEASURED static size_t measured_offset(void)
{
    return run_ours(25000);
}

MEASURED static size_t measured_liquid(void)
{
    static float complex samples[ROOM];

    for (size_t i = 0; i < bit_count; i++) {
        gmskmod_modulate(theirs, (unsigned)bits[i / 8] >> i % 8 & 1U,
                         &samples[i * SAMPLES_PER_BIT]);
    }
    return bit_count * SAMPLES_PER_BIT;
}

/* Prints the samples made in all, and the best trial's nanoseconds for each. */
static void race(size_t (*modulate)(void), long packets)
{
    double best_ns = 1e9;
    size_t total = 0;

    for (int trial = 0; trial < TRIALS; trial++) {
        const clock_t start = clock();
        uint16_t sequence = 0;
        size_t samples = 0;

        for (long packet = 0; packet < packets; packet++) {
            aissart_modem_build_signal(AISSART_SIGNAL_3, &sequence, bits, sizeof bits, &bit_count);
            samples += modulate();
        }
        const double ns = (double)(clock() - start) * 1e9 / CLOCKS_PER_SEC / (double)samples;
        best_ns = ns < best_ns ? ns : best_ns;
        total += samples;
    }
    printf("%zu %.3f\n", total, best_ns);
}

int main(int argc, char **argv)
{
    const long packets = argc > 1 ? strtol(argv[1], NULL, 10) : 1000;

    theirs = gmskmod_create(SAMPLES_PER_BIT, 2, 0.4F);
    race(measured_centred, packets);
    race(measured_offset, packets);
    race(measured_liquid, packets);
    gmskmod_destroy(theirs);
    return 0;
}
