#include "transmitter.h"

#include "../cli/cli.h"
#include "series.h"

#define DROWNING_NOISE_DB (-13.0) /* Just short of the threshold of FM. */

waveform_t *transmitter_make_room(transmitter_t *transmitter)
{
    if (transmitter->waveforms == NULL) {
        transmitter->waveforms = allocate(MAX_WAVEFORMS, sizeof *transmitter->waveforms);
    }
    return transmitter->count < MAX_WAVEFORMS ? &transmitter->waveforms[transmitter->count++]
                                              : NULL;
}

double typical_noise_db(const transmitter_t *transmitter)
{
    series_t noise = {0};

    for (size_t i = 0; i < transmitter->count; i++) {
        series_add(&noise, transmitter->waveforms[i].noise_db);
    }
    return noise.count > 0 ? series_finish(&noise, 0.5) : 0;
}

bool is_drowned(const transmitter_t *transmitter)
{
    return typical_noise_db(transmitter) > DROWNING_NOISE_DB;
}

/* The median keeps other stations' packets out. A test signal has the air to itself. */
static double typical_db(const transmitter_t *transmitter, size_t point, bool is_signal,
                         bool of_floor)
{
    series_t levels = {0};

    for (size_t i = 0; i < transmitter->count; i++) {
        const waveform_t *waveform = &transmitter->waveforms[i];
        series_add(&levels, of_floor ? waveform->floor_db[point] : waveform->spectrum_db[point]);
    }
    return series_finish(&levels, is_signal ? 1 : 0.5);
}

double typical_spectrum_db(const transmitter_t *transmitter, size_t point, bool is_signal)
{
    return typical_db(transmitter, point, is_signal, false);
}

double typical_floor_db(const transmitter_t *transmitter, size_t point, bool is_signal)
{
    return typical_db(transmitter, point, is_signal, true);
}
