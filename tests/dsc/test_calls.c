/* Fields, symbols and bits against the vectors, and calls that are not as they should be. */
#include "vectors.h"

#define DEGREE 600000

static void expect_call(const aissart_dsc_symbols_t *symbols, const aissart_dsc_call_t *due)
{
    aissart_dsc_call_t call = {.size = sizeof call};

    EXPECT_EQUAL(aissart_dsc_decode(symbols, &call), AISSART_OK);
    EXPECT_EQUAL(call.kind, due->kind);
    EXPECT_EQUAL(call.latitude, due->latitude);
    EXPECT_EQUAL(call.longitude, due->longitude);
    EXPECT(memcmp(&call, due, sizeof call) == 0);
}

static aissart_status_t decode(const char *text, aissart_dsc_call_t *call)
{
    const aissart_dsc_symbols_t symbols = symbols_of(text);

    *call = (aissart_dsc_call_t){.size = sizeof *call};
    test_case("%s", text);
    return aissart_dsc_decode(&symbols, call);
}

static void check_encoding(const vector_t *vector)
{
    aissart_dsc_symbols_t symbols;

    EXPECT_EQUAL(aissart_dsc_encode(&vector->call, &symbols), AISSART_OK);
    expect_symbols(&symbols, &vector->symbols);
    EXPECT_EQUAL(aissart_dsc_count_bits(&symbols), vector->bit_count);
    for (size_t i = 0; i < vector->bit_count; i++) {
        EXPECT_EQUAL(aissart_dsc_get_bit(&symbols, (uint16_t)i), vector->bits[i]);
    }
    EXPECT_EQUAL(aissart_dsc_get_bit(&symbols, (uint16_t)vector->bit_count), AISSART_DSC_NO_BIT);
}

TEST(each_call_gives_its_symbols_and_its_bits)
{
    for_each_vector(check_encoding);
}

static void check_decoding(const vector_t *vector)
{
    expect_call(&vector->symbols, &vector->call);
}

TEST(each_calls_symbols_give_its_fields)
{
    for_each_vector(check_decoding);
}

TEST(zero_means_a_man_overboard_with_no_more_to_say)
{
    const aissart_dsc_call_t call = {sizeof call, .from_mmsi = ME, .has_expansion = true};
    const vector_t vector = vector_named("alert, no fix");
    aissart_dsc_symbols_t symbols;

    EXPECT_EQUAL(aissart_dsc_encode(&call, &symbols), AISSART_OK);
    expect_symbols(&symbols, &vector.symbols);
}

static int32_t random_angle(int32_t most)
{
    const int32_t edges[] = {most, -most, 0, -1, 1 - most};
    const uint32_t choice = test_random(20);

    return choice < COUNT_OF(edges) ? edges[choice]
                                    : (int32_t)test_random(2 * (uint32_t)most) - most;
}

TEST(any_position_comes_back_whole_or_cut_to_its_minutes)
{
    for (unsigned round = 0; round < 20000; round++) {
        aissart_dsc_call_t call = vector_named("individual relay ack (rx)").call;
        aissart_dsc_symbols_t symbols;

        call.from_mmsi = test_random(1000000000);
        call.distress_mmsi = test_random(1000000000);
        call.latitude = random_angle(90 * DEGREE);
        call.longitude = random_angle(180 * DEGREE);
        call.utc_minute = test_random(1440);
        call.has_expansion = round % 2 == 0;
        EXPECT_EQUAL(aissart_dsc_encode(&call, &symbols), AISSART_OK);
        if (!call.has_expansion) {
            call.latitude -= call.latitude % 10000;
            call.longitude -= call.longitude % 10000;
        }
        expect_call(&symbols, &call);
    }
}

TEST(a_position_or_a_time_that_cannot_be_true_is_unknown)
{
    static const char *const alerts[] = {
        "112 97 20 11 23 40 110 9 99 99 99 99 24 0 100 127", /* The first was heard on the air. */
        "112 97 20 11 23 40 110 45 4 70 1 17 14 60 126 127",
        "112 97 20 11 23 40 110 15 6 0 1 17 99 99 126 127",
        "112 97 20 11 23 40 110 19 0 10 1 17 88 88 126 127",
        "112 97 20 11 23 40 110 15 4 71 80 1 88 88 126 127",
        "112 97 20 11 23 40 110 15 4 70 1 60 88 88 126 127",
    };
    aissart_dsc_call_t call;

    for (size_t i = 0; i < COUNT_OF(alerts); i++) {
        EXPECT_EQUAL(decode(alerts[i], &call), AISSART_OK);
        EXPECT(!call.has_position && !call.has_time && call.latitude == 0 && call.utc_minute == 0);
    }
}

TEST(an_expansion_that_is_damaged_or_holds_no_position_is_left_out)
{
    static const char *const expansions[] = {"100 12 34 87 65 127 36", "100 126 0 0 0 127 101",
                                             "101 12 34 87 65 127 34", "100 110 127 117"};

    for (size_t i = 0; i < COUNT_OF(expansions); i++) {
        vector_t vector = vector_named("alert");
        uint8_t *expansion = &vector.symbols.symbols[vector.symbols.count + 1];

        vector.symbols.expansion_count = (uint8_t)(read_symbols(expansions[i], expansion) - 1);
        vector.call.has_expansion = false;
        vector.call.latitude -= 1234;
        vector.call.longitude += 8765;
        expect_call(&vector.symbols, &vector.call);
    }
}

TEST(other_calls_and_those_with_an_unassigned_symbol_are_of_no_kind)
{
    static const char *const others[] = {
        "120 30 40 21 0 0 100 30 40 21 0 0 100 126 90 0 9 126 126 126 117",
        "116 112 0 23 20 1 40 112 97 20 11 23 40 110 99 99 99 99 99 88 88 126 122",
        "112 97 20 11 23 40 111 99 99 99 99 99 88 88 126 127",
        "112 97 20 11 23 40 99 99 99 99 99 99 88 88 126 127",
        "112 97 20 11 23 40 110 99 99 99 99 99 88 88 125 127",
        "112 97 20 11 23 40 110 99 99 126 99 99 88 88 126 127",
        "112 97 20 11 23 104 110 99 99 99 99 99 88 88 126 127",
        "112 97 20 11 23 40 110 99 99 99 99 99 88 88 126 127 127",
        "112 97 20 11 23 40 110 99 99 99 99 99 88 88 126",
    };
    aissart_dsc_call_t call;

    for (size_t i = 0; i < COUNT_OF(others); i++) {
        EXPECT_EQUAL(decode(others[i], &call), AISSART_ERROR_MESSAGE_TYPE);
        EXPECT_EQUAL(call.from_mmsi, 0);
    }
}

static void expect_refusal(const aissart_dsc_call_t *call, aissart_status_t status)
{
    aissart_dsc_symbols_t symbols = {.count = 77};

    EXPECT_EQUAL(aissart_dsc_encode(call, &symbols), status);
    EXPECT(symbols.count == 77 && symbols.symbols[0] == 0);
}

#define EXPECT_REFUSED(member, value, status)                                                      \
    do {                                                                                           \
        aissart_dsc_call_t call = vector_named("individual relay").call;                           \
        call.member = (value);                                                                     \
        expect_refusal(&call, status);                                                             \
    } while (false)

TEST(a_field_out_of_range_is_refused_and_changes_nothing)
{
    EXPECT_REFUSED(size, 8, AISSART_ERROR_STRUCT_SIZE);
    EXPECT_REFUSED(kind, 9, AISSART_ERROR_RANGE);
    EXPECT_REFUSED(nature, 111, AISSART_ERROR_RANGE);
    EXPECT_REFUSED(communication, 127, AISSART_ERROR_RANGE);
    EXPECT_REFUSED(latitude, 90 * DEGREE + 1, AISSART_ERROR_RANGE);
    EXPECT_REFUSED(longitude, INT32_MIN, AISSART_ERROR_RANGE);
    EXPECT_REFUSED(utc_minute, 1440, AISSART_ERROR_RANGE);
    EXPECT_REFUSED(from_mmsi, 1000000000, AISSART_ERROR_IDENTITY);
    EXPECT_REFUSED(to_mmsi, 1000000000, AISSART_ERROR_IDENTITY);
    EXPECT_REFUSED(distress_mmsi, UINT32_MAX, AISSART_ERROR_IDENTITY);
    expect_refusal(NULL, AISSART_ERROR_NULL);
}

TEST(symbols_that_cannot_be_a_call_are_refused)
{
    vector_t vector = vector_named("alert");
    aissart_dsc_call_t call = {.size = 8};

    EXPECT_EQUAL(aissart_dsc_encode(&vector.call, NULL), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_dsc_decode(NULL, &call), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_dsc_decode(&vector.symbols, NULL), AISSART_ERROR_NULL);
    EXPECT_EQUAL(aissart_dsc_decode(&vector.symbols, &call), AISSART_ERROR_STRUCT_SIZE);
    vector.symbols.symbols[3] ^= 1;
    EXPECT_EQUAL(aissart_dsc_decode(&vector.symbols, &vector.call), AISSART_ERROR_CHECKSUM);
    vector.symbols.expansion_count = AISSART_DSC_MAX_SYMBOLS - 17;
    EXPECT_EQUAL(aissart_dsc_decode(&vector.symbols, &vector.call), AISSART_ERROR_LENGTH);
    EXPECT_EQUAL(aissart_dsc_get_bit(&vector.symbols, 0), AISSART_DSC_NO_BIT);
    EXPECT_EQUAL(aissart_dsc_count_bits(&(aissart_dsc_symbols_t){.count = 1}), 0);
    EXPECT_EQUAL(aissart_dsc_count_bits(NULL), 0);
}
