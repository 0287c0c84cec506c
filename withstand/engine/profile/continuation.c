#include "continuation.h"

#include "math/matrix.h"

/* The penalty's curvature over the profile's own. It must exceed any convexity of the profile. */
#define STIFFNESS 4.0
/* A point's own curvature predicts the slope for this many widths, unless it is this many times the usual one. */
#define LOCAL_WIDTHS 0.3
#define WILD_CURVATURE 10
/* A point's own value is known only roughly, so a prediction that is lower by this much is still taken. */
#define ROUGH_VALUE 0.01
/* A remote point with a larger error than this may only have been passed on the way to the edge. */
#define REMOTE_ERROR 1e-6
/* An ascent with so wide a tolerance only steers the search, and crude integrals serve it. */
#define STEERING 0.01
/* From a fit whose supports do not overlap, they are brought together over this many standard errors, until the logit
 * of R is below PLAIN_OVERLAP. The profile is then entered near the logit ENTRY, which no small sample rules out. */
#define FIRST_REACH 0.25
#define LAST_REACH 1e6
#define REACH_GROWTH 1.5
#define PLAIN_OVERLAP 100
#define ENTRY 7.0
#define ENTRY_TOLERANCE 1e-6

/* Describes the point that the last Newton step leads to, which is nearer the profile than the last evaluation. */
static void describe(const ws_profile *profile, const ws_ascent *ascent, ws_profile_point *to) {
    int p = profile->model->size;
    const vec *step = ascent->step, *a = ascent->at.psi + 1, *score = ascent->at.likelihood + 1;
    ws_local is = {.psi = ascent->at.psi[0][0], .log_likelihood = ascent->at.likelihood[0][0],
                   .slope = ascent->multiplier, .error = ascent->error, .at_edge = ascent->at_edge};
    is.is_remote = ws_is_remote(profile, ascent->at.phi) && is.error > REMOTE_ERROR;
    if (is.at_edge) {
        is.shortfall = ascent->decrement;
    } else {
        /* In a curved valley the two bends are large, and cancel. So that of psi is taken back along the profile. */
        double bend = bilinear(p, step, score + p, step)[0] - is.slope * bilinear(p, step, a + p, step)[0];
        is.psi += dot(p, a, step), is.log_likelihood += dot(p, score, step) + 0.5 * bend;
        is.slope += ascent->penalty.stiffness * dot(p, a, step);
    }
    is.root = signed_root(profile, is.log_likelihood, is.psi);
    vec tangent[p];
    for (int i = 0; i < p; i++) tangent[i] = a[i];
    solve_factorised(p, ascent->factors, tangent);
    double variance = dot(p, a, tangent);
    for (int i = 0; i < p; i++) {
        to->phi[i] = is.at_edge || is.is_remote ? ascent->interior[i][0] : ascent->at.phi[i][0] + step[i][0];
        to->tangent[i] = tangent[i][0] / variance;
    }
    is.curvature = 1 / variance - ascent->penalty.stiffness;
    to->is = is;
}

static int correct(ws_profile *profile, const double *start, ws_ascent *ascent, ws_profile_point *to) {
    for (int i = 0; i < profile->model->size; i++) ascent->at.phi[i] = splat(start[i]);
    const ws_model *model = profile->model;
    int steers = profile->crude && ascent->tolerance >= STEERING;
    if (steers) profile->model = profile->crude;
    int arrived = ws_ascend(profile, ascent);
    profile->model = model;
    if (!arrived) {
        profile->poles += ascent->at_pole;
        return 0;
    }
    describe(profile, ascent, to);
    if (steers) to->is.error = fmax(to->is.error, STEERING);
    return 1;
}

int ws_land(ws_profile *profile, const double *start, const char *held, ws_penalty penalty, double tolerance,
            ws_profile_point *to) {
    int p = profile->model->size;
    vec room[ascent_size(p)];
    ws_ascent ascent = ascent_in(room, p, profile->last, penalty, tolerance);
    ascent.held = held;
    return correct(profile, start, &ascent, to);
}

int ws_follow(ws_profile *profile, const ws_profile_point *from, ws_penalty penalty, double tolerance,
              ws_profile_point *to) {
    if (from->is.at_edge || from->is.is_remote) return ws_land(profile, from->phi, NULL, penalty, tolerance, to);
    int p = profile->model->size;
    vec room[ascent_size(p)];
    ws_ascent ascent = ascent_in(room, p, profile->last, penalty, tolerance);
    ascent.value = penalised(penalty, from->is.log_likelihood, from->is.psi) - ROUGH_VALUE;
    for (int i = 0; i < p; i++) ascent.step[i] = splat((penalty.centre - from->is.psi) * from->tangent[i]);
    return correct(profile, from->phi, &ascent, to);
}

double ws_profile_width(const ws_profile *profile, const ws_local *at) {
    double widest = profile->standard_error + fabs(at->psi - profile->fit.is.psi), width = at->root / at->slope;
    if (fabs(at->root) < WS_ROOT_OF_NOTHING) return profile->standard_error;
    return width > 0 ? fmin(width, widest) : widest;
}

ws_penalty ws_penalty_toward(const ws_profile *profile, const ws_local *from, double psi, double firmness) {
    double width = ws_profile_width(profile, from), usual = 1 / (width * width), move = psi - from->psi;
    int is_local = fabs(move) < LOCAL_WIDTHS * width && fabs(from->curvature) < WILD_CURVATURE * usual;
    return (ws_penalty){psi, from->slope - (is_local ? from->curvature : usual) * move, firmness * STIFFNESS * usual};
}

/* The likeliest point with a finite psi on the lines along which each coordinate's profile sets out. */
static int find_overlap(ws_profile *profile, double *start) {
    int p = profile->model->size;
    double best = -INFINITY;
    vec phi[p], value, psi;
    for (int line = 0; line < 2 * p; line++)
        for (double reach = FIRST_REACH; reach < LAST_REACH; reach *= REACH_GROWTH) {
            const double *course = profile->covariance + line / 2 * p;
            double unit = (line % 2 ? reach : -reach) / deviation_of(profile, line / 2);
            for (int i = 0; i < p; i++) phi[i] = splat(profile->fit.phi[i] + unit * course[i]);
            ws_log_likelihood(profile->model, &profile->data, phi, 0, &value);
            if (!(value[0] > best)) break;
            if (!ws_target_holds(profile->model, profile->target, phi, first_lanes(1), 0, &psi)[0]) continue;
            if (!(fabs(psi[0]) < PLAIN_OVERLAP)) continue;
            best = value[0];
            for (int i = 0; i < p; i++) start[i] = phi[i][0];
        }
    return best > -INFINITY;
}

int ws_enter_profile(ws_profile *profile, ws_profile_point *to) {
    double start[profile->model->size];
    if (!find_overlap(profile, start)) return WS_END_OPEN;
    ws_penalty penalty = {copysign(ENTRY, profile->fit.is.psi), 0, 1};
    return ws_land(profile, start, NULL, penalty, ENTRY_TOLERANCE, to) ? WS_END_FOUND : WS_END_UNSOLVED;
}

int ws_start_profile(ws_profile *profile, const double *fit) {
    int p = profile->model->size;
    ws_evaluation at = profile->at_fit;
    double *tangent = profile->fit.tangent, variance = 0;
    profile->covariance = fit + WS_FIT_COLUMNS + p;
    for (int i = 0; i < p; i++) at.phi[i] = splat(profile->fit.phi[i] = fit[WS_FIT_COLUMNS + i]);
    at.psi[0] = splat(0);
    if (!ws_evaluate_profile(profile, at) && !(profile->ends_move && is_certain(profile))) return 0;
    for (int n = 0; n < p * p; n++) at.information[n] = -at.likelihood[1 + p + n];
    if (is_certain(profile)) {
        profile->standard_error = 1;
        profile->fit.is = (ws_local){.psi = copysign(WS_LAST_LOG, at.psi[0][0]), .log_likelihood = at.likelihood[0][0]};
        return 1;
    }
    for (int i = 0; i < p; i++) {
        tangent[i] = 0;
        for (int j = 0; j < p; j++) tangent[i] += profile->covariance[i * p + j] * at.psi[1 + j][0];
        variance += tangent[i] * at.psi[1 + i][0];
    }
    for (int i = 0; i < p; i++) tangent[i] /= variance;
    profile->standard_error = sqrt(variance);
    profile->fit.is = (ws_local){.psi = at.psi[0][0], .log_likelihood = at.likelihood[0][0], .curvature = 1 / variance};
    return variance > 0;
}
