/* Runs the steps of a limit state over the lanes. */
#ifndef WS_FORMULA_H
#define WS_FORMULA_H

#include "api/limit_state.h"
#include "math/elementary.h"

WS_INLINE int load_factor_register(const ws_model *model) { return model->sides; }

WS_INLINE int registers_of(const ws_model *model) { return model->sides + 1 + model->limit_state->steps; }

/* Fills in each step's register from those of the sides and of the load factor. */
void ws_run_steps(const ws_model *model, vec *value);

/* After that, carries derivatives back by the chain rule. `slope` comes in with a weight on each register, and leaves
 * with the derivatives of their weighted sum in the registers of the sides. */
void ws_run_back(const ws_model *model, const vec *value, vec *slope);

#endif
