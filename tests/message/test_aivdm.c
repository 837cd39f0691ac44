#include "../support/test.h"

#include <aissart/aivdm.h>

static aissart_aivdm_sentence_t sentence;
static uint8_t message[AISSART_MESSAGE_MAX_SIZE];
static char text[AISSART_AIVDM_MAX_SIZE];

static aissart_status_t decode_body(const char *body)
{
    snprintf(text, sizeof text, "!%.200s", nmea_line(body) + 1);
    return aissart_aivdm_decode(text, strlen(text), &sentence);
}

TEST(every_length_survives_and_keeps_to_82_characters)
{
    for (size_t size = 1; size <= sizeof message; size++) {
        const aissart_aivdm_envelope_t envelope = {(uint8_t)(size % 3), 7, size % 2 == 0};
        uint8_t decoded[sizeof message];
        size_t bit_count = 0;

        message[size - 1] = (uint8_t)test_random(256);
        EXPECT_EQUAL(aissart_aivdm_encode(&envelope, message, size, text, sizeof text), AISSART_OK);
        EXPECT_EQUAL(aissart_aivdm_encode(&envelope, message, size, text, strlen(text)),
                     AISSART_ERROR_SHORT_BUFFER);
        EXPECT_EQUAL(aissart_aivdm_encode(&envelope, message, size, text, strlen(text) + 1),
                     AISSART_OK);
        for (const char *next = text; *next != '\0'; next += sentence.length + 2) {
            EXPECT_EQUAL(aissart_aivdm_decode(next, strlen(next), &sentence), AISSART_OK);
            EXPECT(sentence.length + 2 <= 82 && sentence.envelope.own == envelope.own &&
                   sentence.envelope.channel == envelope.channel);
            EXPECT_EQUAL(sentence.envelope.sequence, size > 45 ? 7 : AISSART_AIVDM_NO_SEQUENCE);
            EXPECT_EQUAL(aissart_aivdm_append(&sentence, decoded, size, &bit_count), AISSART_OK);
        }
        EXPECT(bit_count == size * 8 && memcmp(decoded, message, size) == 0);
    }
}

TEST(other_talkers_channels_and_extra_fields_are_accepted)
{
    EXPECT(decode_body("BSVDM,1,1,,1,1>M4;Df,0") == AISSART_OK &&
           sentence.envelope.channel == AISSART_CHANNEL_A);
    EXPECT(decode_body("ABVDO,1,1,,2,1>M4;Df,0") == AISSART_OK &&
           sentence.envelope.channel == AISSART_CHANNEL_B);
    EXPECT(decode_body("AIVDM,1,1,4,,1>M4;Df,2,0") == AISSART_OK &&
           sentence.envelope.channel == AISSART_CHANNEL_UNKNOWN);
    EXPECT(sentence.fill_bits == 2 && sentence.payload_length == 7);
}

TEST(each_kind_of_damage_has_its_status)
{
    static const char *const malformed[] = {
        "AIVDM,1,2,,A,1,0",  "AIVDM,1,0,,A,1,0",   "AIVDM,,1,,A,1,0",  "AIVDM,11,1,,A,1,0",
        "AIVDM,1,11,,A,1,0", "AIVDM,1,1,12,A,1,0", "AIVDM,1,1,,C,1,0", "AIVDM,1,1,,A,1,6",
        "AIVDM,1,1,,A,1,00", "AIVDM,1,1,,A,1",     "AIVDM,1,1,,A,,1",  "AIVDM,1"};
    static const char *const other_kinds[] = {"AIABM,1", "AIVXM,1", "AIVDX,1", "AIVDMX,1"};

    for (size_t i = 0; i < COUNT_OF(malformed); i++) {
        test_case("%s", malformed[i]);
        EXPECT_EQUAL(decode_body(malformed[i]), AISSART_ERROR_FORMAT);
    }
    for (size_t i = 0; i < COUNT_OF(other_kinds); i++) {
        EXPECT_EQUAL(decode_body(other_kinds[i]), AISSART_ERROR_MESSAGE_TYPE);
    }
    for (const char *bad = "/X_x"; *bad != '\0'; bad++) {
        char body[] = "AIVDM,1,1,,A,?,0";
        body[13] = *bad;
        EXPECT_EQUAL(decode_body(body), AISSART_ERROR_CHARACTER);
    }
    EXPECT_EQUAL(decode_body("AIVDM,1,1,,A,1>M4;Df,0"), AISSART_OK);
    for (size_t length = 0; length < strlen(text) - 2; length++) {
        EXPECT_EQUAL(aissart_aivdm_decode(text, length, &sentence), AISSART_ERROR_FORMAT);
    }
    EXPECT_EQUAL(aissart_aivdm_decode(text + 1, 10, &sentence), AISSART_ERROR_FORMAT);
    text[14] ^= 1;
    EXPECT_EQUAL(aissart_aivdm_decode(text, strlen(text), &sentence), AISSART_ERROR_CHECKSUM);
}

TEST(a_payload_never_overruns_its_message)
{
    size_t bit_count = 0;

    decode_body("AIVDM,1,1,,A,1>M4;Df,0");
    EXPECT_EQUAL(aissart_aivdm_append(&sentence, message, 5, &bit_count),
                 AISSART_ERROR_SHORT_BUFFER);
    bit_count = 1000;
    EXPECT_EQUAL(aissart_aivdm_append(&sentence, message, sizeof message, &bit_count),
                 AISSART_ERROR_LENGTH);
    bit_count = SIZE_MAX;
    EXPECT_EQUAL(aissart_aivdm_append(&sentence, message, sizeof message, &bit_count),
                 AISSART_ERROR_LENGTH);
    bit_count = 0;
    sentence.fill_bits = 6;
    EXPECT_EQUAL(aissart_aivdm_append(&sentence, message, sizeof message, &bit_count),
                 AISSART_ERROR_LENGTH);
    sentence.payload_length = SIZE_MAX;
    EXPECT_EQUAL(aissart_aivdm_append(&sentence, message, sizeof message, &bit_count),
                 AISSART_ERROR_LENGTH);
    decode_body("AIVDM,1,1,,A,,0");
    EXPECT(aissart_aivdm_append(&sentence, message, 0, &bit_count) == AISSART_OK && bit_count == 0);
}

TEST(bad_arguments_are_refused)
{
    const aissart_aivdm_envelope_t good = {0};
    const aissart_aivdm_sentence_t empty = {0};
    size_t count = 0;

    decode_body("AIVDM,1,1,,A,1,0");
    const aissart_status_t nulls[] = {aissart_aivdm_encode(NULL, message, 1, text, 99),
                                      aissart_aivdm_encode(&good, NULL, 1, text, 99),
                                      aissart_aivdm_encode(&good, message, 1, NULL, 99),
                                      aissart_aivdm_decode(NULL, 9, &sentence),
                                      aissart_aivdm_decode(text, 9, NULL),
                                      aissart_aivdm_append(NULL, message, 9, &count),
                                      aissart_aivdm_append(&empty, message, 9, &count),
                                      aissart_aivdm_append(&sentence, NULL, 9, &count),
                                      aissart_aivdm_append(&sentence, message, 9, NULL)};
    for (size_t i = 0; i < COUNT_OF(nulls); i++) {
        EXPECT_EQUAL(nulls[i], AISSART_ERROR_NULL);
    }
    EXPECT_EQUAL(aissart_aivdm_encode(&good, message, 0, text, sizeof text), AISSART_ERROR_LENGTH);
    EXPECT_EQUAL(aissart_aivdm_encode(&good, message, 127, text, sizeof text),
                 AISSART_ERROR_LENGTH);
    EXPECT_EQUAL(aissart_aivdm_encode(&(aissart_aivdm_envelope_t){.channel = 3}, message, 21, text,
                                      sizeof text),
                 AISSART_ERROR_RANGE);
    EXPECT_EQUAL(aissart_aivdm_encode(&(aissart_aivdm_envelope_t){.sequence = 10}, message, 46,
                                      text, sizeof text),
                 AISSART_ERROR_RANGE);
}
