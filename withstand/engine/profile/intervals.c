/* The entry points of api/intervals.h. */
#include <stdlib.h>

#include "branches.h"
#include "likelihood/canonical.h"

/* With a smaller standard error, a log or a logit does not depend on what was estimated, but for rounding. */
#define CONSTANT 1e-11
/* A row is first tried with integrals of fair accuracy, if at the fit they are right to this many standard errors. */
#define AGREEMENT 1e-7
/* Crude ones then steer the search, if at the fit they are right to this many. */
#define CRUDE_AGREEMENT 1e-3
/* The points of a curve share this many ends' budgets. */
#define CURVE_BUDGETS 4
/* Rows that have spent this share of one end's budget have taken a tenth of a second or so. */
#define PAUSE_SHARE 0.05

static int is_constant(const ws_profile *profile, const double *fit) {
    if (profile->ends_move && isinf(fit[WS_FIT_PSI])) return 0;
    return fit[WS_FIT_PSI_ERROR] <= (has_units(profile->target) ? 0 : CONSTANT);
}

/* `room` holds two evaluations. */
static int open_profile(ws_profile *profile, const ws_model *model, const ws_target *target, const ws_batch *batch,
                        vec *room) {
    int p = model->size;
    profile->model = model, profile->crude = NULL, profile->target = target;
    profile->ends_move = profile->poles = 0;
    for (int s = 0; s < model->sides; s++) profile->ends_move |= model->side[s].kernel && model->side[s].kernel->ends;
    profile->at_fit = evaluation_in(room, p), profile->last = evaluation_in(room + evaluation_size(p), p);
    ws_describe_coordinates(model, profile->owners, profile->is_real);
    return ws_data_open(&profile->data, model, batch, 1);
}

static int start_row(ws_profile *profile, size_t row, const double *fit, ws_peaks *peaks) {
    ws_data_load(&profile->data, profile->model, row, row + 1);
    profile->model->expansion->is_set = 0;
    if (!ws_start_profile(profile, fit)) return 0;
    ws_find_peaks(profile, peaks);
    return 1;
}

static int agrees_with_fit(const ws_profile *profile, const double *fit) {
    double error = fit[WS_FIT_PSI_ERROR];
    return fabs(profile->fit.is.psi - fit[WS_FIT_PSI]) + fabs(profile->standard_error - error) < AGREEMENT * error;
}

static int may_steer(const ws_profile *profile, const ws_model *crude) {
    vec psi;
    return ws_target_holds(crude, profile->target, profile->at_fit.phi, first_lanes(1), 0, &psi)[0] &&
           fabs(psi[0] - profile->fit.is.psi) < CRUDE_AGREEMENT * profile->standard_error;
}

/* Returns whether every end was found without incident, and adds what the searches cost to `spent`. */
static int row_ends(ws_profile *profile, ws_modification *modification, size_t row, const double *fit, size_t count,
                    const double *roots, double *ends, double *spent) {
    ws_peaks peaks;
    ws_profile_point at;
    *profile->model->budget = WS_BUDGET;
    int settled = fit[WS_FIT_STATUS] || is_constant(profile, fit);
    int going = !settled && start_row(profile, row, fit, &peaks);
    if (going && profile->crude && !agrees_with_fit(profile, fit)) return 0;
    if (going && profile->crude && !may_steer(profile, profile->crude)) profile->crude = NULL;
    int plain = 1;
    if (going && modification) ws_start_modification(modification, profile);
    for (size_t i = 0; i < count; i++) {
        ws_end end = {settled ? WS_END_FOUND : WS_END_UNSOLVED, settled ? fit[WS_FIT_PSI] : NAN, 0};
        if (going) {
            copy_point(profile, &profile->fit, &at);
            end = ws_search_profile(profile, &peaks, (ws_goal){0, roots[i], modification}, &at);
            *spent += WS_BUDGET - *profile->model->budget, *profile->model->budget = WS_BUDGET;
        }
        ends[2 * i] = end.psi, ends[2 * i + 1] = end.outcome;
        going &= end.outcome < WS_END_UNSOLVED; /* without one end there is no interval */
        plain &= end.outcome == WS_END_FOUND;
    }
    return plain;
}

int ws_root_ends(const ws_model *model, const ws_target *target, const ws_batch *batch, const double *fits,
                 size_t first, size_t last, int modified, size_t count, const double *roots, double *ends) {
    vec room[2 * evaluation_size(model->size)];
    ws_profile profile;
    ws_modification modification;
    int failed = open_profile(&profile, model, target, batch, room);
    size_t directions = modified && !failed ? ws_directions_size(model, &profile.data) : 0;
    failed |= !(modification.directions = malloc((directions + 1) * sizeof(vec)));
    double budget, spent = 0;
    double kept[dense_size(model->size, 2)];
    ws_expansion expansion = {.jet = kept};
    ws_model full = *model;
    full.expansion = &expansion;
    full.budget = &budget;
    ws_model fair = full, crude = full;
    fair.accuracy = WS_FAIR, crude.accuracy = WS_CRUDE;
    int may_save = target->kind == WS_RELIABILITY && !model->power && !model->copula && !profile.ends_move &&
                   !model->limit_state;
    ws_modification *wanted = modified ? &modification : NULL;
    size_t row = first;
    for (; row < last && !failed && !batch->stop && spent < PAUSE_SHARE * WS_BUDGET; row++) {
        const double *fit = fits + row * fit_width(model);
        profile.model = &fair, profile.crude = &crude;
        if (may_save && row_ends(&profile, wanted, row, fit, count, roots, ends + 2 * count * row, &spent)) continue;
        profile.model = &full, profile.crude = NULL;
        row_ends(&profile, wanted, row, fit, count, roots, ends + 2 * count * row, &spent);
    }
    ws_data_close(&profile.data), free(modification.directions);
    return failed ? -1 : rows_done(first, row, last);
}

int ws_signed_roots(const ws_model *model, const ws_target *target, const ws_batch *batch, const double *fit,
                    size_t count, const double *psi, double *roots) {
    vec room[2 * evaluation_size(model->size)];
    ws_profile profile;
    ws_peaks peaks;
    ws_profile_point at;
    double budget = CURVE_BUDGETS * WS_BUDGET;
    double kept[dense_size(model->size, 2)];
    ws_expansion expansion = {.jet = kept};
    ws_model limited = *model;
    limited.expansion = &expansion;
    limited.budget = &budget;
    int failed = open_profile(&profile, &limited, target, batch, room), lost = 1;
    int started = !failed && !is_constant(&profile, fit) && start_row(&profile, 0, fit, &peaks);
    for (size_t i = 0; i < count; i++) {
        roots[i] = NAN;
        if (!started || !isfinite(psi[i])) continue;
        if (lost || !((psi[i] - at.is.psi) * (at.is.psi - profile.fit.is.psi) >= 0))
            copy_point(&profile, &profile.fit, &at);
        ws_end end = ws_search_profile(&profile, &peaks, (ws_goal){1, psi[i], NULL}, &at);
        if (!(lost = end.outcome > WS_END_SECOND_PEAK)) roots[i] = end.root;
    }
    ws_data_close(&profile.data);
    return failed;
}
