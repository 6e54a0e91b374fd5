classdef Shop < fuzzyshop.internal.Floor
    % SHOP A shop and its work.
    %   Jobs, machines, families and resources are whole numbers or names. Operations and their
    %   modes count from 1 as they are added. A duration is [low likely high] or one number. With a
    %   clock, times may be datetime values and lengths duration values. Errors
    %   have identifiers such as fuzzyshop:invalidArgument and fuzzyshop:infeasible.
    %
    %   shop = fuzzyshop.Shop();
    %   shop.addJob('top', {'saw', 'drill'}, [20 25 40; 8 10 15], 'Due', 60);
    %   result = shop.solve('TimeLimit', 1);
    %
    %   See also fuzzyshop.Result.

    properties (SetAccess = private)
        % What Shop.read made of its file.
        Summary = ''
    end

    methods (Static)

        function shop = fromMatrices(machines, low, likely, high)
            % FROMMATRICES Row j is job j and column k its kth step; NaN in MACHINES is no step.
            %   fromMatrices(MACHINES, LOW, LIKELY, HIGH), or fromMatrices(MACHINES, DURATIONS)
            %   with certain durations or with the three matrices stacked in the third dimension.
            if nargin == 2 && size(low, 3) == 3
                [low, likely, high] = deal(low(:, :, 1), low(:, :, 2), low(:, :, 3));
            elseif nargin == 2
                [likely, high] = deal(low);
            end
            if ~ismatrix(machines) || ~isequal(size(machines), size(low), size(likely), size(high))
                error('fuzzyshop:invalidArgument', 'All the matrices must have one size.');
            end
            if ~all(cellfun(@isnumeric, {machines, low, likely, high}))
                error('fuzzyshop:invalidArgument', ...
                      'The matrices hold numbers: turn durations into those, as with minutes(D).');
            end
            jobs = repmat((1:size(machines, 1))', 1, size(machines, 2));
            columns = cellfun(@(matrix) double(reshape(matrix.', [], 1)), ...
                              {jobs, machines, low, likely, high}, 'UniformOutput', false);
            steps = [columns{:}];
            if any(isnan(steps(:, 2)) & steps(:, 4) > 0)
                error('fuzzyshop:invalidArgument', 'A step has a duration but no machine.');
            end
            steps = steps(~isnan(steps(:, 2)), :);
            shop = fuzzyshop.Shop();
            shop.addSteps(steps(:, 1), steps(:, 2), steps(:, 3:5));
        end

        function shop = read(path, varargin)
            % READ A problem file in any known layout, or a folder of a plant's tables.
            %   Options: those of the library, such as 'Spread', '-8%,+5%' and 'Now', a datetime.
            %   The shop's warnings are also raised, as fuzzyshop:input.
            [~, pairs] = fuzzyshop.internal.options(varargin);
            shop = fuzzyshop.Shop();
            for index = 1:2:numel(pairs)
                [name, value] = readOption(pairs{index:index + 1});
                shop.call('set_read_option', name, value);
            end
            shop.call('read_file', char(path));
            shop.Summary = shop.Handle.text('read_summary');
            cellfun(@(text) warning('fuzzyshop:input', '%s', text), shop.warnings());
            [~, counts.job, counts.machine] = shop.call('counts', int32(0), int32(0), int32(0));
            counts.resource = shop.call('resource_count', int32(0));
            for kind = {'job', 'machine', 'resource'}
                count = counts.(kind{1});
                for id = shop.call([kind{1} 's'], count, zeros(count, 1, 'int32'))'
                    shop.Names.add(kind{1}, id, shop.Handle.text([kind{1} '_name'], id));
                end
            end
        end

        function shop = fromTables(tables, varargin)
            % FROMTABLES As read, from a struct that has a table in fields such as Orders.
            if ~isstruct(tables) || ~isscalar(tables)
                error('fuzzyshop:invalidArgument', 'Give a struct with a table in each field.');
            end
            folder = tempname();
            mkdir(folder);
            removal = onCleanup(@() rmdir(folder, 's'));
            for name = fieldnames(tables)'
                fuzzyshop.internal.writeTable(tables.(name{1}), fullfile(folder, [name{1} '.csv']));
            end
            shop = fuzzyshop.Shop.read(folder, varargin{:});
        end

    end

    methods

        function operations = addJob(self, job, machines, durations, varargin)
            % ADDJOB Append steps to JOB: a machine and a row of DURATIONS for each.
            %   The options are those of setJob. Returns the operations' numbers.
            fuzzyshop.internal.options(varargin, 'Release', [], 'Due', [], 'Weight', []);
            ids = double(self.ids('machine', machines)');
            jobs = repmat(self.id('job', job), size(ids));
            operations = self.addSteps(jobs, ids, self.triples(durations, numel(ids)));
            self.tellName('job', job);
            self.tellNames('machine', machines);
            self.setJob(job, varargin{:});
        end

        function operation = addOperation(self, job, machine, duration, varargin)
            % ADDOPERATION Append one step to JOB. The options are those of setOperation.
            operationOptions(varargin);
            operation = self.addJob(job, {machine}, duration);
            self.setOperation(operation, varargin{:});
        end

        function setJob(self, job, varargin)
            % SETJOB Options: 'Release', 'Due', 'Weight'.
            given = fuzzyshop.internal.options(varargin, 'Release', [], 'Due', [], 'Weight', []);
            for name = fieldnames(given)'
                if ~isempty(given.(name{1}))
                    self.edit(['set_' lower(name{1})], {'job', job}, given.(name{1}));
                end
            end
        end

        function setOperation(self, operation, varargin)
            % SETOPERATION Options: 'Name', 'Family', 'CanPause', 'WaitAfter', 'NotBefore',
            %   'SendAhead': the share of its lot that successors may start on, or [] for all, and
            %   'After': the operations of its job that it follows, or [] for none. 'Setup' and the
            %   needs of setMode go to its first mode.
            given = operationOptions(varargin);
            self.setMode(operation, 1, 'Setup', given.Setup, 'Needs', given.Needs, ...
                         'SetupNeeds', given.SetupNeeds, 'RunNeeds', given.RunNeeds);
            if ~isempty(given.NotBefore)
                self.edit('set_not_before', self.number(operation), given.NotBefore);
            end
            if isempty(given.SendAhead)
                self.edit('clear_send_ahead', self.number(operation));
            elseif fuzzyshop.internal.isGiven(given.SendAhead)
                self.edit('set_send_ahead', self.number(operation), given.SendAhead);
            end
            if fuzzyshop.internal.isGiven(given.After)
                self.edit('set_after', self.number(operation), numel(given.After), ...
                          int32(self.number(given.After)));
            end
            if ~isempty(given.Family)
                self.edit('set_family', self.number(operation), {'family', given.Family});
            end
            if ~isempty(given.CanPause)
                self.edit('set_can_pause', self.number(operation), double(logical(given.CanPause)));
            end
            if ~isempty(given.WaitAfter)
                self.editWithDuration('set_wait_after', given.WaitAfter, self.number(operation));
            end
            if ~isempty(given.Name)
                if all(char(given.Name) < 128)
                    self.edit('set_operation_name', self.number(operation), char(given.Name));
                end
                self.Names.add('operation', self.number(operation), char(given.Name));
            end
        end

        function addPrecedence(self, before, after)
            % ADDPRECEDENCE The operation AFTER waits for the operation BEFORE.
            self.edit('add_precedence', self.number(before), self.number(after));
        end

        function setShifts(self, machine, period, open)
            % SETSHIFTS OPEN has a row [begin end] for each stretch, repeated every PERIOD.
            self.editShifts('set_shifts', {'machine', machine}, period, open);
        end

        function addDowntime(self, machine, from, to)
            % ADDDOWNTIME Close MACHINE from FROM until TO.
            self.edit('add_downtime', {'machine', machine}, from, to);
        end

        function setSetup(self, machine, from, to, duration)
            % SETSETUP How long MACHINE needs to change from one family to another.
            self.editWithDuration('set_setup', duration, {'machine', machine}, ...
                                  {'family', from}, {'family', to});
        end

        function setInitialFamily(self, machine, family)
            % SETINITIALFAMILY What MACHINE is set up for before its first operation.
            self.edit('set_initial_family', {'machine', machine}, {'family', family});
        end

        function setSetupWaitsForPart(self, machine, waits)
            % SETSETUPWAITSFORPART Whether a setup on MACHINE begins only once its part is there.
            self.edit('set_setup_waits_for_part', {'machine', machine}, double(logical(waits)));
        end

        function setObjective(self, varargin)
            % SETOBJECTIVE 'makespan', 'tardiness', 'late_jobs', 'flow_time' or 'setup_time'; or a
            %   blend of them with factors, as in setObjective('tardiness', 1, 'setup_time', 0.5).
            if isscalar(varargin)
                varargin{2} = 1;
            end
            [~, pairs] = fuzzyshop.internal.options(varargin);
            [names, factors] = deal(pairs(1:2:end), pairs(2:2:end));
            if ~all(cellfun(@(factor) isnumeric(factor) && isscalar(factor), factors))
                error('fuzzyshop:invalidArgument', 'Each term needs one number as its factor.');
            end
            terms = cellfun(@(name) fuzzyshop.internal.constant('FZS_OBJECTIVE_', name), names);
            self.edit('set_objective_terms', numel(terms), int32(terms), cellfun(@double, factors));
        end

        function setCriterion(self, criterion)
            % SETCRITERION 'fuzzy' or 'simulated'.
            self.edit('set_criterion', fuzzyshop.internal.constant('FZS_CRITERION_', criterion));
        end

        function setCorrelation(self, correlation)
            % SETCORRELATION From 0 to 1, or [] for the criterion's default.
            if isempty(correlation)
                self.edit('clear_correlation');
            else
                self.edit('set_correlation', correlation);
            end
        end

        function setJobCorrelation(self, correlation)
            % SETJOBCORRELATION How far the durations of one job overrun together beyond that.
            self.edit('set_job_correlation', correlation);
        end

        function setDistribution(self, name)
            % SETDISTRIBUTION 'triangular', 'pert' or 'lognormal'.
            self.edit('set_distribution', fuzzyshop.internal.constant('FZS_DISTRIBUTION_', name));
        end

        function setBreakdowns(self, machine, between, repair)
            % SETBREAKDOWNS MACHINE fails after a mean run time of BETWEEN, or never if that is [].
            if isempty(between)
                self.edit('clear_breakdowns', {'machine', machine});
            else
                self.editWithDuration('set_breakdowns', repair, {'machine', machine}, between);
            end
        end

        function spreadProportional(self, below, above)
            % SPREADPROPORTIONAL Certain durations p become [1 - BELOW, 1, 1 + ABOVE] * p.
            self.edit('spread_proportional', below, above);
        end

        function spreadUniform(self, width, seed)
            % SPREADUNIFORM Certain durations get spreads drawn from 0 to WIDTH.
            self.edit('spread_uniform', width, fuzzyshop.internal.whole(seed, 'The seed', 0));
        end

        function other = clone(self)
            % CLONE A copy that shares nothing with this shop, as for a what-if.
            other = fuzzyshop.Shop();
            other.Handle = self.Handle.make('instance', 'clone');
            other.Names = self.Names.clone();
            other.Summary = self.Summary;
        end

        function values = problem(self)
            % PROBLEM All that was set, as a struct with the keys of the problem JSON.
            values = jsondecode(self.Handle.fetchText('write_text'));
        end

        function write(self, path)
            % WRITE The problem JSON.
            self.call('write_file', char(path));
        end

        function result = solve(self, varargin)
            % SOLVE Search for a schedule. Ctrl-C cancels.
            %   The options are the library's parameters, such as 'TimeLimit' and 'Algorithm', and:
            %   'WarmStart'  an earlier Result to start from and stay close to, or the path of
            %                the .json or .csv file that one wrote
            %   'WarmRank'   which of its schedules; 1 by default
            %   'Progress'   a function that gets a struct now and then, and returns true to stop
            [given, pairs] = fuzzyshop.internal.options(varargin, 'WarmStart', [], ...
                                                        'WarmRank', 1, 'Progress', []);
            for index = 2:2:numel(pairs)
                pairs{index} = self.parameter(pairs{index - 1:index});
            end
            search = fuzzyshop.internal.Search(pairs);
            ending = onCleanup(@() search.delete());
            if ischar(given.WarmStart) || isstring(given.WarmStart)
                search.Handle.call('read_warm_start', char(given.WarmStart));
            elseif ~isempty(given.WarmStart)
                given.WarmStart.warm(search, given.WarmRank);
            end
            try
                result = fuzzyshop.Result(search.run(self.Handle, given.Progress), self.Names);
            catch problem
                self.Names.raise(problem);
            end
        end

        function result = evaluate(self, operations, machines, varargin)
            % EVALUATE Time given orders: OPERATIONS(k) goes to the end of the order of MACHINES(k).
            %   'Resources'  a cell for each operation, which lists its resources in the order of
            %                its needs. It goes to the end of their orders too.
            %   'Modes'      a number for each operation, or NaN where there is no doubt
            count = numel(operations);
            given = fuzzyshop.internal.options(varargin, 'Resources', {cell(1, count)}, ...
                                               'Modes', NaN(1, count));
            ids = self.ids('machine', machines);
            if ~iscell(given.Resources) || ...
                    any([numel(ids), numel(given.Resources), numel(given.Modes)] ~= count)
                error('fuzzyshop:invalidArgument', ...
                      'Each operation needs one machine, and one cell of resources or mode if any.');
            end
            [numbers, assigned, resources] = deal(int32(self.number(operations)), [], []);
            for index = 1:count
                crew = self.ids('resource', given.Resources{index});
                assigned = [assigned, repmat(numbers(index), size(crew))]; %#ok<AGROW>
                resources = [resources, crew]; %#ok<AGROW>
            end
            solver = fuzzyshop.internal.Handle('solver');
            try
                [made{1:8}] = solver.make('result', 'evaluate_with_resources', self.Handle, count, ...
                                          numbers, ids, int32(self.modeNumbers(given.Modes)), ...
                                          numel(resources), assigned, resources, []);
            catch problem
                self.Names.raise(problem);
            end
            result = fuzzyshop.Result(made{end}, self.Names);
        end

    end

    methods (Access = private)

        function value = parameter(self, name, value)
            % The time limit is real time. Other lengths and times are on the shop's clock.
            name = fuzzyshop.internal.snakeCase(name);
            if strcmp(name, 'time_limit') && isa(value, 'duration')
                value = seconds(value);
            elseif any(strcmp(name, {'move_horizon', 'replan_every', 'move_cost', 'target'}))
                value = self.lengthOf(value);
            elseif strcmp(name, 'freeze_until')
                value = self.timeOf(value);
            end
        end

        function operations = addSteps(self, jobs, machines, durations)
            machines = fuzzyshop.internal.whole(machines, 'A machine', 0);
            [~, ~, ~, ~, ~, first] = self.call('add_operations', numel(jobs), int32(jobs), ...
                                               int32(machines), durations(:, 1), ...
                                               durations(:, 2), durations(:, 3), int32(0));
            operations = first + (1:numel(jobs))';
        end

    end
end

function [name, value] = readOption(name, value)
    % What follows a dot is a role, or a sheet's own name.
    [kind, rest] = strtok(char(name), '.');
    name = [fuzzyshop.internal.snakeCase(kind), lower(rest)];
    if isa(value, 'datetime')
        value = fuzzyshop.internal.dateText(value);
    end
    value = fuzzyshop.internal.textOf(value);
end

function given = operationOptions(pairs)
    given = fuzzyshop.internal.options(pairs, 'Name', '', 'Family', [], 'CanPause', [], ...
                                       'WaitAfter', [], 'NotBefore', [], 'After', NaN, 'Setup', [], ...
                                       'Needs', NaN, 'SetupNeeds', NaN, 'RunNeeds', NaN, ...
                                       'SendAhead', NaN);
end
