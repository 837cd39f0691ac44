#include "phrase.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void say(phrase_t *phrase, const char *format, ...)
{
    const size_t length = strlen(phrase->text);
    va_list values;

    va_start(values, format);
    vsnprintf(&phrase->text[length], sizeof phrase->text - length, format, values);
    va_end(values);
}
