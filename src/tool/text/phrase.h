/* A line for people that is put together in parts. */
#ifndef TOOL_TEXT_PHRASE_H
#define TOOL_TEXT_PHRASE_H

typedef struct {
    char text[320];
} phrase_t;

/* Adds to its end, as much as there is room for. */
__attribute__((format(printf, 2, 3))) void say(phrase_t *phrase, const char *format, ...);

#endif
