/* Each node's degree over time. A link counts 1 while it is active, and an instant lasts a second.
 */
#ifndef CGC_ANALYSIS_DEGREE_H
#define CGC_ANALYSIS_DEGREE_H

#include "stream/link_stream.h"

/* An edge counts once in each. */
typedef enum { DEGREE_ALL, DEGREE_IN, DEGREE_OUT } DegreeKind;

/* Gets the pieces with a degree above 0, by node and then by time. False stops the count. */
typedef bool DegreeVisitor(void *context, Node node, Interval piece);

MUST_CHECK bool count_degrees(const Network *network, DegreeKind kind, Progress *progress,
                              DegreeVisitor *visit, void *context);

#endif
