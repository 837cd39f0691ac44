#include "recognise.h"

#include "../samples/sound.h"
#include "names.h"

#include <ctype.h>
#include <string.h>

#define TAR_MARK "ustar"
#define TAR_MARK_OFFSET 257U
#define TEXT_SNIFF_SIZE 4096
#define MOST_ODD_SHARE 0.2 /* Of a text's bytes: controls, or beyond ASCII. */

#define RECORD_SENTENCES "record the !AIVDM sentences instead"
#define PCAP                                                                                       \
    "a pcap capture of network packets; record the sentences themselves, as with --udp PORT "      \
    "--save FILE, or unpack them with tshark"

static const struct {
    size_t offset;
    const char *mark;
    kind_t kind;
    const char *refusal;
} marks[] = {
    {0, "RIFF", KIND_WAV, NULL},
    {0, "RF64", KIND_WAV, NULL},
    {0, "RIFX", KIND_SOUND, NULL},
    {0, "riff.", KIND_SOUND, NULL},
    {0, "fLaC", KIND_SOUND, NULL},
    {0, "OggS", KIND_SOUND, NULL},
    {8, "AIFF", KIND_SOUND, NULL},
    {8, "AIFC", KIND_SOUND, NULL},
    {0, ".snd", KIND_SOUND, NULL},
    {0, "\xD4\xC3\xB2\xA1", .refusal = PCAP},
    {0, "\xA1\xB2\xC3\xD4", .refusal = PCAP},
    {0, "\x4D\x3C\xB2\xA1", .refusal = PCAP},
    {0, "\xA1\xB2\x3C\x4D", .refusal = PCAP},
    {8, "\x4D\x3C\x2B\x1A", .refusal = PCAP},
    {8, "\x1A\x2B\x3C\x4D", .refusal = PCAP},
};

bool looks_like_samples(const uint8_t *bytes, size_t size)
{
    const size_t count = size < TEXT_SNIFF_SIZE ? size : TEXT_SNIFF_SIZE;
    size_t odd = 0;

    for (size_t i = 0; i < count; i++) {
        odd += isprint(bytes[i]) == 0 && isspace(bytes[i]) == 0 ? 1 : 0;
    }
    return (double)odd > MOST_ODD_SHARE * (double)count;
}

static bool has_mark(const void *opening, size_t size, size_t offset, const char *mark)
{
    return offset + strlen(mark) <= size &&
           memcmp((const char *)opening + offset, mark, strlen(mark)) == 0;
}

bool looks_like_sound(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (marks[i].refusal == NULL && has_mark(bytes, size, marks[i].offset, marks[i].mark)) {
            return true;
        }
    }
    return false;
}

/* Returns whether the opening has a mark. */
static bool recognise_mark(const reading_t *reading, kind_t *kind)
{
    const uint8_t *bytes;
    const size_t size = input_peek(reading->input, 0, &bytes);

    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (has_mark(bytes, size, marks[i].offset, marks[i].mark)) {
            if (marks[i].refusal != NULL) {
                fail("%s is %s", reading->tally.name, marks[i].refusal);
            }
            *kind = marks[i].kind;
            return true;
        }
    }
    return false;
}

/* As in `simulate --iq -`, a pipe with an option that is meant for samples holds cs16. */
static bool is_pipe_of_samples(const reading_t *reading)
{
    const uint8_t *bytes;
    const size_t size = input_peek(reading->input, 0, &bytes);
    const bool has_option = cli_has(reading->arguments, "rate") ||
                            cli_has(reading->arguments, "start") || reading->signal != NO_SIGNAL;

    return strcmp(reading->path, "-") == 0 && has_option && memmem(bytes, size, "VDM,", 4) == NULL;
}

static kind_t recognise_name(const reading_t *reading)
{
    if (input_packing(reading->input) != NULL && layout_of_name(reading->path).type == IQ_UNKNOWN) {
        fail("%s is %s; unpack it, or save it as text", reading->tally.name,
             input_packing(reading->input));
    }
    if (has_extension(reading->path, ".wav") || has_extension(reading->path, ".mp3")) {
        return KIND_SOUND;
    }
    const bool is_raw = layout_of_name(reading->path).type != IQ_UNKNOWN ||
                        reading->stated != AS_NOT_STATED || is_pipe_of_samples(reading);
    if (is_raw) {
        return KIND_RAW;
    }
    const uint8_t *bytes;
    const size_t size = input_peek(reading->input, 0, &bytes);

    return looks_like_mp3(bytes, size) ? KIND_SOUND : KIND_TEXT;
}

kind_t recognise(const reading_t *reading)
{
    const uint8_t *bytes;
    kind_t kind;

    if (input_peek(reading->input, 0, &bytes) == 0) {
        fail("%s is empty, so it has no AIS packet; "
             "record a receiver's !AIVDM sentences, or its samples",
             reading->tally.name);
    }
    if (reading->stated == AS_TEXT) {
        return KIND_TEXT;
    }
    if (has_extension(reading->path, ".sigmf-data") ||
        has_extension(reading->path, ".sigmf-meta")) {
        return KIND_SIGMF;
    }
    if (is_raw_type(reading->stated)) {
        return KIND_RAW;
    }
    return recognise_mark(reading, &kind) ? kind : recognise_name(reading);
}

static bool has_any(const char *text, const char *const *words)
{
    while (*words != NULL && strcasestr(text, *words) == NULL) {
        words++;
    }
    return *words != NULL;
}

/* Messages 1 and 14 are PGNs 129038 and 129802: in decimal, and as in a CAN identifier. */
bool has_nmea2000_ais(const char *opening)
{
    static const char *const signs[] = {",129038,", ",129802,", " 129038 ", " 129802 ", ":129038",
                                        ":129802",  "1F80E",    "1FB0A",    NULL};

    return has_any(opening, signs);
}

const char *recognise_foreign_text(const char *opening, size_t size)
{
    static const char *const nmea2000[] = {"$PCDIN,",  "$MXPGN,",  "!PDGY,", "\"pgn\"", "NMEA2000",
                                           ",129025,", ",127250,", " can0 ", NULL};
    static const char *const decoded[] = {"\"mmsi\"", "\"UserID\"", "\"class\":", NULL};
    static const char *const columns[] = {"mmsi", NULL};

    /* A log in one is text enough to be read. */
    if (has_mark(opening, size, TAR_MARK_OFFSET, TAR_MARK)) {
        return "a tar archive, such as SigMF's; unpack it";
    }
    if (has_nmea2000_ais(opening) || has_any(opening, nmea2000)) {
        return "a log of NMEA 2000, which does not keep a message's bits; " RECORD_SENTENCES
               ", from an NMEA 0183 output";
    }
    if (strstr(opening, "VDM,") != NULL) {
        return NULL;
    }
    if (strchr(opening, '{') != NULL && has_any(opening, decoded)) {
        return "decoded JSON, such as gpsd's, which does not keep a message's "
               "bits; " RECORD_SENTENCES ", as with gpspipe -r -t";
    }
    return has_any(opening, columns)
               ? "a decoded table, which does not keep a message's bits; " RECORD_SENTENCES
               : NULL;
}
