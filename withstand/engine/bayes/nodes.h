/* Evenly spaced nodes under a smooth density on the line. On them the trapezoidal rule's error falls like
 * exp(-2 pi^2 / b), where b is the second difference of the log density, so that difference sets the step.
 *
 * Source: Trefethen and Weideman (2014). Setting the step from that difference is our own. */
#ifndef WS_BAYES_NODES_H
#define WS_BAYES_NODES_H

#include "joint.h"

/* Points in the interpolation of a log density between nodes. */
#define WS_STENCIL 12
#define WS_NO_MEMORY (-1)

/* Errors stay below exp(-digits) of the density itself until it has fallen by `reach`, and of that level after. */
typedef struct {
    double reach, digits;
} ws_accuracy;

/* How far below its peak a density is followed. */
WS_INLINE double depth_of(ws_accuracy accuracy) { return accuracy.reach + accuracy.digits + 10; }

/* The integrand may have a further factor, a bump whose log has curvature `stiffness` in the variable `shift`. */
typedef struct {
    double log_density, shift, stiffness;
} ws_node;

typedef struct {
    void (*evaluate)(void *context, vec at, ws_node *nodes); /* a node a lane */
    void *context;
    ws_accuracy accuracy;
    int interpolated; /* the log density must also be smooth enough to interpolate */
} ws_integrand;

/* Start from all zeros, and free `node` afterwards. Log densities are relative to `peak`. */
typedef struct {
    double first, step, peak;
    size_t count, room;
    ws_node *node;
} ws_nodes;

/* Walks out from `centre`, at `step` or less. Returns WS_ANSWERED, WS_UNRESOLVED or WS_NO_MEMORY. */
int ws_lay_nodes(const ws_integrand *integrand, double centre, double step, ws_nodes *nodes);

WS_INLINE double node_at(const ws_nodes *nodes, size_t i) { return nodes->first + nodes->step * (double)i; }

WS_INLINE void write_nodes(vec log_density, ws_node *nodes) {
    FOR_LANES(lane) nodes[lane] = (ws_node){log_density[lane], 0, 0};
}

typedef struct {
    double log_mass, mean, variance;
} ws_moments;

ws_moments ws_moments_of(const ws_nodes *nodes);

/* Makes room for item number `count` in a growing array. Returns the array, or NULL after freeing it. */
void *ws_grow(void *items, size_t count, size_t *room, size_t size);

#endif
