/* The report as one page that needs nothing else. */
#include "figures.h"

#include <aissart/version.h>

#include <string.h>

#define MOST_PLOTTED_RUNS 4U

static const char page_head[] =
    "<!doctype html><html lang=en><meta charset=utf-8>\n"
    "<meta name=viewport content='width=device-width'><title>AIS beacon check</title><style>\n"
    "body{font:14px/1.4 system-ui,sans-serif;max-width:66em;margin:1.5em auto;padding:0 1em;\n"
    "color:#111;print-color-adjust:exact;-webkit-print-color-adjust:exact}\n"
    "h1,h4{margin:0}h2{margin:.8em 0 .3em}h3{margin:1.2em 0 .3em}h2,h3{break-after:avoid}\n"
    "p,td{overflow-wrap:anywhere}section+section{break-before:page}\n"
    "tr,figure,li{break-inside:avoid}tr.group{break-after:avoid}\n"
    "table{border-collapse:collapse;width:100%}\n"
    "td,th{border-bottom:1px solid #ddd;padding:3px 10px 3px 0;text-align:left;\n"
    "vertical-align:top}\n"
    ".answers th,.answers td:nth-child(2){white-space:nowrap;width:11em;font-weight:700}\n"
    ".items{font-size:.92em}.items td:nth-child(odd){white-space:nowrap;width:5.5em}\n"
    ".items td:nth-child(2){width:28%}.group th{padding-top:.9em;border-color:#777}\n"
    ".open{color:#666}.part{color:#7a5c00}.pass{color:#176c2f}\n"
    ".fail{color:#b3141c;font-weight:700}.timeline{list-style:none;padding:0;margin:0}\n"
    ".timeline li{display:grid;grid-template-columns:1fr 1fr;gap:0 1em;padding:2px 0}\n"
    ".bar{position:relative;height:1.4em;background:#f4f4f4}\n"
    ".bar i{position:absolute;height:100%}.key i{display:inline-block;width:.8em;height:.8em}\n"
    ".key,figcaption{font-size:.85em;color:#555}.key span{white-space:nowrap;margin-right:.8em}\n"
    ".search{background:#a9c7ea}.fix{background:#1560bd}.lost{background:#999}\n"
    ".tick{background:#e0202a}\n"
    ".plots{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(20em,100%),1fr));\n"
    "gap:.8em 1.5em}figure{margin:0}svg{width:100%}path{fill:none}\n"
    "text{font-size:12px;text-anchor:middle}.end{text-anchor:end}.start{text-anchor:start}\n"
    ".grid{stroke:#e6e6e6}.frame{stroke:#777}.band{fill:#000;opacity:.1}\n"
    ".limit{stroke:#b3141c;stroke-dasharray:5 3}.mark{stroke:#e0202a}\n"
    ".label{fill:#b3141c;font-weight:700;stroke:#fff;stroke-width:3;paint-order:stroke}\n"
    ".a{stroke:#1560bd}.b{stroke:#e07b00}.floor,.last{stroke:#999}\n"
    ".dot,.spot{stroke-width:3;stroke-linecap:round}.spot{stroke-width:9}\n"
    ".spot.mark{stroke-width:14}\n"
    "@media screen and (max-width:40em){.timeline li{grid-template-columns:1fr}\n"
    "tr{display:flex;flex-wrap:wrap;border-bottom:1px solid #ddd}\n"
    "table td,table th{border:0;padding-bottom:0;width:auto!important}\n"
    "td:last-child{flex-basis:100%;padding:0 0 4px}.items td:nth-child(2){flex:1}}\n"
    "</style><h1>AIS beacon check</h1>\n";

/* A group is the items, in the table's order, from the one with this clause to the next group. */
static const struct {
    const char *first_iec;
    const char *title;
} groups[] = {
    {"7.2.3", "The transmitter"},
    {"8.1.2", "Synchronisation accuracy"},
    {"8.2.2 a", "The start of a distress"},
    {"8.2.3 a", "What Message 1 says"},
    {"8.2.4 a", "What Message 14 says"},
    {"8.2.5 a", "The schedule of Message 1"},
    {"8.2.6 a", "The communication state"},
    {"8.2.7 a", "The schedule of Message 14"},
    {"8.2.8 a", "Loss of GNSS"},
    {"8.3.2.2 a", "The test with GNSS"},
    {"8.3.3.2 a", "The test without GNSS"},
    {"3.7.1", "Requirements that the tests list no item for"},
};

static void put_text(FILE *file, const char *text)
{
    for (; *text != '\0'; text++) {
        if (strchr("<>&\"'", *text) != NULL) {
            fprintf(file, "&#%d;", *text);
        } else {
            fputc(*text, file);
        }
    }
}

static void put_answers(FILE *file, const judged_t *judged)
{
    static const char *const styles[] = {[NOT_RECORDED] = "open",
                                         [NOTHING_JUDGED] = "open",
                                         [PASSED_IN_PART] = "part",
                                         [PASSED] = "pass",
                                         [FAILED] = "fail"};

    fputs("<table class=answers>\n", file);
    for (lab_test_t test = ACTIVE; test < LAB_TEST_COUNT; test++) {
        if (has_answer(judged, test)) {
            const answer_t answer = answer_of(judged, test);
            fprintf(file, "<tr><th>%s<td class=%s>%s<td>%s\n", answer.test, styles[answer.outcome],
                    outcome_name(answer.outcome), answer.detail);
        }
    }
    fputs("</table>\n", file);
}

static void put_item(FILE *file, const judged_t *judged, const item_t *item)
{
    static const char *const styles[] = {[NOT_JUDGED] = "open", [PASS] = "pass", [FAIL] = "fail"};
    const result_t *result = result_for(judged, item);

    fprintf(file, "<tr><td>%s<td>%s<td class=%s>%s<td>", item_clause(item, &judged->beacon),
            item->subject, is_left_open(judged, item) ? "part" : styles[result->verdict],
            verdict_name(result->verdict));
    put_text(file, result->detail);
    fputc('\n', file);
}

static void put_failures(FILE *file, const judged_t *judged)
{
    if (judged->verdicts.failure_count == 0) {
        return;
    }
    fputs("<h3>Failures</h3><table class=items>\n", file);
    for (const item_t *item = items; item < items + ITEM_COUNT; item++) {
        if (result_for(judged, item)->verdict == FAIL) {
            put_item(file, judged, item);
        }
    }
    fputs("</table>\n", file);
}

/* The heading has the clause's number if its items share one. */
static void put_heading(FILE *file, const item_t *item, const char *clause)
{
    const size_t number_length = strcspn(clause, " ");

    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        if (strcmp(groups[i].first_iec, item->iec) == 0) {
            fprintf(file, "<tr class=group><th colspan=4>%.*s %s\n",
                    clause[number_length] == ' ' ? (int)number_length : 0, clause, groups[i].title);
        }
    }
}

static void put_items(FILE *file, const judged_t *judged)
{
    fprintf(file, "<h3>Every item of %s</h3><table class=items>\n", standard_of(&judged->beacon));
    for (const item_t *item = items; item < items + ITEM_COUNT; item++) {
        const char *clause = item_clause(item, &judged->beacon);
        if (clause != NULL) {
            put_heading(file, item, clause);
            put_item(file, judged, item);
        }
    }
    fputs("</table>\n", file);
}

/* Runs that failed come first, then the others of more than one burst, and else any. */
static void put_plots(FILE *file, const judged_t *judged)
{
    const history_t *history = &judged->beacon.history;
    unsigned plotted = 0;

    for (int wants_failed = 1; wants_failed >= 0; wants_failed--) {
        for (size_t i = 0; i < history->timed_count && plotted < MOST_PLOTTED_RUNS; i++) {
            const run_t *run = &history->runs[i];
            const bool has_failed = failures_of(&judged->verdicts, run).count > 0;
            if (wants_failed ? has_failed : !has_failed && run->end - run->first > 1) {
                put_run_plots(file, judged, run);
                plotted++;
            }
        }
    }
    if (plotted == 0 && history->timed_count > 0) {
        put_run_plots(file, judged, history->runs);
    }
    put_radio_plots(file, judged);
}

static void put_beacon(FILE *file, const judged_t *judged)
{
    const beacon_t *beacon = &judged->beacon;

    fprintf(file, "<section><h2>%s, by %s</h2>\n", describe_beacon(beacon).text,
            standard_of(beacon));
    put_answers(file, judged);
    if (!is_signal(beacon)) {
        put_timeline(file, judged);
    }
    put_failures(file, judged);
    put_plots(file, judged);
    put_items(file, judged);
    fputs("</section>\n", file);
}

void write_html(FILE *file, const setting_t *setting, const judged_t *beacons, size_t count)
{
    fputs(page_head, file);
    fputs("<p>From ", file);
    put_text(file, setting->tally.name);
    fprintf(file,
            ": %lu packets, %s. Judged by aissart " AISSART_VERSION_TEXT
            ", which is no type approval.\n",
            setting->tally.messages, describe_damage(&setting->tally).text);
    for (size_t i = 0; i < count; i++) {
        put_beacon(file, &beacons[i]);
    }
}
