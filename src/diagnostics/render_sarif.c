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

/* Single braces would be placeholders (section 3.11.5). */
static json_t *message_of(Slice text) {
    Text doubled = {0};
    for (size_t i = 0; i < text.length; i++)
        text_repeat(&doubled, text.bytes[i], is_one_of(text.bytes[i], "{}") ? 2 : 1);
    json_t *message =
        doubled.failed ? NULL : json_pack("{so}", "text", json_text(text_slice(&doubled)));
    text_free(&doubled);
    return message;
}

static Slice first_sentence(Slice text) {
    size_t end = 0;
    while (end + 1 < text.length &&
           !(text.bytes[end] == '.' && is_one_of(text.bytes[end + 1], " \n")))
        end++;
    return (Slice){text.bytes, end + 1};
}

/* GitHub asks for all three texts. */
static json_t *rule_of(Code code) {
    Slice text = slice_of(code_explanation(code));
    return json_pack("{ss so so so}", "id", code_name(code), "shortDescription",
                     message_of(first_sentence(text)), "fullDescription", message_of(text), "help",
                     message_of(text));
}

static void add_result(Rendering *rendering, const Diagnostic *diagnostic) {
    Text message = {0};
    describe_diagnostic(&message, diagnostic);
    rendering->text.failed |= message.failed;
    text_add(&rendering->text, rendering->rendered ? ",\n" : "\n");
    text_add_json(&rendering->text,
                  json_pack("{ss si ss so s[{s{so so}}] so}", "ruleId", code_name(diagnostic->code),
                            "ruleIndex", (int)diagnostic->code, "level",
                            severity_name(code_severity(diagnostic->code)), "message",
                            message_of(text_slice(&message)), "locations", "physicalLocation",
                            "artifactLocation", artifact(diagnostic), "region",
                            region(rendering, diagnostic->list, diagnostic->span), "fixes",
                            fixes(rendering, diagnostic)));
    text_free(&message);
}

static void begin_log(Rendering *rendering) {
    json_t *rules = json_array();
    for (Code code = 0; code < CODE_COUNT; code++)
        rules = json_push(rules, rule_of(code));
    text_add(&rendering->text, "{\"$schema\": \"https://json.schemastore.org/sarif-2.1.0.json\",\n"
                               "\"version\": \"2.1.0\", \"runs\": [{\"tool\": ");
    text_add_json(&rendering->text, json_pack("{s{ss ss so}}", "driver", "name", "cgc", "version",
                                              CGC_VERSION, "rules", rules));
    text_add(&rendering->text, ",\n\"columnKind\": \"unicodeCodePoints\", \"results\": [");
}

static void end_log(Rendering *rendering) {
    text_add(&rendering->text, "]}]}\n");
}

const Renderer sarif_renderer = {"sarif", begin_log, add_result, end_log, false};
