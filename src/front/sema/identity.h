/* A hash of what a rule says, however it is spelt and wherever it stands. */
#ifndef CGC_FRONT_SEMA_IDENTITY_H
#define CGC_FRONT_SEMA_IDENTITY_H

#include "front/sema/checked.h"

/* These seed a rule's draws, so stored scenarios rest on them and they must never change. The
 * horizon is left out, so that making a study longer keeps the contacts that it had. */
uint64_t pairs_identity(const Meeting *meeting);
uint64_t length_identity(Length length);
/* With FIXED, this has more than the pairs depend on. */
uint64_t meeting_identity(const Meeting *meeting);

MUST_CHECK bool find_group_identity(const Group *group, uint64_t *identity);

#endif
