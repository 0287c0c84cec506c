#include "api/probe.h"

#include "math/jet.h"

static void call(const ws_kernel *kernel, int function, int order, const vec *phi, const ws_points *points, vec *jet) {
    vec other[WS_JET_SIZE];
    switch (function) {
    case WS_PROBE_SLOPE: kernel->slope(phi, points, jet); break;
    case WS_PROBE_HAZARD: kernel->power_sums[order](phi, points, jet, other); break;
    case WS_PROBE_CUMULATIVE: kernel->power_sums[order](phi, points, other, jet); break;
    case WS_PROBE_MULTIPLIER: kernel->log_multiplier(phi, jet); break;
    case WS_PROBE_TO_DECLARED: kernel->to_declared_jet(phi, jet); break;
    case WS_PROBE_FROM_DECLARED: kernel->from_declared_jet(phi, jet); break;
    default: kernel->sum[function][order](phi, points, jet);
    }
}

void ws_probe(const ws_kernel *kernel, int function, int order, size_t rows, const double *phi, size_t count,
              const double *points, int weighted, double *jets) {
    vec own[WS_FAMILY_PARAMETERS], fields[4][WS_PROBE_POINTS], jet[WS_JET_SIZE];
    int p = kernel->size, width = packed_size(p, order);
    ws_points given = {count, fields[0], kernel->low > -INFINITY ? fields[1] : NULL,
                       kernel->high < INFINITY ? fields[2] : NULL, weighted ? fields[3] : NULL};
    for (size_t row = 0; row < rows; row += LANES) {
        gather_rows(phi + row * p, p, rows - row, p, own);
        for (size_t i = 0; i < 4 * count; i++)
            gather_rows(points + row * 4 * count + i, 4 * count, rows - row, 1, &fields[i % 4][i / 4]);
        call(kernel, function, order, own, &given, jet);
        scatter_rows(jet, width, rows - row, width, jets + row * width);
    }
}

void ws_probe_start(const ws_kernel *kernel, size_t rows, const double *moments, double *phi) {
    vec given[2], own[WS_FAMILY_PARAMETERS];
    for (size_t row = 0; row < rows; row += LANES) {
        gather_rows(moments + 2 * row, 2, rows - row, 2, given);
        kernel->start(given, given + 1, own);
        scatter_rows(own, kernel->size, rows - row, kernel->size, phi + row * kernel->size);
    }
}

int ws_has_quantile(const ws_kernel *kernel) { return kernel->quantile != NULL; }

int ws_has_pair_logit(const ws_kernel *kernel) { return kernel->pair_logit != NULL; }
