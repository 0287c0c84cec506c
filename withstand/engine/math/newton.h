/* Damped Newton ascent, each lane on a problem of its own. A lane's result does not depend on its neighbours.
 *
 * Sources: the damping is that of Marquardt (1963), and the stop on the Newton decrement is as in Boyd and
 * Vandenberghe (2004). The rules that recognise a supremum at infinity are our own. */
#ifndef WS_NEWTON_H
#define WS_NEWTON_H

#include "jet.h"

typedef struct {
    int size;
    const int *is_real; /* in the data's units, so that no length of step is too long in itself */
    vec scale;          /* about the number of observations: tolerances grow with it */
    /* Writes the dense jet to second order. Lanes outside `active` may hold anything. */
    void (*evaluate)(void *context, const vec *phi, mask active, vec *jet);
    void *context;
    const vec *known; /* NULL, or a maximum found before, which a climb need not reach again; NaN in a lane without */
    mask *levelled;   /* NULL, or it gains the lanes that gave up because the objective had become level */
} ws_objective;

/* Climbs from `phi` in the `active` lanes, and says which reached a proper maximum. There `phi` is that maximum, and
 * a lane's last evaluation was within about 1e-8 of it. `value` is the highest value reached, or -inf. A lane
 * that was bound for the known maximum is given up, with that very point in `phi`. */
mask ws_maximise(const ws_objective *objective, mask active, vec *phi, vec *value);

#endif
