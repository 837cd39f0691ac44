/* The modem against arithmetic, and against a sender of the test's own in floating point. */
#include "vectors.h"

#define ROOM 400000U

static const uint32_t rates_hz[] = {8000, 9600, 11025, 16000, 22050, 44100, 48000, 384000};
static int16_t samples[ROOM];

static double tone_hz(unsigned bit)
{
    return bit != 0 ? 1300 : 2100;
}

static size_t modulate(const vector_t *vector, uint32_t rate_hz, int16_t ppm,
                       size_t (*write)(aissart_dsc_modem_t *, int16_t *, size_t))
{
    aissart_dsc_modem_t modem;
    size_t count = 0;

    EXPECT_EQUAL(aissart_dsc_start_sending(&modem, &vector->symbols, rate_hz, ppm), AISSART_OK);
    for (size_t block = 1, written = 1; written == block; count += written) {
        block = 1 + test_random(100);
        written = write(&modem, &samples[count], block);
    }
    EXPECT_EQUAL(write(&modem, &samples[count], 1), 0);
    return count;
}

/* The margin is what 0.02 Hz adds up to. */
static void check_tones(const vector_t *vector)
{
    const size_t count = modulate(vector, 48000, 0, aissart_dsc_write_tones);
    double phase = 0;

    EXPECT_EQUAL(count, vector->bit_count * 40);
    for (size_t n = 0; n < count; n++) {
        EXPECT_WITHIN(samples[n] / 24576.0 - sin(phase), -0.1, 0.1);
        phase += 2 * M_PI * tone_hz(vector->bits[n / 40]) / 48000;
    }
}

TEST(the_tones_are_of_equal_level_and_continuous_phase)
{
    for_each_vector(check_tones);
}

TEST(the_deviation_turns_the_carrier_by_twice_the_tone)
{
    const vector_t vector = vector_named("group relay");
    const size_t count = modulate(&vector, 48000, 0, aissart_dsc_write_deviation);
    double carrier_phase = 0;
    double phase = 0;

    for (size_t n = 0; n < count; n++) {
        EXPECT_WITHIN(abs(samples[n]), 0, 2 * tone_hz(vector.bits[n / 40]));
        EXPECT_WITHIN(carrier_phase - 2 * sin(phase), -0.2, 0.2);
        carrier_phase += 2 * M_PI * samples[n] / 48000;
        phase += 2 * M_PI * tone_hz(vector.bits[n / 40]) / 48000;
    }
}

TEST(the_bit_rate_is_corrected_for_the_crystal_at_any_rate)
{
    const vector_t vector = vector_named("individual relay");

    for (size_t i = 0; i < COUNT_OF(rates_hz); i++) {
        for (int16_t ppm = -1000; ppm <= 1000; ppm += 100) {
            const double due = 0.8 * rates_hz[i] * (1 + ppm * 1e-6);

            test_case("%u Hz, %d ppm", rates_hz[i], ppm);
            EXPECT_WITHIN(modulate(&vector, rates_hz[i], ppm, aissart_dsc_write_tones), due - 0.51,
                          due + 0.51);
        }
    }
}

/* What lies between a sender and the modem. All zero but the rate is a clean signal. */
typedef struct {
    double twist_db; /* Of the high tone over the low. */
    double peak;     /* Default 8000. */
    double offset;
    double clock_error;
    double tone_error_hz;
    double bit_snr_db; /* Default: no noise. */
    uint32_t rate_hz;
    bool has_gap;   /* Of 27 ms, with samples of 0. */
    bool has_burst; /* Likewise, with loud noise. */
} path_t;

static double uniform(void)
{
    return (test_random(1U << 30) + 0.5) / (1U << 30);
}

static double gaussian(void)
{
    return sqrt(-2 * log(uniform())) * cos(2 * M_PI * uniform());
}

static size_t synthesise(const vector_t *vector, const path_t *path)
{
    const double peak = path->peak != 0 ? path->peak : 8000;
    const double noise =
        path->bit_snr_db != 0 ? sqrt(path->rate_hz / 4800.0 / pow(10, path->bit_snr_db / 10)) : 0;
    const double first_bit = -50 - 10 * uniform();
    const double gap_bit = uniform() * (double)vector->bit_count;
    double phase = 2 * M_PI * uniform();
    size_t count = 0;

    for (double at = first_bit; at < (double)vector->bit_count + 10; count++) {
        const bool is_on = at >= 0 && at < (double)vector->bit_count;
        const unsigned bit = is_on ? vector->bits[(size_t)at] : 0;
        const double gain = is_on ? pow(10, (bit != 0 ? -1 : 1) * path->twist_db / 40) : 0;
        double value = peak * (gain * sin(phase) + noise * gaussian()) + path->offset;

        if ((path->has_gap || path->has_burst) && at >= gap_bit && at < gap_bit + 32) {
            value = path->has_gap ? 0 : 2 * peak * gaussian();
        }
        samples[count] = (int16_t)fmax(fmin(round(value), INT16_MAX), INT16_MIN);
        phase += 2 * M_PI * (tone_hz(bit) + path->tone_error_hz) / path->rate_hz;
        at = first_bit + (double)(count + 1) * 1200 * (1 + path->clock_error) / path->rate_hz;
    }
    return count;
}

static bool is_heard(const vector_t *vector, uint32_t rate_hz, size_t count)
{
    aissart_dsc_decoder_t decoder = {0};
    aissart_dsc_symbols_t heard = {0};
    aissart_dsc_modem_t modem;

    EXPECT_EQUAL(aissart_dsc_start_listening(&modem, rate_hz), AISSART_OK);
    for (size_t n = 0; n < count; n++) {
        const int bit = aissart_dsc_demodulate(&modem, samples[n]);

        if (bit != AISSART_DSC_NO_BIT) {
            aissart_dsc_read_bit(&decoder, bit != 0, &heard);
        }
    }
    return heard.expansion_count == vector->symbols.expansion_count &&
           memcmp(heard.symbols, vector->symbols.symbols, vector->symbols.count) == 0;
}

static unsigned count_heard(path_t path, unsigned rounds)
{
    const vector_t vector = vector_named("individual relay ack (rx)");
    unsigned count = 0;

    for (unsigned round = 0; round < rounds; round++) {
        count += is_heard(&vector, path.rate_hz, synthesise(&vector, &path));
    }
    return count;
}

TEST(a_call_is_heard_at_any_rate_level_emphasis_offset_and_clock)
{
    static const path_t paths[] = {
        {.twist_db = 0},
        {.twist_db = 4.2},
        {.twist_db = -4.2},
        {.peak = 100},
        {.peak = 32767},
        {.peak = 200000},
        {.offset = 20000},
        {.offset = -20000, .twist_db = 4.2},
        {.clock_error = 0.005, .tone_error_hz = 15},
        {.clock_error = -0.005, .tone_error_hz = -15},
    };

    for (size_t i = 0; i < COUNT_OF(rates_hz); i++) {
        for (size_t j = 0; j < COUNT_OF(paths); j++) {
            path_t path = paths[j];
            const unsigned rounds = rates_hz[i] > 16000 ? 1 : 5;

            path.rate_hz = rates_hz[i];
            test_case("%u Hz, path %zu", rates_hz[i], j);
            EXPECT_EQUAL(count_heard(path, rounds), rounds);
        }
    }
}

TEST(the_bit_clock_runs_on_through_an_ais_packet)
{
    EXPECT_EQUAL(count_heard((path_t){.rate_hz = 9600, .has_gap = true, .bit_snr_db = 20}, 200),
                 200);
    EXPECT_WITHIN(count_heard((path_t){.rate_hz = 9600, .has_burst = true, .bit_snr_db = 20}, 200),
                  190, 200);
}

/* Two orthogonal tones, each told by one bit alone, would have 4 % of their bits wrong here. */
TEST(at_7_db_of_bit_energy_over_noise_nearly_every_call_is_heard)
{
    for (int twist = -1; twist <= 1; twist++) {
        const path_t path = {
            .rate_hz = 9600, .twist_db = 4.2 * twist, .peak = 4000, .bit_snr_db = 7};

        test_case("twist %d", twist);
        EXPECT_WITHIN(count_heard(path, 100), 90, 100);
    }
}

TEST(its_own_tones_and_deviation_are_heard_at_any_rate)
{
    const vector_t vector = vector_named("self-cancel");

    for (size_t i = 0; i < 2 * COUNT_OF(rates_hz); i++) {
        const uint32_t rate_hz = rates_hz[i / 2];
        const size_t count =
            modulate(&vector, rate_hz, 0,
                     i % 2 == 0 ? aissart_dsc_write_tones : aissart_dsc_write_deviation);

        memset(&samples[count], 0, rate_hz / 100 * sizeof *samples);
        test_case("%u Hz", rate_hz);
        EXPECT(is_heard(&vector, rate_hz, count + rate_hz / 100));
    }
}

/* Unlike a difference in level, a real filter also shifts the two tones' phases apart. */
TEST(a_discriminators_audio_is_heard_through_a_de_emphasis_filter)
{
    static const double time_constants_s[] = {50e-6, 75e-6, 300e-6, 750e-6};
    const vector_t vector = vector_named("individual relay ack (rx)");

    for (size_t i = 0; i < COUNT_OF(rates_hz) * COUNT_OF(time_constants_s); i++) {
        const uint32_t rate_hz = rates_hz[i % COUNT_OF(rates_hz)];
        const double constant_s = time_constants_s[i / COUNT_OF(rates_hz)];
        const path_t path = {.rate_hz = rate_hz, .twist_db = 4.2, .bit_snr_db = 20, .peak = 2000};
        const size_t count = synthesise(&vector, &path);
        double level = 0;

        for (size_t n = 0; n < count; n++) {
            level += (samples[n] - level) * (1 - exp(-1 / (rate_hz * constant_s)));
            samples[n] = (int16_t)level;
        }
        test_case("%u Hz, %.0f us", rate_hz, constant_s * 1e6);
        EXPECT(is_heard(&vector, rate_hz, count));
    }
}

TEST(an_hour_of_noise_holds_no_call)
{
    aissart_dsc_decoder_t decoder = {0};
    aissart_dsc_symbols_t heard;
    aissart_dsc_modem_t modem;
    unsigned long bits = 0;
    uint32_t noise = 1;

    aissart_dsc_start_listening(&modem, 8000);
    for (unsigned long n = 0; n < 3600UL * 8000; n++) {
        noise = noise * 1664525U + 1013904223U;
        const int bit = aissart_dsc_demodulate(&modem, (int16_t)((int32_t)(noise >> 16) - 32768));

        if (bit != AISSART_DSC_NO_BIT) {
            EXPECT(aissart_dsc_read_bit(&decoder, bit != 0, &heard) == AISSART_DSC_HEARD_NOTHING);
            bits++;
        }
    }
    EXPECT_WITHIN(bits, 3600 * 1195, 3600 * 1205);
}

TEST(a_modem_does_only_the_job_that_it_was_given)
{
    const vector_t vector = vector_named("test");
    aissart_dsc_modem_t modem = {{0}};

    EXPECT_EQUAL(aissart_dsc_start_sending(&modem, &vector.symbols, 7999, 0), AISSART_ERROR_RANGE);
    EXPECT_EQUAL(aissart_dsc_start_sending(&modem, &vector.symbols, 8000, 1001),
                 AISSART_ERROR_RANGE);
    EXPECT_EQUAL(aissart_dsc_start_sending(&modem, &vector.symbols, 8000, -1001),
                 AISSART_ERROR_RANGE);
    EXPECT_EQUAL(aissart_dsc_start_sending(&modem, &(aissart_dsc_symbols_t){0}, 8000, 0),
                 AISSART_ERROR_LENGTH);
    EXPECT_EQUAL(aissart_dsc_start_sending(&modem, NULL, 8000, 0), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_dsc_start_sending(NULL, &vector.symbols, 8000, 0), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_dsc_start_listening(&modem, 384001), AISSART_ERROR_RANGE);
    EXPECT_EQUAL(aissart_dsc_start_listening(NULL, 8000), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_dsc_write_tones(&modem, samples, 10), 0);
    EXPECT_EQUAL(aissart_dsc_start_sending(&modem, &vector.symbols, 8000, 0), AISSART_OK);
    for (unsigned n = 0; n < 100; n++) {
        EXPECT_EQUAL(aissart_dsc_demodulate(&modem, 1000), AISSART_DSC_NO_BIT);
    }
    EXPECT_EQUAL(aissart_dsc_write_tones(&modem, NULL, 10), 0);
    EXPECT_EQUAL(aissart_dsc_write_tones(&modem, samples, 10), 10);
    EXPECT_EQUAL(aissart_dsc_start_listening(&modem, 8000), AISSART_OK);
    EXPECT_EQUAL(aissart_dsc_write_deviation(&modem, samples, 10), 0);
    EXPECT_EQUAL(aissart_dsc_write_tones(NULL, samples, 10), 0);
    EXPECT_EQUAL(aissart_dsc_demodulate(NULL, 0), AISSART_DSC_NO_BIT);
}
