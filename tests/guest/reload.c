/* dlopen, resolve every symbol, solve, free and dlclose, over and over: reload LIBRARY SYMBOL... */
#include <dirent.h>
#include <dlfcn.h>
#include <malloc.h>
#include <pthread.h>
#include <time.h>

#include "../c/check.h"

static char **arguments;

/* The function of this name in `library`. */
#define LOADED(name) (__extension__(__typeof__(&name)) dlsym(library, #name))

static void *visit(void *in_background) {
    void *library = dlopen(arguments[1], RTLD_NOW | RTLD_LOCAL);
    CHECK(library != NULL);
    for (char **symbol = arguments + 2; *symbol; symbol++) CHECK(dlsym(library, *symbol) != NULL);

    fzs_instance *instance = LOADED(fzs_instance_new)();
    fzs_solver *solver = LOADED(fzs_solver_new)();
    fzs_result *result = NULL;
    double work = 0;
    uint64_t state = 1;
    for (int32_t step = 0; step < 64; step++) {
        OK(LOADED(fzs_instance_add_operation)(instance, step / 8, (step * 3 + step / 16) % 8, 1, 2 + draw(&state, 9), 12, NULL));
    }
    OK(LOADED(fzs_solver_set_number)(solver, "work_limit", 1000));
    OK(LOADED(fzs_solver_set_number)(solver, "threads", 2));
    if (in_background) {
        OK(LOADED(fzs_solver_start)(solver, instance));
        for (int32_t done = 0; !done;) OK(LOADED(fzs_solver_wait)(solver, 1, &done));
        OK(LOADED(fzs_solver_result)(solver, &result));
    } else {
        OK(LOADED(fzs_solver_solve)(solver, instance, &result));
    }
    CHECK(LOADED(fzs_result_work)(result, &work) == FZS_OK && work > 0);
    LOADED(fzs_result_free)(result);
    LOADED(fzs_solver_free)(solver);
    LOADED(fzs_instance_free)(instance);
    CHECK(dlclose(library) == 0);
    return NULL;
}

static void visit_often(int times) {
    for (int round = 0; round < times; round++) {
        void *in_background = round % 2 ? arguments : NULL;
        pthread_t thread;
        visit(in_background);
        CHECK(!pthread_create(&thread, NULL, visit, in_background) && !pthread_join(thread, NULL));
    }
}

static int thread_count(void) {
    DIR *tasks = opendir("/proc/self/task");
    int count = 0;
    for (struct dirent *task; (task = readdir(tasks));) count += task->d_name[0] != '.';
    closedir(tasks);
    return count;
}

static long mapped_pages(void) {
    FILE *sizes = fopen("/proc/self/statm", "r");
    long pages = 0;
    CHECK(fscanf(sizes, "%ld", &pages) == 1);
    fclose(sizes);
    return pages;
}

int main(int argc, char **argv) {
    CHECK(argc > 100);
    arguments = argv;
    /* With one arena, the figures below count all threads and no arena is added by chance. */
    mallopt(M_ARENA_MAX, 1);
    /* The C library's caches of stacks grow now and then, but a leak grows in every batch. The
     * limits are a byte and a tenth of a page for each of a batch's 400 visits. */
    int has_grown = 1;
    for (int batch = 0; batch < 6 && has_grown; batch++) {
        visit_often(5);
        const size_t heap = mallinfo2().uordblks;
        const long pages = mapped_pages();
        visit_often(200);
        has_grown = mallinfo2().uordblks > heap + 400 || mapped_pages() > pages + 40;
    }
    CHECK(!has_grown);
    /* The kernel lists a joined thread for a moment longer. */
    for (int attempt = 0; attempt < 1000 && thread_count() > 1; attempt++) nanosleep(&(struct timespec){0, 5000000}, NULL);
    CHECK(thread_count() == 1);
    return 0;
}
