/* Subcommands, their options, and how they fail. */
#ifndef TOOL_CLI_H
#define TOOL_CLI_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define EXIT_REQUIREMENT_FAILED 1
#define EXIT_BAD_INPUT 2
#define CLI_MAX_OPTIONS 56
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef struct {
    const char *name;
    const char *value; /* What the help calls its value; NULL for a flag. */
    const char *help;
} option_t;

typedef struct arguments arguments_t;

typedef struct {
    const char *name;    /* One word, or two. */
    const char *operand; /* What the help calls the one operand, in [] if optional; or NULL. */
    const char *summary;
    const char *example;
    const option_t *options; /* Ends with a NULL name. */
    int (*run)(const arguments_t *arguments);
} command_t;

struct arguments {
    const command_t *command;
    const char *operand;
    const char *values[CLI_MAX_OPTIONS];
};

/* Parses what follows the command's name, which is argv[0], and runs it. */
int cli_run(const command_t *command, int argc, char **argv);

/* Each getter ends the program, naming the option, if its value is bad. */
const char *cli_text(const arguments_t *arguments, const char *name); /* NULL if absent. */
bool cli_has(const arguments_t *arguments, const char *name);
double cli_number(const arguments_t *arguments, const char *name, double absent, double least,
                  double most);
uint32_t cli_whole(const arguments_t *arguments, const char *name, uint32_t absent, uint32_t least,
                   uint32_t most);
double cli_duration_s(const arguments_t *arguments, const char *name, double absent);
/* Two durations with a comma between, or one for both. Leaves the outputs alone if it is absent. */
void cli_duration_range_s(const arguments_t *arguments, const char *name, double *least,
                          double *most);
double cli_unix_time(const arguments_t *arguments, const char *name, double absent);
/* Leaves the outputs alone if the option is absent. */
void cli_position(const arguments_t *arguments, const char *name, double *latitude,
                  double *longitude);
/* The index of the value among the choices that the option's help gives as "a|b|c". */
size_t cli_choice(const arguments_t *arguments, const char *name, size_t absent);
size_t cli_operand_choice(const arguments_t *arguments);
void cli_refuse_together(const arguments_t *arguments, const char *name, const char *other);

/* Prints a cause and ends the program with EXIT_BAD_INPUT. */
__attribute__((noreturn, format(printf, 1, 2))) void fail(const char *format, ...);
__attribute__((format(printf, 1, 2))) void warn(const char *format, ...);
/* Prints a cause, and lets the program finish its work before it ends in the same way. */
__attribute__((format(printf, 1, 2))) void fail_at_end(const char *format, ...);
bool has_failed(void);

/* Returns what an allocation gave, unless that is NULL. */
void *require_memory(void *memory);
/* Zeroed or grown memory, never NULL. */
void *allocate(size_t count, size_t size);
/* For use before a call into liquid-dsp or FFTW, which crash when memory runs out. */
void require_spare_memory(void);
/* Makes room in an array for one more item than `count`. */
void *grow(void *items, size_t count, size_t *capacity, size_t size);
/* The least first. */
void sort_numbers(double *values, size_t count);

/* Shows on a terminal how far long work has come. 1 clears it. */
void show_progress(double fraction);
/* The same for a pipe, whose length is not known. */
void show_progress_of_samples(double seconds, unsigned long packets);

#endif
