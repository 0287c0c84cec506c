/* The profile of a target: for each value psi, the coordinates with the highest likelihood.
 *
 *     penalised.c     Newton's method on the log-likelihood less a quadratic penalty in psi
 *     continuation.c  predictor-corrector steps along the profile, with that as the corrector
 *     rstar.c         the modification r* - r at a point of the profile
 *     root_search.c   a safeguarded Newton search along one branch, for a value of r, r* or psi
 *     branches.c      the same over every branch, and from every peak of the likelihood
 *     intervals.c     the entry points
 *
 * Each calls only those above it. One row is split over the lanes, so every vec here is the same in each lane. */
#ifndef WS_PROFILE_H
#define WS_PROFILE_H

#include "api/intervals.h"
#include "likelihood/likelihood.h"
#include "targets/target.h"

/* Doubles end at this logit or log. It also stands for the psi of a fit whose R is exactly 0 or 1. */
#define WS_LAST_LOG 745.0

/* Dense jets of the log-likelihood and of psi, and minus the Hessian of the penalised log-likelihood. */
typedef struct {
    vec *phi, *likelihood, *psi, *information;
} ws_evaluation;

WS_INLINE int evaluation_size(int p) { return p + 2 * dense_size(p, 2) + p * p; }

WS_INLINE ws_evaluation evaluation_in(vec *room, int p) {
    return (ws_evaluation){room, room + p, room + p + dense_size(p, 2), room + p + 2 * dense_size(p, 2)};
}

/* What is known of the profile at a point. */
typedef struct {
    double psi, log_likelihood, root;
    double slope, curvature; /* the profile log-likelihood's first derivative in psi, and minus its second */
    double error;            /* how far the last evaluation was from the profile, in standard errors or in logs */
    int at_edge;             /* the maximum is approached only as a parameter runs to 0 or infinity */
    int is_remote;           /* see ws_is_remote */
    double shortfall;        /* at the edge, about how much higher the log-likelihood could still go */
} ws_local;

typedef struct {
    ws_local is;
    double phi[WS_MOST_COORDINATES];     /* at the edge, a point from which an ascent can still come back */
    double tangent[WS_MOST_COORDINATES]; /* of the profile, by psi */
} ws_profile_point;

typedef struct {
    const ws_model *model;
    const ws_model *crude; /* NULL, or the same with integrals that only steer */
    const ws_target *target;
    ws_data data;
    uint64_t owners[WS_MOST_COORDINATES]; /* see ws_describe_coordinates */
    int is_real[WS_MOST_COORDINATES];
    ws_profile_point fit;
    const double *covariance;
    double standard_error;
    int ends_move; /* so that R can be exactly 0 or 1 */
    int poles;     /* how many ascents of this search were lost to a pole of a density */
    ws_evaluation at_fit, last; /* `last` belongs to the point that was reached last */
} ws_profile;

/* The arrays are mostly unused, and too long to copy whole at every step. */
WS_INLINE void copy_point(const ws_profile *profile, const ws_profile_point *from, ws_profile_point *to) {
    to->is = from->is;
    for (int i = 0; i < profile->model->size; i++) to->phi[i] = from->phi[i], to->tangent[i] = from->tangent[i];
}

WS_INLINE int is_certain(const ws_profile *profile) { return isinf(profile->at_fit.psi[0][0]); }

WS_INLINE double signed_root(const ws_profile *profile, double log_likelihood, double psi) {
    return copysign(sqrt(2 * fmax(profile->fit.is.log_likelihood - log_likelihood, 0)), profile->fit.is.psi - psi);
}

WS_INLINE double deviation_of(const ws_profile *profile, int i) {
    return sqrt(profile->covariance[i * (profile->model->size + 1)]);
}

WS_INLINE double dot(int p, const vec *u, const vec *v) {
    double sum = 0;
    for (int i = 0; i < p; i++) sum += u[i][0] * v[i][0];
    return sum;
}

#endif
