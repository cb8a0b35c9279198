/* Paths as URIs (RFC 3986 and RFC 8089). */
#ifndef CGC_IO_URI_H
#define CGC_IO_URI_H

#include "base/text.h"

/* A file URI for an absolute path, and a relative reference for any other. */
void text_add_uri(Text *uri, const char *path);

/* The path of a file URI. Any other URI stands for itself. */
void text_add_path_of_uri(Text *path, const char *uri);

#endif
