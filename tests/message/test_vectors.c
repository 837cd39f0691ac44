/* Every layer against data/vectors.tsv, in both directions. */
#include "../support/test.h"

#include <aissart/aivdm.h>
#include <aissart/packet.h>

typedef struct {
    char fields[400];
    uint8_t message[AISSART_MESSAGE_SLOT_SIZE];
    size_t size;
    unsigned long fcs;
    char sentence[AISSART_AIVDM_SLOT_SIZE];
    uint8_t bits[40];
    size_t bit_count;
} vector_t;

static void for_each_vector(void (*check)(const vector_t *vector))
{
    FILE *file = fopen(TEST_DATA_DIRECTORY "/vectors.tsv", "r");
    char line[1000];
    unsigned count = 0;

    EXPECT(file != NULL && fgets(line, sizeof line, file) != NULL);
    for (; fgets(line, sizeof line, file) != NULL; count++) {
        vector_t vector = {.size = 0};

        test_case("%s", strtok(line, "\t"));
        snprintf(vector.fields, sizeof vector.fields, " %s", strtok(NULL, "\t"));
        for (const char *hex = strtok(NULL, "\t"); *hex != '\0'; hex += 2) {
            vector.message[vector.size++] =
                (uint8_t)strtoul((char[]){hex[0], hex[1], '\0'}, NULL, 16);
        }
        vector.fcs = strtoul(strtok(NULL, "\t"), NULL, 16);
        snprintf(vector.sentence, sizeof vector.sentence, "%s\r\n", strtok(NULL, "\t"));
        vector.bit_count = pack_bits(strtok(NULL, "\t"), vector.bits);
        check(&vector);
    }
    fclose(file);
    EXPECT_EQUAL(count, 15);
}

static const char *field_text(const vector_t *vector, const char *name)
{
    char key[32];

    snprintf(key, sizeof key, " %s=", name);
    const char *found = strstr(vector->fields, key);
    EXPECT(found != NULL);
    return found + strlen(key);
}

static long field(const vector_t *vector, const char *name)
{
    return strtol(field_text(vector, name), NULL, 10);
}

static void check_report(const vector_t *vector)
{
    const aissart_message1_t report = {(uint32_t)field(vector, "mmsi"),
                                       (int32_t)field(vector, "lat"),
                                       (int32_t)field(vector, "lon"),
                                       (uint32_t)(field(vector, "sync") << 17 |
                                                  field(vector, "timeout") << 14 |
                                                  field(vector, "sub")),
                                       (uint16_t)field(vector, "sog"),
                                       (uint16_t)field(vector, "cog"),
                                       (uint16_t)field(vector, "heading"),
                                       (int8_t)field(vector, "rot"),
                                       (uint8_t)field(vector, "repeat"),
                                       (uint8_t)field(vector, "status"),
                                       (uint8_t)field(vector, "accuracy"),
                                       (uint8_t)field(vector, "second"),
                                       (uint8_t)field(vector, "manoeuvre"),
                                       (uint8_t)field(vector, "spare"),
                                       (uint8_t)field(vector, "raim")};
    uint8_t message[AISSART_MESSAGE_SLOT_SIZE];
    aissart_message1_t decoded;

    EXPECT_EQUAL(aissart_message_encode1(&report, message, sizeof message), AISSART_OK);
    ck_assert_mem_eq(message, vector->message, sizeof message);
    EXPECT_EQUAL(aissart_message_decode1(vector->message, 168, &decoded), AISSART_OK);
    ck_assert_mem_eq(&decoded, &report, offsetof(aissart_message1_t, raim) + 1);
}

static void check_text(const vector_t *vector)
{
    const char *quoted = field_text(vector, "text") + 1;
    uint8_t message[AISSART_MESSAGE_SLOT_SIZE];
    char text[32];
    char decoded[32];
    size_t size = 0;

    snprintf(text, sizeof text, "%.*s", (int)(strrchr(quoted, quoted[-1]) - quoted), quoted);
    EXPECT_EQUAL(aissart_message_encode14((uint32_t)field(vector, "mmsi"), text, message,
                                          sizeof message, &size),
                 AISSART_OK);
    EXPECT_EQUAL(size, vector->size);
    ck_assert_mem_eq(message, vector->message, size);
    EXPECT_EQUAL(aissart_message_decode14(vector->message, size * 8, decoded, sizeof decoded),
                 AISSART_OK);
    ck_assert_str_eq(decoded, text);
}

static void check_message(const vector_t *vector)
{
    aissart_message_header_t header;

    EXPECT_EQUAL(aissart_message_decode_header(vector->message, vector->size * 8, &header),
                 AISSART_OK);
    EXPECT(header.mmsi == field(vector, "mmsi") && header.type == field(vector, "type") &&
           header.repeat == 0);
    (header.type == 1 ? check_report : check_text)(vector);
}

static void check_sentence(const vector_t *vector)
{
    const aissart_aivdm_envelope_t envelope = {.channel = (uint8_t)(vector->sentence[12] - 'A')};
    char text[AISSART_AIVDM_SLOT_SIZE];
    aissart_aivdm_sentence_t sentence;
    uint8_t message[AISSART_MESSAGE_SLOT_SIZE];
    size_t bit_count = 0;

    EXPECT_EQUAL(aissart_aivdm_encode(&envelope, vector->message, vector->size, text, sizeof text),
                 AISSART_OK);
    ck_assert_str_eq(text, vector->sentence);
    EXPECT_EQUAL(aissart_aivdm_decode(vector->sentence, strlen(vector->sentence), &sentence),
                 AISSART_OK);
    EXPECT_EQUAL(aissart_aivdm_append(&sentence, message, sizeof message, &bit_count), AISSART_OK);
    EXPECT_EQUAL(bit_count, vector->size * 8);
    ck_assert_mem_eq(message, vector->message, vector->size);
}

static void check_packet(const vector_t *vector)
{
    uint8_t bits[AISSART_PACKET_SIZE(AISSART_MESSAGE_SLOT_SIZE)];
    uint8_t message[AISSART_MESSAGE_SLOT_SIZE];
    size_t count = 0;

    EXPECT_EQUAL(aissart_packet_crc(vector->message, vector->size), vector->fcs);
    EXPECT_EQUAL(aissart_packet_encode(vector->message, vector->size, bits, sizeof bits, &count),
                 AISSART_OK);
    EXPECT_EQUAL(count, vector->bit_count);
    ck_assert_mem_eq(bits, vector->bits, (count + 7) / 8);
    EXPECT_EQUAL(
        aissart_packet_decode(vector->bits, vector->bit_count, message, sizeof message, &count),
        AISSART_OK);
    EXPECT_EQUAL(count, vector->size);
    ck_assert_mem_eq(message, vector->message, count);
}

TEST(fields_and_bytes_match_both_ways)
{
    for_each_vector(check_message);
}

TEST(bytes_and_sentences_match_both_ways)
{
    for_each_vector(check_sentence);
}

TEST(bytes_and_on_air_bits_match_both_ways)
{
    for_each_vector(check_packet);
}
