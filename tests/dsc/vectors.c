#include "vectors.h"

#define VECTOR_COUNT 18U

void put_air_symbol(uint8_t *bits, size_t place, unsigned symbol)
{
    uint8_t *word = &bits[DOT_BITS + WORD_BITS * place];
    unsigned zeros = 0;

    for (unsigned i = 0; i < 7; i++) {
        word[i] = symbol >> i & 1U;
        zeros += word[i] == 0;
    }
    for (unsigned i = 0; i < 3; i++) {
        word[7 + i] = zeros >> (2 - i) & 1U;
    }
}

size_t read_symbols(const char *text, uint8_t *symbols)
{
    size_t count = 0;

    for (char *end; *text != '-'; text = end) {
        const unsigned long symbol = strtoul(text, &end, 10);

        if (end == text) {
            break;
        }
        symbols[count++] = (uint8_t)symbol;
    }
    return count;
}

aissart_dsc_symbols_t symbols_of(const char *text)
{
    aissart_dsc_symbols_t symbols = {0};

    symbols.count = (uint8_t)read_symbols(text, symbols.symbols);
    for (size_t i = 0; i < symbols.count; i++) {
        symbols.symbols[symbols.count] ^= symbols.symbols[i];
    }
    return symbols;
}

void expect_symbols(const aissart_dsc_symbols_t *seen, const aissart_dsc_symbols_t *due)
{
    const size_t size = due->count + 1U + (due->expansion_count > 0) + due->expansion_count;

    EXPECT_EQUAL(seen->count, due->count);
    EXPECT_EQUAL(seen->expansion_count, due->expansion_count);
    EXPECT(memcmp(seen->symbols, due->symbols, size) == 0);
}

/* Such as " 50 47.1234N". */
static int32_t read_angle(char **text)
{
    const long degrees = strtol(*text, text, 10);
    const double minutes = strtod(*text, text);
    const char side = *(*text)++;
    const long size = degrees * 600000 + lround(minutes * 10000);

    return (int32_t)(side == 'S' || side == 'W' ? -size : size);
}

static void read_position(const char *fields, aissart_dsc_call_t *call)
{
    char *text = strchr(fields, ';');

    if (text != NULL && strchr(text, ':') != NULL) {
        text++;
        call->has_position = call->has_time = true;
        call->latitude = read_angle(&text);
        call->longitude = read_angle(&text);
        call->utc_minute = (uint32_t)strtoul(text, &text, 10) * 60;
        call->utc_minute += (uint32_t)strtoul(text + 1, NULL, 10);
    }
}

static aissart_dsc_call_t read_call(const char *name, const char *fields)
{
    static const struct {
        const char *name;
        aissart_dsc_kind_t kind;
        uint32_t from, to, in_distress;
    } kinds[] = {
        {"alert", AISSART_DSC_ALERT, ME, 0, ME},
        {"self-cancel", AISSART_DSC_CANCEL, ME, 0, ME},
        {"distress ack", AISSART_DSC_ALERT_ACK, COAST, 0, ME},
        {"individual relay ack", AISSART_DSC_RELAY_ACK, SHIP, ME, ME},
        {"individual relay", AISSART_DSC_RELAY, ME, SHIP, ME},
        {"group relay ack", AISSART_DSC_GROUP_RELAY_ACK, SHIP, GROUP, ME},
        {"group relay", AISSART_DSC_GROUP_RELAY, ME, GROUP, ME},
        {"test ack", AISSART_DSC_TEST_ACK, SHIP, ME, 0},
        {"test", AISSART_DSC_TEST, ME, SHIP, 0},
    };
    size_t i = 0;

    while (strncmp(name, kinds[i].name, strlen(kinds[i].name)) != 0) {
        EXPECT(++i < COUNT_OF(kinds));
    }
    aissart_dsc_call_t call = {.size = sizeof call,
                               .kind = (uint8_t)kinds[i].kind,
                               .from_mmsi = kinds[i].from,
                               .to_mmsi = kinds[i].to,
                               .distress_mmsi = kinds[i].in_distress};
    if (call.distress_mmsi != 0) {
        call.nature = 110;
        call.communication = strstr(name, "comm 100") != NULL ? 100 : 126;
    }
    read_position(fields, &call);
    return call;
}

static void read_vector(char *line, vector_t *vector)
{
    aissart_dsc_symbols_t *symbols = &vector->symbols;
    uint8_t air[MOST_AIR_SYMBOLS];

    vector->name = strtok(line, "\t");
    vector->call = read_call(vector->name, strtok(NULL, "\t"));
    symbols->count = (uint8_t)read_symbols(strtok(NULL, "\t"), symbols->symbols);
    uint8_t *rest = &symbols->symbols[symbols->count];
    rest += read_symbols(strtok(NULL, "\t"), rest);
    symbols->expansion_count = (uint8_t)read_symbols(strtok(NULL, "\t"), rest);
    read_symbols(strtok(NULL, "\t"), &rest[symbols->expansion_count]);
    vector->call.has_expansion = symbols->expansion_count > 0;
    if (!vector->call.has_expansion) {
        vector->call.latitude -= vector->call.latitude % 10000;
        vector->call.longitude -= vector->call.longitude % 10000;
    }
    vector->bit_count = strtoul(strtok(NULL, "\t"), NULL, 10);
    const size_t air_count = read_symbols(strtok(NULL, "\t"), air);
    for (size_t i = 0; i < DOT_BITS; i++) {
        vector->bits[i] = i % 2;
    }
    for (size_t i = 0; i < air_count; i++) {
        put_air_symbol(vector->bits, i, air[i]);
    }
}

static const vector_t *read_vectors(void)
{
    static char lines[VECTOR_COUNT + 1][1000];
    static vector_t vectors[VECTOR_COUNT];

    if (vectors[0].name == NULL) {
        FILE *file = fopen(TEST_DATA_DIRECTORY "/dsc/vectors.tsv", "r");

        for (size_t i = 0; i <= VECTOR_COUNT; i++) {
            EXPECT(file != NULL && fgets(lines[i], sizeof lines[i], file) != NULL);
        }
        EXPECT_EQUAL(fgetc(file), EOF);
        fclose(file);
        for (size_t i = 0; i < VECTOR_COUNT; i++) {
            read_vector(lines[i + 1], &vectors[i]);
        }
    }
    return vectors;
}

void for_each_vector(void (*check)(const vector_t *vector))
{
    for (size_t i = 0; i < VECTOR_COUNT; i++) {
        test_case("%s", read_vectors()[i].name);
        check(&read_vectors()[i]);
    }
}

vector_t vector_named(const char *name)
{
    size_t i = 0;

    while (strcmp(read_vectors()[i].name, name) != 0) {
        EXPECT(++i < VECTOR_COUNT);
    }
    return read_vectors()[i];
}

vector_t vector_of(const aissart_dsc_symbols_t *symbols)
{
    vector_t vector = {.symbols = *symbols, .bit_count = aissart_dsc_count_bits(symbols)};

    for (size_t i = 0; i < vector.bit_count; i++) {
        vector.bits[i] = (uint8_t)aissart_dsc_get_bit(symbols, (uint16_t)i);
    }
    return vector;
}
