/* Which received calls stop the controller. */
#include "board.h"

static void expect_silence(void)
{
    const size_t count = board.count;

    run(2 * HOUR);
    EXPECT(board.count == count && !board.is_listening);
}

typedef struct {
    uint32_t address;
    double after_s;
    const char *answers; /* The names of the vectors that count, each between bars. */
} phase_t;

static const phase_t *phase;

static void check_answer(const vector_t *vector)
{
    char name[80];

    snprintf(name, sizeof name, "|%s|", vector->name);
    const bool counts = strstr(phase->answers, name) != NULL;

    activate(phase->address);
    run(phase->after_s);
    test_case("%s, to %u after %.0f s", name, phase->address, phase->after_s);
    EXPECT_EQUAL(hear_bits(vector), counts);
    EXPECT_EQUAL(board.shown == AISSART_DSC_ACKNOWLEDGED, counts);
    if (counts) {
        give_fix();
        expect_silence();
    } else {
        run_to_call();
    }
}

#define ALERT_ACKS "|distress ack (rx)|distress ack, comm 100 (rx)|"
#define RELAY_ACKS "|individual relay ack (rx)|individual relay ack, comm 100 (rx)|"
#define GROUP_ACK "|group relay ack (rx)|"

TEST(only_the_answer_to_a_call_that_was_made_stops_the_calls)
{
    static const phase_t phases[] = {
        {0, 10, ""},
        {SHIP, 10, ""},
        {0, MINUTE, ALERT_ACKS},
        {SHIP, MINUTE, RELAY_ACKS},
        {GROUP, MINUTE, RELAY_ACKS GROUP_ACK},
        {SHIP, 13 * MINUTE, ALERT_ACKS RELAY_ACKS},
    };

    for (phase = phases; phase < phases + COUNT_OF(phases); phase++) {
        for_each_vector(check_answer);
    }
}

TEST(an_answer_to_another_device_or_from_itself_stops_nothing)
{
    static const char *const names[] = {"distress ack (rx)", "individual relay ack (rx)",
                                        "group relay ack (rx)"};

    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const aissart_dsc_call_t right = vector_named(names[i]).call;
        aissart_dsc_call_t call = right;

        activate(GROUP);
        run(13 * MINUTE);
        call.distress_mmsi = ME + 1;
        EXPECT(!hear_call(&call));
        call = right;
        call.from_mmsi = ME;
        EXPECT(!hear_call(&call));
        call = right;
        call.to_mmsi++;
        EXPECT(call.kind == AISSART_DSC_ALERT_ACK || !hear_call(&call));
        call.to_mmsi = ME;
        call.nature = 107;
        call.latitude = 0;
        EXPECT(hear_call(&call));
    }
}

TEST(an_answer_counts_if_it_was_mended_but_not_if_its_ecc_checked_nothing)
{
    vector_t vector = vector_named("distress ack (rx)");

    activate(0);
    run(MINUTE);
    vector.bits[DOT_BITS + WORD_BITS * 30] ^= 1;
    vector.bits[DOT_BITS + WORD_BITS * 35] ^= 1;
    EXPECT(!hear_bits(&vector));
    vector.bits[DOT_BITS + WORD_BITS * 35] ^= 1;
    EXPECT(hear_bits(&vector));
}
