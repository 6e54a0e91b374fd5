/* A morning in a manufacturing execution system: plan, report progress, lose a machine, take a
 * rush order, and replan. Ids are the system's own, and times are minutes from midnight. */
#include <stdio.h>
#include <stdlib.h>

#include <fuzzyshop.h>

enum { SAW = 10, MILL_A = 21, MILL_B = 22, PAINT = 30 };
enum { STEEL = 1, ALUMINIUM = 2 };
enum { MOST_OPERATIONS = 32 };

static fzs_instance *shop;
static fzs_solver *solver;

static void require(int32_t status, const char *message) {
    if (status == FZS_OK) return;
    fprintf(stderr, "%s: %s\n", fzs_status_text(status), message);
    exit(1);
}

/* The call must be over before its message is fetched, so these are macros. */
#define CHECKED(call, message) do { int32_t status = (call); require(status, message); } while (0)
#define EDIT(call) CHECKED(call, fzs_instance_error(shop))
#define SOLVE(call) CHECKED(call, fzs_solver_error(solver))
#define READ(call) CHECKED(call, fzs_result_error(plan))

static void describe_machines(void) {
    const int32_t machines[] = {SAW, MILL_A, MILL_B, PAINT};
    const char *names[] = {"saw", "mill A", "mill B", "paint"};
    const double begins[] = {6 * 60, 12 * 60 + 30}, ends[] = {12 * 60, 22 * 60};
    for (int index = 0; index < 4; index++) {
        EDIT(fzs_instance_set_machine_name(shop, machines[index], names[index]));
        EDIT(fzs_instance_set_shifts(shop, machines[index], 24 * 60, 2, begins, ends));
    }
    EDIT(fzs_instance_set_setup(shop, SAW, STEEL, ALUMINIUM, 8, 10, 15));
    EDIT(fzs_instance_set_setup(shop, SAW, ALUMINIUM, STEEL, 8, 10, 15));
}

static void add_order(int32_t order, int32_t material, double milling, double due, double weight) {
    int32_t cut, mill, coat;
    EDIT(fzs_instance_add_operation(shop, order, SAW, 15, 20, 30, &cut));
    EDIT(fzs_instance_set_family(shop, cut, material));
    EDIT(fzs_instance_add_operation(shop, order, MILL_A, milling - 10, milling, milling + 25, &mill));
    EDIT(fzs_instance_add_mode(shop, mill, MILL_B, milling, milling + 10, milling + 35));
    EDIT(fzs_instance_add_operation(shop, order, PAINT, 20, 25, 35, &coat));
    EDIT(fzs_instance_set_can_pause(shop, coat, 0));
    EDIT(fzs_instance_set_wait_after(shop, coat, 30, 40, 60));
    EDIT(fzs_instance_set_due(shop, order, due));
    EDIT(fzs_instance_set_weight(shop, order, weight));
}

/* The search runs in the background, so the system stays responsive and could cancel it. */
static fzs_result *make_plan(void) {
    fzs_result *plan;
    SOLVE(fzs_solver_start(solver, shop));
    for (int32_t done = 0; !done;) SOLVE(fzs_solver_wait(solver, 0.05, &done));
    SOLVE(fzs_solver_result(solver, &plan));
    return plan;
}

static void show(const char *title, const fzs_result *plan) {
    int32_t operations, orders, machines, ids[MOST_OPERATIONS];
    double dates[MOST_OPERATIONS], chances[MOST_OPERATIONS];
    fzs_risk *risk;
    READ(fzs_result_counts(plan, &operations, &orders, &machines));
    READ(fzs_result_jobs(plan, MOST_OPERATIONS, ids));
    READ(fzs_result_simulate(plan, 0, 2000, 1, FZS_DISTRIBUTION_TRIANGULAR, &risk));
    CHECKED(fzs_risk_completions(risk, 90, MOST_OPERATIONS, dates), fzs_risk_error(risk));
    CHECKED(fzs_risk_on_time(risk, MOST_OPERATIONS, chances), fzs_risk_error(risk));
    fzs_risk_free(risk);
    printf("%s\n", title);
    for (int index = 0; index < orders; index++) {
        printf("  order %d: quote %02d:%02d, on time in %.0f%% of runs\n", ids[index],
               (int)dates[index] / 60, (int)dates[index] % 60, 100 * chances[index]);
    }
}

/* Real reports come from the floor. Here everything has taken its likely time. */
static void report_progress(const fzs_result *plan, double now) {
    int32_t count, orders, machines;
    int32_t job[MOST_OPERATIONS], machine[MOST_OPERATIONS], position[MOST_OPERATIONS];
    double low[MOST_OPERATIONS], high[MOST_OPERATIONS], start[MOST_OPERATIONS], end[MOST_OPERATIONS];
    READ(fzs_result_counts(plan, &count, &orders, &machines));
    READ(fzs_result_operations(plan, 0, MOST_OPERATIONS, job, machine, position));
    READ(fzs_result_starts(plan, 0, MOST_OPERATIONS, low, start, high));
    READ(fzs_result_ends(plan, 0, MOST_OPERATIONS, low, end, high));
    EDIT(fzs_instance_set_now(shop, now));
    for (int32_t step = 0; step < count; step++) {
        double left = end[step] - now;
        if (left <= 0) {
            EDIT(fzs_instance_set_finished(shop, step, machine[step], start[step], end[step]));
        } else if (start[step] < now) {
            EDIT(fzs_instance_set_running(shop, step, machine[step], start[step], left, left, left + 10));
        }
    }
}

int main(void) {
    shop = fzs_instance_new();
    solver = fzs_solver_new();
    SOLVE(fzs_solver_set_number(solver, "work_limit", 50000));
    EDIT(fzs_instance_set_objective(shop, FZS_OBJECTIVE_TARDINESS));
    describe_machines();
    add_order(4711, STEEL, 60, 10 * 60, 1);
    add_order(4712, ALUMINIUM, 45, 11 * 60, 1);
    add_order(4713, STEEL, 80, 13 * 60, 2);
    add_order(4714, ALUMINIUM, 50, 14 * 60, 1);
    add_order(4715, STEEL, 70, 15 * 60, 1);
    add_order(4716, STEEL, 55, 15 * 60, 1);
    fzs_result *first = make_plan();
    show("The plan at 06:00", first);

    const double now = 7 * 60 + 30;
    report_progress(first, now);
    EDIT(fzs_instance_add_downtime(shop, MILL_A, now, now + 150));
    add_order(4800, ALUMINIUM, 30, 11 * 60, 5);
    SOLVE(fzs_solver_set_warm_start(solver, first, 0));
    fzs_result *plan = make_plan();
    show("At 07:30, with mill A down until 10:00 and a rush order", plan);
    int32_t moved;
    READ(fzs_result_moved(plan, 0, &moved));
    printf("  %d operations moved\n", moved);

    fzs_result_free(plan);
    fzs_result_free(first);
    fzs_solver_free(solver);
    fzs_instance_free(shop);
    return 0;
}
