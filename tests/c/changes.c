/* What has changed since the warm start. */
#include "check.h"

int main(void) {
    fzs_instance *before = fzs_instance_new(), *after = fzs_instance_new();
    fzs_solver *solver = solver_with(2000, 1);
    fzs_result *first, *second;
    fzs_risk *risk;
    int32_t count, operations[2], is_new[2], machines[2], resources[1], jobs[2];
    double starts[2], old[2], promises[2];
    /* The lid must leave the saw and Ann, and then takes 9 instead of 4. A rush job is new. */
    OK(fzs_instance_read_text(before,
        "{\"resources\": [{\"name\": \"ann\"}], \"jobs\": ["
        "{\"name\": \"lid\", \"operations\": [{\"modes\": [{\"machine\": \"saw\", \"duration\": 4, \"needs\": [\"ann\"]}]}]}]}"));
    OK(fzs_instance_read_text(after,
        "{\"machines\": [{\"name\": \"saw\", \"id\": 7}], \"resources\": [{\"name\": \"ann\", \"id\": 3}], \"jobs\": ["
        "{\"name\": \"lid\", \"id\": 5, \"operations\": [{\"modes\": [{\"machine\": \"spare\", \"duration\": 9}]}]},"
        "{\"name\": \"rush\", \"operations\": [{\"modes\": [{\"machine\": \"saw\", \"duration\": 1}]}]}]}"));
    first = solved(before);
    OK(fzs_result_change_count(first, 0, &count));
    CHECK(count == 0);
    OK(fzs_solver_set_warm_start(solver, first, 0));
    fzs_result_free(first);
    OK(fzs_solver_set_text(solver, "move_cost", "auto"));
    OK(fzs_solver_solve(solver, after, &second));

    OK(fzs_result_change_count(second, 0, &count));
    CHECK(count == 2);
    OK(fzs_result_changes(second, 0, 2, operations, is_new, machines, starts));
    CHECK(operations[0] == 0 && !is_new[0] && machines[0] == 7 && starts[0] == 0);
    CHECK(operations[1] == 1 && is_new[1] && machines[1] == FZS_NONE && isnan(starts[1]));
    OK(fzs_result_old_resources(second, 0, 0, NULL, &count));
    CHECK(count == 1);
    OK(fzs_result_old_resources(second, 0, 1, resources, &count));
    CHECK(resources[0] == 3);

    OK(fzs_result_simulate(second, 0, 10, 1, FZS_DISTRIBUTION_TRIANGULAR, &risk));
    OK(fzs_result_moved_promises(second, 0, risk, 90, 2, jobs, old, promises, &count));
    CHECK(count == 1 && jobs[0] == 5 && old[0] == 4 && promises[0] == 9);
    promises[0] = 0;
    OK(fzs_result_moved_promises(second, 0, NULL, 90, 2, jobs, old, promises, &count));
    CHECK(count == 1 && promises[0] == 9);

    FAILS(fzs_result_changes(second, 0, 1, operations, is_new, machines, starts), FZS_ERROR_SHORT_BUFFER, fzs_result_error(second), "short");
    FAILS(fzs_result_old_resources(second, 2, 1, resources, &count), FZS_ERROR_INVALID_ARGUMENT, fzs_result_error(second), "operation 2");
    FAILS(fzs_result_moved_promises(second, 0, risk, 101, 2, jobs, old, promises, &count), FZS_ERROR_INVALID_ARGUMENT, fzs_result_error(second), "101");
    fzs_risk_free(risk);
    fzs_result_free(second);
    fzs_solver_free(solver);
    fzs_instance_free(before);
    fzs_instance_free(after);
    return 0;
}
