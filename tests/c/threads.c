/* Handles on many host threads, and the races that a host can cause. */
#include <pthread.h>
#include <stdatomic.h>

#include "check.h"

enum { HOSTS = 8 };

static int rounds = 200;

typedef struct {
    const fzs_instance *instance;
    int seed;
    Column ends;
} Search;

static void *search(void *argument) {
    Search *own = argument;
    fzs_solver *solver = solver_with(20.0 * rounds, 2);
    fzs_result *result;
    OK(fzs_solver_set_number(solver, "seed", own->seed));
    OK(fzs_solver_solve(solver, own->instance, &result));
    OK(fzs_result_ends(result, 0, ROOM, INTO(own->ends)));
    fzs_result_free(result);
    fzs_solver_free(solver);
    return NULL;
}

static void eight_threads_get_what_they_get_alone(void) {
    static Search alone[HOSTS], together[HOSTS];
    fzs_instance *instances[HOSTS];
    pthread_t threads[HOSTS];
    for (int host = 0; host < HOSTS; host++) {
        instances[host] = square_shop(10, (uint64_t)host);
        /* Half of them share one instance. */
        alone[host] = together[host] = (Search){.instance = instances[host < 4 ? 0 : host], .seed = host};
        search(&alone[host]);
    }
    for (int host = 0; host < HOSTS; host++) CHECK(!pthread_create(&threads[host], NULL, search, &together[host]));
    for (int host = 0; host < HOSTS; host++) {
        CHECK(!pthread_join(threads[host], NULL));
        CHECK(!memcmp(&alone[host].ends, &together[host].ends, sizeof(Column)));
    }
    for (int host = 0; host < HOSTS; host++) fzs_instance_free(instances[host]);
}

static atomic_int is_over;

static void *keep_cancelling(void *solver) {
    while (!is_over) OK(fzs_solver_cancel(solver));
    return NULL;
}

static void *keep_changing(void *solver) {
    while (!is_over) {
        const int32_t status = fzs_solver_set_number(solver, "seed", 5);
        CHECK(status == FZS_OK || status == FZS_ERROR_BUSY);
    }
    return NULL;
}

/* The cancel lands before the start, during the search, or as it ends by itself. */
static void race(void *(*disturb)(void *), double work_limit) {
    fzs_instance *instance = square_shop(10, 1);
    fzs_solver *solver = solver_with(work_limit, 2);
    pthread_t thread;
    is_over = 0;
    CHECK(!pthread_create(&thread, NULL, disturb, solver));
    for (int round = 0; round < rounds; round++) {
        fzs_result *result = NULL;
        OK(round % 2 ? fzs_solver_start(solver, instance) : fzs_solver_solve(solver, instance, &result));
        const int32_t reason = finish(solver);
        CHECK(reason == FZS_STOP_CANCELLED || reason == FZS_STOP_WORK_LIMIT);
        fzs_result_free(result);
    }
    is_over = 1;
    CHECK(!pthread_join(thread, NULL));
    fzs_solver_free(solver);
    fzs_instance_free(instance);
}

static void *free_solver(void *solver) {
    fzs_solver_free(solver);
    return NULL;
}

static void another_thread_frees_a_busy_solver(void) {
    fzs_instance *instance = square_shop(10, 1);
    for (int round = 0; round < rounds; round++) {
        fzs_solver *solver = solver_with(ENDLESS, 1 + round % 3);
        pthread_t thread;
        int32_t done;
        OK(fzs_solver_start(solver, instance));
        OK(fzs_solver_wait(solver, round % 4 * 0.0003, &done));
        FAILS(fzs_solver_set_number(solver, "seed", 2), FZS_ERROR_BUSY, fzs_solver_error(solver), "busy");
        CHECK(fzs_solver_clear_warm_start(solver) == FZS_ERROR_BUSY);
        CHECK(!pthread_create(&thread, NULL, free_solver, solver) && !pthread_join(thread, NULL));
    }
    fzs_instance_free(instance);
}

int main(int argc, char **argv) {
    if (argc > 1) rounds = atoi(argv[1]);
    eight_threads_get_what_they_get_alone();
    race(keep_cancelling, ENDLESS);
    race(keep_cancelling, 0);
    race(keep_changing, 200);
    another_thread_frees_a_busy_solver();
    return 0;
}
