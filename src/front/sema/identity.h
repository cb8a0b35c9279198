/* A hash of what a rule says, however it is spelt and wherever it stands. */
#ifndef CGC_FRONT_SEMA_IDENTITY_H
#define CGC_FRONT_SEMA_IDENTITY_H

#include "front/sema/checked.h"

/* It seeds the rule's draws, so stored scenarios rest on it and it must never change. The horizon
 * is left out, so that making a study longer keeps the contacts that it had. */
uint64_t meeting_identity(const Meeting *meeting);

MUST_CHECK bool find_group_identity(const Group *group, uint64_t *identity);

#endif
