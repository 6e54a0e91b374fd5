/* A shop that stays loaded: half-done work, batches, copies, removals, and reading back. */
#include <math.h>

#include "check.h"

static int holds(const fzs_instance *shop, const char *name, int32_t id, int32_t count, const double *wanted) {
    double values[16];
    int32_t found = -1;
    OK(fzs_instance_get(shop, name, id, 0, 0, NULL, &found));
    CHECK(found == count);
    OK(fzs_instance_get(shop, name, id, 0, 16, values, &found));
    for (int32_t at = 0; at < count; at++) {
        if (values[at] != wanted[at]) return 0;
    }
    return 1;
}

#define GIVES(name, id, ...) do { const double wanted[] = {__VA_ARGS__}; \
    CHECK(holds(shop, name, id, (int32_t)(sizeof wanted / sizeof *wanted), wanted)); } while (0)
#define LACKS(name, id) CHECK(holds(shop, name, id, 0, NULL))

/* Job 1 takes 40 on machine 7 after a setup of 10, and then 20 on machine 8. */
static fzs_instance *one_job(void) {
    fzs_instance *shop = fzs_instance_new();
    OK(fzs_instance_add_operation(shop, 1, 7, 40, 40, 40, NULL));
    OK(fzs_instance_add_operation(shop, 1, 8, 20, 20, 20, NULL));
    OK(fzs_instance_set_fixed_setup(shop, 0, 0, 10, 10, 10));
    return shop;
}

static void half_done_work_and_batches(void) {
    fzs_instance *shop = one_job();
    THEN(fzs_instance_set_send_ahead(shop, 0, 0.25), 55);
    GIVES("send_ahead", 0, 0.25);
    THEN(fzs_instance_clear_send_ahead(shop, 0), 70);
    THEN(fzs_instance_set_interrupted(shop, 0, FZS_NONE, NAN, 0.5), 50);
    THEN(fzs_instance_set_interrupted(shop, 0, 7, -5, 0.5), 40);
    GIVES("interrupted", 0, 7, -5, 0.5);
    THEN(fzs_instance_set_setting_up(shop, 0, 7, -5, 1, 3, 3, 3), 63);
    GIVES("setting_up", 0, 7, -5, 1, 3, 3, 3);
    LACKS("interrupted", 0);
    OK(fzs_instance_set_running(shop, 0, 7, -5, 1, 2, 3));
    GIVES("running", 0, 7, -5, 1, 2, 3);
    LACKS("setting_up", 0);
    OK(fzs_instance_set_finished(shop, 0, 7, -5, -1));
    GIVES("finished", 0, 7, -5, -1);
    FAILS(fzs_instance_set_interrupted(shop, 0, 7, 0, 60), FZS_ERROR_INVALID_ARGUMENT, fzs_instance_error(shop), "share");
    GIVES("finished", 0, 7, -5, -1);
    fzs_instance_free(shop);
}

static void copies_and_removals(void) {
    fzs_instance *original = one_job(), *shop = NULL;
    OK(fzs_instance_set_read_option(original, "unit", "hour"));
    OK(fzs_instance_clone(original, &shop));
    HAS(fzs_instance_read_option(shop, "unit"), "hour");
    CHECK(fzs_instance_read_option(shop, "sheet") == NULL);
    OK(fzs_instance_add_operation(shop, 2, 9, 5, 5, 5, NULL));
    OK(fzs_instance_add_mode(shop, 2, 7, 6, 6, 6));
    THEN(fzs_instance_add_precedence(shop, 1, 2), 75);
    THEN(fzs_instance_remove_mode(shop, 2, 0), 76);
    THEN(fzs_instance_remove_precedence(shop, 1, 2), 70);
    THEN(fzs_instance_add_downtime(shop, 7, 0, 9), 79);
    THEN(fzs_instance_remove_downtime(shop, 7, 0, 9), 70);
    OK(fzs_instance_add_resource_downtime(shop, 3, 0, 9));
    OK(fzs_instance_remove_resource_downtime(shop, 3, 0, 9));
    LACKS("resource_downtime", 3);
    THEN(fzs_instance_remove_job(shop, 1), 6);

    int32_t jobs[3], machines[3], positions[3];
    double low[3], likely[3], high[3];
    fzs_result *result = solved(shop);
    OK(fzs_result_operations(result, 0, 3, jobs, machines, positions));
    OK(fzs_result_ends(result, 0, 3, low, likely, high));
    CHECK(jobs[0] == FZS_NONE && machines[1] == FZS_NONE && positions[1] == FZS_NONE && isnan(likely[0]));
    CHECK(jobs[2] == 2 && likely[2] == 6);
    fzs_result_free(result);
    CHECK(expected_of(solved(original)) == 70);
    fzs_instance_free(original);
    fzs_instance_free(shop);
}

static void all_that_is_set_is_read_back(void) {
    fzs_instance *shop = one_job();
    const int32_t members[] = {3, 4}, kinds[] = {FZS_NEED_POOL}, pools[] = {5}, during[] = {FZS_DURING_RUN};
    const double begins[] = {6}, ends[] = {14};
    LACKS("due", 1);
    LACKS("after", 0);
    GIVES("after", 1, 0);
    OK(fzs_instance_set_now(shop, 2));
    OK(fzs_instance_set_objective(shop, FZS_OBJECTIVE_FLOW_TIME));
    OK(fzs_instance_set_criterion(shop, FZS_CRITERION_SIMULATED));
    OK(fzs_instance_set_release(shop, 1, 3));
    OK(fzs_instance_set_due(shop, 1, 99));
    OK(fzs_instance_set_weight(shop, 1, 4));
    OK(fzs_instance_set_family(shop, 1, 11));
    OK(fzs_instance_set_family_name(shop, 11, "oak"));
    OK(fzs_instance_set_can_pause(shop, 1, 0));
    OK(fzs_instance_set_wait_after(shop, 1, 1, 2, 4));
    OK(fzs_instance_set_not_before(shop, 1, 17));
    OK(fzs_instance_add_precedence(shop, 0, 1));
    OK(fzs_instance_set_pool(shop, 5, 2, members));
    OK(fzs_instance_set_pool_name(shop, 5, "team"));
    OK(fzs_instance_set_needs(shop, 0, 0, 1, kinds, pools, during));
    OK(fzs_instance_freeze(shop, 0, 7, FZS_NONE, 1, members));
    OK(fzs_instance_set_shifts(shop, 7, 24, 1, begins, ends));
    OK(fzs_instance_set_resource_shifts(shop, 3, 48, 1, begins, ends));
    OK(fzs_instance_add_downtime(shop, 7, 30, 31));
    OK(fzs_instance_set_setup(shop, 8, 12, 11, 5, 6, 7));
    OK(fzs_instance_set_initial_family(shop, 8, 12));
    OK(fzs_instance_set_setup_waits_for_part(shop, 8, 1));
    OK(fzs_instance_set_running(shop, 1, 8, 0, 1, 1, 1));
    OK(fzs_instance_set_progress_resources(shop, 1, 2, members));
    GIVES("now", 0, 2);
    GIVES("objective_terms", 0, FZS_OBJECTIVE_FLOW_TIME, 1);
    GIVES("criterion", 0, FZS_CRITERION_SIMULATED);
    GIVES("correlation", 0, 0.25);
    GIVES("precedences", 0, 0, 1);
    GIVES("frozen", 0, 0, 7, FZS_NONE, 1, 3);
    GIVES("families", 0, 11, 12);
    GIVES("pools", 0, 5);
    GIVES("operations", 1, 0, 1);
    GIVES("release", 1, 3);
    GIVES("due", 1, 99);
    GIVES("weight", 1, 4);
    GIVES("job", 1, 1);
    GIVES("modes", 1, 8);
    GIVES("family", 1, 11);
    GIVES("can_pause", 1, 0);
    GIVES("wait_after", 1, 1, 2, 4);
    GIVES("not_before", 1, 17);
    GIVES("progress_resources", 1, 3, 4);
    GIVES("duration", 1, 20, 20, 20);
    GIVES("fixed_setup", 0, 10, 10, 10);
    GIVES("needs", 0, FZS_NEED_POOL, 5, FZS_DURING_RUN);
    GIVES("shifts", 7, 24, 6, 14);
    GIVES("downtime", 7, 30, 31);
    GIVES("setups", 8, 12, 11, 5, 6, 7);
    GIVES("initial_family", 8, 12);
    GIVES("setup_waits_for_part", 8, 1);
    GIVES("resource_shifts", 3, 48, 6, 14);
    GIVES("pool", 5, 3, 4);
    HAS(fzs_instance_family_name(shop, 11), "oak");
    HAS(fzs_instance_pool_name(shop, 5), "team");

    double value;
    int32_t count = -1;
    FAILS(fzs_instance_get(shop, "dew", 1, 0, 1, &value, &count), FZS_ERROR_UNKNOWN_PARAMETER, fzs_instance_error(shop), "due");
    FAILS(fzs_instance_get(shop, "due", 2, 0, 1, &value, &count), FZS_ERROR_INVALID_ARGUMENT, fzs_instance_error(shop), "no job 2");
    FAILS(fzs_instance_get(shop, "duration", 0, 1, 1, &value, &count), FZS_ERROR_INVALID_ARGUMENT, fzs_instance_error(shop), "no mode 1");
    FAILS(fzs_instance_get(shop, "duration", 0, 0, 1, &value, &count), FZS_ERROR_SHORT_BUFFER, fzs_instance_error(shop), "3 values");
    CHECK(count == -1);
    fzs_instance_free(shop);
}

int main(void) {
    half_done_work_and_batches();
    copies_and_removals();
    all_that_is_set_is_read_back();
    return 0;
}
