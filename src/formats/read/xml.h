/* XML through Expat. It loads nothing from outside, and refuses entities of a file's own. */
#ifndef CGC_FORMATS_READ_XML_H
#define CGC_FORMATS_READ_XML_H

#include "base/text.h"

enum { MAX_XML_DEPTH = 100 };

typedef struct {
    Slice name;              /* without its prefix */
    const char **attributes; /* names and values in turn */
} XmlTag;

/* By the name without its prefix. The result has no bytes if there is none. */
Slice xml_attribute(const XmlTag *tag, const char *name);

typedef struct Xml {
    /* Set these. Each may be NULL. `text` is what the element holds after its last child. */
    void (*begin)(void *context, const XmlTag *tag);
    void (*end)(void *context, Slice name, Slice text);
    void (*instruction)(void *context, Slice text);
    void *context;
    const char *encoding; /* NULL goes by the declaration */

    size_t depth;      /* of the present element; the root has 1 */
    const char *fault; /* once the text has proved not to be XML */
    bool is_stopped, is_out_of_memory;
    struct XML_ParserStruct *parser;
    Text text;
} Xml;

/* Parses the next piece. False once it has stopped, for whatever reason. */
bool xml_feed(Xml *xml, Slice piece, bool is_last);
/* For handlers. */
void xml_stop(Xml *xml);
/* Where the present tag or the fault lies in the whole text, which the caller holds. */
Slice xml_place(const Xml *xml, Slice whole);
void xml_free(Xml *xml);

#endif
