/* Calls from bits, with each kind of damage in each place. */
#include "vectors.h"

#define PHASING_PLACES 16U
#define FIRST_DX_PLACE 12U /* Of the first format specifier. */
#define TO_RX_COPY 5U
#define BLANKED_BITS 40U /* 33 ms. */

static aissart_dsc_decoder_t decoder;
static aissart_dsc_symbols_t heard;
static unsigned calls;

static void feed(const uint8_t *bits, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        calls += aissart_dsc_read_bit(&decoder, bits[i], &heard) == AISSART_DSC_HEARD_CALL;
    }
}

static void feed_noise(size_t count)
{
    for (size_t i = 0; i < count; i++) {
        feed(&(uint8_t){(uint8_t)test_random(2)}, 1);
    }
}

static void hear(const vector_t *vector)
{
    calls = 0;
    feed_noise(test_random(40));
    feed(vector->bits, vector->bit_count);
    feed_noise(300);
}

static void expect_heard(const vector_t *vector, aissart_dsc_damage_t damage)
{
    hear(vector);
    EXPECT_EQUAL(calls, 1);
    expect_symbols(&heard, &vector->symbols);
    EXPECT_EQUAL(heard.damage, damage);
}

static void expect_lost(const vector_t *vector)
{
    hear(vector);
    EXPECT_EQUAL(calls, 0);
}

static void spoil(vector_t *vector, size_t place)
{
    vector->bits[DOT_BITS + WORD_BITS * place + test_random(WORD_BITS)] ^= 1;
}

/* Of an information symbol after the format specifier, or of the ECC. */
static size_t dx_place_of(size_t index)
{
    return FIRST_DX_PLACE + 2 * (index + 1);
}

static void lose(vector_t *vector, size_t dx_place)
{
    spoil(vector, dx_place);
    spoil(vector, dx_place + TO_RX_COPY);
}

static void check_clean(const vector_t *vector)
{
    expect_heard(vector, AISSART_DSC_CLEAN);
}

TEST(each_call_is_found_amid_noise)
{
    for_each_vector(check_clean);
}

static void check_back_to_back(const vector_t *vector)
{
    calls = 0;
    for (unsigned i = 0; i < 5; i++) {
        feed(vector->bits, vector->bit_count);
        expect_symbols(&heard, &vector->symbols);
    }
    EXPECT_EQUAL(calls, 5);
}

TEST(calls_may_come_back_to_back_and_are_given_at_their_last_bit)
{
    for_each_vector(check_back_to_back);
}

TEST(a_call_that_cuts_another_short_is_found)
{
    const vector_t first = vector_named("group relay");
    vector_t second = vector_named("distress ack (rx)");

    spoil(&second, 0);
    spoil(&second, 1);
    for (size_t cut = 0; cut < first.bit_count; cut++) {
        test_case("at bit %zu", cut);
        feed(first.bits, cut);
        feed(second.bits, second.bit_count);
        expect_symbols(&heard, &second.symbols);
        heard.count = 0;
    }
}

TEST(three_phasing_symbols_are_enough_if_one_is_in_rx)
{
    for (unsigned kept = 0; kept < 1U << PHASING_PLACES; kept++) {
        vector_t vector = vector_named("test ack (rx)");
        const unsigned format_places = 5U << FIRST_DX_PLACE;

        if ((kept & format_places) != 0 || __builtin_popcount(kept) > 3) {
            continue;
        }
        for (size_t place = 0; place < PHASING_PLACES; place++) {
            if (((kept | format_places) >> place & 1U) == 0) {
                spoil(&vector, place);
            }
        }
        test_case("places %x", kept);
        hear(&vector);
        EXPECT_EQUAL(calls, __builtin_popcount(kept) == 3 && (kept & 0xAAAAU) != 0);
    }
}

static void check_wrong_copies(const vector_t *sound)
{
    for (size_t place = 0; DOT_BITS + WORD_BITS * place < sound->bit_count; place++) {
        for (unsigned symbol = 0; symbol < 128; symbol += symbol < 99 ? 33 : 1) {
            vector_t vector = *sound;

            put_air_symbol(vector.bits, place, symbol);
            test_case("%s with %u at place %zu", vector.name, symbol, place);
            calls = 0;
            feed(vector.bits, vector.bit_count);
            EXPECT_EQUAL(calls, 1);
            expect_symbols(&heard, &vector.symbols);
        }
    }
}

TEST(a_copy_that_is_readable_but_wrong_is_outvoted_anywhere)
{
    for_each_vector(check_wrong_copies);
}

static void check_blanking(const vector_t *sound)
{
    for (size_t start = 0; start + BLANKED_BITS <= sound->bit_count; start += 3) {
        vector_t vector = *sound;

        memset(&vector.bits[start], (int)(start % 2), BLANKED_BITS);
        test_case("%s from bit %zu", vector.name, start);
        hear(&vector);
        EXPECT_EQUAL(calls, 1);
        expect_symbols(&heard, &vector.symbols);
        EXPECT(heard.damage != AISSART_DSC_REBUILT);
    }
}

TEST(a_gap_as_long_as_an_ais_packet_costs_nothing)
{
    for_each_vector(check_blanking);
}

static void check_one_row(const vector_t *sound)
{
    for (size_t row = 0; row < 2; row++) {
        vector_t vector = *sound;

        for (size_t place = row; DOT_BITS + WORD_BITS * place < vector.bit_count; place += 2) {
            if (place >= FIRST_DX_PLACE) {
                spoil(&vector, place);
            }
        }
        expect_heard(&vector, AISSART_DSC_MENDED);
    }
}

TEST(either_row_alone_is_enough)
{
    for_each_vector(check_one_row);
}

static void check_holes(const vector_t *sound)
{
    const size_t end = sound->symbols.count - 1U;

    for (size_t index = 1; index <= end + 1; index++) {
        vector_t vector = *sound;

        lose(&vector, dx_place_of(index));
        test_case("%s without symbol %zu", vector.name, index);
        if (index > end) {
            expect_lost(&vector);
            continue;
        }
        expect_heard(&vector, index == end ? AISSART_DSC_MENDED : AISSART_DSC_REBUILT);
        if (index > 1 && index < end) {
            lose(&vector, dx_place_of(1));
            expect_lost(&vector);
        }
    }
}

TEST(one_lost_symbol_is_rebuilt_but_not_two_nor_the_ecc)
{
    for_each_vector(check_holes);
}

TEST(the_ecc_chooses_among_three_pairs_of_rivals_unless_two_choices_fit)
{
    vector_t vector = vector_named("alert");
    const uint8_t *symbols = vector.symbols.symbols;

    put_air_symbol(vector.bits, dx_place_of(2), symbols[2] ^ 3U);
    put_air_symbol(vector.bits, dx_place_of(7) + TO_RX_COPY, symbols[7] ^ 12U);
    put_air_symbol(vector.bits, dx_place_of(9), symbols[9] ^ 48U);
    expect_heard(&vector, AISSART_DSC_MENDED);
    put_air_symbol(vector.bits, dx_place_of(9), symbols[9] ^ 12U);
    expect_lost(&vector);
}

TEST(an_ecc_that_equals_the_end_symbol_does_not_end_a_damaged_call_early)
{
    vector_t sound = {.symbols = symbols_of("112 97 20 11 23 40 110 15 4 0 1 17 14 52 126 127")};
    const size_t end = sound.symbols.count - 1U;

    EXPECT_EQUAL(sound.symbols.symbols[end + 1], 127);
    sound.bit_count = aissart_dsc_count_bits(&sound.symbols);
    for (size_t i = 0; i < sound.bit_count; i++) {
        sound.bits[i] = (uint8_t)aissart_dsc_get_bit(&sound.symbols, (uint16_t)i);
    }
    for (size_t index = end - 2; index < end; index++) {
        vector_t vector = sound;

        lose(&vector, dx_place_of(index));
        expect_heard(&vector, AISSART_DSC_REBUILT);
        vector = sound;
        put_air_symbol(vector.bits, dx_place_of(index), 42);
        expect_heard(&vector, AISSART_DSC_MENDED);
    }
}

TEST(a_wrong_symbol_is_not_hidden_by_rebuilding_another)
{
    vector_t vector = vector_named("distress ack (rx)");

    put_air_symbol(vector.bits, dx_place_of(11), vector.symbols.symbols[11] ^ 30U);
    spoil(&vector, dx_place_of(11) + TO_RX_COPY);
    expect_lost(&vector);
    lose(&vector, dx_place_of(15));
    expect_lost(&vector);
}

static void check_one_format_specifier(const vector_t *sound)
{
    const unsigned format = sound->symbols.symbols[0];

    for (size_t which = 0; which < 2; which++) {
        vector_t vector = *sound;

        lose(&vector, FIRST_DX_PLACE + 2 * which);
        hear(&vector);
        EXPECT_EQUAL(calls, format != 112 && format != 116);
    }
}

TEST(a_call_to_all_needs_both_format_specifiers_and_another_only_one)
{
    for_each_vector(check_one_format_specifier);
}

static void hear_symbols(const aissart_dsc_symbols_t *symbols)
{
    const vector_t vector = vector_of(symbols);

    hear(&vector);
}

TEST(a_call_of_any_format_length_and_ecc_is_framed)
{
    static const uint8_t formats[] = {102, 112, 114, 116, 120, 123};
    static const uint8_t ends[] = {117, 122, 127};

    for (unsigned round = 0; round < 3000; round++) {
        aissart_dsc_symbols_t call = {.count = (uint8_t)(3 + test_random(37))};
        uint8_t *ecc = &call.symbols[call.count];

        for (size_t i = 0; i < call.count; i++) {
            call.symbols[i] = i == 0                ? formats[test_random(6)]
                              : i + 1 == call.count ? ends[test_random(3)]
                                                    : (uint8_t)test_random(117);
            *ecc ^= call.symbols[i];
        }
        hear_symbols(&call);
        EXPECT_EQUAL(calls, 1);
        expect_symbols(&heard, &call);
    }
}

TEST(an_unassigned_format_or_a_call_with_no_end_gives_nothing)
{
    const aissart_dsc_symbols_t unassigned = symbols_of("104 97 20 11 23 40 127");
    const vector_t vector = vector_named("test");
    uint8_t filler[DOT_BITS + WORD_BITS];

    hear_symbols(&unassigned);
    put_air_symbol(filler, 0, 42);
    feed(vector.bits, DOT_BITS + WORD_BITS * 30);
    for (unsigned i = 0; i < 600; i++) {
        feed(&filler[DOT_BITS], WORD_BITS);
    }
    EXPECT_EQUAL(calls, 0);
    EXPECT_EQUAL(aissart_dsc_read_bit(NULL, true, &heard), AISSART_DSC_HEARD_NOTHING);
    EXPECT_EQUAL(aissart_dsc_read_bit(&decoder, true, NULL), AISSART_DSC_HEARD_NOTHING);
}

TEST(a_damaged_expansion_leaves_the_call)
{
    vector_t vector = vector_named("alert");
    const size_t first = dx_place_of(vector.symbols.count + 3U);

    lose(&vector, first + 2);
    lose(&vector, first + 4);
    vector.symbols.expansion_count = 0;
    expect_heard(&vector, AISSART_DSC_CLEAN);
}

/* At this rate a symbol loses both copies once in 30, so 80 % of calls have one hole at most. */
TEST(with_2_percent_of_the_bits_wrong_most_calls_are_right_and_hardly_any_wrong)
{
    const vector_t sound = vector_named("distress ack, comm 100 (rx)");
    unsigned right = 0;
    unsigned wrong[3] = {0};

    for (unsigned round = 0; round < 10000; round++) {
        vector_t vector = sound;

        for (size_t i = 0; i < vector.bit_count; i++) {
            vector.bits[i] ^= test_random(50) == 0;
        }
        hear(&vector);
        const bool is_right = memcmp(heard.symbols, sound.symbols.symbols, 24) == 0;
        right += calls == 1 && is_right;
        wrong[heard.damage] += calls > 0 && !is_right;
    }
    EXPECT_WITHIN(right, 6500, 8200);
    EXPECT_WITHIN(wrong[AISSART_DSC_CLEAN] + wrong[AISSART_DSC_MENDED], 0, 5);
    EXPECT_WITHIN(wrong[AISSART_DSC_REBUILT], 0, 20);
}
