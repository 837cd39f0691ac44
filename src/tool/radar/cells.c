#include "cells.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define UNICODE_MINUS "\xE2\x88\x92"

/* Where a comma may be a decimal one, something else parts the cells. */
static bool is_surer_separator(char character, char so_far)
{
    switch (character) {
    case ';':
    case '|':
        return true;
    case '\t':
        return so_far != ';';
    case ',':
        return so_far == ' ';
    default:
        return false;
    }
}

static char separator_of(const char *text)
{
    bool is_quoted = false;
    char separator = ' ';

    for (; *text != '\0'; text++) {
        is_quoted = is_quoted != (*text == '"');
        if (!is_quoted && is_surer_separator(*text, separator)) {
            separator = *text;
        }
    }
    return separator;
}

/* Among spaces, a run counts once, and a unit in brackets belongs to the name before it. */
static bool begins_a_cell(const char *separator)
{
    return *separator != ' ' || strchr(" ([", separator[1]) == NULL;
}

void cells_split(line_t *line, row_t *row)
{
    char *text = line->text + strspn(line->text, " ");
    size_t length = strlen(text);

    while (length > 0 && isspace((unsigned char)text[length - 1]) != 0) {
        text[--length] = '\0';
    }
    const char separator = separator_of(text);
    bool is_quoted = false;
    char *out = text;
    *row = (row_t){1, {text}};
    for (; *text != '\0'; text++) {
        if (*text == '"') {
            is_quoted = !is_quoted;
        } else if (strncmp(text, UNICODE_MINUS, 3) == 0) {
            *out++ = '-';
            text += 2;
        } else if (*text != separator || is_quoted) {
            *out++ = (char)tolower((unsigned char)*text);
        } else if (begins_a_cell(text) && row->count < MOST_CELLS) {
            *out++ = '\0';
            row->cells[row->count++] = out;
        }
    }
    *out = '\0';
}

/* Of a point and a comma, the last is the decimal mark, and the other parts the thousands. */
bool cells_number(const char *cell, double *value)
{
    const char *point = strrchr(cell, '.');
    const char *comma = strrchr(cell, ',');
    const char *mark = point == NULL || (comma != NULL && comma > point) ? comma : point;
    char plain[64];
    size_t length = 0;
    char *end;

    for (; *cell != '\0' && length + 1 < sizeof plain; cell++) {
        if (cell == mark || strchr(".,' \t\xC2\xA0\xE2\x80\xAF", *cell) == NULL) {
            plain[length++] = (char)(cell == mark ? '.' : *cell);
        }
    }
    plain[length] = '\0';
    *value = strtod(plain, &end);
    return length > 0 && *end == '\0' && isfinite(*value);
}
