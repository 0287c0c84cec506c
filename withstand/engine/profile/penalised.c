#include "penalised.h"

#include "likelihood/support.h"
#include "math/matrix.h"

#define MOST_TRIALS 120
/* An ascent that takes more trials than this is in a curved valley. Each nesting doubles it, and halves the above. */
#define PATIENCE 12
#define DEEPEST 2
/* A step that fails is cut by this factor; a poor first guess twice, and is then dropped. */
#define BACKTRACK 0.3
#define GUESS_CUTS 2

/* Lengths of a step, in a log or a logit. */
#define LONGEST_STEP 2.0
#define RUNNING_STEP 0.2  /* one this long that gains nothing is on its way to the edge */
#define TRUSTED_STEP 0.03 /* the quadratic model holds */
#define SHORT_STEP 0.01   /* the maximum is a proper one */
/* A coordinate that has already run far from the fit may go on by this share of that distance. */
#define LEEWAY 0.25
/* This far from the fit, in a log, a point is remote. */
#define REMOTE 3.0
/* An ascent that has brought an end this near a value, as a share of the range, with a power this near a pole's, is
 * lost to the pole. */
#define POLE_GAP 1e-4
#define POLE_ALPHA 1.05

/* Limits on the Newton decrement, which is twice the gain still to come. */
#define RETURNABLE 1e-3 /* from here an ascent toward the edge could still turn back */
#define BLURRED 1e-3    /* near the edge, rounding may stop an ascent this early */
#define QUADRATIC 1e-5  /* rounding may hide the gain, so a short step is trusted */
#define LEVELLED 1e-6   /* a step that is still long leads to the edge */
#define NOISE 1e-10     /* a decrement that has stopped falling is rounding error */
/* Gains that no evaluation could show: of a plain one, as a share of the log-likelihood too, and of a nested ascent. */
#define ROUNDING 1e-13
#define NESTED_ROUNDING 1e-8
/* A nested ascent is solved to this share of the decrement, or to this at least. */
#define NESTED_SHARE 0.01
#define NESTED_FLOOR 1e-7
/* What a trusted step may seem to lose, through the error of an integral. */
#define TRUSTED_LOSS 1e-6

/* Damping, in multiples of the information at the fit, rises by this factor between these ends. Up to FLAT_DAMPING it
 * only made up for a level direction, and above that for one that curves the wrong way. */
#define DAMPING_GROWTH 3
#define LEAST_DAMPING 1e-20
#define MOST_DAMPING 1e30
#define FLAT_DAMPING 1e-7
/* Inverse iterations for the way off a saddle, and the step along it in standard errors. */
#define SADDLE_ITERATIONS 6
#define SADDLE_STEP 0.5

int ws_evaluate_profile(const ws_profile *profile, ws_evaluation at) {
    int size = dense_size(profile->model->size, 2);
    double nan_if_not_finite = 0;
    *profile->model->budget -= WS_EVALUATION_COST;
    if (is_spent(profile)) return 0;
    ws_log_likelihood(profile->model, &profile->data, at.phi, 2, at.likelihood);
    for (int n = 0; n < size; n++) nan_if_not_finite += 0 * at.likelihood[n][0];
    if (nan_if_not_finite != 0) return 0;
    if (!ws_target_holds(profile->model, profile->target, at.phi, first_lanes(1), 2, at.psi)[0]) return 0;
    for (int n = 0; n < size; n++) at.psi[n] = splat(at.psi[n][0]), nan_if_not_finite += 0 * at.psi[n][0];
    return nan_if_not_finite == 0;
}

int ws_is_remote(const ws_profile *profile, const vec *phi) {
    for (int i = 0; i < profile->model->size && profile->ends_move; i++)
        if (!profile->is_real[i] && fabs(phi[i][0] - profile->fit.phi[i]) > REMOTE) return 1;
    return 0;
}

static int is_held(const ws_ascent *ascent, int i) { return ascent->held && ascent->held[i]; }

/* The longest move of a log in the next step. */
static double step_length(const ws_profile *profile, const ws_ascent *ascent, double leeway) {
    double length = 0;
    for (int i = 0; i < profile->model->size; i++) {
        double unit = fmax(1, leeway * fabs(ascent->at.phi[i][0] - profile->fit.phi[i]));
        if (!profile->is_real[i]) length = fmax(length, fabs(ascent->step[i][0]) / unit);
    }
    return length;
}

/* At a saddle, which symmetric data lead straight to, the gradient shows no way off. Inverse iteration finds one. */
static void leave_saddle(const ws_profile *profile, const vec *gradient, ws_ascent *ascent) {
    int p = profile->model->size;
    const vec *metric = profile->at_fit.information;
    vec way[p], image[p];
    for (int i = 0; i < p; i++) way[i] = splat(sin(1.0 + i * i) * deviation_of(profile, i));
    for (int round = 0; round < SADDLE_ITERATIONS; round++) {
        for (int i = 0; i < p; i++) image[i] = splat(dot(p, metric + i * p, way));
        solve_factorised(p, ascent->factors, image);
        vec length = vsqrt(bilinear(p, image, metric, image));
        for (int i = 0; i < p; i++) way[i] = image[i] / length;
    }
    double length = copysign(SADDLE_STEP, dot(p, way, gradient));
    for (int i = 0; i < p; i++) ascent->step[i] += length * way[i];
}

static void differentiate(int p, ws_ascent *ascent, vec *gradient) {
    ws_evaluation at = ascent->at;
    ws_penalty penalty = ascent->penalty;
    const vec *a = at.psi + 1;
    double multiplier = ascent->multiplier = penalty.slope + penalty.stiffness * (at.psi[0][0] - penalty.centre);
    for (int i = 0; i < p; i++) {
        gradient[i] = splat(is_held(ascent, i) ? 0 : (at.likelihood[1 + i] - multiplier * a[i])[0]);
        for (int j = 0, n = i * p; j < p; j++, n++)
            at.information[n] = multiplier * a[p + n] - at.likelihood[1 + p + n] + penalty.stiffness * a[i] * a[j];
    }
}

/* Levenberg-Marquardt damping by the information at the fit, so that the step does not depend on units. The least
 * damping that works leaves the matrix nearly singular, so it goes one stage further. */
static int factorise_damped(const ws_profile *profile, ws_ascent *ascent) {
    int p = profile->model->size, definite = 0;
    for (double damping = 0; damping < MOST_DAMPING; damping = fmax(DAMPING_GROWTH * damping, LEAST_DAMPING)) {
        ascent->damping = damping;
        for (int i = 0; i < p; i++)
            for (int j = 0, n = i * p; j < p; j++, n++) {
                ascent->factors[n] = ascent->at.information[n] + damping * profile->at_fit.information[n];
                if (is_held(ascent, i) || is_held(ascent, j)) ascent->factors[n] = splat(i == j);
            }
        if (factorise(p, ascent->factors)[0]) definite++;
        if (definite == (damping == 0 ? 1 : 2)) break;
    }
    return definite;
}

static int find_step(const ws_profile *profile, ws_ascent *ascent) {
    int p = profile->model->size;
    vec gradient[p];
    differentiate(p, ascent, gradient);
    if (!factorise_damped(profile, ascent)) return 0;
    for (int i = 0; i < p; i++) ascent->step[i] = gradient[i];
    solve_factorised(p, ascent->factors, ascent->step);
    ascent->decrement = dot(p, ascent->step, gradient);
    if (ascent->damping > FLAT_DAMPING && ascent->decrement < LEVELLED && !ascent->held)
        leave_saddle(profile, gradient, ascent);
    return isfinite(ascent->decrement);
}

/* The search for another branch starts at the fit itself, which has been evaluated already. */
static double plain_value(const ws_profile *profile, const ws_ascent *ascent, ws_evaluation trial) {
    int p = profile->model->size, is_fit = !profile->ends_move;
    for (int i = 0; i < p; i++) is_fit &= trial.phi[i][0] == profile->fit.phi[i];
    for (int n = 0; n < p + 2 * dense_size(p, 2) && is_fit; n++) trial.phi[n] = profile->at_fit.phi[n];
    if (!is_fit && !ws_evaluate_profile(profile, trial)) return NAN;
    return penalised(ascent->penalty, trial.likelihood[0][0], trial.psi[0][0]);
}

/* A straight step soon leaves a curved valley. This holds the coordinate that moved most, and lets the others
 * settle. */
static double settled_value(const ws_profile *profile, const ws_ascent *ascent, ws_evaluation trial) {
    int p = profile->model->size, leader = 0;
    char held[p];
    double most = 0;
    for (int i = 0; i < p; i++) {
        double move = fabs(ascent->step[i][0]) / deviation_of(profile, i);
        if (move > most) most = move, leader = i;
        held[i] = (char)is_held(ascent, i);
    }
    held[leader] = 1;
    vec room[ascent_size(p)];
    double tolerance = NESTED_SHARE * fmin(ascent->decrement, 1) + NESTED_FLOOR;
    ws_ascent rest = ascent_in(room, p, trial, ascent->penalty, tolerance);
    rest.held = held, rest.depth = ascent->depth + 1;
    return ws_ascend(profile, &rest) ? rest.value : NAN;
}

static int is_finished(const ws_profile *profile, ws_ascent *ascent, double previous_decrement) {
    double decrement = ascent->decrement, length = step_length(profile, ascent, LEEWAY);
    int proper = ascent->damping == 0 && length < SHORT_STEP;
    /* One step more than it takes to level off lets the other directions converge. */
    int running = fmax(decrement, previous_decrement / 5) < LEVELLED && step_length(profile, ascent, 0) > RUNNING_STEP;
    int stalled = decrement < NOISE && decrement > previous_decrement / 4;
    ascent->at_edge = (ascent->damping <= FLAT_DAMPING || ascent->held) && (running || (decrement < NOISE && !proper));
    ascent->error = ascent->at_edge || (proper && stalled) ? 0 : fmax(sqrt(fmax(decrement, 0)), length);
    return ascent->at_edge || (ascent->damping == 0 && ascent->error < ascent->tolerance);
}

/* The state of the line search. */
typedef struct {
    double fraction; /* of the step, to try next */
    int started;     /* a point has been accepted */
    int trusted;     /* the next step is taken even if rounding makes it seem to lose */
    int levelling;   /* the decrement is below RETURNABLE */
} stride;

enum { FAILED, FINISHED, GOING, STUCK };

static int nears_pole(const ws_profile *profile, const vec *phi) {
    for (int s = 0; s < profile->model->sides && profile->ends_move; s++) {
        const ws_sample *sample = &profile->data.side[s];
        if (sample->terms && ws_nears_pole(&profile->model->side[s], sample, phi, POLE_ALPHA, POLE_GAP)[0]) return 1;
    }
    return 0;
}

static int accept(const ws_profile *profile, ws_ascent *ascent, ws_evaluation trial, double value, stride *next) {
    int p = profile->model->size, is_first = !next->started;
    double previous_decrement = ascent->decrement;
    ascent->value = value, next->started = 1;
    for (int n = 0; n < p + 2 * dense_size(p, 2); n++) ascent->at.phi[n] = trial.phi[n];
    ascent->at_pole = nears_pole(profile, trial.phi);
    if (ascent->at_pole || !find_step(profile, ascent)) return FAILED;
    int returnable = is_first || (!next->levelling && !ws_is_remote(profile, trial.phi));
    for (int i = 0; i < p && returnable; i++) ascent->interior[i] = trial.phi[i];
    next->levelling = ascent->decrement < RETURNABLE;
    if (is_finished(profile, ascent, previous_decrement)) return FINISHED;
    double length = step_length(profile, ascent, LEEWAY);
    next->fraction = fmin(1, LONGEST_STEP / length);
    next->trusted = ascent->damping == 0 && ascent->decrement < QUADRATIC && length < TRUSTED_STEP;
    return GOING;
}

static int backtrack(ws_ascent *ascent, int trials, int nested, stride *next) {
    if (!next->started) { /* the guess was poor: shorten it, and in the end start from where it was made */
        if (ascent->value == -INFINITY) return FAILED;
        next->fraction = trials < GUESS_CUTS ? BACKTRACK * next->fraction : 0;
        if (!next->fraction) ascent->value = -INFINITY;
        return GOING;
    }
    next->trusted = 0, next->fraction *= BACKTRACK;
    if (2 * trials > MOST_TRIALS && ascent->decrement < BLURRED) return STUCK;
    double gain = next->fraction * fmax(ascent->decrement, ascent->damping);
    return gain < (nested ? NESTED_ROUNDING : ROUNDING) ? STUCK : GOING;
}

int ws_ascend(const ws_profile *profile, ws_ascent *ascent) {
    int p = profile->model->size, movable = p, state = GOING;
    for (int i = 0; i < p; i++) movable -= is_held(ascent, i);
    vec room[evaluation_size(p)];
    ws_evaluation trial = evaluation_in(room, p);
    stride next = {.fraction = fmin(1, LONGEST_STEP / step_length(profile, ascent, LEEWAY))};
    double rounding = ROUNDING * fabs(profile->fit.is.log_likelihood);
    ascent->decrement = INFINITY;
    for (int trials = 0; trials < MOST_TRIALS >> ascent->depth && state == GOING; trials++) {
        for (int i = 0; i < p; i++)
            trial.phi[i] = ascent->at.phi[i] + (next.fraction ? next.fraction * ascent->step[i][0] : 0);
        int nested = trials > PATIENCE << ascent->depth && !next.trusted && ascent->depth < DEEPEST && movable > 1;
        double value = nested ? settled_value(profile, ascent, trial) : plain_value(profile, ascent, trial);
        if (value > ascent->value - (next.trusted ? TRUSTED_LOSS + rounding : 0))
            state = accept(profile, ascent, trial, value, &next);
        else
            state = backtrack(ascent, trials, nested, &next);
    }
    if (state == FAILED || state == FINISHED) return state;
    /* Nothing more can be gained that rounding would show. */
    ascent->at_edge = ascent->damping > 0 || step_length(profile, ascent, 0) > SHORT_STEP, ascent->error = 0;
    return ascent->decrement < (ascent->at_edge ? BLURRED : NOISE) + rounding || (next.started && ascent->held);
}
