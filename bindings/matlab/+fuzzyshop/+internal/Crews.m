classdef Crews < fuzzyshop.internal.Editor
    % CREWS The methods of fuzzyshop.Shop for modes, workers, tools and frozen work.

    methods

        function mode = addMode(self, operation, machine, duration, varargin)
            % ADDMODE Let OPERATION run in one more way. Returns the mode's number.
            %   The options are those of setMode. Two modes may share a machine if their needs differ.
            given = modeOptions(varargin);
            [arrays, named] = self.needs(given);
            parts = num2cell(self.triples(duration, 1));
            [~, ~, ~, mode] = self.call('add_mode_with_needs', self.number(operation), ...
                                        self.id('machine', machine), parts{:}, arrays{:}, int32(0));
            mode = mode + 1;
            cellfun(@(key) self.tellName(key{:}), [{{'machine', machine}}, named]);
            self.setMode(operation, mode, 'Duration', given.Duration, 'Setup', given.Setup);
        end

        function setMode(self, operation, mode, varargin)
            % SETMODE Options: 'Duration', a fixed 'Setup', and lists of resources or pools:
            %   'Needs' for setup and run, 'SetupNeeds' and 'RunNeeds'. Together they replace the
            %   mode's needs, which count in that order. A pool named twice is two people.
            given = modeOptions(varargin);
            which = {self.number(operation), fuzzyshop.internal.whole(mode, 'A mode', 1) - 1};
            if any(cellfun(@fuzzyshop.internal.isGiven, needLists(given)))
                [arrays, named] = self.needs(given);
                self.call('set_needs', which{:}, arrays{:});
                cellfun(@(key) self.tellName(key{:}), named);
            end
            if ~isempty(given.Duration)
                self.editWithDuration('set_mode_duration', given.Duration, which{:});
            end
            if ~isempty(given.Setup)
                self.editWithDuration('set_fixed_setup', given.Setup, which{:});
            end
        end

        function setPost(self, post, workers)
            % SETPOST Make the resource POST one that WORKERS fill in turn, relieving each other.
            %   Needs and pools then name the post, and none of its workers.
            ids = self.ids('resource', workers);
            self.edit('set_post', {'resource', post}, numel(ids), ids);
        end

        function setPool(self, name, members)
            % SETPOOL Any of the resources MEMBERS will do where NAME is needed.
            %   Set a pool before a need names it: any other name is a resource's.
            if isnumeric(name)
                error('fuzzyshop:invalidArgument', 'A pool needs a name; a number is a resource.');
            end
            ids = self.ids('resource', members);
            if self.Names.has('resource', char(name)) && ...
                    ~isempty(self.Handle.text('resource_name', self.id('resource', name)))
                error('fuzzyshop:invalidArgument', ...
                      '"%s" is a resource already. Set a pool before a need names it.', char(name));
            end
            self.edit('set_pool', {'pool', name}, numel(ids), ids);
            self.tellNames('resource', members);
        end

        function setResourceShifts(self, resource, period, open)
            % SETRESOURCESHIFTS As setShifts, for a worker or tool.
            self.editShifts('set_resource_shifts', {'resource', resource}, period, open);
        end

        function addResourceDowntime(self, resource, from, to)
            % ADDRESOURCEDOWNTIME As addDowntime, for a worker or tool.
            self.edit('add_resource_downtime', {'resource', resource}, from, to);
        end

        function setProgressResources(self, operation, resources)
            % SETPROGRESSRESOURCES Who works on OPERATION, which has been reported as begun.
            ids = self.ids('resource', resources);
            self.edit('set_progress_resources', self.number(operation), numel(ids), ids);
            self.tellNames('resource', resources);
        end

        function freeze(self, operation, machine, varargin)
            % FREEZE Promise OPERATION to the floor: next after begun work and what is frozen so far.
            %   Options: 'Resources', in the order of its needs, and 'Mode' where they leave a doubt.
            given = fuzzyshop.internal.options(varargin, 'Resources', [], 'Mode', NaN);
            ids = self.ids('resource', given.Resources);
            self.edit('freeze', self.number(operation), {'machine', machine}, ...
                      self.modeNumbers(given.Mode), numel(ids), ids);
            self.tellNames('resource', given.Resources);
        end

        function clearFrozen(self)
            % CLEARFROZEN Set all frozen work free.
            self.edit('clear_frozen');
        end

    end

    methods (Access = protected)

        function numbers = modeNumbers(~, modes)
            % The library counts modes from 0. NaN is none.
            numbers = repmat(fuzzyshop.internal.constant('FZS_', 'none'), size(modes));
            numbers(~isnan(modes)) = fuzzyshop.internal.whole(modes(~isnan(modes)), 'A mode', 1) - 1;
        end

    end

    methods (Access = private)

        function [arrays, named] = needs(self, given)
            % The library's four arguments for needs, and a {KIND, KEY} for each need.
            [kinds, ids, during, named] = deal([], [], [], {});
            [lists, phases] = deal(needLists(given), {'both', 'setup', 'run'});
            for phase = find(cellfun(@fuzzyshop.internal.isGiven, lists))
                list = fuzzyshop.internal.keyList(lists{phase});
                for index = 1:numel(list)
                    kind = self.kindOfNeed(list{index});
                    named{end + 1} = {kind, list{index}}; %#ok<AGROW>
                    kinds(end + 1) = fuzzyshop.internal.constant('FZS_NEED_', kind); %#ok<AGROW>
                    ids(end + 1) = self.id(kind, list{index}); %#ok<AGROW>
                    code = fuzzyshop.internal.constant('FZS_DURING_', phases{phase});
                    during(end + 1) = code; %#ok<AGROW>
                end
            end
            arrays = {numel(ids), int32(kinds), int32(ids), int32(during)};
        end

        function kind = kindOfNeed(self, key)
            kind = 'resource';
            if isnumeric(key)
                return
            end
            % A file that was read may have the pool.
            if self.Names.has('pool', char(key)) || ...
                    (all(char(key) < 128) && self.Handle.attempt('find_pool', char(key), int32(0)) == 0)
                kind = 'pool';
            end
        end

    end
end

function given = modeOptions(pairs)
    given = fuzzyshop.internal.options(pairs, 'Duration', [], 'Setup', [], 'Needs', NaN, ...
                                       'SetupNeeds', NaN, 'RunNeeds', NaN);
end

function lists = needLists(given)
    lists = {given.Needs, given.SetupNeeds, given.RunNeeds};
end
