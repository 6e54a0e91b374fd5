// fuzzyshop for C++17: move-only handles, exceptions and vectors over the C API. MIT licence.
// Each method is the function of the same name in fuzzyshop.h, whose comments apply.
#ifndef FUZZYSHOP_HPP
#define FUZZYSHOP_HPP

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "fuzzyshop.h"

namespace fuzzyshop {

// Ids, operation numbers, ranks and counts.
using Index = std::int32_t;

struct Fuzzy {
    double low = 0, likely = 0, high = 0;

    Fuzzy() = default;
    Fuzzy(double certain) : low(certain), likely(certain), high(certain) {}
    Fuzzy(double least, double usual, double most) : low(least), likely(usual), high(most) {}

    friend bool operator==(const Fuzzy &one, const Fuzzy &other) {
        return one.low == other.low && one.likely == other.likely && one.high == other.high;
    }
    friend bool operator!=(const Fuzzy &one, const Fuzzy &other) { return !(one == other); }
};

// what() is the library's message.
class Error : public std::runtime_error {
public:
    Error(std::int32_t status, const std::string &message) : std::runtime_error(message), status_(status) {}
    // An FZS_ERROR_ code.
    std::int32_t status() const noexcept { return status_; }

private:
    std::int32_t status_;
};

struct Operation { Index job, machine; Fuzzy duration; };
struct Placement { Index operation, machine; };
struct TimedOperation { Index job, machine, position; Fuzzy start, end, setup_start, setup_end; };
struct JobOutcome { Index job; Fuzzy completion, tardiness; };
struct MachineLoad { Index machine; Fuzzy work, setups; double utilization; };
struct CriticalPath { Fuzzy length; std::vector<Index> operations; };
struct CriticalPaths { std::vector<CriticalPath> paths; bool truncated; };
struct Counts { Index operations, jobs, machines; };
struct Progress { bool running; double seconds, work, expected, lower_bound; };
struct Simulation { Index runs = 10000, seed = 1, distribution = FZS_DISTRIBUTION_OF_PROBLEM; };
struct Breakdowns { double between; Fuzzy repair; };
// A name that is not known is empty, and such a quantity or standard 0.
struct Work { std::string product, operation, machine; double quantity = 0, standard = 0; };
struct Clock { std::string origin; std::int32_t unit; };
struct Term { std::int32_t objective; double factor; };
struct ModePlacement { Index operation, machine, mode = FZS_NONE; };
struct ChosenMode { Index mode; bool frozen; };
// As an input, only the first three fields count.
struct Assignment { Index operation, resource, position = FZS_NONE, during = FZS_DURING_BOTH; Fuzzy start = 0, end = 0; };
struct ResourceLoad { Index resource; Fuzzy work, setups; double utilization; };

// Of the longest queue's machine and resource, one or both are FZS_NONE.
struct LeadTime { Index job; double work, setups, waits, closed, queueing; Index queue_machine, queue_resource; double queue_time; };

// An operation that is new or has moved. What is gone is FZS_NONE, and an unknown start NaN.
struct Change { Index operation; bool is_new; Index old_machine; std::vector<Index> old_resources; double old_start; };
struct MovedPromise { Index job; double old_promise, promise; };

struct Need {
    Index kind, id, during;

    static Need resource(Index id, Index during = FZS_DURING_BOTH) { return {FZS_NEED_RESOURCE, id, during}; }
    static Need pool(Index id, Index during = FZS_DURING_BOTH) { return {FZS_NEED_POOL, id, during}; }
};

namespace detail {

template <class Item>
Index count(const std::vector<Item> &items) {
    return static_cast<Index>((std::min)(items.size(), std::size_t{INT32_MAX}));
}

// C would silently cut a string short at a NUL.
inline const char *c_string(const std::string &text) {
    if (text.find('\0') != std::string::npos) throw Error(FZS_ERROR_INVALID_ARGUMENT, "a string holds a NUL character");
    return text.c_str();
}

template <class Item, class Field>
auto column(const std::vector<Item> &items, Field field) {
    std::vector<decltype(field(items[0]))> values;
    for (const Item &item : items) values.push_back(field(item));
    return values;
}

template <class Item, class Value>
std::vector<Value> field(const std::vector<Item> &items, Value Item::*member) {
    return column(items, [member](const Item &item) { return item.*member; });
}

// A handle that has been moved from throws FZS_ERROR_NULL on every call.
template <class Raw, void (*Free)(Raw *), const char *(*Message)(const Raw *)>
class Handle {
public:
    // For calls to the C API. The handle stays the owner.
    Raw *get() const noexcept { return raw_.get(); }

protected:
    explicit Handle(Raw *raw) : raw_(raw) {
        if (!raw) throw std::bad_alloc();
    }

    template <class Function, class... Arguments>
    void call(Function function, Arguments... arguments) const {
        if (const std::int32_t status = function(get(), arguments...)) throw Error(status, Message(get()));
    }

    // For a function whose last argument is its one output.
    template <class Value, class Function, class... Arguments>
    Value value(Function function, Arguments... arguments) const {
        Value output{};
        call(function, arguments..., &output);
        return output;
    }

    template <class Parts, class Queues, class... Rank>
    std::vector<LeadTime> lead_times_by(const std::vector<Index> &jobs, Parts parts, Queues queues, Rank... rank) const {
        std::vector<double> work(jobs.size()), setups(work), waits(work), closed(work), queueing(work), longest(work);
        std::vector<Index> machine(jobs), resource(jobs);
        call(parts, rank..., count(jobs), work.data(), setups.data(), waits.data(), closed.data(), queueing.data());
        call(queues, rank..., count(jobs), machine.data(), resource.data(), longest.data());
        std::vector<LeadTime> rows;
        for (std::size_t at = 0; at < jobs.size(); at++) rows.push_back({jobs[at], work[at], setups[at], waits[at], closed[at], queueing[at], machine[at], resource[at], longest[at]});
        return rows;
    }

    template <class Value, class Function, class... Arguments>
    std::vector<Value> values(Index size, Function function, Arguments... arguments) const {
        std::vector<Value> outputs(static_cast<std::size_t>(size));
        call(function, arguments..., size, outputs.data());
        return outputs;
    }

    template <class Function>
    Counts counts_by(Function function) const {
        Counts counts{};
        call(function, &counts.operations, &counts.jobs, &counts.machines);
        return counts;
    }

    std::string text(const char *lent) const {
        if (!lent) throw Error(get() ? FZS_ERROR_INVALID_ARGUMENT : FZS_ERROR_NULL, Message(get()));
        return lent;
    }

    template <class Count, class Text>
    std::vector<std::string> texts(Count count_of, Text text_of) const {
        std::vector<std::string> all;
        for (Index at = 0, size = value<Index>(count_of); at < size; at++) all.push_back(text(text_of(get(), at)));
        return all;
    }

    template <class Unit, class Origin>
    std::optional<Clock> clock_by(Unit unit_of, Origin origin_of) const {
        const Index unit = value<Index>(unit_of);
        return unit == FZS_NONE ? std::nullopt : std::optional<Clock>({text(origin_of(get())), unit});
    }

private:
    struct Deleter {
        void operator()(Raw *raw) const noexcept { Free(raw); }
    };
    std::unique_ptr<Raw, Deleter> raw_;
};

}  // namespace detail

class Instance : public detail::Handle<fzs_instance, fzs_instance_free, fzs_instance_error> {
public:
    Instance() : Handle(fzs_instance_new()) {}
    Instance clone() const { return Instance(value<fzs_instance *>(fzs_instance_clone)); }

    Index add_operation(Index job, Index machine, Fuzzy time) { return value<Index>(fzs_instance_add_operation, job, machine, time.low, time.likely, time.high); }
    // Returns the first one's number.
    Index add_operations(const std::vector<Operation> &rows) {
        const auto jobs = detail::column(rows, [](const Operation &row) { return row.job; });
        const auto machines = detail::column(rows, [](const Operation &row) { return row.machine; });
        const auto low = detail::column(rows, [](const Operation &row) { return row.duration.low; });
        const auto likely = detail::column(rows, [](const Operation &row) { return row.duration.likely; });
        const auto high = detail::column(rows, [](const Operation &row) { return row.duration.high; });
        return value<Index>(fzs_instance_add_operations, detail::count(rows), jobs.data(), machines.data(), low.data(), likely.data(), high.data());
    }
    void add_mode(Index operation, Index machine, Fuzzy time) { call(fzs_instance_add_mode, operation, machine, time.low, time.likely, time.high); }
    // Returns the mode's number.
    Index add_mode_with_needs(Index operation, Index machine, Fuzzy time, const std::vector<Need> &needs) {
        using detail::field;
        return value<Index>(fzs_instance_add_mode_with_needs, operation, machine, time.low, time.likely, time.high, detail::count(needs),
                            field(needs, &Need::kind).data(), field(needs, &Need::id).data(), field(needs, &Need::during).data());
    }
    void set_needs(Index operation, Index mode, const std::vector<Need> &needs) {
        using detail::field;
        call(fzs_instance_set_needs, operation, mode, detail::count(needs), field(needs, &Need::kind).data(), field(needs, &Need::id).data(), field(needs, &Need::during).data());
    }
    void set_fixed_setup(Index operation, Index mode, Fuzzy time) { call(fzs_instance_set_fixed_setup, operation, mode, time.low, time.likely, time.high); }
    void set_mode_duration(Index operation, Index mode, Fuzzy time) { call(fzs_instance_set_mode_duration, operation, mode, time.low, time.likely, time.high); }
    void set_duration(Index operation, Index machine, Fuzzy time) { call(fzs_instance_set_duration, operation, machine, time.low, time.likely, time.high); }
    void spread_proportional(double below, double above) { call(fzs_instance_spread_proportional, below, above); }
    void spread_uniform(double width, Index seed) { call(fzs_instance_spread_uniform, width, seed); }

    void set_objective(std::int32_t objective) { call(fzs_instance_set_objective, objective); }
    void set_objective_terms(const std::vector<Term> &terms) {
        call(fzs_instance_set_objective_terms, detail::count(terms), detail::field(terms, &Term::objective).data(), detail::field(terms, &Term::factor).data());
    }
    void set_criterion(std::int32_t criterion) { call(fzs_instance_set_criterion, criterion); }
    void set_correlation(double correlation) { call(fzs_instance_set_correlation, correlation); }
    void clear_correlation() { call(fzs_instance_clear_correlation); }
    void set_job_correlation(double correlation) { call(fzs_instance_set_job_correlation, correlation); }
    void set_distribution(std::int32_t distribution) { call(fzs_instance_set_distribution, distribution); }
    void set_breakdowns(Index machine, Breakdowns how) { call(fzs_instance_set_breakdowns, machine, how.between, how.repair.low, how.repair.likely, how.repair.high); }
    void clear_breakdowns(Index machine) { call(fzs_instance_clear_breakdowns, machine); }
    void set_release(Index job, double release) { call(fzs_instance_set_release, job, release); }
    void set_due(Index job, double due) { call(fzs_instance_set_due, job, due); }
    void clear_due(Index job) { call(fzs_instance_clear_due, job); }
    void set_weight(Index job, double weight) { call(fzs_instance_set_weight, job, weight); }
    void set_family(Index operation, Index family) { call(fzs_instance_set_family, operation, family); }
    void set_can_pause(Index operation, bool can_pause) { call(fzs_instance_set_can_pause, operation, Index{can_pause}); }
    void set_wait_after(Index operation, Fuzzy wait) { call(fzs_instance_set_wait_after, operation, wait.low, wait.likely, wait.high); }
    void set_not_before(Index operation, double time) { call(fzs_instance_set_not_before, operation, time); }
    void clear_not_before(Index operation) { call(fzs_instance_clear_not_before, operation); }
    void set_send_ahead(Index operation, double share) { call(fzs_instance_set_send_ahead, operation, share); }
    void clear_send_ahead(Index operation) { call(fzs_instance_clear_send_ahead, operation); }
    void set_after(Index operation, const std::vector<Index> &predecessors) { call(fzs_instance_set_after, operation, detail::count(predecessors), predecessors.data()); }
    void clear_after(Index operation) { call(fzs_instance_clear_after, operation); }
    void add_precedence(Index before, Index after) { call(fzs_instance_add_precedence, before, after); }

    void set_shifts(Index machine, double period, const std::vector<std::pair<double, double>> &open) { with_shifts(fzs_instance_set_shifts, machine, period, open); }
    void clear_shifts(Index machine) { call(fzs_instance_clear_shifts, machine); }
    void add_downtime(Index machine, double begin, double end) { call(fzs_instance_add_downtime, machine, begin, end); }
    void clear_downtime(Index machine) { call(fzs_instance_clear_downtime, machine); }
    void set_setup(Index machine, Index from, Index to, Fuzzy time) { call(fzs_instance_set_setup, machine, from, to, time.low, time.likely, time.high); }
    void set_initial_family(Index machine, Index family) { call(fzs_instance_set_initial_family, machine, family); }
    void set_setup_waits_for_part(Index machine, bool waits) { call(fzs_instance_set_setup_waits_for_part, machine, Index{waits}); }

    void set_pool(Index pool, const std::vector<Index> &members) { call(fzs_instance_set_pool, pool, detail::count(members), members.data()); }
    void set_post(Index post, const std::vector<Index> &workers) { call(fzs_instance_set_post, post, detail::count(workers), workers.data()); }
    void set_resource_shifts(Index resource, double period, const std::vector<std::pair<double, double>> &open) { with_shifts(fzs_instance_set_resource_shifts, resource, period, open); }
    void clear_resource_shifts(Index resource) { call(fzs_instance_clear_resource_shifts, resource); }
    void add_resource_downtime(Index resource, double begin, double end) { call(fzs_instance_add_resource_downtime, resource, begin, end); }
    void clear_resource_downtime(Index resource) { call(fzs_instance_clear_resource_downtime, resource); }

    void set_now(double now) { call(fzs_instance_set_now, now); }
    void set_finished(Index operation, Index machine, double start, double end) { call(fzs_instance_set_finished, operation, machine, start, end); }
    void set_running(Index operation, Index machine, double start, Fuzzy left) { call(fzs_instance_set_running, operation, machine, start, left.low, left.likely, left.high); }
    void set_interrupted(Index operation, Index machine, double start, double left) { call(fzs_instance_set_interrupted, operation, machine, start, left); }
    void set_setting_up(Index operation, Index machine, double start, double left, Fuzzy setup) { call(fzs_instance_set_setting_up, operation, machine, start, left, setup.low, setup.likely, setup.high); }
    void set_progress_resources(Index operation, const std::vector<Index> &crew) { call(fzs_instance_set_progress_resources, operation, detail::count(crew), crew.data()); }
    void clear_progress(Index operation) { call(fzs_instance_clear_progress, operation); }
    void freeze(Index operation, Index machine, Index mode = FZS_NONE, const std::vector<Index> &crew = {}) { call(fzs_instance_freeze, operation, machine, mode, detail::count(crew), crew.data()); }
    void clear_frozen() { call(fzs_instance_clear_frozen); }

    void remove_job(Index job) { call(fzs_instance_remove_job, job); }
    void remove_mode(Index operation, Index mode) { call(fzs_instance_remove_mode, operation, mode); }
    void remove_precedence(Index before, Index after) { call(fzs_instance_remove_precedence, before, after); }
    void remove_downtime(Index machine, double begin, double end) { call(fzs_instance_remove_downtime, machine, begin, end); }
    void remove_resource_downtime(Index resource, double begin, double end) { call(fzs_instance_remove_resource_downtime, resource, begin, end); }

    // What was set, by the names of fzs_instance_get.
    std::vector<double> values_of(const std::string &name, Index id = 0, Index mode = 0) const {
        Index size = value<Index>(fzs_instance_get, detail::c_string(name), id, mode, 0, nullptr);
        std::vector<double> found(static_cast<std::size_t>(size));
        call(fzs_instance_get, name.c_str(), id, mode, size, found.data(), &size);
        return found;
    }
    std::string job_name(Index job) const { return text(fzs_instance_job_name(get(), job)); }
    std::string machine_name(Index machine) const { return text(fzs_instance_machine_name(get(), machine)); }
    std::string family_name(Index family) const { return text(fzs_instance_family_name(get(), family)); }
    std::string resource_name(Index resource) const { return text(fzs_instance_resource_name(get(), resource)); }
    std::string pool_name(Index pool) const { return text(fzs_instance_pool_name(get(), pool)); }
    std::string operation_name(Index operation) const { return text(fzs_instance_operation_name(get(), operation)); }

    void set_job_name(Index job, const std::string &name) { call(fzs_instance_set_job_name, job, detail::c_string(name)); }
    void set_machine_name(Index machine, const std::string &name) { call(fzs_instance_set_machine_name, machine, detail::c_string(name)); }
    void set_family_name(Index family, const std::string &name) { call(fzs_instance_set_family_name, family, detail::c_string(name)); }
    void set_resource_name(Index resource, const std::string &name) { call(fzs_instance_set_resource_name, resource, detail::c_string(name)); }
    void set_pool_name(Index pool, const std::string &name) { call(fzs_instance_set_pool_name, pool, detail::c_string(name)); }
    void set_operation_name(Index operation, const std::string &name) { call(fzs_instance_set_operation_name, operation, detail::c_string(name)); }
    Index find_job(const std::string &name) const { return value<Index>(fzs_instance_find_job, detail::c_string(name)); }
    Index find_machine(const std::string &name) const { return value<Index>(fzs_instance_find_machine, detail::c_string(name)); }
    Index find_family(const std::string &name) const { return value<Index>(fzs_instance_find_family, detail::c_string(name)); }
    Index find_resource(const std::string &name) const { return value<Index>(fzs_instance_find_resource, detail::c_string(name)); }
    Index find_pool(const std::string &name) const { return value<Index>(fzs_instance_find_pool, detail::c_string(name)); }
    Index find_operation(Index job, const std::string &name) const { return value<Index>(fzs_instance_find_operation, job, detail::c_string(name)); }

    void set_clock(const std::string &origin, std::int32_t unit) { call(fzs_instance_set_clock, detail::c_string(origin), unit); }
    void clear_clock() { call(fzs_instance_clear_clock); }
    std::vector<std::string> warnings() const { return texts(fzs_instance_warning_count, fzs_instance_warning); }
    std::optional<Clock> clock() const { return clock_by(fzs_instance_clock_unit, fzs_instance_clock_origin); }
    // Empty if the clock has none. set_clock takes it after the origin, as in "2027-03-01[Europe/Berlin]".
    std::string time_zone() const { return clock() ? text(fzs_instance_clock_zone(get())) : ""; }
    double time_of(const std::string &date) const { return value<double>(fzs_instance_time_of, detail::c_string(date)); }
    std::string date_of(double time) const { return value<const char *>(fzs_instance_date_of, time); }

    Counts counts() const { return counts_by(fzs_instance_counts); }
    void validate() const { call(fzs_instance_validate); }
    void set_read_option(const std::string &name, const std::string &setting) { call(fzs_instance_set_read_option, detail::c_string(name), detail::c_string(setting)); }
    void read_file(const std::string &path) { call(fzs_instance_read_file, detail::c_string(path)); }
    void read_text(const std::string &content) { call(fzs_instance_read_text, detail::c_string(content)); }
    std::string read_summary() const { return text(fzs_instance_read_summary(get())); }
    void write_file(const std::string &path) const { call(fzs_instance_write_file, detail::c_string(path)); }
    std::string write_text() const { return value<const char *>(fzs_instance_write_text); }

private:
    explicit Instance(fzs_instance *raw) : Handle(raw) {}

    template <class Function>
    void with_shifts(Function function, Index id, double period, const std::vector<std::pair<double, double>> &open) {
        using Stretch = std::pair<double, double>;
        call(function, id, period, detail::count(open), detail::field(open, &Stretch::first).data(), detail::field(open, &Stretch::second).data());
    }
};

class History : public detail::Handle<fzs_history, fzs_history_free, fzs_history_error> {
public:
    History() : Handle(fzs_history_new()) {}

    void add(std::int32_t activity, const std::string &order, const Work &work, double duration) {
        using detail::c_string;
        call(fzs_history_add, activity, c_string(order), c_string(work.product), c_string(work.operation), c_string(work.machine), work.quantity, work.standard, duration);
    }
    Fuzzy estimate(std::int32_t activity, const Work &work) const {
        using detail::c_string;
        Fuzzy time;
        call(fzs_history_estimate, activity, c_string(work.product), c_string(work.operation), c_string(work.machine), work.quantity, work.standard, &time.low, &time.likely, &time.high);
        return time;
    }
    Breakdowns breakdowns(const std::string &machine) const {
        Breakdowns how{};
        call(fzs_history_breakdowns, detail::c_string(machine), &how.between, &how.repair.low, &how.repair.likely, &how.repair.high);
        return how;
    }
};

class Risk : public detail::Handle<fzs_risk, fzs_risk_free, fzs_risk_error> {
public:
    double makespan(double percent) const { return value<double>(fzs_risk_makespan, percent); }
    double objective(double percent) const { return value<double>(fzs_risk_objective, percent); }
    std::vector<double> completions(double percent) const { return values<double>(counts_.jobs, fzs_risk_completions, percent); }
    std::vector<double> starts(double percent) const { return values<double>(counts_.operations, fzs_risk_starts, percent); }
    std::vector<double> ends(double percent) const { return values<double>(counts_.operations, fzs_risk_ends, percent); }
    double objective_mean() const { return value<double>(fzs_risk_objective_mean); }
    std::vector<double> mean_tardiness() const { return values<double>(counts_.jobs, fzs_risk_mean_tardiness); }
    std::vector<double> on_time() const { return values<double>(counts_.jobs, fzs_risk_on_time); }
    std::vector<double> criticality() const { return values<double>(counts_.operations, fzs_risk_criticality); }
    std::vector<LeadTime> lead_times() const { return lead_times_by(jobs_, fzs_risk_lead_times, fzs_risk_longest_queues); }
    std::vector<double> samples() const { return values<double>(runs_, fzs_risk_samples); }

private:
    friend class Result;
    Risk(fzs_risk *raw, Counts counts, Index runs, std::vector<Index> jobs) : Handle(raw), counts_(counts), runs_(runs), jobs_(std::move(jobs)) {}
    Counts counts_;
    Index runs_;
    std::vector<Index> jobs_;
};

class Result : public detail::Handle<fzs_result, fzs_result_free, fzs_result_error> {
public:
    Index schedule_count() const { return value<Index>(fzs_result_schedule_count); }
    Counts counts() const { return counts_by(fzs_result_counts); }
    double lower_bound() const { return value<double>(fzs_result_lower_bound); }
    std::int32_t stop_reason() const { return value<Index>(fzs_result_stop_reason); }
    double seconds() const { return value<double>(fzs_result_seconds); }
    double correlation() const { return value<double>(fzs_result_correlation); }
    double work() const { return value<double>(fzs_result_work); }
    std::vector<std::string> warnings() const { return texts(fzs_result_warning_count, fzs_result_warning); }
    std::optional<Clock> clock() const { return clock_by(fzs_result_clock_unit, fzs_result_clock_origin); }
    std::string time_zone() const { return clock() ? text(fzs_result_clock_zone(get())) : ""; }
    double time_of(const std::string &date) const { return value<double>(fzs_result_time_of, detail::c_string(date)); }
    std::string date_of(double time) const { return value<const char *>(fzs_result_date_of, time); }

    Fuzzy makespan(Index rank = 0) const { return fuzzy(fzs_result_makespan, rank); }
    Fuzzy objective(Index rank = 0) const { return fuzzy(fzs_result_objective, rank); }
    Fuzzy setup_time(Index rank = 0) const { return fuzzy(fzs_result_setup_time, rank); }
    double expected(Index rank = 0) const { return value<double>(fzs_result_expected, rank); }
    std::optional<double> simulated_mean(Index rank = 0) const {
        const double mean = value<double>(fzs_result_simulated_mean, rank);
        return std::isnan(mean) ? std::nullopt : std::optional<double>(mean);
    }
    double centroid(Index rank = 0) const { return value<double>(fzs_result_centroid, rank); }
    double possibility(Index rank) const { return value<double>(fzs_result_possibility, rank); }
    bool is_optimal(Index rank = 0) const { return value<Index>(fzs_result_is_optimal, rank) != 0; }
    std::optional<Index> moved(Index rank = 0) const {
        const Index count = value<Index>(fzs_result_moved, rank);
        return count == FZS_NONE ? std::nullopt : std::optional<Index>(count);
    }

    // Since the warm start. operations() tells where each is now.
    std::vector<Change> changes(Index rank = 0) const {
        std::vector<Index> operation(static_cast<std::size_t>(value<Index>(fzs_result_change_count, rank))), is_new(operation), machine(operation);
        std::vector<double> start(operation.size());
        call(fzs_result_changes, rank, detail::count(operation), operation.data(), is_new.data(), machine.data(), start.data());
        std::vector<Change> rows;
        for (std::size_t at = 0; at < operation.size(); at++) {
            std::vector<Index> crew(static_cast<std::size_t>(value<Index>(fzs_result_old_resources, operation[at], 0, nullptr)));
            value<Index>(fzs_result_old_resources, operation[at], detail::count(crew), crew.data());
            rows.push_back({operation[at], is_new[at] != 0, machine[at], crew, start[at]});
        }
        return rows;
    }

    // Without a risk, likely ends stand in for promises.
    std::vector<MovedPromise> moved_promises(const Risk *risk = nullptr, double confidence = 90, Index rank = 0) const {
        std::vector<Index> job(static_cast<std::size_t>(counts().jobs));
        std::vector<double> before(job.size()), after(before);
        const Index size = value<Index>(fzs_result_moved_promises, rank, risk ? risk->get() : nullptr, confidence, detail::count(job), job.data(), before.data(), after.data());
        std::vector<MovedPromise> rows;
        for (std::size_t at = 0; at < static_cast<std::size_t>(size); at++) rows.push_back({job[at], before[at], after[at]});
        return rows;
    }

    std::vector<TimedOperation> operations(Index rank = 0) const {
        const Index size = counts().operations;
        const auto starts = fuzzies(fzs_result_starts, rank, size), ends = fuzzies(fzs_result_ends, rank, size);
        const auto setup_starts = fuzzies(fzs_result_setup_starts, rank, size), setup_ends = fuzzies(fzs_result_setup_ends, rank, size);
        std::vector<Index> job(starts.size()), machine(job), position(job);
        call(fzs_result_operations, rank, size, job.data(), machine.data(), position.data());
        std::vector<TimedOperation> rows;
        for (std::size_t at = 0; at < job.size(); at++) rows.push_back({job[at], machine[at], position[at], starts[at], ends[at], setup_starts[at], setup_ends[at]});
        return rows;
    }

    // For each operation, the latest start that makes no job later than its due date, or than it is.
    std::vector<std::optional<double>> start_by(Index rank = 0) const {
        std::vector<double> times(static_cast<std::size_t>(counts().operations));
        call(fzs_result_start_by, rank, detail::count(times), times.data());
        std::vector<std::optional<double>> all;
        for (const double time : times) all.push_back(std::isnan(time) ? std::nullopt : std::optional<double>(time));
        return all;
    }

    std::optional<Index> on_duty(Index post, double time) const {
        const Index worker = value<Index>(fzs_result_on_duty, post, time);
        return worker == FZS_NONE ? std::nullopt : std::optional<Index>(worker);
    }

    std::vector<ChosenMode> modes(Index rank = 0) const {
        std::vector<Index> mode(static_cast<std::size_t>(counts().operations)), frozen(mode);
        call(fzs_result_modes, rank, detail::count(mode), mode.data(), frozen.data());
        std::vector<ChosenMode> rows;
        for (std::size_t at = 0; at < mode.size(); at++) rows.push_back({mode[at], frozen[at] != 0});
        return rows;
    }

    std::vector<JobOutcome> jobs(Index rank = 0) const {
        const auto ids = job_ids();
        const auto done = fuzzies(fzs_result_completions, rank, detail::count(ids)), late = fuzzies(fzs_result_tardiness, rank, detail::count(ids));
        std::vector<JobOutcome> rows;
        for (std::size_t at = 0; at < ids.size(); at++) rows.push_back({ids[at], done[at], late[at]});
        return rows;
    }

    std::vector<LeadTime> lead_times(Index rank = 0) const { return lead_times_by(job_ids(), fzs_result_lead_times, fzs_result_longest_queues, rank); }

    std::vector<MachineLoad> machines(Index rank = 0) const {
        return loads_by<MachineLoad>(values<Index>(counts().machines, fzs_result_machines), rank, fzs_result_loads, fzs_result_setup_loads, fzs_result_utilization);
    }

    std::vector<Assignment> assignments(Index rank = 0) const {
        const Index size = value<Index>(fzs_result_assignment_count, rank);
        const auto starts = fuzzies(fzs_result_assignment_starts, rank, size), ends = fuzzies(fzs_result_assignment_ends, rank, size);
        std::vector<Index> operation(starts.size()), resource(operation), position(operation), during(operation);
        call(fzs_result_assignments, rank, size, operation.data(), resource.data(), position.data(), during.data());
        std::vector<Assignment> rows;
        for (std::size_t at = 0; at < starts.size(); at++) rows.push_back({operation[at], resource[at], position[at], during[at], starts[at], ends[at]});
        return rows;
    }

    std::vector<ResourceLoad> resources(Index rank = 0) const {
        return loads_by<ResourceLoad>(values<Index>(value<Index>(fzs_result_resource_count), fzs_result_resources), rank,
                                      fzs_result_resource_loads, fzs_result_resource_setup_loads, fzs_result_resource_utilization);
    }

    std::vector<Index> work_list(Index resource, Index rank = 0) const {
        std::vector<Index> list(static_cast<std::size_t>(counts().operations));
        list.resize(static_cast<std::size_t>(value<Index>(fzs_result_work_list, rank, resource, detail::count(list), list.data())));
        return list;
    }

    CriticalPaths critical_paths(Index rank = 0) const {
        Index count = 0, truncated = 0;
        call(fzs_result_path_count, rank, &count, &truncated);
        CriticalPaths found{{}, truncated != 0};
        for (Index path = 0; path < count; path++) {
            Fuzzy length;
            const Index size = value<Index>(fzs_result_path_length, rank, path, &length.low, &length.likely, &length.high);
            found.paths.push_back({length, values<Index>(size, fzs_result_path_operations, rank, path)});
        }
        return found;
    }

    std::string job_name(Index job) const { return text(fzs_result_job_name(get(), job)); }
    std::string machine_name(Index machine) const { return text(fzs_result_machine_name(get(), machine)); }
    std::string resource_name(Index resource) const { return text(fzs_result_resource_name(get(), resource)); }
    std::string operation_name(Index operation) const { return text(fzs_result_operation_name(get(), operation)); }

    Risk simulate(Index rank = 0, Simulation how = {}) const { return simulate_correlated(0, rank, how); }
    Risk simulate_correlated(double correlation, Index rank = 0, Simulation how = {}) const {
        const Counts sizes = counts();
        std::vector<Index> ids = job_ids();
        return {value<fzs_risk *>(fzs_result_simulate_correlated, rank, how.runs, how.seed, how.distribution, correlation), sizes, how.runs, std::move(ids)};
    }
    Index pick(double percent, Simulation how = {}) const { return pick_correlated(0, percent, how); }
    Index pick_correlated(double correlation, double percent, Simulation how = {}) const {
        return value<Index>(fzs_result_pick_correlated, how.runs, how.seed, how.distribution, correlation, percent);
    }

    void write_file(const std::string &format, const std::string &path, Index rank = 0, const Risk *risk = nullptr) const {
        call(fzs_result_write_file, rank, risk ? risk->get() : nullptr, detail::c_string(format), detail::c_string(path));
    }
    void write_file_with_confidence(double percent, const std::string &format, const std::string &path, Index rank = 0, const Risk *risk = nullptr) const {
        call(fzs_result_write_file_with_confidence, rank, risk ? risk->get() : nullptr, percent, detail::c_string(format), detail::c_string(path));
    }
    // Not for two threads at once on one result.
    std::string write_text(const std::string &format, Index rank = 0, const Risk *risk = nullptr) const {
        return value<const char *>(fzs_result_write_text, rank, risk ? risk->get() : nullptr, detail::c_string(format));
    }

private:
    friend class Solver;
    explicit Result(fzs_result *raw) : Handle(raw) {}

    std::vector<Index> job_ids() const { return values<Index>(counts().jobs, fzs_result_jobs); }

    template <class Function>
    Fuzzy fuzzy(Function function, Index rank) const {
        Fuzzy number;
        call(function, rank, &number.low, &number.likely, &number.high);
        return number;
    }

    template <class Function>
    std::vector<Fuzzy> fuzzies(Function function, Index rank, Index size) const {
        std::vector<double> low(static_cast<std::size_t>(size)), likely(low), high(low);
        call(function, rank, size, low.data(), likely.data(), high.data());
        std::vector<Fuzzy> numbers;
        for (std::size_t at = 0; at < low.size(); at++) numbers.emplace_back(low[at], likely[at], high[at]);
        return numbers;
    }

    template <class Load, class Sums, class Shares>
    std::vector<Load> loads_by(const std::vector<Index> &ids, Index rank, Sums work, Sums setup_work, Shares utilization) const {
        const auto loads = fuzzies(work, rank, detail::count(ids)), setups = fuzzies(setup_work, rank, detail::count(ids));
        const auto shares = values<double>(detail::count(ids), utilization, rank);
        std::vector<Load> rows;
        for (std::size_t at = 0; at < ids.size(); at++) rows.push_back({ids[at], loads[at], setups[at], shares[at]});
        return rows;
    }
};

class Solver : public detail::Handle<fzs_solver, fzs_solver_free, fzs_solver_error> {
public:
    Solver() : Handle(fzs_solver_new()) {}

    void set(const std::string &name, double number) { call(fzs_solver_set_number, detail::c_string(name), number); }
    void set(const std::string &name, const std::string &setting) { call(fzs_solver_set_text, detail::c_string(name), detail::c_string(setting)); }
    double get_number(const std::string &name) const { return value<double>(fzs_solver_get_number, detail::c_string(name)); }
    std::string get_text(const std::string &name) const { return value<const char *>(fzs_solver_get_text, detail::c_string(name)); }

    Result solve(const Instance &instance) { return Result(value<fzs_result *>(fzs_solver_solve, instance.get())); }
    void start(const Instance &instance) { call(fzs_solver_start, instance.get()); }
    // Returns whether the search has ended.
    bool wait(double seconds) { return value<Index>(fzs_solver_wait, seconds) != 0; }
    void cancel() { call(fzs_solver_cancel); }
    Result result() { return Result(value<fzs_result *>(fzs_solver_result)); }
    Progress progress() const {
        Progress now{};
        Index running = 0;
        call(fzs_solver_progress, &running, &now.seconds, &now.work, &now.expected, &now.lower_bound);
        now.running = running != 0;
        return now;
    }

    Result evaluate(const Instance &instance, const std::vector<Placement> &orders) {
        fzs_result *raw = nullptr;
        with_orders(fzs_solver_evaluate, instance, orders, &raw);
        return Result(raw);
    }
    Result evaluate_with_resources(const Instance &instance, const std::vector<ModePlacement> &orders, const std::vector<Assignment> &assignments) {
        fzs_result *raw = nullptr;
        with_resources(fzs_solver_evaluate_with_resources, instance, orders, assignments, &raw);
        return Result(raw);
    }
    Result evaluate_file(const Instance &instance, const std::string &path) { return Result(value<fzs_result *>(fzs_solver_evaluate_file, instance.get(), detail::c_string(path))); }
    std::vector<Index> cycle() const { return values<Index>(value<Index>(fzs_solver_cycle_length), fzs_solver_cycle); }

    void set_warm_start(const Result &earlier, Index rank = 0) { call(fzs_solver_set_warm_start, earlier.get(), rank); }
    void set_warm_orders(const Instance &instance, const std::vector<Placement> &orders) { with_orders(fzs_solver_set_warm_orders, instance, orders); }
    void set_warm_orders_with_resources(const Instance &instance, const std::vector<ModePlacement> &orders, const std::vector<Assignment> &assignments) {
        with_resources(fzs_solver_set_warm_orders_with_resources, instance, orders, assignments);
    }
    void read_warm_start(const std::string &path) { call(fzs_solver_read_warm_start, detail::c_string(path)); }
    void clear_warm_start() { call(fzs_solver_clear_warm_start); }

private:
    template <class Function, class... Outputs>
    void with_orders(Function function, const Instance &instance, const std::vector<Placement> &orders, Outputs... outputs) {
        const auto operations = detail::column(orders, [](const Placement &entry) { return entry.operation; });
        const auto machines = detail::column(orders, [](const Placement &entry) { return entry.machine; });
        call(function, instance.get(), detail::count(orders), operations.data(), machines.data(), outputs...);
    }

    template <class Function, class... Outputs>
    void with_resources(Function function, const Instance &instance, const std::vector<ModePlacement> &orders, const std::vector<Assignment> &assignments, Outputs... outputs) {
        using detail::field;
        call(function, instance.get(), detail::count(orders), field(orders, &ModePlacement::operation).data(), field(orders, &ModePlacement::machine).data(),
             field(orders, &ModePlacement::mode).data(), detail::count(assignments), field(assignments, &Assignment::operation).data(),
             field(assignments, &Assignment::resource).data(), field(assignments, &Assignment::position).data(), outputs...);
    }
};

}  // namespace fuzzyshop

#endif  // FUZZYSHOP_HPP
