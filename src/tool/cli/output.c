#include "output.h"

#include "cli.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MOST_FILES 4       /* Of each direction: SigMF has two, and `simulate` adds audio. */
#define NEW_FILE_MODE 0666 /* Less the user's umask. */

typedef struct {
    char name[PATH_MAX];
    struct stat status;
} file_t;

struct output {
    file_t file;
    int descriptor;
    bool is_unused_and_new;
};

static file_t inputs[MOST_FILES];
static size_t input_count;
static output_t outputs[MOST_FILES];
static size_t output_count;

static file_t describe_file(int descriptor, const char *name)
{
    file_t file = {.name = ""};

    snprintf(file.name, sizeof file.name, "%s", name);
    fstat(descriptor, &file.status);
    return file;
}

/* By any name or link. Terminals, pipes and /dev/null hold nothing that could be lost. */
static bool is_same_file(const file_t *first, const file_t *second)
{
    return S_ISREG(first->status.st_mode) && first->status.st_dev == second->status.st_dev &&
           first->status.st_ino == second->status.st_ino;
}

static void refuse_overwriting(const file_t *output, const file_t *input)
{
    if (is_same_file(output, input)) {
        fail("cannot write %s: that would overwrite the input, %s", output->name, input->name);
    }
}

void claim_input(int descriptor, const char *name)
{
    const file_t input = describe_file(descriptor, name);
    const file_t standard_output = describe_file(STDOUT_FILENO, "standard output");

    refuse_overwriting(&standard_output, &input);
    for (size_t i = 0; i < output_count; i++) {
        refuse_overwriting(&outputs[i].file, &input);
    }
    if (input_count < MOST_FILES) {
        inputs[input_count++] = input;
    }
}

void claim_port(int descriptor, const char *name)
{
    const file_t port = describe_file(descriptor, name);

    for (size_t i = 0; i < output_count; i++) {
        const file_t *output = &outputs[i].file;

        if (S_ISCHR(output->status.st_mode) && output->status.st_rdev == port.status.st_rdev) {
            fail("cannot write %s: that would send it to the receiver, %s", output->name, name);
        }
    }
}

static void remove_unused_outputs(void)
{
    for (size_t i = 0; i < output_count; i++) {
        if (outputs[i].is_unused_and_new) {
            unlink(outputs[i].file.name);
        }
    }
}

static void open_unemptied(output_t *output, const char *path)
{
    output->descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL, NEW_FILE_MODE);
    output->is_unused_and_new = output->descriptor >= 0;
    if (output->descriptor < 0 && errno == EEXIST) {
        output->descriptor = open(path, O_WRONLY | O_CREAT | O_NOCTTY, NEW_FILE_MODE);
    }
    if (output->descriptor < 0) {
        fail("cannot write %s: %s", path, strerror(errno));
    }
    output->file = describe_file(output->descriptor, path);
}

output_t *claim_output(const char *path)
{
    static output_t standard_output = {.descriptor = STDOUT_FILENO};

    if (strcmp(path, "-") == 0) {
        return &standard_output;
    }
    if (output_count == MOST_FILES || (output_count == 0 && atexit(remove_unused_outputs) != 0)) {
        fail("cannot write %s: there are too many outputs", path);
    }
    output_t *output = &outputs[output_count++];
    open_unemptied(output, path);
    for (size_t i = 0; i < input_count; i++) {
        refuse_overwriting(&output->file, &inputs[i]);
    }
    for (const output_t *other = outputs; other < output; other++) {
        if (is_same_file(&other->file, &output->file)) {
            fail("cannot write %s: it is also the output %s", path, other->file.name);
        }
    }
    return output;
}

FILE *begin_output(output_t *output)
{
    if (output->file.name[0] == '\0') {
        return stdout;
    }
    FILE *file = fdopen(output->descriptor, "wb");
    if (file == NULL ||
        (S_ISREG(output->file.status.st_mode) && ftruncate(output->descriptor, 0) != 0)) {
        fail("cannot write %s: %s", output->file.name, strerror(errno));
    }
    output->is_unused_and_new = false;
    return file;
}

void flush_output(FILE *file, const char *path)
{
    if (fflush(file) != 0 || ferror(file) != 0) {
        fail("cannot write %s: %s", file == stdout ? "standard output" : path, strerror(errno));
    }
}

void close_output(FILE *file, const char *path)
{
    flush_output(file, path);
    if (file != stdout && fclose(file) != 0) {
        fail("cannot write %s: %s", path, strerror(errno));
    }
}

void require_standard_output(void)
{
    if (ferror(stdout) != 0) {
        flush_output(stdout, "-");
    }
}
