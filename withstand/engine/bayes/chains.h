/* Markov chains on one row's posterior. Conjugate multipliers are integrated out of the Metropolis moves, and drawn
 * from their gamma laws given the rest. Random numbers are taken in an order that does not depend on the lanes. */
#ifndef WS_BAYES_CHAINS_H
#define WS_BAYES_CHAINS_H

#include "conditional.h"

/* Independent proposals need no chain's state, so this many are evaluated ahead, with every lane full. */
#define WS_POOL 32

typedef struct {
    double at[WS_FREE];   /* the coordinates that Metropolis moves */
    double log_density;
    double log_importance; /* of that over the independent proposal's density */
    struct {
        double count, coordinate, slope;
    } given[2];            /* as in ws_conditional */
} ws_state;

/* Proposals are `root` times independent logistic noise, about `centre` or `stride` times that about the state. */
typedef struct {
    double centre[WS_FREE], root[WS_FREE * WS_FREE], stride;
} ws_proposal;

typedef struct {
    ws_target target; /* with one row dealt, or in every lane */
    ws_uniforms *uniforms;
    int size, slot[WS_FREE]; /* the places of `at` among the free coordinates */
    size_t count;
    ws_state *state, *trial; /* one of each a chain */
    ws_proposal proposal;
    int pooled;
    ws_state pool[WS_POOL];
} ws_chains;

/* Scatters the chains more widely than the proposal. Returns 0 if one found no point of positive density. */
int ws_disperse_chains(ws_chains *chains);
/* Call it after changing the proposal's centre or root. */
void ws_renew_proposal(ws_chains *chains);
/* One Metropolis move in each chain, to an independent proposal or by a random walk. They return the share accepted. */
double ws_jump(ws_chains *chains);
double ws_stroll(ws_chains *chains);
/* A chain's free coordinates, with fresh conjugate multipliers. */
void ws_draw_from_chain(const ws_chains *chains, size_t chain, double *phi);

#endif
