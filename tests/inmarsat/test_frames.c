/* Symbols to frames and back, against data/inmarsat/. */
#include "../support/test.h"

#include <aissart/inmarsat.h>

#define SYMBOLS AISSART_INMARSAT_FRAME_SYMBOLS

static aissart_inmarsat_t decoder;
static uint8_t frames[4][AISSART_INMARSAT_FRAME_SIZE];
static uint8_t recorded[6 * SYMBOLS];
static uint8_t symbols[SYMBOLS];
static uint8_t frame[AISSART_INMARSAT_FRAME_SIZE];

static size_t load(const char *path, void *bytes, size_t capacity)
{
    FILE *file = fopen(path, "rb");

    EXPECT(file != NULL);
    const size_t size = fread(bytes, 1, capacity, file);
    fclose(file);
    return size;
}

TEST(the_encoder_gives_the_recorded_symbols)
{
    const size_t size = load(TEST_DATA_DIRECTORY "/inmarsat/clean.sym", recorded, sizeof recorded);

    load(TEST_DATA_DIRECTORY "/inmarsat/four_frames.frm", frames, sizeof frames);
    for (size_t i = 0; i < COUNT_OF(frames); i++) {
        aissart_inmarsat_encode(frames[i], symbols);
        EXPECT(memmem(recorded, size, symbols, sizeof symbols) != NULL);
    }
}

TEST(both_recordings_give_the_four_frames_in_blocks_of_any_size)
{
    load(TEST_DATA_DIRECTORY "/inmarsat/four_frames.frm", frames, sizeof frames);
    for (int noisy = 0; noisy < 2; noisy++) {
        const size_t size = load(noisy ? TEST_DATA_DIRECTORY "/inmarsat/noisy.sym"
                                       : TEST_DATA_DIRECTORY "/inmarsat/clean.sym",
                                 recorded, sizeof recorded);
        size_t found = 0;
        for (size_t done = 0, block = 1; done < size; done += block, block = test_random(3000)) {
            aissart_inmarsat_input_t input = {&recorded[done],
                                              block < size - done ? block : size - done, false};
            while (aissart_inmarsat_read(&decoder, &input, frame) == AISSART_OK) {
                EXPECT(found < 4 && memcmp(frame, frames[found++], sizeof frame) == 0);
            }
        }
        EXPECT_EQUAL(found, 4);
    }
}

static bool does_phase_slip;

/* Of 300 random frames, each through `spoil`. */
static unsigned count_right_frames(uint8_t (*spoil)(uint8_t symbol), bool is_soft)
{
    unsigned right = 0;

    for (unsigned round = 0; round < 300; round++) {
        aissart_inmarsat_input_t input = {symbols, SYMBOLS, is_soft};
        for (size_t i = 0; i + 1 < sizeof frame; i++) {
            frames[0][i] = (uint8_t)test_random(256);
        }
        aissart_inmarsat_encode(frames[0], symbols);
        const size_t slip_at = does_phase_slip ? round * SYMBOLS / 300 : SYMBOLS;
        for (size_t i = 0; i < SYMBOLS; i++) {
            symbols[i] = spoil((uint8_t)(symbols[i] ^ (i < slip_at ? round : round + 1) % 2));
        }
        while (aissart_inmarsat_read(&decoder, &input, frame) == AISSART_OK) {
            right += memcmp(frame, frames[0], sizeof frame) == 0;
        }
    }
    fprintf(stderr, "%u of 300 frames are right\n", right);
    return right;
}

static uint8_t flip_2_percent(uint8_t symbol)
{
    return symbol ^ (test_random(50) == 0);
}

/* Nearly Gaussian, and 4.6 % of the symbols land on the wrong side. */
static uint8_t add_noise(uint8_t symbol)
{
    return (uint8_t)((symbol != 0 ? 90U : 15U) + test_random(38) + test_random(38) +
                     test_random(39) + test_random(39));
}

static uint8_t add_noise_and_harden(uint8_t symbol)
{
    return add_noise(symbol) >> 7;
}

TEST(at_2_percent_symbol_errors_95_percent_of_frames_are_right)
{
    EXPECT_WITHIN(count_right_frames(flip_2_percent, false), 285, 300);
}

TEST(soft_symbols_are_read_where_hard_ones_fail)
{
    EXPECT_WITHIN(count_right_frames(add_noise, true), 270, 300);
    EXPECT_WITHIN(count_right_frames(add_noise_and_harden, false), 0, 200);
}

static uint8_t keep(uint8_t symbol)
{
    return symbol;
}

TEST(one_slip_of_the_phase_anywhere_in_a_frame_does_not_lose_it)
{
    does_phase_slip = true;
    EXPECT_EQUAL(count_right_frames(keep, false), 300);
    EXPECT_WITHIN(count_right_frames(flip_2_percent, false), 270, 300);
    EXPECT_WITHIN(count_right_frames(add_noise, true), 255, 300);
}

TEST(data_that_looks_like_the_unique_word_beside_it_gives_no_second_frame)
{
    for (int offset = -1; offset <= 2; offset += 3) {
        aissart_inmarsat_input_t input = {recorded, SYMBOLS + 2, false};
        uint8_t *start = &recorded[1];
        frames[0][99] = 0x7D;
        aissart_inmarsat_encode(frames[0], start);
        for (size_t row = 10; row < 64; row++) {
            (&start[162 * row])[offset] = start[162 * row];
        }
        EXPECT(aissart_inmarsat_read(&decoder, &input, frame) == AISSART_OK && input.count == 1);
        EXPECT(frame[99] == 0x7D && aissart_inmarsat_read(&decoder, &input, frame) == AISSART_NONE);
    }
}

TEST(clause_3_4_7_loss_of_sync_is_shown)
{
    aissart_inmarsat_input_t input = {symbols, SYMBOLS, false};

    EXPECT(!aissart_inmarsat_is_synchronised(&decoder) && !aissart_inmarsat_is_synchronised(NULL));
    aissart_inmarsat_encode(frames[0], symbols);
    aissart_inmarsat_read(&decoder, &input, frame);
    for (int lost = 1; lost <= 50; lost++) {
        for (size_t i = 0; i < SYMBOLS; i++) {
            symbols[i] = (uint8_t)test_random(2);
        }
        input = (aissart_inmarsat_input_t){symbols, SYMBOLS, false};
        EXPECT(aissart_inmarsat_read(&decoder, &input, frame) == AISSART_NONE &&
               aissart_inmarsat_is_synchronised(&decoder) == (lost == 1));
    }
}

TEST(sealing_gives_the_recorded_check_and_bad_arguments_are_refused)
{
    uint8_t board[] = {0x7D, 0x6D, 0x17, 0x63, 0x04, 0x08, 0x20,
                       0x6C, 0xF0, 0xF1, 0x39, 0x0A, 0,    0};
    aissart_inmarsat_input_t input = {NULL, 1, false};
    const aissart_status_t nulls[] = {aissart_inmarsat_seal(NULL, 3),
                                      aissart_inmarsat_encode(NULL, symbols),
                                      aissart_inmarsat_encode(frame, NULL),
                                      aissart_inmarsat_read(NULL, &input, frame),
                                      aissart_inmarsat_read(&decoder, NULL, frame),
                                      aissart_inmarsat_read(&decoder, &input, NULL),
                                      aissart_inmarsat_read(&decoder, &input, frame)};

    for (size_t i = 0; i < COUNT_OF(nulls); i++) {
        EXPECT_EQUAL(nulls[i], AISSART_ERROR_NULL);
    }
    EXPECT_EQUAL(aissart_inmarsat_seal(board, 2), AISSART_ERROR_LENGTH);
    EXPECT(aissart_inmarsat_seal(board, sizeof board) == AISSART_OK && board[12] == 0xB1 &&
           board[13] == 0x2F);
}
