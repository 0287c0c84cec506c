/* The closed Clenshaw-Curtis rule on [0, 1].
 *
 * Source: Clenshaw and Curtis (1960). */
#ifndef WS_CLENSHAW_CURTIS_H
#define WS_CLENSHAW_CURTIS_H

#define WS_NODES 32

/* `last` gives the last three Chebyshev coefficients from the values at the nodes. */
typedef struct {
    double node[WS_NODES], weight[WS_NODES], last[3][WS_NODES];
} ws_rule;

const ws_rule *ws_closed_rule(void);

#endif
