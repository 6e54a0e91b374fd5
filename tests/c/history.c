/* A history, and a shop that draws as it says. */
#include "check.h"

int main(void) {
    fzs_history *history = fzs_history_new();
    fzs_instance *shop = fzs_instance_new();
    fzs_result *result;
    fzs_risk *risk;
    double between, low, likely, high, values[4];
    int32_t order, count;
    FAILS(fzs_history_estimate(history, FZS_ACTIVITY_RUN, "pin", "cut", "saw", 10, 0, &low, &likely, &high), FZS_ERROR_NO_RESULT, fzs_history_error(history), "no such activity");
    for (order = 0; order < 60; order++) OK(fzs_history_add(history, FZS_ACTIVITY_RUN, "", "pin", "cut", "saw", 10, 0, 10 << order % 3));
    FAILS(fzs_history_breakdowns(history, "saw", &between, &low, &likely, &high), FZS_ERROR_NO_RESULT, fzs_history_error(history), "no such activity");
    FAILS(fzs_history_add(history, FZS_ACTIVITY_RUN, "", "pin", "cut", "saw", 10, 0, NAN), FZS_ERROR_INVALID_ARGUMENT, fzs_history_error(history), "duration");
    FAILS(fzs_history_add(history, FZS_ACTIVITY_RUN, "", "pin", "cut", "saw", -1, 0, 5), FZS_ERROR_INVALID_ARGUMENT, fzs_history_error(history), "quantity");
    FAILS(fzs_history_add(history, 9, "", "pin", "cut", "saw", 10, 0, 5), FZS_ERROR_INVALID_ARGUMENT, fzs_history_error(history), "activity");
    FAILS(fzs_history_add(history, FZS_ACTIVITY_RUN, "", NULL, "cut", "saw", 10, 0, 5), FZS_ERROR_NULL, fzs_history_error(history), "product");
    OK(fzs_history_estimate(history, FZS_ACTIVITY_RUN, "pin", "cut", "saw", 10, 0, &low, &likely, &high));
    CHECK(fabs(low - 10) < 1.5 && fabs(likely - 20) < 3 && fabs(high - 40) < 6);
    OK(fzs_history_add(history, FZS_ACTIVITY_BREAKDOWN, "", "", "", "saw", 0, 0, 60));
    OK(fzs_history_breakdowns(history, "saw", &between, &low, &likely, &high));
    CHECK(between == 1400 && low == 60 && high == 60);

    OK(fzs_instance_add_operation(shop, 1, 7, 10, 20, 40, NULL));
    OK(fzs_instance_set_distribution(shop, FZS_DISTRIBUTION_LOGNORMAL));
    OK(fzs_instance_set_job_correlation(shop, 0.5));
    FAILS(fzs_instance_set_job_correlation(shop, 2), FZS_ERROR_INVALID_ARGUMENT, fzs_instance_error(shop), "job_correlation");
    FAILS(fzs_instance_set_breakdowns(shop, 7, 0, 1, 1, 1), FZS_ERROR_INVALID_ARGUMENT, fzs_instance_error(shop), "between failures");
    OK(fzs_instance_set_breakdowns(shop, 7, between, low, likely, high));
    OK(fzs_instance_get(shop, "breakdowns", 7, 0, 4, values, &count));
    CHECK(count == 4 && values[0] == 1400 && values[3] == 60);
    OK(fzs_instance_clear_breakdowns(shop, 7));
    result = solved(shop);
    OK(fzs_result_simulate(result, 0, 4000, 1, FZS_DISTRIBUTION_OF_PROBLEM, &risk));
    OK(fzs_risk_makespan(risk, 90, &high));
    CHECK(fabs(high - 40) < 2);
    fzs_risk_free(risk);
    fzs_result_free(result);
    fzs_instance_free(shop);
    fzs_history_free(history);
    return 0;
}
