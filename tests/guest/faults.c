/* Against a library built with the feature fault-injection. */
#include "../c/check.h"

int main(void) {
    fzs_instance *instance = square_shop(10, 1);
    fzs_solver *solver = solver_with(5000, 4);
    fzs_result *result = NULL;
    int32_t done;
    OK(fzs_solver_solve(solver, instance, &result));
    const double undisturbed = expected_of(result);
    result = NULL;

    OK(fzs_solver_set_text(solver, "fault", "panic"));
    FAILS(fzs_solver_solve(solver, instance, &result), FZS_ERROR_INTERNAL, fzs_solver_error(solver), "injected fault");
    OK(fzs_solver_start(solver, instance));
    FAILS(fzs_solver_wait(solver, 1e6, &done), FZS_ERROR_INTERNAL, fzs_solver_error(solver), "injected fault");
    CHECK(fzs_solver_result(solver, &result) == FZS_ERROR_INTERNAL && result == NULL);

    /* The system refuses these threads, since they ask for an impossible stack. */
    OK(fzs_solver_set_text(solver, "fault", "no-workers"));
    OK(fzs_solver_start(solver, instance));
    CHECK(finish(solver) == FZS_STOP_WORK_LIMIT);
    OK(fzs_solver_set_text(solver, "fault", "no-threads"));
    FAILS(fzs_solver_start(solver, instance), FZS_ERROR_RESOURCES, fzs_solver_error(solver), "thread");
    OK(fzs_solver_solve(solver, instance, &result));
    CHECK(expected_of(result) == undisturbed);

    fzs_solver_free(solver);
    fzs_instance_free(instance);
    return 0;
}
