"""Generated from include/fuzzyshop.h; `make header` writes it anew."""

# ruff: noqa: E501
# fmt: off
from __future__ import annotations

from collections.abc import Callable
from ctypes import POINTER, Array, c_char_p, c_double, c_int32, c_void_p

from ._library import declare

FZS_OK = 0
FZS_ERROR_NULL = 1
FZS_ERROR_INVALID_ARGUMENT = 2
FZS_ERROR_UNKNOWN_PARAMETER = 3
FZS_ERROR_INFEASIBLE = 4
FZS_ERROR_UNSUPPORTED = 5
FZS_ERROR_FORMAT = 6
FZS_ERROR_IO = 7
FZS_ERROR_TOO_LARGE = 8
FZS_ERROR_BUSY = 9
FZS_ERROR_NO_RESULT = 10
FZS_ERROR_RESOURCES = 11
FZS_ERROR_INTERNAL = 12
FZS_ERROR_SHORT_BUFFER = 13
FZS_NONE = -1
FZS_OBJECTIVE_MAKESPAN = 0
FZS_OBJECTIVE_TARDINESS = 1
FZS_OBJECTIVE_LATE_JOBS = 2
FZS_OBJECTIVE_FLOW_TIME = 3
FZS_OBJECTIVE_SETUP_TIME = 4
FZS_NEED_RESOURCE = 0
FZS_NEED_POOL = 1
FZS_DURING_BOTH = 0
FZS_DURING_SETUP = 1
FZS_DURING_RUN = 2
FZS_CRITERION_FUZZY = 0
FZS_CRITERION_SIMULATED = 1
FZS_UNIT_SECOND = 0
FZS_UNIT_MINUTE = 1
FZS_UNIT_HOUR = 2
FZS_UNIT_DAY = 3
FZS_STOP_RUNNING = 0
FZS_STOP_OPTIMAL = 1
FZS_STOP_TARGET = 2
FZS_STOP_TIME_LIMIT = 3
FZS_STOP_WORK_LIMIT = 4
FZS_STOP_CONVERGED = 5
FZS_STOP_CANCELLED = 6
FZS_STOP_COMPLETED = 7
FZS_DISTRIBUTION_TRIANGULAR = 0
FZS_DISTRIBUTION_PERT = 1
FZS_DISTRIBUTION_LOGNORMAL = 2
FZS_DISTRIBUTION_OF_PROBLEM = 3
FZS_ACTIVITY_RUN = 0
FZS_ACTIVITY_SETUP = 1
FZS_ACTIVITY_BREAKDOWN = 2

fzs_version: Callable[[], str | None] = declare("fzs_version", c_char_p)
fzs_status_text: Callable[[int], str | None] = declare("fzs_status_text", c_char_p, status=c_int32)
fzs_constant: Callable[[str, Array[c_int32]], int] = declare("fzs_constant", c_int32, name=c_char_p, value=POINTER(c_int32))
fzs_parameter_count: Callable[[], int] = declare("fzs_parameter_count", c_int32)
fzs_parameter_name: Callable[[int], str | None] = declare("fzs_parameter_name", c_char_p, index=c_int32)
fzs_parameter_description: Callable[[int], str | None] = declare("fzs_parameter_description", c_char_p, index=c_int32)
fzs_parameter_default: Callable[[int], str | None] = declare("fzs_parameter_default", c_char_p, index=c_int32)
fzs_parameter_accepts: Callable[[int], str | None] = declare("fzs_parameter_accepts", c_char_p, index=c_int32)
fzs_instance_new: Callable[[], int] = declare("fzs_instance_new", c_void_p)
fzs_instance_clone: Callable[[int, Array[c_void_p]], int] = declare("fzs_instance_clone", c_int32, instance=c_void_p, copy=POINTER(c_void_p))
fzs_instance_free: Callable[[int], None] = declare("fzs_instance_free", None, instance=c_void_p)
fzs_instance_error: Callable[[int], str | None] = declare("fzs_instance_error", c_char_p, instance=c_void_p)
fzs_instance_add_operation: Callable[[int, int, int, float, float, float, Array[c_int32]], int] = declare("fzs_instance_add_operation", c_int32, instance=c_void_p, job=c_int32, machine=c_int32, low=c_double, likely=c_double, high=c_double, operation=POINTER(c_int32))
fzs_instance_add_operations: Callable[[int, int, Array[c_int32], Array[c_int32], Array[c_double], Array[c_double], Array[c_double], Array[c_int32]], int] = declare("fzs_instance_add_operations", c_int32, instance=c_void_p, count=c_int32, jobs=POINTER(c_int32), machines=POINTER(c_int32), low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double), first=POINTER(c_int32))
fzs_instance_validate: Callable[[int], int] = declare("fzs_instance_validate", c_int32, instance=c_void_p)
fzs_instance_counts: Callable[[int, Array[c_int32], Array[c_int32], Array[c_int32]], int] = declare("fzs_instance_counts", c_int32, instance=c_void_p, operations=POINTER(c_int32), jobs=POINTER(c_int32), machines=POINTER(c_int32))
fzs_instance_jobs: Callable[[int, int, Array[c_int32]], int] = declare("fzs_instance_jobs", c_int32, instance=c_void_p, capacity=c_int32, jobs=POINTER(c_int32))
fzs_instance_machines: Callable[[int, int, Array[c_int32]], int] = declare("fzs_instance_machines", c_int32, instance=c_void_p, capacity=c_int32, machines=POINTER(c_int32))
fzs_instance_set_distribution: Callable[[int, int], int] = declare("fzs_instance_set_distribution", c_int32, instance=c_void_p, distribution=c_int32)
fzs_instance_set_job_correlation: Callable[[int, float], int] = declare("fzs_instance_set_job_correlation", c_int32, instance=c_void_p, correlation=c_double)
fzs_instance_set_breakdowns: Callable[[int, int, float, float, float, float], int] = declare("fzs_instance_set_breakdowns", c_int32, instance=c_void_p, machine=c_int32, between=c_double, low=c_double, likely=c_double, high=c_double)
fzs_instance_clear_breakdowns: Callable[[int, int], int] = declare("fzs_instance_clear_breakdowns", c_int32, instance=c_void_p, machine=c_int32)
fzs_instance_read_option: Callable[[int, str], str | None] = declare("fzs_instance_read_option", c_char_p, instance=c_void_p, name=c_char_p)
fzs_instance_set_read_option: Callable[[int, str, str], int] = declare("fzs_instance_set_read_option", c_int32, instance=c_void_p, name=c_char_p, value=c_char_p)
fzs_instance_read_file: Callable[[int, str], int] = declare("fzs_instance_read_file", c_int32, instance=c_void_p, path=c_char_p)
fzs_instance_read_text: Callable[[int, str], int] = declare("fzs_instance_read_text", c_int32, instance=c_void_p, content=c_char_p)
fzs_instance_read_summary: Callable[[int], str | None] = declare("fzs_instance_read_summary", c_char_p, instance=c_void_p)
fzs_instance_write_file: Callable[[int, str], int] = declare("fzs_instance_write_file", c_int32, instance=c_void_p, path=c_char_p)
fzs_instance_write_text: Callable[[int, Array[c_char_p]], int] = declare("fzs_instance_write_text", c_int32, instance=c_void_p, json=POINTER(c_char_p))
fzs_instance_add_mode: Callable[[int, int, int, float, float, float], int] = declare("fzs_instance_add_mode", c_int32, instance=c_void_p, operation=c_int32, machine=c_int32, low=c_double, likely=c_double, high=c_double)
fzs_instance_add_mode_with_needs: Callable[[int, int, int, float, float, float, int, Array[c_int32], Array[c_int32], Array[c_int32], Array[c_int32]], int] = declare("fzs_instance_add_mode_with_needs", c_int32, instance=c_void_p, operation=c_int32, machine=c_int32, low=c_double, likely=c_double, high=c_double, count=c_int32, kinds=POINTER(c_int32), ids=POINTER(c_int32), during=POINTER(c_int32), mode=POINTER(c_int32))
fzs_instance_set_duration: Callable[[int, int, int, float, float, float], int] = declare("fzs_instance_set_duration", c_int32, instance=c_void_p, operation=c_int32, machine=c_int32, low=c_double, likely=c_double, high=c_double)
fzs_instance_set_mode_duration: Callable[[int, int, int, float, float, float], int] = declare("fzs_instance_set_mode_duration", c_int32, instance=c_void_p, operation=c_int32, mode=c_int32, low=c_double, likely=c_double, high=c_double)
fzs_instance_set_fixed_setup: Callable[[int, int, int, float, float, float], int] = declare("fzs_instance_set_fixed_setup", c_int32, instance=c_void_p, operation=c_int32, mode=c_int32, low=c_double, likely=c_double, high=c_double)
fzs_instance_set_needs: Callable[[int, int, int, int, Array[c_int32], Array[c_int32], Array[c_int32]], int] = declare("fzs_instance_set_needs", c_int32, instance=c_void_p, operation=c_int32, mode=c_int32, count=c_int32, kinds=POINTER(c_int32), ids=POINTER(c_int32), during=POINTER(c_int32))
fzs_instance_set_job_name: Callable[[int, int, str], int] = declare("fzs_instance_set_job_name", c_int32, instance=c_void_p, job=c_int32, name=c_char_p)
fzs_instance_set_machine_name: Callable[[int, int, str], int] = declare("fzs_instance_set_machine_name", c_int32, instance=c_void_p, machine=c_int32, name=c_char_p)
fzs_instance_set_family_name: Callable[[int, int, str], int] = declare("fzs_instance_set_family_name", c_int32, instance=c_void_p, family=c_int32, name=c_char_p)
fzs_instance_set_resource_name: Callable[[int, int, str], int] = declare("fzs_instance_set_resource_name", c_int32, instance=c_void_p, resource=c_int32, name=c_char_p)
fzs_instance_set_pool_name: Callable[[int, int, str], int] = declare("fzs_instance_set_pool_name", c_int32, instance=c_void_p, pool=c_int32, name=c_char_p)
fzs_instance_set_operation_name: Callable[[int, int, str], int] = declare("fzs_instance_set_operation_name", c_int32, instance=c_void_p, operation=c_int32, name=c_char_p)
fzs_instance_job_name: Callable[[int, int], str | None] = declare("fzs_instance_job_name", c_char_p, instance=c_void_p, job=c_int32)
fzs_instance_machine_name: Callable[[int, int], str | None] = declare("fzs_instance_machine_name", c_char_p, instance=c_void_p, machine=c_int32)
fzs_instance_resource_name: Callable[[int, int], str | None] = declare("fzs_instance_resource_name", c_char_p, instance=c_void_p, resource=c_int32)
fzs_instance_family_name: Callable[[int, int], str | None] = declare("fzs_instance_family_name", c_char_p, instance=c_void_p, family=c_int32)
fzs_instance_pool_name: Callable[[int, int], str | None] = declare("fzs_instance_pool_name", c_char_p, instance=c_void_p, pool=c_int32)
fzs_instance_operation_name: Callable[[int, int], str | None] = declare("fzs_instance_operation_name", c_char_p, instance=c_void_p, operation=c_int32)
fzs_instance_find_job: Callable[[int, str, Array[c_int32]], int] = declare("fzs_instance_find_job", c_int32, instance=c_void_p, name=c_char_p, job=POINTER(c_int32))
fzs_instance_find_machine: Callable[[int, str, Array[c_int32]], int] = declare("fzs_instance_find_machine", c_int32, instance=c_void_p, name=c_char_p, machine=POINTER(c_int32))
fzs_instance_find_family: Callable[[int, str, Array[c_int32]], int] = declare("fzs_instance_find_family", c_int32, instance=c_void_p, name=c_char_p, family=POINTER(c_int32))
fzs_instance_find_resource: Callable[[int, str, Array[c_int32]], int] = declare("fzs_instance_find_resource", c_int32, instance=c_void_p, name=c_char_p, resource=POINTER(c_int32))
fzs_instance_find_pool: Callable[[int, str, Array[c_int32]], int] = declare("fzs_instance_find_pool", c_int32, instance=c_void_p, name=c_char_p, pool=POINTER(c_int32))
fzs_instance_find_operation: Callable[[int, int, str, Array[c_int32]], int] = declare("fzs_instance_find_operation", c_int32, instance=c_void_p, job=c_int32, name=c_char_p, operation=POINTER(c_int32))
fzs_instance_set_now: Callable[[int, float], int] = declare("fzs_instance_set_now", c_int32, instance=c_void_p, now=c_double)
fzs_instance_set_finished: Callable[[int, int, int, float, float], int] = declare("fzs_instance_set_finished", c_int32, instance=c_void_p, operation=c_int32, machine=c_int32, start=c_double, end=c_double)
fzs_instance_set_running: Callable[[int, int, int, float, float, float, float], int] = declare("fzs_instance_set_running", c_int32, instance=c_void_p, operation=c_int32, machine=c_int32, start=c_double, low=c_double, likely=c_double, high=c_double)
fzs_instance_set_interrupted: Callable[[int, int, int, float, float], int] = declare("fzs_instance_set_interrupted", c_int32, instance=c_void_p, operation=c_int32, machine=c_int32, start=c_double, left=c_double)
fzs_instance_set_setting_up: Callable[[int, int, int, float, float, float, float, float], int] = declare("fzs_instance_set_setting_up", c_int32, instance=c_void_p, operation=c_int32, machine=c_int32, start=c_double, left=c_double, low=c_double, likely=c_double, high=c_double)
fzs_instance_set_progress_resources: Callable[[int, int, int, Array[c_int32]], int] = declare("fzs_instance_set_progress_resources", c_int32, instance=c_void_p, operation=c_int32, count=c_int32, resources=POINTER(c_int32))
fzs_instance_clear_progress: Callable[[int, int], int] = declare("fzs_instance_clear_progress", c_int32, instance=c_void_p, operation=c_int32)
fzs_instance_freeze: Callable[[int, int, int, int, int, Array[c_int32]], int] = declare("fzs_instance_freeze", c_int32, instance=c_void_p, operation=c_int32, machine=c_int32, mode=c_int32, count=c_int32, resources=POINTER(c_int32))
fzs_instance_clear_frozen: Callable[[int], int] = declare("fzs_instance_clear_frozen", c_int32, instance=c_void_p)
fzs_instance_remove_job: Callable[[int, int], int] = declare("fzs_instance_remove_job", c_int32, instance=c_void_p, job=c_int32)
fzs_instance_remove_mode: Callable[[int, int, int], int] = declare("fzs_instance_remove_mode", c_int32, instance=c_void_p, operation=c_int32, mode=c_int32)
fzs_instance_remove_precedence: Callable[[int, int, int], int] = declare("fzs_instance_remove_precedence", c_int32, instance=c_void_p, before=c_int32, after=c_int32)
fzs_instance_remove_downtime: Callable[[int, int, float, float], int] = declare("fzs_instance_remove_downtime", c_int32, instance=c_void_p, machine=c_int32, begin=c_double, end=c_double)
fzs_instance_remove_resource_downtime: Callable[[int, int, float, float], int] = declare("fzs_instance_remove_resource_downtime", c_int32, instance=c_void_p, resource=c_int32, begin=c_double, end=c_double)
fzs_instance_set_pool: Callable[[int, int, int, Array[c_int32]], int] = declare("fzs_instance_set_pool", c_int32, instance=c_void_p, pool=c_int32, count=c_int32, members=POINTER(c_int32))
fzs_instance_set_post: Callable[[int, int, int, Array[c_int32]], int] = declare("fzs_instance_set_post", c_int32, instance=c_void_p, post=c_int32, count=c_int32, workers=POINTER(c_int32))
fzs_instance_set_resource_shifts: Callable[[int, int, float, int, Array[c_double], Array[c_double]], int] = declare("fzs_instance_set_resource_shifts", c_int32, instance=c_void_p, resource=c_int32, period=c_double, count=c_int32, begins=POINTER(c_double), ends=POINTER(c_double))
fzs_instance_clear_resource_shifts: Callable[[int, int], int] = declare("fzs_instance_clear_resource_shifts", c_int32, instance=c_void_p, resource=c_int32)
fzs_instance_add_resource_downtime: Callable[[int, int, float, float], int] = declare("fzs_instance_add_resource_downtime", c_int32, instance=c_void_p, resource=c_int32, begin=c_double, end=c_double)
fzs_instance_clear_resource_downtime: Callable[[int, int], int] = declare("fzs_instance_clear_resource_downtime", c_int32, instance=c_void_p, resource=c_int32)
fzs_instance_resource_count: Callable[[int, Array[c_int32]], int] = declare("fzs_instance_resource_count", c_int32, instance=c_void_p, count=POINTER(c_int32))
fzs_instance_resources: Callable[[int, int, Array[c_int32]], int] = declare("fzs_instance_resources", c_int32, instance=c_void_p, capacity=c_int32, resources=POINTER(c_int32))
fzs_instance_set_objective: Callable[[int, int], int] = declare("fzs_instance_set_objective", c_int32, instance=c_void_p, objective=c_int32)
fzs_instance_set_objective_terms: Callable[[int, int, Array[c_int32], Array[c_double]], int] = declare("fzs_instance_set_objective_terms", c_int32, instance=c_void_p, count=c_int32, terms=POINTER(c_int32), factors=POINTER(c_double))
fzs_instance_set_criterion: Callable[[int, int], int] = declare("fzs_instance_set_criterion", c_int32, instance=c_void_p, criterion=c_int32)
fzs_instance_set_correlation: Callable[[int, float], int] = declare("fzs_instance_set_correlation", c_int32, instance=c_void_p, correlation=c_double)
fzs_instance_clear_correlation: Callable[[int], int] = declare("fzs_instance_clear_correlation", c_int32, instance=c_void_p)
fzs_instance_set_release: Callable[[int, int, float], int] = declare("fzs_instance_set_release", c_int32, instance=c_void_p, job=c_int32, release=c_double)
fzs_instance_set_due: Callable[[int, int, float], int] = declare("fzs_instance_set_due", c_int32, instance=c_void_p, job=c_int32, due=c_double)
fzs_instance_clear_due: Callable[[int, int], int] = declare("fzs_instance_clear_due", c_int32, instance=c_void_p, job=c_int32)
fzs_instance_set_weight: Callable[[int, int, float], int] = declare("fzs_instance_set_weight", c_int32, instance=c_void_p, job=c_int32, weight=c_double)
fzs_instance_set_family: Callable[[int, int, int], int] = declare("fzs_instance_set_family", c_int32, instance=c_void_p, operation=c_int32, family=c_int32)
fzs_instance_set_can_pause: Callable[[int, int, int], int] = declare("fzs_instance_set_can_pause", c_int32, instance=c_void_p, operation=c_int32, can_pause=c_int32)
fzs_instance_set_wait_after: Callable[[int, int, float, float, float], int] = declare("fzs_instance_set_wait_after", c_int32, instance=c_void_p, operation=c_int32, low=c_double, likely=c_double, high=c_double)
fzs_instance_set_not_before: Callable[[int, int, float], int] = declare("fzs_instance_set_not_before", c_int32, instance=c_void_p, operation=c_int32, time=c_double)
fzs_instance_clear_not_before: Callable[[int, int], int] = declare("fzs_instance_clear_not_before", c_int32, instance=c_void_p, operation=c_int32)
fzs_instance_set_send_ahead: Callable[[int, int, float], int] = declare("fzs_instance_set_send_ahead", c_int32, instance=c_void_p, operation=c_int32, share=c_double)
fzs_instance_clear_send_ahead: Callable[[int, int], int] = declare("fzs_instance_clear_send_ahead", c_int32, instance=c_void_p, operation=c_int32)
fzs_instance_set_after: Callable[[int, int, int, Array[c_int32]], int] = declare("fzs_instance_set_after", c_int32, instance=c_void_p, operation=c_int32, count=c_int32, predecessors=POINTER(c_int32))
fzs_instance_clear_after: Callable[[int, int], int] = declare("fzs_instance_clear_after", c_int32, instance=c_void_p, operation=c_int32)
fzs_instance_add_precedence: Callable[[int, int, int], int] = declare("fzs_instance_add_precedence", c_int32, instance=c_void_p, before=c_int32, after=c_int32)
fzs_instance_set_shifts: Callable[[int, int, float, int, Array[c_double], Array[c_double]], int] = declare("fzs_instance_set_shifts", c_int32, instance=c_void_p, machine=c_int32, period=c_double, count=c_int32, begins=POINTER(c_double), ends=POINTER(c_double))
fzs_instance_clear_shifts: Callable[[int, int], int] = declare("fzs_instance_clear_shifts", c_int32, instance=c_void_p, machine=c_int32)
fzs_instance_add_downtime: Callable[[int, int, float, float], int] = declare("fzs_instance_add_downtime", c_int32, instance=c_void_p, machine=c_int32, begin=c_double, end=c_double)
fzs_instance_clear_downtime: Callable[[int, int], int] = declare("fzs_instance_clear_downtime", c_int32, instance=c_void_p, machine=c_int32)
fzs_instance_set_setup: Callable[[int, int, int, int, float, float, float], int] = declare("fzs_instance_set_setup", c_int32, instance=c_void_p, machine=c_int32, from_family=c_int32, to_family=c_int32, low=c_double, likely=c_double, high=c_double)
fzs_instance_set_initial_family: Callable[[int, int, int], int] = declare("fzs_instance_set_initial_family", c_int32, instance=c_void_p, machine=c_int32, family=c_int32)
fzs_instance_set_setup_waits_for_part: Callable[[int, int, int], int] = declare("fzs_instance_set_setup_waits_for_part", c_int32, instance=c_void_p, machine=c_int32, waits=c_int32)
fzs_instance_spread_proportional: Callable[[int, float, float], int] = declare("fzs_instance_spread_proportional", c_int32, instance=c_void_p, below=c_double, above=c_double)
fzs_instance_spread_uniform: Callable[[int, float, int], int] = declare("fzs_instance_spread_uniform", c_int32, instance=c_void_p, width=c_double, seed=c_int32)
fzs_instance_get: Callable[[int, str, int, int, int, Array[c_double], Array[c_int32]], int] = declare("fzs_instance_get", c_int32, instance=c_void_p, name=c_char_p, id=c_int32, mode=c_int32, capacity=c_int32, values=POINTER(c_double), count=POINTER(c_int32))
fzs_solver_new: Callable[[], int] = declare("fzs_solver_new", c_void_p)
fzs_solver_free: Callable[[int], None] = declare("fzs_solver_free", None, solver=c_void_p)
fzs_solver_error: Callable[[int], str | None] = declare("fzs_solver_error", c_char_p, solver=c_void_p)
fzs_solver_set_number: Callable[[int, str, float], int] = declare("fzs_solver_set_number", c_int32, solver=c_void_p, name=c_char_p, value=c_double)
fzs_solver_set_text: Callable[[int, str, str], int] = declare("fzs_solver_set_text", c_int32, solver=c_void_p, name=c_char_p, value=c_char_p)
fzs_solver_get_number: Callable[[int, str, Array[c_double]], int] = declare("fzs_solver_get_number", c_int32, solver=c_void_p, name=c_char_p, value=POINTER(c_double))
fzs_solver_get_text: Callable[[int, str, Array[c_char_p]], int] = declare("fzs_solver_get_text", c_int32, solver=c_void_p, name=c_char_p, value=POINTER(c_char_p))
fzs_solver_solve: Callable[[int, int, Array[c_void_p]], int] = declare("fzs_solver_solve", c_int32, solver=c_void_p, instance=c_void_p, result=POINTER(c_void_p))
fzs_solver_start: Callable[[int, int], int] = declare("fzs_solver_start", c_int32, solver=c_void_p, instance=c_void_p)
fzs_solver_wait: Callable[[int, float, Array[c_int32]], int] = declare("fzs_solver_wait", c_int32, solver=c_void_p, seconds=c_double, done=POINTER(c_int32))
fzs_solver_cancel: Callable[[int], int] = declare("fzs_solver_cancel", c_int32, solver=c_void_p)
fzs_solver_progress: Callable[[int, Array[c_int32], Array[c_double], Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_solver_progress", c_int32, solver=c_void_p, running=POINTER(c_int32), seconds=POINTER(c_double), work=POINTER(c_double), expected=POINTER(c_double), lower_bound=POINTER(c_double))
fzs_solver_result: Callable[[int, Array[c_void_p]], int] = declare("fzs_solver_result", c_int32, solver=c_void_p, result=POINTER(c_void_p))
fzs_solver_evaluate: Callable[[int, int, int, Array[c_int32], Array[c_int32], Array[c_void_p]], int] = declare("fzs_solver_evaluate", c_int32, solver=c_void_p, instance=c_void_p, count=c_int32, operations=POINTER(c_int32), machines=POINTER(c_int32), result=POINTER(c_void_p))
fzs_solver_evaluate_with_resources: Callable[[int, int, int, Array[c_int32], Array[c_int32], Array[c_int32], int, Array[c_int32], Array[c_int32], Array[c_int32], Array[c_void_p]], int] = declare("fzs_solver_evaluate_with_resources", c_int32, solver=c_void_p, instance=c_void_p, count=c_int32, operations=POINTER(c_int32), machines=POINTER(c_int32), modes=POINTER(c_int32), assignment_count=c_int32, assigned=POINTER(c_int32), resources=POINTER(c_int32), positions=POINTER(c_int32), result=POINTER(c_void_p))
fzs_solver_evaluate_file: Callable[[int, int, str, Array[c_void_p]], int] = declare("fzs_solver_evaluate_file", c_int32, solver=c_void_p, instance=c_void_p, path=c_char_p, result=POINTER(c_void_p))
fzs_solver_cycle_length: Callable[[int, Array[c_int32]], int] = declare("fzs_solver_cycle_length", c_int32, solver=c_void_p, length=POINTER(c_int32))
fzs_solver_cycle: Callable[[int, int, Array[c_int32]], int] = declare("fzs_solver_cycle", c_int32, solver=c_void_p, capacity=c_int32, operations=POINTER(c_int32))
fzs_solver_set_warm_start: Callable[[int, int, int], int] = declare("fzs_solver_set_warm_start", c_int32, solver=c_void_p, result=c_void_p, rank=c_int32)
fzs_solver_set_warm_orders: Callable[[int, int, int, Array[c_int32], Array[c_int32]], int] = declare("fzs_solver_set_warm_orders", c_int32, solver=c_void_p, instance=c_void_p, count=c_int32, operations=POINTER(c_int32), machines=POINTER(c_int32))
fzs_solver_set_warm_orders_with_resources: Callable[[int, int, int, Array[c_int32], Array[c_int32], Array[c_int32], int, Array[c_int32], Array[c_int32], Array[c_int32]], int] = declare("fzs_solver_set_warm_orders_with_resources", c_int32, solver=c_void_p, instance=c_void_p, count=c_int32, operations=POINTER(c_int32), machines=POINTER(c_int32), modes=POINTER(c_int32), assignment_count=c_int32, assigned=POINTER(c_int32), resources=POINTER(c_int32), positions=POINTER(c_int32))
fzs_solver_read_warm_start: Callable[[int, str], int] = declare("fzs_solver_read_warm_start", c_int32, solver=c_void_p, path=c_char_p)
fzs_solver_clear_warm_start: Callable[[int], int] = declare("fzs_solver_clear_warm_start", c_int32, solver=c_void_p)
fzs_result_free: Callable[[int], None] = declare("fzs_result_free", None, result=c_void_p)
fzs_result_error: Callable[[int], str | None] = declare("fzs_result_error", c_char_p, result=c_void_p)
fzs_result_schedule_count: Callable[[int, Array[c_int32]], int] = declare("fzs_result_schedule_count", c_int32, result=c_void_p, count=POINTER(c_int32))
fzs_result_counts: Callable[[int, Array[c_int32], Array[c_int32], Array[c_int32]], int] = declare("fzs_result_counts", c_int32, result=c_void_p, operations=POINTER(c_int32), jobs=POINTER(c_int32), machines=POINTER(c_int32))
fzs_result_makespan: Callable[[int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_makespan", c_int32, result=c_void_p, rank=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_setup_time: Callable[[int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_setup_time", c_int32, result=c_void_p, rank=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_objective: Callable[[int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_objective", c_int32, result=c_void_p, rank=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_expected: Callable[[int, int, Array[c_double]], int] = declare("fzs_result_expected", c_int32, result=c_void_p, rank=c_int32, expected=POINTER(c_double))
fzs_result_simulated_mean: Callable[[int, int, Array[c_double]], int] = declare("fzs_result_simulated_mean", c_int32, result=c_void_p, rank=c_int32, mean=POINTER(c_double))
fzs_result_correlation: Callable[[int, Array[c_double]], int] = declare("fzs_result_correlation", c_int32, result=c_void_p, correlation=POINTER(c_double))
fzs_result_centroid: Callable[[int, int, Array[c_double]], int] = declare("fzs_result_centroid", c_int32, result=c_void_p, rank=c_int32, centroid=POINTER(c_double))
fzs_result_possibility: Callable[[int, int, Array[c_double]], int] = declare("fzs_result_possibility", c_int32, result=c_void_p, rank=c_int32, possibility=POINTER(c_double))
fzs_result_is_optimal: Callable[[int, int, Array[c_int32]], int] = declare("fzs_result_is_optimal", c_int32, result=c_void_p, rank=c_int32, optimal=POINTER(c_int32))
fzs_result_moved: Callable[[int, int, Array[c_int32]], int] = declare("fzs_result_moved", c_int32, result=c_void_p, rank=c_int32, moved=POINTER(c_int32))
fzs_result_lower_bound: Callable[[int, Array[c_double]], int] = declare("fzs_result_lower_bound", c_int32, result=c_void_p, lower_bound=POINTER(c_double))
fzs_result_stop_reason: Callable[[int, Array[c_int32]], int] = declare("fzs_result_stop_reason", c_int32, result=c_void_p, reason=POINTER(c_int32))
fzs_result_seconds: Callable[[int, Array[c_double]], int] = declare("fzs_result_seconds", c_int32, result=c_void_p, seconds=POINTER(c_double))
fzs_result_work: Callable[[int, Array[c_double]], int] = declare("fzs_result_work", c_int32, result=c_void_p, work=POINTER(c_double))
fzs_result_job_name: Callable[[int, int], str | None] = declare("fzs_result_job_name", c_char_p, result=c_void_p, job=c_int32)
fzs_result_machine_name: Callable[[int, int], str | None] = declare("fzs_result_machine_name", c_char_p, result=c_void_p, machine=c_int32)
fzs_result_resource_name: Callable[[int, int], str | None] = declare("fzs_result_resource_name", c_char_p, result=c_void_p, resource=c_int32)
fzs_result_operation_name: Callable[[int, int], str | None] = declare("fzs_result_operation_name", c_char_p, result=c_void_p, operation=c_int32)
fzs_result_operations: Callable[[int, int, int, Array[c_int32], Array[c_int32], Array[c_int32]], int] = declare("fzs_result_operations", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, jobs=POINTER(c_int32), machines=POINTER(c_int32), positions=POINTER(c_int32))
fzs_result_modes: Callable[[int, int, int, Array[c_int32], Array[c_int32]], int] = declare("fzs_result_modes", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, modes=POINTER(c_int32), frozen=POINTER(c_int32))
fzs_result_starts: Callable[[int, int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_starts", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_ends: Callable[[int, int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_ends", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_setup_starts: Callable[[int, int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_setup_starts", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_setup_ends: Callable[[int, int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_setup_ends", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_start_by: Callable[[int, int, int, Array[c_double]], int] = declare("fzs_result_start_by", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, times=POINTER(c_double))
fzs_result_jobs: Callable[[int, int, Array[c_int32]], int] = declare("fzs_result_jobs", c_int32, result=c_void_p, capacity=c_int32, jobs=POINTER(c_int32))
fzs_result_completions: Callable[[int, int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_completions", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_tardiness: Callable[[int, int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_tardiness", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_machines: Callable[[int, int, Array[c_int32]], int] = declare("fzs_result_machines", c_int32, result=c_void_p, capacity=c_int32, machines=POINTER(c_int32))
fzs_result_loads: Callable[[int, int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_loads", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_setup_loads: Callable[[int, int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_setup_loads", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_utilization: Callable[[int, int, int, Array[c_double]], int] = declare("fzs_result_utilization", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, shares=POINTER(c_double))
fzs_result_change_count: Callable[[int, int, Array[c_int32]], int] = declare("fzs_result_change_count", c_int32, result=c_void_p, rank=c_int32, count=POINTER(c_int32))
fzs_result_changes: Callable[[int, int, int, Array[c_int32], Array[c_int32], Array[c_int32], Array[c_double]], int] = declare("fzs_result_changes", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, operations=POINTER(c_int32), is_new=POINTER(c_int32), old_machines=POINTER(c_int32), old_starts=POINTER(c_double))
fzs_result_old_resources: Callable[[int, int, int, Array[c_int32], Array[c_int32]], int] = declare("fzs_result_old_resources", c_int32, result=c_void_p, operation=c_int32, capacity=c_int32, resources=POINTER(c_int32), count=POINTER(c_int32))
fzs_result_moved_promises: Callable[[int, int, int, float, int, Array[c_int32], Array[c_double], Array[c_double], Array[c_int32]], int] = declare("fzs_result_moved_promises", c_int32, result=c_void_p, rank=c_int32, risk=c_void_p, confidence=c_double, capacity=c_int32, jobs=POINTER(c_int32), old_promises=POINTER(c_double), promises=POINTER(c_double), count=POINTER(c_int32))
fzs_result_write_file: Callable[[int, int, int, str, str], int] = declare("fzs_result_write_file", c_int32, result=c_void_p, rank=c_int32, risk=c_void_p, format=c_char_p, path=c_char_p)
fzs_result_write_file_with_confidence: Callable[[int, int, int, float, str, str], int] = declare("fzs_result_write_file_with_confidence", c_int32, result=c_void_p, rank=c_int32, risk=c_void_p, percent=c_double, format=c_char_p, path=c_char_p)
fzs_result_write_text: Callable[[int, int, int, str, Array[c_char_p]], int] = declare("fzs_result_write_text", c_int32, result=c_void_p, rank=c_int32, risk=c_void_p, format=c_char_p, content=POINTER(c_char_p))
fzs_result_lead_times: Callable[[int, int, int, Array[c_double], Array[c_double], Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_lead_times", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, work=POINTER(c_double), setups=POINTER(c_double), waits=POINTER(c_double), closed=POINTER(c_double), queueing=POINTER(c_double))
fzs_result_longest_queues: Callable[[int, int, int, Array[c_int32], Array[c_int32], Array[c_double]], int] = declare("fzs_result_longest_queues", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, machines=POINTER(c_int32), resources=POINTER(c_int32), times=POINTER(c_double))
fzs_risk_lead_times: Callable[[int, int, Array[c_double], Array[c_double], Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_risk_lead_times", c_int32, risk=c_void_p, capacity=c_int32, work=POINTER(c_double), setups=POINTER(c_double), waits=POINTER(c_double), closed=POINTER(c_double), queueing=POINTER(c_double))
fzs_risk_longest_queues: Callable[[int, int, Array[c_int32], Array[c_int32], Array[c_double]], int] = declare("fzs_risk_longest_queues", c_int32, risk=c_void_p, capacity=c_int32, machines=POINTER(c_int32), resources=POINTER(c_int32), times=POINTER(c_double))
fzs_result_path_count: Callable[[int, int, Array[c_int32], Array[c_int32]], int] = declare("fzs_result_path_count", c_int32, result=c_void_p, rank=c_int32, count=POINTER(c_int32), truncated=POINTER(c_int32))
fzs_result_path_length: Callable[[int, int, int, Array[c_double], Array[c_double], Array[c_double], Array[c_int32]], int] = declare("fzs_result_path_length", c_int32, result=c_void_p, rank=c_int32, path=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double), count=POINTER(c_int32))
fzs_result_path_operations: Callable[[int, int, int, int, Array[c_int32]], int] = declare("fzs_result_path_operations", c_int32, result=c_void_p, rank=c_int32, path=c_int32, capacity=c_int32, operations=POINTER(c_int32))
fzs_result_assignment_count: Callable[[int, int, Array[c_int32]], int] = declare("fzs_result_assignment_count", c_int32, result=c_void_p, rank=c_int32, count=POINTER(c_int32))
fzs_result_assignments: Callable[[int, int, int, Array[c_int32], Array[c_int32], Array[c_int32], Array[c_int32]], int] = declare("fzs_result_assignments", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, operations=POINTER(c_int32), resources=POINTER(c_int32), positions=POINTER(c_int32), during=POINTER(c_int32))
fzs_result_assignment_starts: Callable[[int, int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_assignment_starts", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_assignment_ends: Callable[[int, int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_assignment_ends", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_resource_count: Callable[[int, Array[c_int32]], int] = declare("fzs_result_resource_count", c_int32, result=c_void_p, count=POINTER(c_int32))
fzs_result_resources: Callable[[int, int, Array[c_int32]], int] = declare("fzs_result_resources", c_int32, result=c_void_p, capacity=c_int32, resources=POINTER(c_int32))
fzs_result_resource_loads: Callable[[int, int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_resource_loads", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_resource_setup_loads: Callable[[int, int, int, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_result_resource_setup_loads", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_result_resource_utilization: Callable[[int, int, int, Array[c_double]], int] = declare("fzs_result_resource_utilization", c_int32, result=c_void_p, rank=c_int32, capacity=c_int32, shares=POINTER(c_double))
fzs_result_work_list: Callable[[int, int, int, int, Array[c_int32], Array[c_int32]], int] = declare("fzs_result_work_list", c_int32, result=c_void_p, rank=c_int32, resource=c_int32, capacity=c_int32, operations=POINTER(c_int32), count=POINTER(c_int32))
fzs_result_on_duty: Callable[[int, int, float, Array[c_int32]], int] = declare("fzs_result_on_duty", c_int32, result=c_void_p, post=c_int32, time=c_double, worker=POINTER(c_int32))
fzs_result_simulate: Callable[[int, int, int, int, int, Array[c_void_p]], int] = declare("fzs_result_simulate", c_int32, result=c_void_p, rank=c_int32, runs=c_int32, seed=c_int32, distribution=c_int32, risk=POINTER(c_void_p))
fzs_result_simulate_correlated: Callable[[int, int, int, int, int, float, Array[c_void_p]], int] = declare("fzs_result_simulate_correlated", c_int32, result=c_void_p, rank=c_int32, runs=c_int32, seed=c_int32, distribution=c_int32, correlation=c_double, risk=POINTER(c_void_p))
fzs_result_pick: Callable[[int, int, int, int, float, Array[c_int32]], int] = declare("fzs_result_pick", c_int32, result=c_void_p, runs=c_int32, seed=c_int32, distribution=c_int32, percent=c_double, rank=POINTER(c_int32))
fzs_result_pick_correlated: Callable[[int, int, int, int, float, float, Array[c_int32]], int] = declare("fzs_result_pick_correlated", c_int32, result=c_void_p, runs=c_int32, seed=c_int32, distribution=c_int32, correlation=c_double, percent=c_double, rank=POINTER(c_int32))
fzs_risk_free: Callable[[int], None] = declare("fzs_risk_free", None, risk=c_void_p)
fzs_risk_error: Callable[[int], str | None] = declare("fzs_risk_error", c_char_p, risk=c_void_p)
fzs_risk_makespan: Callable[[int, float, Array[c_double]], int] = declare("fzs_risk_makespan", c_int32, risk=c_void_p, percent=c_double, value=POINTER(c_double))
fzs_risk_objective: Callable[[int, float, Array[c_double]], int] = declare("fzs_risk_objective", c_int32, risk=c_void_p, percent=c_double, value=POINTER(c_double))
fzs_risk_completions: Callable[[int, float, int, Array[c_double]], int] = declare("fzs_risk_completions", c_int32, risk=c_void_p, percent=c_double, capacity=c_int32, values=POINTER(c_double))
fzs_risk_starts: Callable[[int, float, int, Array[c_double]], int] = declare("fzs_risk_starts", c_int32, risk=c_void_p, percent=c_double, capacity=c_int32, values=POINTER(c_double))
fzs_risk_ends: Callable[[int, float, int, Array[c_double]], int] = declare("fzs_risk_ends", c_int32, risk=c_void_p, percent=c_double, capacity=c_int32, values=POINTER(c_double))
fzs_risk_objective_mean: Callable[[int, Array[c_double]], int] = declare("fzs_risk_objective_mean", c_int32, risk=c_void_p, mean=POINTER(c_double))
fzs_risk_mean_tardiness: Callable[[int, int, Array[c_double]], int] = declare("fzs_risk_mean_tardiness", c_int32, risk=c_void_p, capacity=c_int32, means=POINTER(c_double))
fzs_risk_on_time: Callable[[int, int, Array[c_double]], int] = declare("fzs_risk_on_time", c_int32, risk=c_void_p, capacity=c_int32, chances=POINTER(c_double))
fzs_risk_criticality: Callable[[int, int, Array[c_double]], int] = declare("fzs_risk_criticality", c_int32, risk=c_void_p, capacity=c_int32, shares=POINTER(c_double))
fzs_risk_samples: Callable[[int, int, Array[c_double]], int] = declare("fzs_risk_samples", c_int32, risk=c_void_p, capacity=c_int32, makespans=POINTER(c_double))
fzs_instance_set_clock: Callable[[int, str, int], int] = declare("fzs_instance_set_clock", c_int32, instance=c_void_p, origin=c_char_p, unit=c_int32)
fzs_instance_clear_clock: Callable[[int], int] = declare("fzs_instance_clear_clock", c_int32, instance=c_void_p)
fzs_instance_clock_origin: Callable[[int], str | None] = declare("fzs_instance_clock_origin", c_char_p, instance=c_void_p)
fzs_instance_clock_zone: Callable[[int], str | None] = declare("fzs_instance_clock_zone", c_char_p, instance=c_void_p)
fzs_instance_clock_unit: Callable[[int, Array[c_int32]], int] = declare("fzs_instance_clock_unit", c_int32, instance=c_void_p, unit=POINTER(c_int32))
fzs_instance_time_of: Callable[[int, str, Array[c_double]], int] = declare("fzs_instance_time_of", c_int32, instance=c_void_p, date=c_char_p, time=POINTER(c_double))
fzs_instance_date_of: Callable[[int, float, Array[c_char_p]], int] = declare("fzs_instance_date_of", c_int32, instance=c_void_p, time=c_double, date=POINTER(c_char_p))
fzs_result_clock_origin: Callable[[int], str | None] = declare("fzs_result_clock_origin", c_char_p, result=c_void_p)
fzs_result_clock_zone: Callable[[int], str | None] = declare("fzs_result_clock_zone", c_char_p, result=c_void_p)
fzs_result_clock_unit: Callable[[int, Array[c_int32]], int] = declare("fzs_result_clock_unit", c_int32, result=c_void_p, unit=POINTER(c_int32))
fzs_result_time_of: Callable[[int, str, Array[c_double]], int] = declare("fzs_result_time_of", c_int32, result=c_void_p, date=c_char_p, time=POINTER(c_double))
fzs_result_date_of: Callable[[int, float, Array[c_char_p]], int] = declare("fzs_result_date_of", c_int32, result=c_void_p, time=c_double, date=POINTER(c_char_p))
fzs_history_new: Callable[[], int] = declare("fzs_history_new", c_void_p)
fzs_history_free: Callable[[int], None] = declare("fzs_history_free", None, history=c_void_p)
fzs_history_error: Callable[[int], str | None] = declare("fzs_history_error", c_char_p, history=c_void_p)
fzs_history_add: Callable[[int, int, str, str, str, str, float, float, float], int] = declare("fzs_history_add", c_int32, history=c_void_p, activity=c_int32, order=c_char_p, product=c_char_p, operation=c_char_p, machine=c_char_p, quantity=c_double, standard=c_double, duration=c_double)
fzs_history_estimate: Callable[[int, int, str, str, str, float, float, Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_history_estimate", c_int32, history=c_void_p, activity=c_int32, product=c_char_p, operation=c_char_p, machine=c_char_p, quantity=c_double, standard=c_double, low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_history_breakdowns: Callable[[int, str, Array[c_double], Array[c_double], Array[c_double], Array[c_double]], int] = declare("fzs_history_breakdowns", c_int32, history=c_void_p, machine=c_char_p, between=POINTER(c_double), low=POINTER(c_double), likely=POINTER(c_double), high=POINTER(c_double))
fzs_instance_warning_count: Callable[[int, Array[c_int32]], int] = declare("fzs_instance_warning_count", c_int32, instance=c_void_p, count=POINTER(c_int32))
fzs_instance_warning: Callable[[int, int], str | None] = declare("fzs_instance_warning", c_char_p, instance=c_void_p, number=c_int32)
fzs_result_warning_count: Callable[[int, Array[c_int32]], int] = declare("fzs_result_warning_count", c_int32, result=c_void_p, count=POINTER(c_int32))
fzs_result_warning: Callable[[int, int], str | None] = declare("fzs_result_warning", c_char_p, result=c_void_p, number=c_int32)
