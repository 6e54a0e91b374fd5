/* A day in a manufacturing execution system whose shop stays loaded: a machine breaks under running
 * work, an order is cancelled, and a rush order is quoted on a copy and then accepted. Ids are the
 * system's own, and times are minutes from midnight. */
#include <stdio.h>
#include <stdlib.h>

#include <fuzzyshop.h>

enum { SAW = 10, MILL_A = 21, MILL_B = 22, PAINT = 30 };
enum { STEEL = 1, ALUMINIUM = 2 };
enum { MOST_OPERATIONS = 32 };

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

static void describe_machines(fzs_instance *shop) {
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

static void add_order(fzs_instance *shop, int32_t order, int32_t material, double milling,
                      double due, double weight) {
    int32_t cut, mill, coat;
    EDIT(fzs_instance_add_operation(shop, order, SAW, 15, 20, 30, &cut));
    EDIT(fzs_instance_set_family(shop, cut, material));
    EDIT(fzs_instance_add_operation(shop, order, MILL_A, milling - 10, milling, milling + 25, &mill));
    EDIT(fzs_instance_add_mode(shop, mill, MILL_B, milling, milling + 10, milling + 35));
    EDIT(fzs_instance_set_fixed_setup(shop, mill, 0, 10, 10, 15));
    EDIT(fzs_instance_set_fixed_setup(shop, mill, 1, 10, 10, 15));
    /* Milling may begin once half of the lot is sawn. */
    EDIT(fzs_instance_set_send_ahead(shop, cut, 0.5));
    EDIT(fzs_instance_add_operation(shop, order, PAINT, 20, 25, 35, &coat));
    EDIT(fzs_instance_set_can_pause(shop, coat, 0));
    EDIT(fzs_instance_set_wait_after(shop, coat, 30, 40, 60));
    EDIT(fzs_instance_set_due(shop, order, due));
    EDIT(fzs_instance_set_weight(shop, order, weight));
}

/* The search runs in the background, so the system stays responsive and could cancel it. */
static fzs_result *make_plan(const fzs_instance *shop, const fzs_result *earlier) {
    fzs_result *plan;
    if (earlier) SOLVE(fzs_solver_set_warm_start(solver, earlier, 0));
    SOLVE(fzs_solver_start(solver, shop));
    for (int32_t done = 0; !done;) SOLVE(fzs_solver_wait(solver, 0.05, &done));
    SOLVE(fzs_solver_result(solver, &plan));
    return plan;
}

static void show(const char *title, const fzs_result *plan) {
    int32_t operations, orders, machines, moved, ids[MOST_OPERATIONS];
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
    READ(fzs_result_moved(plan, 0, &moved));
    if (moved != FZS_NONE) printf("  %d operations moved\n", moved);
}

/* The new plan takes the old one's place. */
static fzs_result *replan(const fzs_instance *shop, fzs_result *earlier, const char *title) {
    fzs_result *plan = make_plan(shop, earlier);
    fzs_result_free(earlier);
    show(title, plan);
    return plan;
}

/* The share of its run that an operation has left, by the likely duration that it was given. */
static double share_left(const fzs_instance *shop, int32_t step, int32_t machine, double minutes) {
    double machines[2], duration[3];
    int32_t count;
    EDIT(fzs_instance_get(shop, "modes", step, 0, 2, machines, &count));
    EDIT(fzs_instance_get(shop, "duration", step, machines[0] == machine ? 0 : 1, 3, duration, &count));
    return minutes < duration[1] ? minutes / duration[1] : 1;
}

/* Real reports come from the floor. Here everything has taken its likely time, except that the
 * work on the machine `broken` stops where it is. */
static void report_progress(fzs_instance *shop, const fzs_result *plan, double now, int32_t broken) {
    int32_t count, orders, machines;
    int32_t job[MOST_OPERATIONS], machine[MOST_OPERATIONS], position[MOST_OPERATIONS];
    double low[MOST_OPERATIONS], high[MOST_OPERATIONS], start[MOST_OPERATIONS], end[MOST_OPERATIONS];
    double setup_start[MOST_OPERATIONS], setup_end[MOST_OPERATIONS];
    READ(fzs_result_counts(plan, &count, &orders, &machines));
    READ(fzs_result_operations(plan, 0, MOST_OPERATIONS, job, machine, position));
    READ(fzs_result_starts(plan, 0, MOST_OPERATIONS, low, start, high));
    READ(fzs_result_ends(plan, 0, MOST_OPERATIONS, low, end, high));
    READ(fzs_result_setup_starts(plan, 0, MOST_OPERATIONS, low, setup_start, high));
    READ(fzs_result_setup_ends(plan, 0, MOST_OPERATIONS, low, setup_end, high));
    EDIT(fzs_instance_set_now(shop, now));
    for (int32_t step = 0; step < count; step++) {
        const int32_t on = machine[step];
        const double left = end[step] - now;
        /* A removed order's operations leave gaps among the numbers. */
        if (job[step] == FZS_NONE || setup_start[step] >= now) continue;
        if (left <= 0) {
            EDIT(fzs_instance_set_finished(shop, step, on, start[step], end[step]));
        } else if (on == broken) {
            const double share = share_left(shop, step, on, left);
            EDIT(fzs_instance_set_interrupted(shop, step, on, setup_start[step], share));
            printf("Order %d stops with %.0f%% of its milling left\n", job[step], 100 * share);
        } else if (start[step] < now) {
            EDIT(fzs_instance_set_running(shop, step, on, start[step], left, left, left + 10));
        } else {
            const double rest = setup_end[step] > now ? setup_end[step] - now : 0;
            const double share = share_left(shop, step, on, end[step] - start[step]);
            EDIT(fzs_instance_set_setting_up(shop, step, on, setup_start[step], share, rest, rest, rest));
        }
    }
}

static void add_rush_order(fzs_instance *shop) {
    add_order(shop, 4800, ALUMINIUM, 30, 12 * 60, 5);
}

int main(void) {
    fzs_instance *shop = fzs_instance_new(), *what_if;
    solver = fzs_solver_new();
    SOLVE(fzs_solver_set_number(solver, "work_limit", 50000));
    EDIT(fzs_instance_set_objective(shop, FZS_OBJECTIVE_TARDINESS));
    describe_machines(shop);
    add_order(shop, 4711, STEEL, 60, 10 * 60, 1);
    add_order(shop, 4712, ALUMINIUM, 45, 11 * 60, 1);
    add_order(shop, 4713, STEEL, 80, 13 * 60, 2);
    add_order(shop, 4714, ALUMINIUM, 50, 14 * 60, 1);
    add_order(shop, 4715, STEEL, 70, 15 * 60, 1);
    add_order(shop, 4716, STEEL, 55, 15 * 60, 1);
    fzs_result *plan = replan(shop, NULL, "The plan at 06:00");

    const double breakdown = 6 * 60 + 45;
    report_progress(shop, plan, breakdown, MILL_A);
    EDIT(fzs_instance_add_downtime(shop, MILL_A, breakdown, 14 * 60));
    plan = replan(shop, plan, "At 06:45, with mill A down until 14:00");

    report_progress(shop, plan, 8 * 60, FZS_NONE);
    EDIT(fzs_instance_remove_job(shop, 4715));
    EDIT(fzs_instance_remove_downtime(shop, MILL_A, breakdown, 14 * 60));
    EDIT(fzs_instance_add_downtime(shop, MILL_A, breakdown, 10 * 60));
    plan = replan(shop, plan, "At 08:00, with order 4715 cancelled and mill A back at 10:00");

    /* Sales asks for a date. The copy answers, and the floor's plan stays as it is. */
    report_progress(shop, plan, 9 * 60, FZS_NONE);
    EDIT(fzs_instance_clone(shop, &what_if));
    add_rush_order(what_if);
    fzs_result *quote = make_plan(what_if, plan);
    show("At 09:00, if a rush order were taken", quote);
    fzs_instance_free(what_if);

    add_rush_order(shop);
    fzs_result_free(plan);
    plan = replan(shop, quote, "The customer accepts");

    fzs_result_free(plan);
    fzs_solver_free(solver);
    fzs_instance_free(shop);
    return 0;
}
