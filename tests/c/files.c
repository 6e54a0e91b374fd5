/* Names, files and risk figures. */
#include "check.h"

/* In UTF-8: a path with an umlaut and a Chinese character, and a name with an umlaut. */
#define PATH "Pl\xc3\xa4ne-\xe5\xb7\xa5.json"
#define DOOR "T\xc3\xbcr"

static void names_survive_a_round_trip(void) {
    fzs_instance *instance = table_1(), *copy = fzs_instance_new();
    const char *json, *again;
    int32_t id, ids[3], operations, jobs, machines;
    OK(fzs_instance_set_job_name(instance, 2, DOOR));
    OK(fzs_instance_set_machine_name(instance, 3, "mill"));
    OK(fzs_instance_set_family_name(instance, 40, "oak"));
    OK(fzs_instance_set_operation_name(instance, 4, "rout"));
    OK(fzs_instance_write_file(instance, PATH));
    OK(fzs_instance_read_file(copy, PATH));
    OK(fzs_instance_write_text(instance, &json));
    OK(fzs_instance_write_text(copy, &again));
    CHECK(!strcmp(json, again));
    HAS(fzs_instance_read_summary(copy), "problem JSON");

    OK(fzs_instance_counts(copy, &operations, &jobs, &machines));
    CHECK(operations == 9 && jobs == 3 && machines == 3);
    CHECK(fzs_instance_jobs(copy, 3, ids) == FZS_OK && ids[0] == 1);
    CHECK(fzs_instance_machines(copy, 3, ids) == FZS_OK && ids[2] == 3);
    CHECK(fzs_instance_find_job(copy, DOOR, &id) == FZS_OK && id == 2);
    CHECK(fzs_instance_find_machine(copy, "mill", &id) == FZS_OK && id == 3);
    CHECK(fzs_instance_find_family(copy, "oak", &id) == FZS_OK && id == 40);
    CHECK(fzs_instance_find_operation(copy, 2, "rout", &id) == FZS_OK && id == 4);
    CHECK(!strcmp(fzs_instance_job_name(copy, 2), DOOR) && !strcmp(fzs_instance_machine_name(copy, 1), "1"));
    CHECK(!strcmp(fzs_instance_operation_name(copy, 5), "3") && !fzs_instance_job_name(copy, 99));
    HAS(fzs_instance_error(copy), "no job 99");

    fzs_result *result = solved(copy);
    fzs_instance_free(copy);
    const char *door = fzs_result_job_name(result, 2);
    CHECK(!strcmp(fzs_result_job_name(result, 1), "1") && !strcmp(door, DOOR));
    CHECK(!strcmp(fzs_result_machine_name(result, 3), "mill") && !strcmp(fzs_result_operation_name(result, 4), "rout"));

    fzs_solver *solver = fzs_solver_new();
    OK(fzs_result_write_file(result, 0, NULL, "json", PATH));
    fzs_result_free(result);
    OK(fzs_solver_evaluate_file(solver, instance, PATH, &result));
    CHECK(expected_of(result) == 11.77);
    fzs_solver_free(solver);
    fzs_instance_free(instance);
}

static void a_table_is_read_simulated_and_drawn(void) {
    fzs_instance *instance = fzs_instance_new();
    OK(fzs_instance_set_read_option(instance, "column.job", "Auftrag"));
    OK(fzs_instance_set_read_option(instance, "spread", "-100%,+100%"));
    OK(fzs_instance_read_text(instance, "Auftrag;Machine;Duration;Due\r\nA;saw;2,5;2,5\r\n"));
    fzs_result *result = solved(instance);
    fzs_instance_free(instance);

    /* The triangle (0, 2.5, 5) is symmetric, and its 87.5th percentile is 3.75. */
    fzs_risk *risk;
    static double samples[4000];
    double value, other;
    int32_t rank = -1;
    const char *text;
    OK(fzs_result_simulate(result, 0, 4000, 1, FZS_DISTRIBUTION_TRIANGULAR, &risk));
    OK(fzs_result_pick(result, 10, 1, FZS_DISTRIBUTION_PERT, 90, &rank));
    CHECK(rank == 0);
    const char *formats[][2] = {{"json", "\"p90\""}, {"json-full", "\"operations\""}, {"csv", "A,1,saw,0,0,0,0,0,2.5,5"},
                                {"svg", "<svg"}, {"html", "<!DOCTYPE"}, {"txt", "90th percentile"}};
    for (int index = 0; index < 6; index++) {
        OK(fzs_result_write_text(result, 0, risk, formats[index][0], &text));
        HAS(text, formats[index][1]);
    }
    fzs_result_free(result);
    OK(fzs_risk_makespan(risk, 87.5, &value));
    CHECK(fabs(value - 3.75) < 0.1);
    CHECK(fzs_risk_objective(risk, 87.5, &other) == FZS_OK && other == value);
    CHECK(fzs_risk_completions(risk, 87.5, 1, &other) == FZS_OK && other == value);
    CHECK(fzs_risk_on_time(risk, 1, &value) == FZS_OK && fabs(value - 0.5) < 0.03);
    CHECK(fzs_risk_criticality(risk, 1, &value) == FZS_OK && value == 1);
    CHECK(fzs_risk_samples(risk, 4000, samples) == FZS_OK && samples[3999] > 0 && samples[3999] < 5);
    FAILS(fzs_risk_samples(risk, 3999, samples), FZS_ERROR_SHORT_BUFFER, fzs_risk_error(risk), "4000");
    FAILS(fzs_risk_makespan(risk, NAN, &value), FZS_ERROR_INVALID_ARGUMENT, fzs_risk_error(risk), "percentile");
    fzs_risk_free(risk);
}

int main(void) {
    names_survive_a_round_trip();
    a_table_is_read_simulated_and_drawn();
    return 0;
}
