/* The checker's third stage: how sightings become a verdict, and the table that it works from. */
#include "../../src/tool/check/items/table.h"
#include "../support/test.h"

static finding_t finding_of(excuse_t excuse, unsigned wrong, unsigned right)
{
    finding_t finding = {0};

    for (unsigned i = 0; i < wrong + right; i++) {
        finding_note(&finding, excuse, i >= wrong);
    }
    return finding;
}

TEST(each_weight_of_excuse_gives_its_verdict)
{
    static const struct {
        excuse_t excuse;
        unsigned wrong;
        unsigned right;
        verdict_t due;
    } cases[] = {
        {NO_EXCUSE, 0, 0, NOT_JUDGED},
        {NO_EXCUSE, 0, 1, PASS},
        {NO_EXCUSE, 1, 999, FAIL},
        {HOST_MAY_BE_LATE, 1, 999, NOT_JUDGED},
        {HOST_MAY_BE_LATE, 2, 0, NOT_JUDGED},
        {HOST_MAY_BE_LATE, 3, 5, FAIL},
        {MAY_BE_LOST, 1, 999, NOT_JUDGED},
        {MAY_BE_LOST, 999, 0, NOT_JUDGED},
        {ROUGH_TRACK, 1, 4, PASS},
        {ROUGH_TRACK, 3, 3, NOT_JUDGED},
        {ROUGH_TRACK, 4, 3, FAIL},
        {STILL_STARTING, 0, 5, PASS},
        {STILL_STARTING, 1, 5, NOT_JUDGED},
        {STILL_STARTING, 999, 0, NOT_JUDGED},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const finding_t finding = finding_of(cases[i].excuse, cases[i].wrong, cases[i].right);
        test_case("case %zu", i);
        EXPECT_EQUAL(finding_verdict(&finding), cases[i].due);
    }
}

TEST(what_was_excused_passes_once_it_is_right_when_it_has_to_be)
{
    finding_t finding = finding_of(STILL_STARTING, 20, 0);

    finding_note(&finding, NO_EXCUSE, true);
    EXPECT_EQUAL(finding_verdict(&finding), PASS);
}

TEST(the_detail_is_of_the_first_of_the_heaviest_sightings)
{
    finding_t finding = {0};

    EXPECT(finding_note(&finding, MAY_BE_LOST, false));
    EXPECT(!finding_note(&finding, STILL_STARTING, false));
    EXPECT(finding_note(&finding, NO_EXCUSE, false));
    EXPECT(!finding_note(&finding, NO_EXCUSE, false));
}

TEST(a_parts_habit_fails_the_whole_however_much_else_is_right)
{
    finding_t whole = finding_of(NO_EXCUSE, 0, 999);
    const finding_t part = finding_of(HOST_MAY_BE_LATE, 5, 0);

    finding_absorb(&whole, &part);
    EXPECT_EQUAL(finding_verdict(&whole), FAIL);
}

TEST(every_excuse_and_every_kind_of_evidence_has_its_words)
{
    for (excuse_t excuse = STILL_STARTING; excuse < EXCUSE_COUNT; excuse++) {
        EXPECT(excuse_text(excuse) != NULL && excuse_text(excuse)[0] != '\0');
    }
    for (evidence_t kind = EYES; kind < EVIDENCE_COUNT; kind++) {
        EXPECT(evidence_reason(kind) != NULL);
    }
}

TEST(no_two_items_share_a_clause)
{
    for (const item_t *item = items; item < items + ITEM_COUNT; item++) {
        for (const item_t *other = items; other < item; other++) {
            test_case("%s", item->iec);
            EXPECT(strcmp(item->iec, other->iec) != 0);
            EXPECT(item->en == NULL || other->en == NULL || strcmp(item->en, other->en) != 0);
        }
    }
}
