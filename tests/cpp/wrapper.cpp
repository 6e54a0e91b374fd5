#include <cmath>
#include <cstdlib>
#include <iostream>
#include <type_traits>

#include <fuzzyshop.hpp>

using namespace fuzzyshop;

static void check(bool holds, int line) {
    if (holds) return;
    std::cerr << "failed in line " << line << '\n';
    std::exit(1);
}
#define CHECK(...) check((__VA_ARGS__), __LINE__)

template <class Call>
static bool throws(std::int32_t status, const std::string &word, Call call) {
    try {
        call();
    } catch (const Error &error) {
        return error.status() == status && std::string(error.what()).find(word) != std::string::npos;
    }
    return false;
}

template <class... Handles>
constexpr bool are_move_only = ((!std::is_copy_constructible_v<Handles> && std::is_nothrow_move_constructible_v<Handles>) && ...);
static_assert(are_move_only<Instance, Solver, Result, Risk>);

// The second step waits for its setup, which ends at (4, 5, 6).
static Instance two_steps() {
    Instance shop;
    CHECK(shop.add_operations({{7, 1, {1, 2, 3}}, {7, 2, 3}}) == 0);
    shop.set_family(1, 2);
    shop.set_initial_family(2, 1);
    shop.set_setup(2, 1, 2, {4, 5, 6});
    shop.set_due(7, 8);
    shop.set_job_name(7, "door");
    return shop;
}

static void a_result_is_read_as_vectors() {
    const Result result = Solver().solve(two_steps());
    const TimedOperation second = result.operations().at(1);
    CHECK(second.job == 7 && second.machine == 2 && second.position == 0);
    CHECK(second.setup_start == 0 && second.setup_end == Fuzzy(4, 5, 6) && second.start == second.setup_end && second.end == Fuzzy(7, 8, 9));
    CHECK(result.makespan() == second.end && result.objective() == second.end && result.expected() == 8 && result.centroid() == 8);
    CHECK(result.is_optimal() && result.lower_bound() == 8 && result.stop_reason() == FZS_STOP_OPTIMAL && !result.moved());
    CHECK(result.jobs().at(0).tardiness == Fuzzy(0, 0, 1) && result.job_name(7) == "door");
    CHECK(result.machines().at(1).setups == Fuzzy(4, 5, 6) && result.machines().at(0).utilization == 0.25);
    CHECK(result.critical_paths().paths.at(0).operations == std::vector<Index>{1});

    const Risk risk = result.simulate(0, {4000, 1, FZS_DISTRIBUTION_PERT});
    CHECK(std::abs(risk.makespan(50) - 8) < 0.05 && std::abs(risk.on_time().at(0) - 0.5) < 0.03);
    CHECK(risk.criticality() == std::vector<double>{0, 1} && risk.samples().size() == 4000 && result.pick(90) == 0);
    CHECK(result.write_text("txt", 0, &risk).find("pert") != std::string::npos);
}

static void rules_reach_the_library() {
    Instance shop = two_steps(), copy;
    shop.add_mode(0, 3, 9);
    shop.set_shifts(1, 24, {{0, 8}, {9, 17}});
    shop.add_downtime(1, 30, 31);
    shop.set_can_pause(1, false);
    shop.set_wait_after(0, {0, 1, 2});
    shop.set_now(1);
    shop.set_running(0, 1, 0, 10);
    copy.read_text(shop.write_text());
    // Paused from 8 to 9, it ends at 12; the wait and 3 more follow.
    CHECK(copy.find_job("door") == 7 && Solver().solve(copy).makespan() == Fuzzy(15, 16, 17));
}

static void a_search_runs_in_the_background() {
    Solver solver;
    solver.set("seed", 0);
    solver.set("algorithm", "auto");
    solver.set_warm_start(solver.evaluate(two_steps(), {{0, 1}, {1, 2}}));
    solver.start(two_steps());
    while (!solver.wait(0.01)) solver.cancel();
    CHECK(!solver.progress().running && solver.result().moved() == 0 && solver.get_number("seed") == 0);
}

static void errors_carry_the_librarys_message() {
    Instance shop = two_steps();
    Solver solver;
    CHECK(throws(FZS_ERROR_INVALID_ARGUMENT, "door", [&] { shop.add_operation(7, 1, {3, 2, 1}); }));
    CHECK(throws(FZS_ERROR_INVALID_ARGUMENT, "NUL", [&] { shop.set_job_name(7, std::string("a\0b", 3)); }));
    CHECK(throws(FZS_ERROR_UNKNOWN_PARAMETER, "speed", [&] { solver.set("speed", 1); }));
    CHECK(throws(FZS_ERROR_INVALID_ARGUMENT, "rank", [&] { solver.solve(shop).makespan(5); }));
    CHECK(throws(FZS_ERROR_INVALID_ARGUMENT, "no machine 9", [&] { solver.result().machine_name(9); }));
    shop.add_precedence(1, 0);
    CHECK(throws(FZS_ERROR_INFEASIBLE, "cycle", [&] { solver.solve(shop); }) && solver.cycle() == std::vector<Index>{0, 1});
    const Instance heir = std::move(shop);
    CHECK(heir.counts().operations == 2 && throws(FZS_ERROR_NULL, "NULL", [&] { shop.validate(); }));
}

// The later of two triangles (0, 1, 1) has the mean 4/5, and 2/3 if they overrun together.
static void plans_for_drawn_durations() {
    Instance shop;
    Solver solver;
    for (Index job : {0, 1}) shop.add_operation(job, job, {0, 1, 1});
    shop.set_due(0, 0);
    solver.set("work_limit", 100);
    CHECK(!solver.solve(shop).simulated_mean());
    shop.set_criterion(FZS_CRITERION_SIMULATED);
    shop.set_correlation(1);
    const Result result = solver.solve(shop);
    const Risk risk = result.simulate_correlated(result.correlation(), 0, {2000});
    CHECK(std::abs(*result.simulated_mean() - 2.0 / 3) < 0.01 && std::abs(risk.objective_mean() - 2.0 / 3) < 0.01);
    CHECK(std::abs(result.simulate(0, {2000}).objective_mean() - 0.8) < 0.02 && result.pick_correlated(1, 90, {10}) == 0);
    CHECK(risk.starts(90) == std::vector<double>{0, 0} && std::abs(risk.ends(25).at(1) - 0.5) < 0.01);
    CHECK(std::abs(risk.mean_tardiness().at(0) - 2.0 / 3) < 0.01);
    shop.clear_correlation();
    CHECK(solver.solve(shop).correlation() == 0.25);
}

// Ann runs both machines, and a setter sets both up. The lathe is ready first, at (1, 2, 3).
enum { PRESS = 1, LATHE = 2, ANN = 5, BOB = 6, SETTER = 7, OPERATORS = 5 };
static Instance shared_operator() {
    Instance shop;
    shop.add_operations({{1, PRESS, 4}, {2, LATHE, 6}});
    shop.set_pool(OPERATORS, {ANN});
    shop.set_fixed_setup(0, 0, 5);
    shop.set_fixed_setup(1, 0, {1, 2, 3});
    for (Index operation : {0, 1}) shop.set_needs(operation, 0, {Need::pool(OPERATORS, FZS_DURING_RUN), Need::resource(SETTER, FZS_DURING_SETUP)});
    return shop;
}

static void resources_are_planned_and_read() {
    Instance shop = shared_operator();
    Solver solver;
    shop.set_resource_name(ANN, "Ann");
    shop.set_pool_name(OPERATORS, "operators");
    const Result result = solver.solve(shop);
    CHECK(shop.find_resource("Ann") == ANN && shop.find_pool("operators") == OPERATORS && result.resource_name(ANN) == "Ann");
    CHECK(result.makespan() == Fuzzy(11, 12, 13) && result.setup_time() == Fuzzy(6, 7, 8) && result.work_list(ANN) == std::vector<Index>{1, 0});
    CHECK(std::abs(result.simulate().lead_times().at(0).queueing - 3) < 0.05);
    const LeadTime why = result.lead_times().at(0);
    CHECK(why.job == 1 && why.work == 4 && why.setups == 5 && why.queueing == 3 && why.queue_resource == SETTER && why.queue_time == 2);
    CHECK(throws(FZS_ERROR_INVALID_ARGUMENT, "confidence", [&] { result.write_file_with_confidence(0, "html", "plan.html"); }));
    const Assignment setting = result.assignments().at(1);
    CHECK(setting.operation == 0 && setting.resource == SETTER && setting.position == 1 && setting.during == FZS_DURING_SETUP);
    CHECK(setting.start == Fuzzy(1, 2, 3) && setting.end == Fuzzy(6, 7, 8));
    const auto loads = result.resources();
    CHECK(loads.at(0).resource == ANN && loads.at(0).work == 10 && loads.at(1).setups == Fuzzy(6, 7, 8) && loads.at(1).utilization == 7.0 / 12);

    const auto makespan = [&] { return solver.solve(shop).makespan().likely; };
    shop.add_resource_downtime(ANN, 0, 10);
    CHECK(makespan() == 20);
    shop.clear_resource_downtime(ANN);
    shop.set_resource_shifts(ANN, 100, {{30, 90}});
    CHECK(makespan() == 40);
    shop.clear_resource_shifts(ANN);
    CHECK(shop.add_mode_with_needs(0, PRESS, 20, {Need::resource(BOB)}) == 1 && makespan() == 12);
    shop.set_mode_duration(0, 1, 9);
    CHECK(makespan() == 9 && solver.result().modes().at(0).mode == 1);
    shop.set_running(0, PRESS, 0, 9);
    shop.set_progress_resources(0, {ANN});
    CHECK(makespan() == 15);
}

// With the press first, Ann runs it from 5 to 9, and then the lathe until 15.
static void the_planners_orders_are_kept() {
    Instance shop = shared_operator();
    Solver solver;
    const std::vector<ModePlacement> orders{{0, PRESS}, {1, LATHE, 0}};
    const std::vector<Assignment> crews{{0, ANN}, {0, SETTER}, {1, ANN}, {1, SETTER}};
    CHECK(solver.evaluate_with_resources(shop, orders, crews).makespan() == 15);
    CHECK(solver.evaluate_with_resources(shop, orders, solver.solve(shop).assignments()).expected() == 12);
    shop.freeze(0, PRESS, FZS_NONE, {ANN, SETTER});
    const auto modes = solver.solve(shop).modes();
    CHECK(solver.result().makespan() == 15 && modes.at(0).frozen && !modes.at(1).frozen);
    shop.clear_frozen();
    solver.set_warm_orders_with_resources(shop, orders, crews);
    CHECK(solver.solve(shop).expected() == 12);
    solver.set("freeze_until", 6);
    CHECK(solver.solve(shop).makespan() == 15);
}

static void further_rules_and_objectives() {
    Instance shop = two_steps();
    const auto expected = [&] { return Solver().solve(shop).expected(); };
    shop.set_setup_waits_for_part(2, true);
    CHECK(expected() == 10);
    shop.set_after(1, {});
    CHECK(expected() == 8);
    shop.set_not_before(1, 20);
    CHECK(expected() == 28);
    shop.clear_after(1);
    shop.clear_not_before(1);
    // It ends at (8, 10, 12), which is 2 late on average, after a setup of 5.
    shop.set_objective_terms({{FZS_OBJECTIVE_TARDINESS, 3}, {FZS_OBJECTIVE_SETUP_TIME, 0.5}});
    CHECK(expected() == 8.5);
}

static void dates_and_warnings() {
    fuzzyshop::Instance shop;
    CHECK(!shop.clock() && shop.warnings().empty());
    shop.set_read_option("now", "2027-03-02T06:00");
    shop.read_text("job,machine,time (h),due\nA,saw,3,2027-03-02");
    const auto result = fuzzyshop::Solver().solve(shop);
    CHECK(result.clock()->origin == "2027-03-01T00:00" && result.clock()->unit == FZS_UNIT_HOUR);
    CHECK(result.date_of(result.makespan().likely) == "2027-03-02T09:00" && result.time_of("2027-03-02") == 24);
    CHECK(result.warnings().size() == 1 && result.warnings() == shop.warnings());
    shop.set_clock("2027-01-01", FZS_UNIT_DAY);
    CHECK(shop.time_of("2027-02-01") == 31 && shop.date_of(1.5) == "2027-01-02T12:00");
    shop.clear_clock();
    CHECK(!shop.clock());
}

static void a_shop_stays_loaded() {
    fuzzyshop::Instance original;
    original.add_operation(1, 7, 40);
    original.add_operation(1, 8, 20);
    original.set_fixed_setup(0, 0, 10);
    auto shop = original.clone();
    const auto makespan = [&shop] { return fuzzyshop::Solver().solve(shop).makespan().likely; };
    shop.set_send_ahead(0, 0.25);
    CHECK(makespan() == 55 && shop.values_of("send_ahead", 0) == std::vector<double>{0.25});
    CHECK(original.values_of("send_ahead", 0).empty());
    shop.clear_send_ahead(0);
    shop.set_interrupted(0, 7, -5, 0.5);
    CHECK(makespan() == 40);
    shop.set_setting_up(0, 7, -5, 0.5, 3);
    CHECK(makespan() == 43);
    shop.add_operation(2, 9, 5);
    shop.add_mode(2, 7, 6);
    shop.remove_mode(2, 0);
    shop.add_precedence(1, 2);
    shop.remove_precedence(1, 2);
    shop.add_downtime(7, 0, 9);
    shop.remove_downtime(7, 0, 9);
    shop.remove_job(1);
    CHECK(makespan() == 6 && shop.job_name(2) == "2" && shop.machine_name(7) == "7");
}

static void posts_zones_and_latest_starts() {
    fuzzyshop::Instance shop;
    shop.add_operation(1, 7, 12);
    shop.set_post(9, {1, 2});
    shop.add_resource_downtime(1, 0, 5);
    shop.set_due(1, 30);
    CHECK(shop.time_zone().empty());
    shop.set_clock("2027-03-28[Europe/Berlin]", FZS_UNIT_HOUR);
    const auto result = fuzzyshop::Solver().solve(shop);
    CHECK(result.start_by()[0] == 18.0 && result.on_duty(9, 3) == 2 && !result.on_duty(1, 3));
    CHECK(result.time_zone() == "Europe/Berlin" && result.date_of(12) == "2027-03-28T13:00");
}

static void a_replan_tells_what_changed() {
    fuzzyshop::Instance shop;
    shop.add_operation(1, 7, 9);
    shop.add_mode_with_needs(0, 8, 4, {fuzzyshop::Need::resource(3)});
    fuzzyshop::Solver solver;
    solver.set_warm_start(solver.solve(shop));
    shop.add_downtime(8, 0, 100);
    shop.add_operation(2, 6, 1);
    const auto result = solver.solve(shop);
    const auto changes = result.changes();
    CHECK(changes.size() == 2 && changes[1].is_new && changes[1].old_resources.empty());
    CHECK(changes[0].old_machine == 8 && changes[0].old_resources == std::vector<fuzzyshop::Index>{3} && changes[0].old_start == 0);
    const auto risk = result.simulate();
    const auto promises = result.moved_promises(&risk);
    CHECK(promises.size() == 1 && promises[0].job == 1 && promises[0].old_promise == 4 && promises[0].promise == 9);
}

static void a_history_gives_times_and_breakdowns() {
    fuzzyshop::History history;
    const fuzzyshop::Work work{"pin", "cut", "saw", 10};
    for (int order = 0; order < 60; order++) history.add(FZS_ACTIVITY_RUN, std::to_string(order), work, 10 << order % 3);
    history.add(FZS_ACTIVITY_BREAKDOWN, "", {"", "", "saw"}, 60);
    const auto time = history.estimate(FZS_ACTIVITY_RUN, work);
    CHECK(time.low < 12 && time.likely > 17 && time.likely < 23 && time.high > 34);
    const auto failures = history.breakdowns("saw");
    CHECK(failures.between == 1400 && failures.repair.likely == 60);

    fuzzyshop::Instance shop;
    shop.add_operation(1, 7, time);
    shop.set_distribution(FZS_DISTRIBUTION_LOGNORMAL);
    shop.set_job_correlation(0.5);
    shop.set_breakdowns(7, failures);
    CHECK(fuzzyshop::Solver().solve(shop).simulate().makespan(99) > time.high);
}

int main() {
    a_history_gives_times_and_breakdowns();
    a_replan_tells_what_changed();
    posts_zones_and_latest_starts();
    a_shop_stays_loaded();
    dates_and_warnings();
    resources_are_planned_and_read();
    the_planners_orders_are_kept();
    further_rules_and_objectives();
    plans_for_drawn_durations();
    a_result_is_read_as_vectors();
    rules_reach_the_library();
    a_search_runs_in_the_background();
    errors_carry_the_librarys_message();
}
