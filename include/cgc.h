/* The public interface of cgc, the contact graph compiler. */
#ifndef CGC_H
#define CGC_H

#define CGC_VERSION "0.1.0"

#endif
