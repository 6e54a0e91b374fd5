/* Seeded random sequences of calls, with good and bad arguments. None may crash or report an
 * internal error, and one that fails must leave the instance as it was. */
#include "check.h"

static uint64_t state;
static fzs_instance *shop;
static fzs_solver *solver;
static fzs_result *result;
static fzs_risk *risk;
static Column out;
static int32_t whole[4][ROOM];
static const char *lent;

#define ONE_OF(list) (list)[draw(&state, (int32_t)(sizeof(list) / sizeof *(list)))]
#define MAYBE(pointer) (draw(&state, 25) ? (pointer) : NULL)
#define SHOP MAYBE(shop)
#define SOLVER MAYBE(solver)
#define RESULT MAYBE(result)
#define OUT MAYBE(out.low), MAYBE(out.likely), MAYBE(out.high)
#define DURATION number() / 2, 2, 2 + number()

static int32_t id(void) {
    static const int32_t odd[] = {-1, INT32_MIN, INT32_MAX, 1000};
    return draw(&state, 12) ? draw(&state, 4) : ONE_OF(odd);
}

static int32_t rank(void) { return draw(&state, 2) ? 0 : id(); }

static int32_t capacity(void) { return draw(&state, 5) ? ROOM : draw(&state, 6) - 1; }

static double number(void) {
    static const double odd[] = {NAN, INFINITY, -INFINITY, -1, 1e300, 9e15, 5e-324, -0.0, 1.0 / 3, 1e9};
    return draw(&state, 15) ? draw(&state, 9) / 2.0 : ONE_OF(odd);
}

static const char *word(void) {
    static const char *const words[] = {
        NULL, "", "\xff", "1", "saw", "seed", "threads", "epsilon", "alternatives", "target", "freeze_until", "population", "none", "spread",
        "format", "json", "csv", "svg", "html", "txt", "job,machine,time\nJ,A,1\nK,A,2", "2 2\n0 1 1 2\n1 1 0 1", "{\"jobs\": ["};
    return ONE_OF(words);
}

static int32_t change_instance(void) {
    const double begins[] = {number(), number()}, ends[] = {begins[0] + 4, begins[1] + number()};
    const int32_t ids[] = {id(), id()};
    switch (draw(&state, 27)) {
    case 0: return fzs_instance_add_operations(SHOP, draw(&state, 4) - 1, MAYBE(ids), ids, begins, begins, MAYBE(ends), NULL);
    case 1: return fzs_instance_add_mode(SHOP, id(), id(), DURATION);
    case 2: return fzs_instance_set_duration(SHOP, id(), id(), DURATION);
    case 3: return fzs_instance_set_objective(SHOP, draw(&state, 6));
    case 4: return fzs_instance_set_release(SHOP, id(), number());
    case 5: return fzs_instance_set_due(SHOP, id(), number());
    case 6: return fzs_instance_set_weight(SHOP, id(), number());
    case 7: return fzs_instance_set_family(SHOP, id(), id());
    case 8: return fzs_instance_set_can_pause(SHOP, id(), id());
    case 9: return fzs_instance_set_wait_after(SHOP, id(), DURATION);
    case 10: return fzs_instance_add_precedence(SHOP, id(), id());
    case 11: return fzs_instance_set_shifts(SHOP, id(), 4 + number(), draw(&state, 4) - 1, MAYBE(begins), ends);
    case 12: return fzs_instance_add_downtime(SHOP, id(), number(), number());
    case 13: return fzs_instance_set_setup(SHOP, id(), id(), id(), DURATION);
    case 14: return fzs_instance_set_initial_family(SHOP, id(), id());
    case 15: return fzs_instance_set_now(SHOP, 4 + number());
    case 16: return fzs_instance_set_finished(SHOP, id(), id(), number(), number());
    case 17: return fzs_instance_set_running(SHOP, id(), id(), number(), DURATION);
    case 18: return fzs_instance_set_machine_name(SHOP, id(), word());
    case 19: return fzs_instance_set_operation_name(SHOP, id(), word());
    case 20: return fzs_instance_spread_proportional(SHOP, number(), number());
    case 21: return fzs_instance_read_text(SHOP, word());
    case 22: return fzs_instance_set_criterion(SHOP, draw(&state, 3));
    case 23: return fzs_instance_set_correlation(SHOP, number());
    default: return fzs_instance_add_operation(SHOP, id(), id(), DURATION, MAYBE(whole[0]));
    }
}

static int32_t change_crews(void) {
    const double begins[] = {number(), number()}, ends[] = {begins[0] + 4, begins[1] + number()};
    const int32_t ids[] = {id(), id()}, kinds[] = {draw(&state, 2), rank()}, during[] = {draw(&state, 3), id()};
    const int32_t count = draw(&state, 2) ? 1 : draw(&state, 4) - 1;
    switch (draw(&state, 24)) {
    case 0: return fzs_instance_add_mode_with_needs(SHOP, id(), id(), DURATION, count, kinds, MAYBE(ids), during, MAYBE(whole[0]));
    case 1: return fzs_instance_set_mode_duration(SHOP, id(), rank(), DURATION);
    case 2: return fzs_instance_set_fixed_setup(SHOP, id(), rank(), DURATION);
    case 3: return fzs_instance_set_pool(SHOP, id(), count, MAYBE(ids));
    case 4: return fzs_instance_set_resource_shifts(SHOP, id(), 4 * (1 + id() % 4), count, begins, MAYBE(ends));
    case 5: return fzs_instance_clear_resource_shifts(SHOP, id());
    case 6: return fzs_instance_add_resource_downtime(SHOP, id(), number(), number());
    case 7: return fzs_instance_clear_resource_downtime(SHOP, id());
    case 8: return fzs_instance_set_resource_name(SHOP, id(), word());
    case 9: return fzs_instance_set_pool_name(SHOP, id(), word());
    case 10: return fzs_instance_set_progress_resources(SHOP, id(), count, MAYBE(ids));
    case 11: return fzs_instance_freeze(SHOP, ids[0], ids[0] % 2, rank() ? FZS_NONE : rank(), draw(&state, 2), MAYBE(ids + 1));
    case 12: return fzs_instance_clear_frozen(SHOP);
    case 13: return fzs_instance_set_not_before(SHOP, id(), number());
    case 14: return fzs_instance_clear_not_before(SHOP, id());
    case 15: return fzs_instance_set_after(SHOP, 4, count, MAYBE(ids));
    case 16: return fzs_instance_clear_after(SHOP, id());
    case 17: return fzs_instance_set_setup_waits_for_part(SHOP, id(), id());
    case 18: return fzs_instance_set_objective_terms(SHOP, count, ids, MAYBE(begins));
    case 19: return fzs_instance_resources(SHOP, capacity(), MAYBE(whole[0]));
    default: return fzs_instance_set_needs(SHOP, id(), rank(), count, MAYBE(kinds), ids, MAYBE(during));
    }
}

static int32_t drive_solver(fzs_result **fresh) {
    static const char *const algorithms[] = {"auto", "auto", "auto", "dispatch", "ma-acs-cc-mo", "?"};
    const int32_t operations[] = {id(), id(), id()}, machines[] = {id(), id(), id()};
    const int32_t all[] = {0, 1, 2, 3}, usual[] = {0, 1, 0, 1}, modes[] = {FZS_NONE, rank(), 0, 0};
    switch (draw(&state, 17)) {
    case 0: return fzs_solver_set_number(SOLVER, word(), number());
    case 1: return fzs_solver_set_text(SOLVER, word(), word());
    case 2: return fzs_solver_set_text(SOLVER, "algorithm", ONE_OF(algorithms));
    case 3: return fzs_solver_start(SOLVER, SHOP);
    case 4: return fzs_solver_wait(SOLVER, number(), MAYBE(whole[0]));
    case 5: return fzs_solver_cancel(SOLVER);
    case 6: return fzs_solver_progress(SOLVER, whole[0], OUT, out.low);
    case 7: return fzs_solver_result(SOLVER, MAYBE(fresh));
    case 8: return fzs_solver_set_warm_start(SOLVER, RESULT, rank());
    case 9: return fzs_solver_set_warm_orders(SOLVER, SHOP, draw(&state, 4), MAYBE(operations), machines);
    case 10: return fzs_solver_evaluate(SOLVER, SHOP, draw(&state, 4), operations, MAYBE(machines), fresh);
    case 11: return fzs_solver_cycle(SOLVER, capacity(), MAYBE(whole[0]));
    case 12: return fzs_solver_evaluate_with_resources(SOLVER, SHOP, 4, all, usual, MAYBE(modes), draw(&state, 3), operations, MAYBE(machines), MAYBE(modes), fresh);
    case 13: return fzs_solver_set_warm_orders_with_resources(SOLVER, SHOP, draw(&state, 5), all, usual, MAYBE(modes), draw(&state, 3), MAYBE(operations), machines, NULL);
    default: return fzs_solver_solve(SOLVER, SHOP, MAYBE(fresh));
    }
}

static int32_t read_result(fzs_risk **fresh) {
    switch (draw(&state, 22)) {
    case 0: return fzs_result_objective(RESULT, rank(), OUT);
    case 1: return fzs_result_operations(RESULT, rank(), capacity(), MAYBE(whole[0]), whole[1], whole[2]);
    case 2: return fzs_result_setup_ends(RESULT, rank(), capacity(), OUT);
    case 3: return fzs_result_tardiness(RESULT, rank(), capacity(), OUT);
    case 4: return fzs_result_utilization(RESULT, rank(), capacity(), MAYBE(out.low));
    case 5: return fzs_result_path_length(RESULT, rank(), rank(), OUT, MAYBE(whole[0]));
    case 6: return fzs_result_path_operations(RESULT, rank(), rank(), capacity(), MAYBE(whole[0]));
    case 7: return fzs_result_simulate(RESULT, rank(), id(), id(), id(), MAYBE(fresh));
    case 8: return fzs_result_pick(RESULT, draw(&state, 4), id(), id(), number(), MAYBE(whole[0]));
    case 9: return fzs_result_write_text(RESULT, rank(), risk, word(), MAYBE(&lent));
    case 10: return fzs_risk_completions(MAYBE(risk), number(), capacity(), MAYBE(out.low));
    case 11: return fzs_risk_samples(MAYBE(risk), capacity(), MAYBE(out.low));
    case 12: return fzs_result_operation_name(RESULT, id()) ? FZS_OK : FZS_ERROR_INVALID_ARGUMENT;
    case 13: return fzs_result_simulate_correlated(RESULT, rank(), id(), id(), id(), number(), MAYBE(fresh));
    case 14: return fzs_risk_ends(MAYBE(risk), number(), capacity(), MAYBE(out.low));
    case 15: return fzs_result_modes(RESULT, rank(), capacity(), whole[0], MAYBE(whole[1]));
    case 16: return fzs_result_assignments(RESULT, rank(), capacity(), whole[0], whole[1], whole[2], MAYBE(whole[3]));
    case 17: return fzs_result_assignment_ends(RESULT, rank(), capacity(), OUT);
    case 18: return fzs_result_resource_loads(RESULT, rank(), capacity(), OUT);
    case 19: return fzs_result_resource_utilization(RESULT, rank(), capacity(), MAYBE(out.low));
    case 20: return fzs_result_work_list(RESULT, rank(), id(), capacity(), MAYBE(whole[0]), MAYBE(whole[1]));
    default: return fzs_result_machines(RESULT, capacity(), MAYBE(whole[0]));
    }
}

/* The problem JSON, or why there is none. */
static char *snapshot(void) {
    const char *text = fzs_instance_write_text(shop, &lent) == FZS_OK ? lent : fzs_instance_error(shop);
    return strcpy(malloc(strlen(text) + 1), text);
}

static int32_t make_one_call(int has_crews) {
    fzs_result *fresh_result = NULL;
    fzs_risk *fresh_risk = NULL;
    char *before = snapshot();
    const int32_t kind = draw(&state, 4);
    const int32_t status = kind == 0 && has_crews ? change_crews() : kind < 2 ? change_instance() : kind == 2 ? drive_solver(&fresh_result) : read_result(&fresh_risk);
    char *after = snapshot();
    CHECK(status >= FZS_OK && status <= FZS_ERROR_SHORT_BUFFER && status != FZS_ERROR_INTERNAL);
    CHECK(status == FZS_OK || (!strcmp(before, after) && !fresh_result && !fresh_risk));
    free(before);
    free(after);
    if (fresh_result) {
        fzs_result_free(result);
        result = fresh_result;
    }
    if (fresh_risk) {
        fzs_risk_free(risk);
        risk = fresh_risk;
    }
    return fresh_result != NULL;
}

int main(int argc, char **argv) {
    const int sequences = argc > 1 ? atoi(argv[1]) : 1500;
    int results = 0;
    for (int sequence = 0; sequence < sequences; sequence++) {
        state = (uint64_t)sequence;
        shop = fzs_instance_new();
        solver = solver_with(300, 2);
        OK(fzs_solver_set_number(solver, "exhaustive_up_to", sequence % 7));
        for (int32_t job = 0; job < 4; job++) OK(fzs_instance_add_operation(shop, job, job % 2, 1, 2, 3, NULL));
        for (int32_t pool = 0; pool < 4 && sequence % 2; pool++) OK(fzs_instance_set_pool(shop, pool, 2, (int32_t[]){pool, (pool + 1) % 4}));
        for (int call = 0; call < 80; call++) results += make_one_call(sequence % 2);
        fzs_instance_free(shop);
        fzs_solver_free(solver);
    }
    fzs_result_free(result);
    fzs_risk_free(risk);
    /* The sequences must get as far as searching. */
    CHECK(results > sequences);
    return 0;
}
