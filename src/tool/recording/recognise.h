/* What a file is: by what the user says, else by its first bytes, else by its name. */
#ifndef TOOL_RECORDING_RECOGNISE_H
#define TOOL_RECORDING_RECOGNISE_H

#include "reading.h"

typedef enum { KIND_TEXT, KIND_RAW, KIND_WAV, KIND_SOUND, KIND_SIGMF } kind_t;

/* Ends the program, naming what to record instead, if it is of a kind that cannot be read. */
kind_t recognise(const reading_t *reading);

/*
 * What the opening of a text holds in place of sentences, and what to do about it; or NULL. A log
 * may have such lines among sentences, so they are no reason to refuse it until it has been read.
 */
const char *recognise_foreign_text(const char *opening, size_t size);
bool has_nmea2000_ais(const char *opening);
/* WAV, FLAC and the like. */
bool looks_like_sound(const uint8_t *bytes, size_t size);
bool looks_like_samples(const uint8_t *bytes, size_t size);

#endif
