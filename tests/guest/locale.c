/* A decimal-comma locale changes nothing, and the library leaves the locale and signals alone. */
#include <locale.h>
#include <signal.h>

#include "../c/check.h"

static char *report(void) {
    fzs_instance *instance = fzs_instance_new();
    fzs_solver *solver = fzs_solver_new();
    fzs_result *result;
    const char *problem, *table, *chart;
    OK(fzs_instance_read_text(instance, "job,machine,low,likely,high\nJ,A,1.25,1500.5,2e3"));
    OK(fzs_solver_set_text(solver, "time_limit", "0.5"));
    OK(fzs_solver_solve(solver, instance, &result));
    OK(fzs_instance_write_text(instance, &problem));
    OK(fzs_result_write_text(result, 0, NULL, "csv", &table));
    char *text = strcat(strcpy(calloc(1 << 16, 1), problem), table);
    OK(fzs_result_write_text(result, 0, NULL, "svg", &chart));
    strcat(text, chart);
    fzs_result_free(result);
    fzs_solver_free(solver);
    fzs_instance_free(instance);
    return text;
}

int main(void) {
    struct sigaction before[32] = {0}, after;
    for (int signal = 1; signal < 32; signal++) CHECK(!sigaction(signal, NULL, &before[signal]));
    char *plain = report();
    CHECK(setlocale(LC_ALL, "de_DE.UTF-8") && *localeconv()->decimal_point == ',');
    char *german = report();
    HAS(german, "1.25,1500.5,2000");
    CHECK(!strcmp(plain, german) && *localeconv()->decimal_point == ',');
    for (int signal = 1; signal < 32; signal++) CHECK(!sigaction(signal, NULL, &after) && after.sa_handler == before[signal].sa_handler);
    free(plain);
    free(german);
    return 0;
}
