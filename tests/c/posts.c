/* Posts, the time by which work must start, and time zones. */
#include <math.h>

#include "check.h"

static void a_post_works_through_two_shifts(void) {
    enum { KIM = 1, LEE = 2, POST = 9 };
    const int32_t workers[] = {KIM, LEE}, kind = FZS_NEED_RESOURCE, post = POST, during = FZS_DURING_BOTH;
    const double hours[] = {6, 14, 22};
    fzs_instance *shop = fzs_instance_new();
    fzs_solver *solver = fzs_solver_new();
    fzs_result *result;
    int32_t worker;
    double time;
    OK(fzs_instance_add_operation(shop, 1, 7, 12, 12, 12, NULL));
    OK(fzs_instance_set_needs(shop, 0, 0, 1, &kind, &post, &during));
    OK(fzs_instance_set_resource_shifts(shop, KIM, 24, 1, hours, hours + 1));
    OK(fzs_instance_set_resource_shifts(shop, LEE, 24, 1, hours + 1, hours + 2));
    THEN(fzs_instance_set_post(shop, POST, 2, workers), 18);
    FAILS(fzs_instance_set_post(shop, KIM, 2, workers), FZS_ERROR_INVALID_ARGUMENT, fzs_instance_error(shop), "twice");

    OK(fzs_solver_solve(solver, shop, &result));
    OK(fzs_result_on_duty(result, POST, 15, &worker));
    CHECK(worker == LEE);
    OK(fzs_result_on_duty(result, POST, 23, &worker));
    CHECK(worker == FZS_NONE);
    OK(fzs_result_start_by(result, 0, 1, &time));
    CHECK(isnan(time));
    fzs_result_free(result);

    /* Four hours on the second day, and eight on the first. */
    OK(fzs_instance_set_due(shop, 1, 34));
    OK(fzs_solver_solve(solver, shop, &result));
    OK(fzs_result_start_by(result, 0, 1, &time));
    CHECK(time == 14);
    fzs_result_free(result);
    fzs_solver_free(solver);
    fzs_instance_free(shop);
}

static void a_clock_has_a_zone(void) {
    fzs_instance *shop = fzs_instance_new();
    fzs_solver *solver = fzs_solver_new();
    fzs_result *result;
    double time;
    FAILS(fzs_instance_set_clock(shop, "2027-03-28[Europe/Bern]", FZS_UNIT_HOUR), FZS_ERROR_INVALID_ARGUMENT, fzs_instance_error(shop), "Europe/Bern");
    OK(fzs_instance_set_clock(shop, "2027-03-28[Europe/Berlin]", FZS_UNIT_HOUR));
    HAS(fzs_instance_clock_zone(shop), "Europe/Berlin");
    OK(fzs_solver_solve(solver, shop, &result));
    HAS(fzs_result_clock_zone(result), "Europe/Berlin");
    OK(fzs_result_time_of(result, "2027-03-28T09:00", &time));
    CHECK(time == 8);
    fzs_result_free(result);
    fzs_solver_free(solver);
    fzs_instance_free(shop);
}

int main(void) {
    a_post_works_through_two_shifts();
    a_clock_has_a_zone();
    return 0;
}
