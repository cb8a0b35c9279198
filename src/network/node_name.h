/* One name is one node, however it is spelt. */
#ifndef CGC_NETWORK_NODE_NAME_H
#define CGC_NETWORK_NODE_NAME_H

#include "base/text.h"

/* 7, 7.0 and R's 7e+00 are the ID 7. 007 is a label, since as an ID it would lose its zeros, and so
 * is 7e0, which is more often a hexadecimal code. */
bool read_id(Slice text, uint64_t *id);

/* A whole number in plain digits, and other text in Unicode's composed form. The result may lie in
 * `buffer`, which also tells of failure. */
Slice canonical_name(Slice name, Text *buffer);

#endif
