#include "formats/read/xml.h"

#include <expat.h>

/* Real files use prefixes that they never declare, so namespaces are left unresolved. */
static const char *local_name(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

Slice xml_attribute(const XmlTag *tag, const char *name) {
    for (const char **pair = tag->attributes; *pair; pair += 2)
        if (strcmp(local_name(pair[0]), name) == 0)
            return slice_of(pair[1]);
    return (Slice){0};
}

void xml_stop(Xml *xml) {
    if (!xml->is_stopped)
        (void)XML_StopParser(xml->parser, XML_FALSE);
    xml->is_stopped = true;
}

static void fail(Xml *xml, const char *fault) {
    xml->fault = xml->is_stopped ? xml->fault : fault;
    xml_stop(xml);
}

static void on_begin(void *data, const char *name, const char **attributes) {
    Xml *xml = data;
    text_clear(&xml->text);
    if (++xml->depth > MAX_XML_DEPTH)
        fail(xml, "elements are nested over 100 deep");
    else if (xml->begin && !xml->is_stopped)
        xml->begin(xml->context, &(XmlTag){slice_of(local_name(name)), attributes});
}

static void on_end(void *data, const char *name) {
    Xml *xml = data;
    if (xml->end && !xml->is_stopped)
        xml->end(xml->context, slice_of(local_name(name)), text_slice(&xml->text));
    text_clear(&xml->text);
    xml->depth--;
}

static void on_text(void *data, const char *text, int length) {
    Xml *xml = data;
    text_append(&xml->text, (Slice){text, (size_t)length});
    xml->is_out_of_memory |= xml->text.failed;
    if (xml->text.failed)
        xml_stop(xml);
}

static void on_instruction(void *data, const char *target, const char *text) {
    Xml *xml = data;
    Text whole = {0};
    text_printf(&whole, "%s %s", target, text);
    xml->is_out_of_memory |= whole.failed;
    if (xml->instruction && !xml->is_stopped && !whole.failed)
        xml->instruction(xml->context, text_slice(&whole));
    text_free(&whole);
}

/* Declarations could name other files, or make a small file unfold without bound. */
static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int has_declarations) {
    (void)name;
    (void)system;
    (void)public;
    if (has_declarations)
        fail(data, "it has declarations of its own, such as entities, which cgc does not read");
}

static void on_unknown_entity(void *data, const char *name, int is_parameter) {
    (void)name;
    (void)is_parameter;
    fail(data, "it uses an entity from another file, which cgc does not read");
}

static bool create_parser(Xml *xml) {
    xml->parser = XML_ParserCreate(xml->encoding);
    if (!xml->parser)
        return false;
    XML_SetUserData(xml->parser, xml);
    XML_SetElementHandler(xml->parser, on_begin, on_end);
    XML_SetCharacterDataHandler(xml->parser, on_text);
    XML_SetProcessingInstructionHandler(xml->parser, on_instruction);
    XML_SetStartDoctypeDeclHandler(xml->parser, on_doctype);
    XML_SetSkippedEntityHandler(xml->parser, on_unknown_entity);
    return true;
}

bool xml_feed(Xml *xml, Slice piece, bool is_last) {
    enum { MOST_AT_ONCE = 1 << 20 }; /* Expat copies what it gets */
    if (!xml->parser && !create_parser(xml))
        xml->is_stopped = xml->is_out_of_memory = true;
    for (bool has_more = true; has_more && !xml->is_stopped;) {
        size_t length = MIN(piece.length, MOST_AT_ONCE);
        has_more = length < piece.length;
        if (XML_Parse(xml->parser, piece.bytes, (int)length, is_last && !has_more) !=
                XML_STATUS_OK &&
            !xml->is_stopped) {
            enum XML_Error error = XML_GetErrorCode(xml->parser);
            xml->is_stopped = true;
            xml->is_out_of_memory |= error == XML_ERROR_NO_MEMORY;
            xml->fault = error == XML_ERROR_NO_ELEMENTS ? "it is cut off" : XML_ErrorString(error);
        }
        piece = slice_from(piece, length);
    }
    return !xml->is_stopped;
}

Slice xml_place(const Xml *xml, Slice whole) {
    XML_Index index = xml->parser ? XML_GetCurrentByteIndex(xml->parser) : 0;
    Slice rest = slice_from(whole, MIN((size_t)MAX(index, 0), whole.length));
    int count = xml->is_stopped || !xml->parser ? 0 : XML_GetCurrentByteCount(xml->parser);
    return (Slice){rest.bytes, MIN((size_t)count, rest.length)};
}

void xml_free(Xml *xml) {
    XML_ParserFree(xml->parser);
    text_free(&xml->text);
}
