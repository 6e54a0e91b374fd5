/* The paper's Table 1 and its worked example. */
#include "check.h"

static void every_algorithm_solves_table_1(void) {
    const char *algorithms[] = {"auto", "ag-acs", "ma-acs-mo", "ma-acs-cc", "ma-acs-cc-mo"};
    for (int index = 0; index < 5; index++) {
        fzs_instance *instance = table_1();
        fzs_solver *solver = fzs_solver_new();
        fzs_result *result;
        OK(fzs_solver_set_text(solver, "algorithm", algorithms[index]));
        OK(fzs_solver_set_number(solver, "generations", 10));
        OK(fzs_solver_solve(solver, instance, &result));
        fzs_instance_free(instance);
        fzs_solver_free(solver);

        Column value;
        int32_t count;
        double number;
        OK(fzs_result_makespan(result, 0, INTO(value)));
        IS(value, 0, 9.4, 12, 13.68);
        OK(fzs_result_centroid(result, 0, &number));
        CHECK(fabs(number - 11.6933) < 1e-4);
        OK(fzs_result_schedule_count(result, &count));
        OK(fzs_result_possibility(result, count - 1, &number));
        CHECK(count > 1 && number < 1);
        CHECK(expected_of(result) == 11.77);
    }
}

static int32_t evaluate(fzs_solver *solver, const int32_t nodes[9], fzs_result **result) {
    static const int32_t machine_of[9] = {1, 2, 3, 1, 3, 2, 2, 1, 3};
    int32_t operations[9], machines[9];
    for (int at = 0; at < 9; at++) {
        operations[at] = nodes[at] - 2;
        machines[at] = machine_of[operations[at]];
    }
    fzs_instance *instance = table_1();
    const int32_t status = fzs_solver_evaluate(solver, instance, 9, operations, machines, result);
    fzs_instance_free(instance);
    return status;
}

static void the_worked_example(void) {
    const int32_t first[9] = {5, 2, 3, 8, 6, 4, 9, 7, 10}, second[9] = {2, 5, 3, 8, 6, 4, 9, 7, 10};
    const int32_t impossible[9] = {9, 2, 5, 3, 8, 6, 4, 7, 10};
    fzs_solver *solver = fzs_solver_new();
    fzs_result *result = NULL;
    Column value;
    int32_t count, truncated, operations[9];

    FAILS(evaluate(solver, impossible, &result), FZS_ERROR_INFEASIBLE, fzs_solver_error(solver), "cycle");
    OK(fzs_solver_cycle_length(solver, &count));
    OK(fzs_solver_cycle(solver, 9, operations));
    CHECK(result == NULL && count == 4 && !memcmp(operations, (int32_t[]){0, 1, 6, 7}, 4 * sizeof(int32_t)));

    OK(evaluate(solver, first, &result));
    OK(fzs_solver_cycle_length(solver, &count));
    CHECK(count == 0);
    OK(fzs_result_path_length(result, 0, 0, INTO(value), &count));
    IS(value, 0, 11.81, 15, 17.12);
    OK(fzs_result_path_operations(result, 0, 0, count, operations));
    CHECK(count == 5 && !memcmp(operations, (int32_t[]){3, 0, 1, 6, 5}, 5 * sizeof(int32_t)));
    fzs_result_free(result);

    OK(evaluate(solver, second, &result));
    OK(fzs_result_path_count(result, 0, &count, &truncated));
    CHECK(count == 2 && !truncated);
    OK(fzs_result_path_length(result, 0, 0, INTO(value), &count));
    IS(value, 0, 10.63, 13, 14.33);
    OK(fzs_result_path_length(result, 0, 1, INTO(value), &count));
    IS(value, 0, 8.76, 12, 14.43);
    OK(fzs_result_makespan(result, 0, INTO(value)));
    IS(value, 0, 10.63, 13, 14.43);
    fzs_result_free(result);
    fzs_solver_free(solver);
}

static void both_ways_of_spreading(void) {
    for (int is_uniform = 0; is_uniform < 2; is_uniform++) {
        fzs_instance *instance = fzs_instance_new();
        Column value;
        OK(fzs_instance_add_operation(instance, 0, 0, 55, 55, 55, NULL));
        OK(is_uniform ? fzs_instance_spread_uniform(instance, 1, 7) : fzs_instance_spread_proportional(instance, 0.08, 0.05));
        fzs_result *result = solved(instance);
        OK(fzs_result_makespan(result, 0, INTO(value)));
        if (is_uniform) CHECK(54 <= value.low[0] && value.low[0] < value.high[0] && value.high[0] <= 56);
        if (!is_uniform) IS(value, 0, 50.6, 55, 57.75);
        fzs_result_free(result);
        fzs_instance_free(instance);
    }
}

int main(void) {
    every_algorithm_solves_table_1();
    the_worked_example();
    both_ways_of_spreading();
    return 0;
}
