/* The profile of a target: for each value psi, the coordinates with the highest likelihood. The signed root r is the
 * square root of twice the log-likelihood lost there, and falls as psi rises. An interval's end is the psi at which r,
 * or its modification r*, equals a normal quantile.
 *
 * How the routines fit together. Each file calls only those below it.
 *
 *     intervals.c     For each row and each wanted root, starts from the fit. R is first integrated to about ten
 *                     digits, and the row is done again to all digits if any end gave trouble.
 *     branches.c      The local maxima at fixed psi form curves, or branches. It finds the end on the branch through
 *                     the fit, then on any other that is higher there, and keeps the end that is farthest out.
 *     root_search.c   On one branch, Newton's method in psi for the wanted r, by stages. Bisection takes over once the
 *                     end is bracketed and Newton's method is slow. It also decides that there is no end.
 *     rstar.c         Gives r* - r at each stage, if r* is wanted.
 *     continuation.c  One stage: predicts the coordinates along the tangent, and corrects them. The result has psi, r,
 *                     and the slope and curvature that the next stage needs.
 *     penalised.c     The corrector: Newton's method on the log-likelihood less a quadratic penalty in psi.
 *
 * What the constants govern. Each is defined in the file that uses it. All are in units of r, of standard errors or of
 * logs, so that no result depends on the data's units.
 *
 *     accuracy        ARRIVED, ROOT_ERROR and RSTAR_ERROR (root_search.c) and ANCHOR_TOLERANCE (rstar.c) set the
 *                     digits of an end: about 1e-6 in r.
 *     speed alone     The other tolerances, the lengths of stages and steps, STIFFNESS and the damping. A poor value
 *                     costs evaluations, since every end must still pass the tests above.
 *     rounding        The limits on the Newton decrement (penalised.c) tell a maximum from a supremum at the edge of
 *                     the parameter space, and both from noise.
 *     the answer      LAST_DEVIATE, DECAY_LENGTHS and MOST_STALLS (root_search.c) say when an end is open; BRANCHING
 *                     and FAR_BRANCHING (branches.c), when another branch is sought; LARGEST_SHIFT, LARGEST_DRIFT
 *                     (rstar.c) and LARGE_SHIFT (branches.c), when r* is not believed.
 *                     benchmarks/interval_coverage.py measures what they do.
 *     giving up       MOST_STAGES, ATTEMPTS and MOST_POLES (root_search.c) and MOST_TRIALS (penalised.c) limit each
 *                     loop, and WS_BUDGET all of them together. The search then ends as WS_END_UNSOLVED.
 *
 * One row is split over the lanes, so every vec here is the same in each lane. */
#ifndef WS_PROFILE_H
#define WS_PROFILE_H

#include "api/intervals.h"
#include "likelihood/likelihood.h"
#include "targets/target.h"

/* Doubles end at this logit or log. It also stands for the psi of a fit whose R is exactly 0 or 1. */
#define WS_LAST_LOG 745.0

/* What the search for one end may spend, in panels of integrals, which take most of its time if there are any; and what
 * an evaluation costs besides. That is 50,000 evaluations at most, and a few seconds for samples of usual size. */
#define WS_BUDGET 5e6
#define WS_EVALUATION_COST 100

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

WS_INLINE int is_spent(const ws_profile *profile) { return *profile->model->budget < 0; }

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
