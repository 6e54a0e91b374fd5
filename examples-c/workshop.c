/* From a planner's file to a summary with risk figures, and a report with a Gantt chart. */
#include <stdio.h>

#include <fuzzyshop.h>

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: workshop PROBLEM REPORT.html\n");
        return 2;
    }
    fzs_instance *instance = fzs_instance_new();
    fzs_solver *solver = fzs_solver_new();
    fzs_result *result = NULL;
    fzs_risk *risk = NULL;
    const char *failure = NULL, *summary = NULL;

    if (fzs_instance_read_file(instance, argv[1])) {
        failure = fzs_instance_error(instance);
    } else if (fzs_solver_solve(solver, instance, &result)) {
        failure = fzs_solver_error(solver);
    } else if (fzs_result_simulate(result, 0, 10000, 1, FZS_DISTRIBUTION_TRIANGULAR, &risk) ||
               fzs_result_write_file(result, 0, risk, "html", argv[2]) ||
               fzs_result_write_text(result, 0, risk, "txt", &summary)) {
        failure = fzs_result_error(result);
    } else {
        printf("%s\n%s\n", fzs_instance_read_summary(instance), summary);
        printf("The chart is in %s\n", argv[2]);
    }
    if (failure) fprintf(stderr, "%s\n", failure);

    fzs_risk_free(risk);
    fzs_result_free(result);
    fzs_solver_free(solver);
    fzs_instance_free(instance);
    return failure != NULL;
}
