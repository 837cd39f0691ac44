/* The command's reader of recordings. */
#include "../../src/tool/recording/log.h"
#include "../../src/tool/input/marks.h"
#include "fuzz.h"

#include <sys/mman.h>
#include <unistd.h>

static void take_packet(void *context, const packet_t *packet)
{
    (void)context;
    REQUIRE(packet->bit_count <= 8 * sizeof packet->message && packet->sentences[0] == '!');
    REQUIRE(packet->stamp.resolution_s == 0 || strlen(utc_iso(packet->stamp.unix_s).text) < 32);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const listener_t listener = {true, .handle = take_packet};
    const int file = memfd_create("log", 0);
    uint8_t *bytes = fuzz_mend_checksums(data, size);
    tally_t counts = {0};
    char path[32];

    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    /* The start of a compressed file ends the program, as it should. */
    if (size > 0 && packing_of((const char *)bytes, size) == NULL &&
        write(file, bytes, size) == (ssize_t)size) {
        input_t *input = input_open_text(path);
        saver_t saver = {0};
        const log_job_t job = {&listener, {"", .has_told = true}, size % 2 == 1, &saver, &counts};
        log_read(input, &job);
        input_close(input);
    }
    close(file);
    free(bytes);
    return 0;
}
