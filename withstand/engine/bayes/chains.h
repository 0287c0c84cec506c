/* Markov chains on one row's posterior, a chain a lane. Conjugate multipliers are integrated out of the Metropolis
 * moves, and drawn from their gamma laws given the rest. */
#ifndef WS_BAYES_CHAINS_H
#define WS_BAYES_CHAINS_H

#include "conditional.h"

typedef struct {
    vec phi[WS_FREE], log_density;
    ws_conditional given[2];
} ws_state;

/* Proposals are `root` times independent logistic noise, about `centre` or `stride` times that about the state. */
typedef struct {
    double centre[WS_FREE], root[WS_FREE * WS_FREE], stride;
} ws_proposal;

typedef struct {
    ws_target target;
    ws_uniforms *uniforms;
    int size, slot[WS_FREE]; /* the coordinates that Metropolis moves */
    size_t count, width;     /* chains, and how many of them a state holds */
    ws_state *state;
    ws_proposal proposal;
} ws_chains;

/* Scatters the chains more widely than the proposal. Returns 0 if one found no point of positive density. */
int ws_disperse_chains(ws_chains *chains);
/* An independent proposal and then a random-walk one, in each chain. Returns the share of the latter accepted. */
double ws_sweep_chains(ws_chains *chains);
/* A chain's free coordinates, with fresh conjugate multipliers. */
void ws_draw_from_chain(const ws_chains *chains, size_t chain, double *phi);

WS_INLINE double chain_coordinate(const ws_chains *chains, size_t chain, int i) {
    return chains->state[chain / chains->width].phi[chains->slot[i]][chain % chains->width];
}

#endif
