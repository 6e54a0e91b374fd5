classdef Result < handle
    % RESULT The schedules that a search found. Rank 1 is the best, and the default everywhere.
    %   Every time is a row [low likely high]. With a clock, dateOf turns any of them into datetimes.
    %   Methods give structs of columns, and toTable gives the same as tables.
    %
    %   See also fuzzyshop.Shop.

    properties (SetAccess = private)
        % Of the best schedule.
        Makespan
        Objective
        Expected
        SetupTime
        % What schedules rank by under the criterion 'simulated'; else empty.
        SimulatedMean
        IsOptimal
        % How many operations of the warm start moved; empty without one.
        Moved
        % Of the search.
        LowerBound
        StopReason
        Seconds
        % The number of schedules.
        Count
        % The shop's, as a column of texts. Read them: the plan may not be the one that was meant.
        Warnings
    end

    properties (Access = private)
        Handle
        Names
        Sizes
    end

    methods

        function self = Result(made, names)
            % Shop.solve and Shop.evaluate make results.
            self.Handle = made;
            self.Names = names;
            [sizes.operation, sizes.job, sizes.machine] = self.call('counts', int32(0), ...
                                                                    int32(0), int32(0));
            sizes.resource = self.call('resource_count', int32(0));
            self.Sizes = sizes;
            self.Makespan = self.triple('makespan', 0);
            self.Objective = self.triple('objective', 0);
            self.Expected = self.call('expected', 0, 0);
            self.SetupTime = self.triple('setup_time', 0);
            simulated = self.call('simulated_mean', 0, 0);
            self.SimulatedMean = simulated(~isnan(simulated));
            self.IsOptimal = self.call('is_optimal', 0, int32(0)) ~= 0;
            moved = self.call('moved', 0, int32(0));
            self.Moved = moved(moved ~= fuzzyshop.internal.constant('FZS_', 'none'));
            self.LowerBound = self.call('lower_bound', 0);
            reasons = {'optimal', 'target', 'time_limit', 'work_limit', 'converged', ...
                       'cancelled', 'completed'};
            self.StopReason = fuzzyshop.internal.nameOf('FZS_STOP_', reasons, ...
                                                        self.call('stop_reason', int32(0)), '');
            self.Seconds = self.call('seconds', 0);
            self.Count = self.call('schedule_count', int32(0));
            self.Warnings = fuzzyshop.internal.warningsOf(made);
        end

        function delete(self)
            if ~isempty(self.Handle)
                self.Handle.delete();
            end
        end

        function columns = schedule(self, varargin)
            % SCHEDULE(RANK) A row for each operation.
            %   Mode is NaN for work that has begun. A clock adds StartDate and EndDate. The
            %   operations of removed jobs have no row, so Operation then tells the numbers.
            %   StartBy is the latest start that makes no job later than its due date, or than it
            %   is; NaN without due dates.
            rank = self.rank(varargin{:});
            count = self.Sizes.operation;
            room = zeros(count, 1, 'int32');
            columns.Operation = (1:count)';
            [columns.Job, columns.Machine, position] = self.call('operations', rank, count, ...
                                                                 room, room, room);
            columns.Position = position + 1;
            columns.JobName = self.names('job', columns.Job);
            columns.OperationName = self.names('operation', columns.Operation - 1);
            columns.MachineName = self.names('machine', columns.Machine);
            columns.Start = self.triples('starts', rank, count);
            columns.End = self.triples('ends', rank, count);
            columns.SetupStart = self.triples('setup_starts', rank, count);
            columns.SetupEnd = self.triples('setup_ends', rank, count);
            [modes, frozen] = self.call('modes', rank, count, room, room);
            columns.Mode = fromOne(modes);
            columns.Frozen = frozen ~= 0;
            columns.StartBy = self.call('start_by', rank, count, zeros(count, 1));
            isThere = columns.Job ~= fuzzyshop.internal.constant('FZS_', 'none');
            columns = structfun(@(column) column(isThere, :), columns, 'UniformOutput', false);
            columns = self.withDates(columns, {'Start', 'End', 'StartBy'});
        end

        function columns = changes(self, varargin)
            % CHANGES(RANK) A row for each operation that has moved since the warm start, or is new.
            %   Starts are the likely ones. An old one that is unknown is NaN, and the name of a
            %   machine or a resource that is gone is ''.
            rank = self.rank(varargin{:});
            count = self.call('change_count', rank, int32(0));
            room = zeros(count, 1, 'int32');
            [operations, isNew, machines, starts] = self.call('changes', rank, count, room, ...
                                                              room, room, zeros(count, 1));
            [planned, held] = deal(self.schedule(varargin{:}), self.assignments(varargin{:}));
            [~, rows] = ismember(operations + 1, planned.Operation);
            for name = {'Operation', 'JobName', 'OperationName', 'MachineName'}
                columns.(name{1}) = planned.(name{1})(rows(:));
            end
            [columns.IsNew, columns.Start] = deal(isNew ~= 0, planned.Start(rows(:), 2));
            columns.OldMachineName = self.knownNames('machine', machines);
            columns.OldStart = starts;
            [columns.ResourceNames, columns.OldResourceNames] = deal(cell(count, 1));
            for row = 1:count
                [~, needs] = self.call('old_resources', operations(row), 0, int32(0), int32(0));
                old = self.call('old_resources', operations(row), needs, ...
                                zeros(needs, 1, 'int32'), int32(0));
                columns.OldResourceNames{row} = self.knownNames('resource', old);
                columns.ResourceNames{row} = held.ResourceName(held.Operation == operations(row) + 1);
            end
        end

        function columns = movedPromises(self, varargin)
            % MOVEDPROMISES A row for each unfinished job whose promise has moved since the warm start.
            %   Options: 'Rank', 'Confidence' (90), and those of a simulation, as for PICK.
            [how, given] = self.simulation(varargin, 'Rank', 1, 'Confidence', 90);
            [rank, room] = deal(self.rank(given.Rank), zeros(self.Sizes.job, 1));
            played = self.Handle.make('risk', 'simulate_correlated', rank, how{:});
            [~, jobs, old, new, count] = self.call('moved_promises', rank, played, ...
                                                   given.Confidence, numel(room), int32(room), ...
                                                   room, room, int32(0));
            rows = (1:count)';
            columns.Job = jobs(rows);
            columns.JobName = self.names('job', columns.Job);
            [columns.OldPromise, columns.Promise] = deal(old(rows), new(rows));
            columns = self.withDates(columns, {'OldPromise', 'Promise'});
        end

        function rows = toTable(self, name, varargin)
            % TOTABLE What the method NAME gives, such as 'jobs', as a table. The default is 'schedule'.
            if nargin < 2
                name = 'schedule';
            end
            names = {'schedule', 'jobs', 'leadTimes', 'machines', 'resources', 'assignments', ...
                     'alternatives', 'changes', 'movedPromises'};
            if ~any(strcmp(name, names))
                error('fuzzyshop:invalidArgument', 'The tables are %s.', strjoin(names, ', '));
            end
            rows = struct2table(self.(char(name))(varargin{:}));
        end

        function dates = dateOf(self, times)
            % DATEOF TIMES as a datetime array, to the nearest second.
            dates = fuzzyshop.internal.datesOf(self.Handle, times);
        end

        function name = onDuty(self, post, time)
            % ONDUTY The name of the worker of POST who is on duty at the number TIME, or ''.
            if ~isnumeric(post)
                loads = self.resources();
                post = loads.Resource(strcmp(loads.ResourceName, post));
            end
            if ~isscalar(post)
                error('fuzzyshop:invalidArgument', 'The result has no such post.');
            end
            worker = self.call('on_duty', post, time, int32(0));
            name = '';
            if worker ~= fuzzyshop.internal.constant('FZS_', 'none')
                name = char(self.names('resource', worker));
            end
        end

        function columns = assignments(self, varargin)
            % ASSIGNMENTS(RANK) A row for each resource of each operation that is not finished.
            %   Position counts the resource's work that has not begun, and is NaN for running work.
            rank = self.rank(varargin{:});
            count = self.call('assignment_count', rank, int32(0));
            room = zeros(count, 1, 'int32');
            [operations, resources, positions, during] = self.call('assignments', rank, count, ...
                                                                   room, room, room, room);
            columns.Operation = operations + 1;
            columns.Resource = resources;
            columns.ResourceName = self.names('resource', resources);
            columns.Position = fromOne(positions);
            phases = {'both'; 'setup'; 'run'};
            codes = cellfun(@(phase) fuzzyshop.internal.constant('FZS_DURING_', phase), phases);
            [~, places] = ismember(during, codes);
            columns.During = phases(places(:));
            columns.Start = self.triples('assignment_starts', rank, count);
            columns.End = self.triples('assignment_ends', rank, count);
        end

        function columns = jobs(self, varargin)
            % JOBS(RANK) A row for each job. A clock adds CompletionDate.
            columns.Job = self.ids('job');
            columns.JobName = self.names('job', columns.Job);
            columns.Completion = self.triples('completions', self.rank(varargin{:}), self.Sizes.job);
            columns.Tardiness = self.triples('tardiness', self.rank(varargin{:}), self.Sizes.job);
            columns = self.withDates(columns, {'Completion'});
        end

        function columns = leadTimes(self, varargin)
            % LEADTIMES(RANK) Each job's likely time from its release until it is done, in parts.
            %   QueueName is the machine or resource that it queues for longest, for QueueTime.
            columns = self.split(self.Handle, self.rank(varargin{:}));
        end

        function columns = machines(self, varargin)
            % MACHINES(RANK) A row for each machine.
            [rank, count] = deal(self.rank(varargin{:}), self.Sizes.machine);
            columns.Machine = self.ids('machine');
            columns.MachineName = self.names('machine', columns.Machine);
            columns.Work = self.triples('loads', rank, count);
            columns.Setups = self.triples('setup_loads', rank, count);
            columns.Utilization = self.call('utilization', rank, count, zeros(count, 1));
        end

        function columns = resources(self, varargin)
            % RESOURCES(RANK) A row for each resource. WorkList has its operations in its order.
            [rank, count] = deal(self.rank(varargin{:}), self.Sizes.resource);
            columns.Resource = self.ids('resource');
            columns.ResourceName = self.names('resource', columns.Resource);
            columns.Work = self.triples('resource_loads', rank, count);
            columns.Setups = self.triples('resource_setup_loads', rank, count);
            columns.Utilization = self.call('resource_utilization', rank, count, zeros(count, 1));
            columns.WorkList = cell(count, 1);
            room = zeros(self.Sizes.operation, 1, 'int32');
            for row = 1:count
                [list, used] = self.call('work_list', rank, columns.Resource(row), numel(room), ...
                                         room, int32(0));
                columns.WorkList{row} = reshape(list(1:used), [], 1) + 1;
            end
        end

        function columns = alternatives(self)
            % ALTERNATIVES A row for each schedule, best first.
            for rank = self.Count:-1:1
                columns.Objective(rank, :) = self.triple('objective', rank - 1);
                columns.Expected(rank, 1) = self.call('expected', rank - 1, 0);
                columns.SimulatedMean(rank, 1) = self.call('simulated_mean', rank - 1, 0);
                columns.Centroid(rank, 1) = self.call('centroid', rank - 1, 0);
                columns.Possibility(rank, 1) = self.call('possibility', rank - 1, 0);
            end
        end

        function [paths, truncated] = criticalPaths(self, varargin)
            % CRITICALPATHS(RANK) The non-dominated paths, highest ranked first.
            rank = self.rank(varargin{:});
            [count, truncated] = self.call('path_count', rank, int32(0), int32(0));
            paths = struct('Length', cell(count, 1), 'Operations', []);
            for path = 1:count
                [low, likely, high, steps] = self.call('path_length', rank, path - 1, ...
                                                       0, 0, 0, int32(0));
                paths(path).Length = [low, likely, high];
                paths(path).Operations = 1 + self.call('path_operations', rank, path - 1, ...
                                                       steps, zeros(steps, 1, 'int32'));
            end
        end

        function risk = simulate(self, varargin)
            % SIMULATE Play a schedule with drawn durations.
            %   Options: 'Rank', 'Runs', 'Seed', 'Distribution' and 'Correlation' (both the
            %   shop's unless given), and 'Percentiles', for each of which
            %   Makespan, Objective, Completion, Start and End have a column.
            [how, given] = self.simulation(varargin, 'Rank', 1, 'Percentiles', [50 90]);
            played = self.Handle.make('risk', 'simulate_correlated', self.rank(given.Rank), how{:});
            read = @(name, count, varargin) played.call(name, varargin{:}, count, zeros(count, 1));
            risk.Percentiles = given.Percentiles(:)';
            for column = 1:numel(risk.Percentiles)
                percent = risk.Percentiles(column);
                risk.Makespan(column) = played.call('makespan', percent, 0);
                risk.Completion(:, column) = read('completions', self.Sizes.job, percent);
                risk.Objective(column) = played.call('objective', percent, 0);
                risk.Start(:, column) = read('starts', self.Sizes.operation, percent);
                risk.End(:, column) = read('ends', self.Sizes.operation, percent);
            end
            risk.Mean = played.call('objective_mean', 0);
            risk.MeanTardiness = read('mean_tardiness', self.Sizes.job);
            risk.OnTime = read('on_time', self.Sizes.job);
            risk.LeadTimes = self.split(played);
            risk.Criticality = read('criticality', self.Sizes.operation);
            risk.Samples = read('samples', given.Runs);
        end

        function rank = pick(self, percent, varargin)
            % PICK The rank with the least simulated objective at this percentile.
            %   Options: 'Runs', 'Seed', 'Distribution', 'Correlation'.
            how = self.simulation(varargin);
            rank = 1 + self.call('pick_correlated', how{:}, percent, int32(0));
        end

        function write(self, path, varargin)
            % WRITE(PATH, RANK) A file by its ending: .json, .csv, .svg, .html, .xlsx or .txt.
            %   Option: 'Confidence', the percentage at which dates are promised.
            ranked = mod(numel(varargin), 2);
            given = fuzzyshop.internal.options(varargin(ranked + 1:end), 'Confidence', 90);
            [~, ~, ending] = fileparts(char(path));
            self.call('write_file_with_confidence', self.rank(varargin{1:ranked}), libpointer(), ...
                      given.Confidence, ending(2:end), char(path));
        end

        function axesHandle = gantt(self, varargin)
            % GANTT Plot a schedule. Options: 'Rank', 'Parent'.
            given = fuzzyshop.internal.options(varargin, 'Rank', 1, 'Parent', []);
            if isempty(given.Parent)
                given.Parent = gca();
            end
            paths = self.criticalPaths(given.Rank);
            critical = vertcat(paths(1:min(1, end)).Operations);
            axesHandle = fuzzyshop.internal.drawGantt(self.schedule(given.Rank), ...
                                                      self.assignments(given.Rank), critical, ...
                                                      given.Parent);
        end

    end

    methods (Hidden)

        function warm(self, search, rank)
            search.Handle.call('set_warm_start', self.Handle, self.rank(rank));
        end

    end

    methods (Access = private)

        function varargout = call(self, name, varargin)
            [varargout{1:nargout}] = self.Handle.call(name, varargin{:});
        end

        function columns = withDates(self, columns, names)
            if ~isempty(fuzzyshop.internal.unitOf(self.Handle))
                for name = names
                    columns.([name{1} 'Date']) = self.dateOf(columns.(name{1}));
                end
            end
        end

        function rank = rank(self, rank)
            % The library counts ranks from 0.
            if nargin < 2
                rank = 1;
            end
            if fuzzyshop.internal.whole(rank, 'The rank', 1) > self.Count
                error('fuzzyshop:invalidArgument', 'The ranks run from 1 to %d.', self.Count);
            end
            rank = double(rank) - 1;
        end

        function [how, given] = simulation(self, pairs, varargin)
            given = fuzzyshop.internal.options(pairs, 'Runs', 10000, 'Seed', 1, ...
                                               'Distribution', 'of_problem', ...
                                               'Correlation', self.call('correlation', 0), ...
                                               varargin{:});
            how = {fuzzyshop.internal.whole(given.Runs, 'Runs', 1), ...
                   fuzzyshop.internal.whole(given.Seed, 'The seed', 0), ...
                   fuzzyshop.internal.constant('FZS_DISTRIBUTION_', given.Distribution), ...
                   given.Correlation};
        end

        function columns = split(self, source, varargin)
            % The lead times of a result, with a rank, or of a risk.
            count = self.Sizes.job;
            [room, ids] = deal(zeros(count, 1), zeros(count, 1, 'int32'));
            columns.Job = self.ids('job');
            columns.JobName = self.names('job', columns.Job);
            [columns.Work, columns.Setups, columns.Waits, columns.Closed, columns.Queueing] = ...
                source.call('lead_times', varargin{:}, count, room, room, room, room, room);
            [queues.machine, queues.resource, columns.QueueTime] = ...
                source.call('longest_queues', varargin{:}, count, ids, ids, room);
            [columns.QueueKind, columns.QueueName] = deal(repmat({''}, count, 1));
            for kind = {'machine', 'resource'}
                rows = queues.(kind{1}) ~= fuzzyshop.internal.constant('FZS_', 'none');
                columns.QueueKind(rows) = kind;
                columns.QueueName(rows) = self.names(kind{1}, queues.(kind{1})(rows));
            end
        end

        function row = triple(self, name, rank)
            [low, likely, high] = self.call(name, rank, 0, 0, 0);
            row = [low, likely, high];
        end

        function rows = triples(self, name, rank, count)
            room = zeros(count, 1);
            [low, likely, high] = self.call(name, rank, count, room, room, room);
            rows = [low, likely, high];
        end

        function ids = ids(self, kind)
            ids = self.call([kind 's'], self.Sizes.(kind), zeros(self.Sizes.(kind), 1, 'int32'));
        end

        function names = knownNames(self, kind, ids)
            names = repmat({''}, numel(ids), 1);
            isKnown = ids ~= fuzzyshop.internal.constant('FZS_', 'none');
            names(isKnown) = self.names(kind, ids(isKnown));
        end

        function names = names(self, kind, ids)
            source = self.Handle;
            names = self.Names.lookUp(kind, ids, @(id) source.text([kind '_name'], id));
        end

    end
end

function numbers = fromOne(numbers)
    % The library counts from 0, and has a constant for none.
    numbers(numbers == fuzzyshop.internal.constant('FZS_', 'none')) = NaN;
    numbers = numbers + 1;
end
