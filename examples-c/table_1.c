/* The least that a host does: add operations, solve, read the schedule. The shop is Table 1 of
 * the paper by Carvalho, Yamakami and Bonfim. */
#include <stdio.h>

#include <fuzzyshop.h>

enum { COUNT = 9 };

static const int32_t JOBS[COUNT] = {1, 1, 1, 2, 2, 2, 3, 3, 3};
static const int32_t MACHINES[COUNT] = {1, 2, 3, 1, 3, 2, 2, 1, 3};
static const double LOW[COUNT] = {2.40, 2.45, 2.00, 1.18, 2.22, 3.37, 2.41, 1.63, 0.96};
static const double LIKELY[COUNT] = {3, 3, 3, 2, 3, 4, 3, 2, 1};
static const double HIGH[COUNT] = {3.23, 3.35, 3.36, 2.79, 3.44, 4.31, 3.44, 2.31, 1.61};

static int print_schedule(const fzs_result *result) {
    double low[COUNT], likely[COUNT], high[COUNT];
    if (fzs_result_makespan(result, 0, low, likely, high) != FZS_OK) return 0;
    printf("The paper's Table 1 is done at [%g, %g, %g].\n", low[0], likely[0], high[0]);
    if (fzs_result_starts(result, 0, COUNT, low, likely, high) != FZS_OK) return 0;
    for (int operation = 0; operation < COUNT; operation++) {
        printf("  job %d starts on machine %d at [%g, %g, %g]\n", JOBS[operation],
               MACHINES[operation], low[operation], likely[operation], high[operation]);
    }
    return 1;
}

int main(void) {
    fzs_instance *instance = fzs_instance_new();
    fzs_solver *solver = fzs_solver_new();
    fzs_result *result = NULL;
    const char *failure = NULL;

    if (fzs_instance_add_operations(instance, COUNT, JOBS, MACHINES, LOW, LIKELY, HIGH, NULL)) {
        failure = fzs_instance_error(instance);
    } else if (fzs_solver_set_number(solver, "time_limit", 1) ||
               fzs_solver_solve(solver, instance, &result)) {
        failure = fzs_solver_error(solver);
    } else if (!print_schedule(result)) {
        failure = fzs_result_error(result);
    }
    if (failure) fprintf(stderr, "%s\n", failure);

    fzs_result_free(result);
    fzs_solver_free(solver);
    fzs_instance_free(instance);
    return failure != NULL;
}
