/* The search for a posterior's mode. */
#ifndef WS_BAYES_MODE_H
#define WS_BAYES_MODE_H

#include "target.h"

/* Says where a proper maximum of the `density` (see target.h) was found. `phi` is the highest point reached. */
mask ws_find_mode(const ws_target *target, int density, mask active, vec *phi, vec *value);

#endif
