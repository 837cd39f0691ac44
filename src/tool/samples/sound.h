/* Reads any file of samples that libsndfile knows, from a pipe too, in constant memory. */
#ifndef TOOL_SAMPLES_SOUND_H
#define TOOL_SAMPLES_SOUND_H

#include "../input/input.h"

typedef struct sound sound_t;

/* Raw samples may begin so too. */
bool looks_like_mp3(const uint8_t *bytes, size_t size);

/* Takes an input that is still whole, and its path. Ends the program if it is not sound. */
sound_t *sound_open(input_t *input, const char *path);
/* Warns if the sound ended too soon. Leaves the input open. */
void sound_close(sound_t *sound);
unsigned sound_channels(const sound_t *sound);
unsigned sound_rate_hz(const sound_t *sound);

/* Gives at most so many samples, with a value for each channel. Full scale is 1. 0 is the end. */
size_t sound_read(sound_t *sound, float *values, size_t most);

#endif
