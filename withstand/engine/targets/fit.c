/* The table of api/fit.h: each row's maximum of the likelihood, and the target there. */
#include "api/fit.h"

#include "likelihood/maximum.h"
#include "math/matrix.h"
#include "target.h"

/* Rows without a maximum have been through every start. ws_fit pauses after this many vecs with such a row. */
#define PAUSE_FAILURES 8

/* Fills in the target's columns of up to LANES rows, and writes them out. */
static void finish_rows(const ws_model *model, const ws_target *target, int order, mask status, vec *row, size_t rows,
                        double *results) {
    int p = model->size, width = fit_width(model);
    vec psi[p + 1], *phi = row + WS_FIT_COLUMNS;
    mask wanted = (mask)(status == 0) & first_lanes(rows);
    psi[0] = row[WS_FIT_PSI_ERROR] = splat(NAN);
    if (target) status |= wanted & ~ws_target_holds(model, target, phi, wanted, order, psi) & WS_NO_TARGET;
    if (target && order) row[WS_FIT_PSI_ERROR] = vsqrt(vmax(splat(0), bilinear(p, psi + 1, phi + p, psi + 1)));
    vec odds = vexp(-vabs(psi[0])), larger = 1 / (1 + odds), smaller = odds * larger;
    row[WS_FIT_PSI] = psi[0];
    row[WS_FIT_RELIABILITY] = choose((mask)(psi[0] > 0), larger, smaller);
    row[WS_FIT_FAILURE] = choose((mask)(psi[0] > 0), smaller, larger);
    for (int n = 1; n < width; n++) row[n] = choose((mask)(status == 0), row[n], splat(NAN));
    row[WS_FIT_STATUS] = __builtin_convertvector(status, vec);
    scatter_rows(row, width, rows, width, results);
}

int ws_fit(const ws_model *model, const ws_target *target, int order, const ws_batch *batch, size_t first, size_t last,
           double *results) {
    size_t width = fit_width(model);
    vec row[width], *phi = row + WS_FIT_COLUMNS;
    ws_group groups[model->sides];
    ws_data data;
    int failed = ws_data_open(&data, model, batch, ws_prefer_one_row(model, batch, batch->rows));
    int count = failed ? 0 : ws_find_groups(model, &data, groups);
    size_t at = first, rows, failures = 0;
    for (; at < last && !failed && !batch->stop && failures < PAUSE_FAILURES; at += rows) {
        rows = ws_data_load(&data, model, at, last);
        mask status =
            ws_maximum_likelihood(model, &data, groups, count, row + WS_FIT_LOG_LIKELIHOOD, phi, phi + model->size);
        finish_rows(model, target, order, status, row, rows, results + at * width);
        failures += any((mask)(status != 0));
    }
    ws_data_close(&data);
    return failed ? -1 : rows_done(first, at, last);
}

int ws_retarget(const ws_model *model, const ws_target *target, size_t first, size_t last, double *results) {
    size_t width = fit_width(model);
    vec row[width];
    for (size_t at = first; at < last; at += LANES) {
        gather_rows(results + at * width, width, last - at, width, row);
        mask status = __builtin_convertvector(row[WS_FIT_STATUS], mask);
        finish_rows(model, target, 1, status, row, last - at, results + at * width);
    }
    return 0;
}
