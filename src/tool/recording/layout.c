#include "layout.h"

#include "../text/phrase.h"
#include "names.h"

#define FASTEST_SOUND_HZ 48000 /* Stereo that is faster is taken for I/Q. */

enum { BY_OPTION, BY_HEADER, BY_NAME, ASSUMED, ORIGINS };

static size_t first_known(const double values[ORIGINS], size_t from)
{
    while (from < ASSUMED && values[from] == 0) {
        from++;
    }
    return from;
}

static double settle(const double values[ORIGINS])
{
    return values[first_known(values, BY_OPTION)];
}

static void say_origin(phrase_t *account, const char *option, const double values[ORIGINS])
{
    static const char *const origins[] = {[BY_HEADER] = "its header", [BY_NAME] = "its name"};
    const size_t origin = first_known(values, BY_OPTION);

    if (origin == ASSUMED) {
        say(account, " (assumed)");
        return;
    }
    const size_t next = first_known(values, origin + 1);
    say(account, " (by %s", origin == BY_OPTION ? option : origins[origin]);
    if (next != ASSUMED && values[next] != values[origin]) {
        say(account, ", against %s", origins[next]);
    }
    say(account, ")");
}

layout_t layout_of_options(const reading_t *reading)
{
    const stated_t stated = reading->stated;

    return (layout_t){.type = is_raw_type(stated) ? (iq_type_t)(stated - AS_RAW) : IQ_UNKNOWN,
                      .content = stated == AS_NOT_STATED ? CONTENT_UNKNOWN
                                 : stated == AS_AUDIO    ? CONTENT_AUDIO
                                                         : CONTENT_IQ,
                      .rate_hz = cli_number(reading->arguments, "rate", 0, 1, FASTEST_RATE_HZ),
                      .centre_hz = cli_number(reading->arguments, "centre", 0, LOWEST_CENTRE_HZ,
                                              HIGHEST_CENTRE_HZ),
                      .start_unix_s = cli_unix_time(reading->arguments, "start", 0)};
}

static double type_code(iq_type_t type)
{
    return type == IQ_UNKNOWN ? 0 : type + 1;
}

/* A file with no header has no count of channels either: it is I/Q, or else mono. */
static void settle_content(const reading_t *reading, const layout_t from[ORIGINS], layout_t *layout,
                           phrase_t *account)
{
    const unsigned channels = from[BY_HEADER].channels;
    const bool is_sound =
        channels > 0 && from[BY_HEADER].rate_hz <= FASTEST_SOUND_HZ && reading->signal == NO_SIGNAL;
    const double contents[] = {from[BY_OPTION].content,
                               channels == 1 ? CONTENT_AUDIO : from[BY_HEADER].content,
                               from[BY_NAME].content, is_sound ? CONTENT_AUDIO : CONTENT_IQ};

    layout->content = (content_t)settle(contents);
    const bool is_iq = layout->content == CONTENT_IQ;
    layout->channels = channels > 0 ? channels : is_iq ? 2 : 1;
    if (layout->channels > 2 || (is_iq && layout->channels != 2)) {
        fail("%s has %u channels; I/Q has two, and audio one or two", reading->tally.name,
             layout->channels);
    }
    if (!is_iq && reading->signal != NO_SIGNAL) {
        fail("--signal needs I/Q samples, and %s is audio", reading->tally.name);
    }
    const double types[] = {type_code(from[BY_OPTION].type), type_code(from[BY_HEADER].type),
                            type_code(from[BY_NAME].type), type_code(IQ_CS16)};
    layout->type = (iq_type_t)(settle(types) - 1);
    if (channels > 0) {
        say(account, is_iq ? "I/Q" : channels == 1 ? "mono audio" : "stereo audio");
        say_origin(account, "--input", contents);
    } else if (is_iq) {
        say(account, "I/Q as %s", iq_type_name(layout->type));
        say_origin(account, "--input", types);
    } else {
        layout->type = IQ_CS16;
        say(account, "mono audio of 16 bits");
        say_origin(account, "--input", contents);
    }
}

layout_t layout_settle(const reading_t *reading, layout_t header)
{
    const layout_t from[ORIGINS] = {layout_of_options(reading), header,
                                    layout_of_name(reading->path)};
    const double rates[] = {from[BY_OPTION].rate_hz, header.rate_hz, from[BY_NAME].rate_hz,
                            DEFAULT_RATE_HZ};
    const double centres[] = {from[BY_OPTION].centre_hz, header.centre_hz, from[BY_NAME].centre_hz,
                              CENTRE_HZ};
    const double starts[] = {from[BY_OPTION].start_unix_s, header.start_unix_s, 0, 0};
    layout_t layout = {
        .rate_hz = settle(rates), .centre_hz = settle(centres), .start_unix_s = settle(starts)};
    phrase_t account = {""};

    settle_content(reading, from, &layout, &account);
    if (layout.content == CONTENT_AUDIO && first_known(rates, BY_OPTION) == ASSUMED) {
        fail("%s has no header that gives its rate; audio needs --rate, such as 48000",
             reading->tally.name);
    }
    say(&account, ", %.10g samples a second", layout.rate_hz);
    say_origin(&account, "--rate", rates);
    if (layout.content == CONTENT_IQ && reading->signal == NO_SIGNAL) {
        say(&account, ", centred on %.10g Hz", layout.centre_hz);
        say_origin(&account, "--centre", centres);
    }
    if (layout.start_unix_s > 0) {
        say(&account, ", from %s", utc_iso(layout.start_unix_s).text);
        say_origin(&account, "--start", starts);
    }
    warn("%s: %s", reading->tally.name, account.text);
    return layout;
}
