#include "printer.h"

#include "spool.h"

#include <string.h>

#define DEFAULT_WIDTH 80U
#define CLOSING_FEEDS 5U
#define FIRST_SEPARATOR 0x1CU /* Of files, groups, records and units. */

typedef struct {
    const aissart_egc_hal_t *hal;
    void *board;
    aissart_egc_message_t message;
    size_t width;
    size_t length;
    size_t returns; /* CRs that no LF has followed yet. */
    bool follows_lf;
    bool is_wrapped; /* The last line ended for want of room, and nothing has followed yet. */
    bool has_failed;
    uint8_t line[AISSART_EGC_WIDEST_LINE + 1];
} page_t;

static void hand_over(page_t *page, const uint8_t *bytes, size_t size)
{
    page->has_failed =
        page->has_failed || !page->hal->print(page->board, &page->message, bytes, size);
    page->message.piece = (uint16_t)(page->message.piece + (page->message.piece < UINT16_MAX));
}

/* Prints the first `length` characters, and keeps the rest for the next line. */
static void end_line(page_t *page, size_t length)
{
    size_t shown = length;

    while (shown > 0 && page->line[shown - 1] == ' ') {
        shown--;
    }
    const uint8_t covered = page->line[shown];
    page->line[shown] = '\n';
    hand_over(page, page->line, shown + 1);
    page->line[shown] = covered;
    page->length -= length;
    memmove(page->line, &page->line[length], page->length);
}

static void put_character(page_t *page, uint8_t character)
{
    if (character == '\n' && !page->is_wrapped) {
        end_line(page, page->length);
    }
    page->is_wrapped = page->is_wrapped && character != '\n';
    /* Other control codes could take over a printer or a terminal. */
    if (character < ' ' || character > '~' || (character == ' ' && page->is_wrapped)) {
        return;
    }
    if (page->length == page->width) {
        size_t word = page->length;
        while (character != ' ' && word > 0 && page->line[word - 1] != ' ') {
            word--;
        }
        end_line(page, word > 0 ? word : page->length);
        if (character == ' ') {
            page->is_wrapped = true;
            return;
        }
    }
    page->is_wrapped = false;
    page->line[page->length++] = character;
}

/* A lone CR ends a line. Beside an LF, however many there are, they only belong to its line end. */
static void end_returns(page_t *page)
{
    for (; page->returns > 0; page->returns--) {
        put_character(page, '\n');
    }
}

/* Control codes that part words or lines must not join them: "1", "5" is not "15". */
static uint8_t plain_form_of(uint8_t character)
{
    if (character == '\v' || character == '\f') {
        return '\n';
    }
    return character == '\t' || (character >= FIRST_SEPARATOR && character < ' ') ? ' ' : character;
}

static void put_text(page_t *page, aissart_egc_piece_t piece)
{
    for (size_t i = 0; i < piece.size; i++) {
        const uint8_t character = plain_form_of(piece.bytes[i] & 0x7FU);

        if (character == '\r') {
            page->returns += page->follows_lf ? 0 : 1;
            continue;
        }
        page->follows_lf = character == '\n';
        if (page->follows_lf) {
            page->returns = 0;
        }
        end_returns(page);
        put_character(page, character);
    }
}

static void end_text(page_t *page, bool is_whole)
{
    end_returns(page);
    if (!is_whole) {
        put_character(page, AISSART_EGC_MUTILATED);
    }
    if (page->length > 0) {
        end_line(page, page->length);
    }
    for (unsigned feed = 0; feed < CLOSING_FEEDS; feed++) {
        end_line(page, 0);
    }
}

static aissart_egc_message_t message_of(const aissart_egc_entry_t *entry)
{
    return (aissart_egc_message_t){
        .size = sizeof(aissart_egc_message_t),
        .number = (uint16_t)((unsigned)entry->identity[2] << 8 | entry->identity[3]),
        .station = entry->identity[0],
        .service = entry->identity[1],
        .priority = entry->priority,
        .presentation = entry->presentation,
        .is_damaged = entry->is_damaged != 0 || entry->is_whole == 0,
    };
}

bool aissart_egc_print(const aissart_egc_hal_t *hal, void *board,
                       const aissart_egc_record_t *record, const aissart_egc_entry_t *entry)
{
    const bool is_text = entry->presentation == AISSART_EGC_IA5;
    const uint8_t width = record->ledger.choices.line_width;
    page_t page = {hal, board, message_of(entry), .width = width != 0 ? width : DEFAULT_WIDTH};
    aissart_egc_piece_t piece = {0};

    while (!page.has_failed &&
           aissart_egc_spool_next_piece(&record->ledger, record->text, entry, &piece)) {
        if (is_text) {
            put_text(&page, piece);
        } else {
            hand_over(&page, piece.bytes, piece.size);
        }
    }
    if (is_text) {
        end_text(&page, entry->is_whole != 0);
    }
    return !page.has_failed;
}
