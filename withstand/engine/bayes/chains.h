/* Markov chains on one row's posterior. Conjugate multipliers are integrated out of the Metropolis moves, and drawn
 * from their gamma laws given the rest. Random numbers are taken in an order that does not depend on the lanes.
 *
 * Sources: a cycle of independence and random-walk moves (Tierney 1994); gamma draws by Cheng (1977). */
#ifndef WS_BAYES_CHAINS_H
#define WS_BAYES_CHAINS_H

#include "conditional.h"

/* Independent proposals need no chain's state, so this many are evaluated ahead, with every lane full. */
#define WS_POOL 32

/* A state is a run of doubles: its log density, the log of that over the independent proposal's density, the
 * coordinates that Metropolis moves, and then for each side the count, coordinate and slope of ws_conditional. */
enum { WS_LOG_DENSITY, WS_LOG_IMPORTANCE, WS_AT };
#define WS_GIVEN 3

/* Proposals are `root` times independent logistic noise, about `centre` or `stride` times that about the state. */
typedef struct {
    double *centre, *root, stride;
} ws_proposal;

typedef struct {
    ws_joint joint; /* with one row split over the lanes, or in every lane */
    ws_uniforms *uniforms;
    int size, slot[WS_MOST_COORDINATES]; /* the moved coordinates, and their places among the free ones */
    size_t count, width;                 /* the chains, and the doubles in a state */
    double *state, *trial, *pool;        /* a state and a trial for each chain */
    ws_proposal proposal;
    int pooled;
} ws_chains;

/* Scatters the chains more widely than the proposal. Returns 0 if one found no point of positive density. */
int ws_disperse_chains(ws_chains *chains);
/* Call it after changing the proposal's centre or root. */
void ws_renew_proposal(ws_chains *chains);
/* One Metropolis move in each chain, to an independent proposal or by a random walk. They return the share accepted. */
double ws_independence_move(ws_chains *chains);
double ws_random_walk_move(ws_chains *chains);
/* A chain's free coordinates, with fresh conjugate multipliers. */
void ws_draw_from_chain(const ws_chains *chains, size_t chain, double *phi);

#endif
