#include "formula.h"

#include <float.h>
#include <stdlib.h>

#include "math/jet.h"

static vec whole_power(vec base, int exponent) {
    vec power = splat(1);
    for (int rest = abs(exponent); rest; rest /= 2, base *= base)
        if (rest % 2) power *= base;
    if (exponent < 0) power = 1 / power;
    return power;
}

WS_INLINE vec positive(vec a) { return vmax(splat(DBL_MIN), a); }

WS_INLINE vec within_one(vec a) { return vmax(splat(-1), vmin(splat(1), a)); }

WS_INLINE vec result_of(const ws_step *step, vec a, vec b, vec c) {
    switch (step->operation) {
    case WS_ADD: return a + b;
    case WS_SUBTRACT: return a - b;
    case WS_MULTIPLY: return a * b;
    case WS_DIVIDE: return a / b;
    case WS_NEGATE: return -a;
    case WS_POWER: return vexp(b * vlog(positive(a)));
    case WS_WHOLE_POWER: return whole_power(a, (int)step->number);
    case WS_SQRT: return vsqrt(vmax(splat(0), a));
    case WS_EXP: return vexp(a);
    case WS_LOG: return vlog(positive(a));
    case WS_SIN: return each_lane(sin, a);
    case WS_COS: return each_lane(cos, a);
    case WS_TAN: return each_lane(tan, a);
    case WS_ASIN: return each_lane(asin, within_one(a));
    case WS_ACOS: return each_lane(acos, within_one(a));
    case WS_ATAN: return each_lane(atan, a);
    case WS_SINH: return each_lane(sinh, a);
    case WS_COSH: return each_lane(cosh, a);
    case WS_TANH: return each_lane(tanh, a);
    case WS_ABS: return vabs(a);
    case WS_MIN: return choose((mask)(a < b), a, b);
    case WS_MAX: return choose((mask)(a > b), a, b);
    case WS_WHERE: return choose((mask)(a > 0), b, c);
    default: return splat(step->number);
    }
}

void ws_run_steps(const ws_model *model, vec *value) {
    const ws_step *step = model->limit_state->step;
    for (int r = model->sides + 1, last = registers_of(model); r < last; r++, step++)
        value[r] = result_of(step, value[step->input[0]], value[step->input[1]], value[step->input[2]]);
}

WS_INLINE vec only(mask where, vec slope) { return choose(where, slope, splat(0)); }

/* The table of primitives: the derivatives of a step's result y in its inputs. */
static void partials(const ws_step *step, vec a, vec b, vec y, vec *in) {
    vec one = splat(1);
    clear(in, 3);
    switch (step->operation) {
    case WS_ADD: in[0] = in[1] = one; break;
    case WS_SUBTRACT: in[0] = one, in[1] = -one; break;
    case WS_MULTIPLY: in[0] = b, in[1] = a; break;
    case WS_DIVIDE: in[0] = 1 / b, in[1] = -y / b; break;
    case WS_NEGATE: in[0] = -one; break;
    case WS_POWER: in[0] = only((mask)(a > 0), b * y / a), in[1] = y * vlog(positive(a)); break;
    case WS_WHOLE_POWER: in[0] = step->number * whole_power(a, (int)step->number - 1); break;
    case WS_SQRT: in[0] = only((mask)(a > 0), 0.5 / y); break;
    case WS_EXP: in[0] = y; break;
    case WS_LOG: in[0] = only((mask)(a > 0), 1 / a); break;
    case WS_SIN: in[0] = each_lane(cos, a); break;
    case WS_COS: in[0] = -each_lane(sin, a); break;
    case WS_TAN: in[0] = 1 + y * y; break;
    case WS_ASIN: in[0] = only((mask)(a * a < 1), 1 / vsqrt(1 - a * a)); break;
    case WS_ACOS: in[0] = only((mask)(a * a < 1), -1 / vsqrt(1 - a * a)); break;
    case WS_ATAN: in[0] = 1 / (1 + a * a); break;
    case WS_SINH: in[0] = each_lane(cosh, a); break;
    case WS_COSH: in[0] = each_lane(sinh, a); break;
    case WS_TANH: in[0] = whole_power(each_lane(cosh, a), -2); break;
    case WS_ABS: in[0] = choose((mask)(a < 0), -one, one); break;
    case WS_MIN: in[0] = only((mask)(a < b), one), in[1] = 1 - in[0]; break;
    case WS_MAX: in[0] = only((mask)(a > b), one), in[1] = 1 - in[0]; break;
    case WS_WHERE: in[1] = only((mask)(a > 0), one), in[2] = 1 - in[1]; break;
    }
}

void ws_run_back(const ws_model *model, const vec *value, vec *slope) {
    for (int i = model->limit_state->steps - 1, r = registers_of(model) - 1; i >= 0; i--, r--) {
        const ws_step *step = &model->limit_state->step[i];
        /* A branch that was not taken may hold anything, and must add nothing. */
        mask counts = (mask)(slope[r] != 0);
        if (!any(counts)) continue;
        vec in[3];
        partials(step, value[step->input[0]], value[step->input[1]], value[r], in);
        for (int k = 0; k < 3; k++) slope[step->input[k]] += only(counts & (mask)(in[k] != 0), slope[r] * in[k]);
    }
}

int ws_margin_gradients(const ws_model *model, int way, size_t rows, const double *values, double *jets) {
    int n = model->sides, registers = registers_of(model), margin = model->limit_state->margin[way];
    vec *value = calloc(2 * registers + 1, sizeof(vec));
    if (!value) return -1;
    vec *jet = value + registers, *slope = jet + 1;
    for (size_t row = 0; row < rows; row += LANES) {
        gather_rows(values + row * n, n, rows - row, n, value);
        value[load_factor_register(model)] = splat(1);
        ws_run_steps(model, value);
        clear(slope, registers), slope[margin] = splat(1), jet[0] = value[margin];
        ws_run_back(model, value, slope);
        scatter_rows(jet, n + 1, rows - row, n + 1, jets + row * (n + 1));
    }
    free(value);
    return 0;
}
