/* SARIF 2.1.0, which code-scanning services read: one run, with a result for each diagnostic. */
#include "base/json.h"
#include "cgc.h"
#include "diagnostics/render.h"
#include "io/uri.h"

static json_t *region(Rendering *rendering, const Diagnostics *list, Span span) {
    Position begin;
    Position end;
    if (!locate_span(rendering, list, span, &begin, &end))
        return NULL;
    return json_pack("{sI sI sI sI}", "startLine", (json_int_t)begin.line, "startColumn",
                     (json_int_t)begin.column, "endLine", (json_int_t)end.line, "endColumn",
                     (json_int_t)end.column);
}

static json_t *artifact(const Diagnostic *diagnostic) {
    Text uri = {0};
    text_add_uri(&uri, source_at(diagnostic->list->sources, diagnostic->span.begin)->name);
    json_t *location = uri.failed ? NULL : json_pack("{ss}", "uri", text_string(&uri));
    text_free(&uri);
    return location;
}

static json_t *fixes(Rendering *rendering, const Diagnostic *diagnostic) {
    if (!diagnostic->edits)
        return json_array();
    json_t *replacements = json_array();
    for (const Edit *edit = diagnostic->edits; edit; edit = edit->next)
        replacements =
            json_push(replacements, json_pack("{so s{ss}}", "deletedRegion",
                                              region(rendering, diagnostic->list, edit->span),
                                              "insertedContent", "text", edit->replacement));
    return json_pack("[{s[{so so}]}]", "artifactChanges", "artifactLocation", artifact(diagnostic),
                     "replacements", replacements);
}

static void add_result(Rendering *rendering, const Diagnostic *diagnostic) {
    Text message = {0};
    describe_diagnostic(&message, diagnostic);
    rendering->text.failed |= message.failed;
    text_add(&rendering->text, rendering->rendered ? ",\n" : "\n");
    text_add_json(&rendering->text,
                  json_pack("{ss si ss s{so} s[{s{so so}}] so}", "ruleId",
                            code_name(diagnostic->code), "ruleIndex", (int)diagnostic->code,
                            "level", severity_name(code_severity(diagnostic->code)), "message",
                            "text", json_text(text_slice(&message)), "locations",
                            "physicalLocation", "artifactLocation", artifact(diagnostic), "region",
                            region(rendering, diagnostic->list, diagnostic->span), "fixes",
                            fixes(rendering, diagnostic)));
    text_free(&message);
}

static void begin_log(Rendering *rendering) {
    json_t *rules = json_array();
    for (Code code = 0; code < CODE_COUNT; code++)
        rules = json_push(rules, json_pack("{ss s{ss}}", "id", code_name(code), "fullDescription",
                                           "text", code_explanation(code)));
    text_add(&rendering->text, "{\"version\": \"2.1.0\", \"runs\": [{\"tool\": ");
    text_add_json(&rendering->text, json_pack("{s{ss ss so}}", "driver", "name", "cgc", "version",
                                              CGC_VERSION, "rules", rules));
    text_add(&rendering->text, ",\n\"columnKind\": \"unicodeCodePoints\", \"results\": [");
}

static void end_log(Rendering *rendering) {
    text_add(&rendering->text, "]}]}\n");
}

const Renderer sarif_renderer = {"sarif", begin_log, add_result, end_log, false};
