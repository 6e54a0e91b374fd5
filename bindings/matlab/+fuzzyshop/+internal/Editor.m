classdef Editor < handle
    % EDITOR Owns a shop's instance and names, and turns names into ids on the way to the library.

    properties (Access = protected)
        Handle
        Names
    end

    methods

        function self = Editor()
            fuzzyshop.load();
            self.Names = fuzzyshop.internal.Names();
            self.Handle = fuzzyshop.internal.Handle('instance');
        end

        function delete(self)
            if ~isempty(self.Handle)
                self.Handle.delete();
            end
        end

        function times = timeOf(self, dates)
            % TIMEOF A datetime or duration array as numbers on the shop's clock.
            %   Anything else is left as it is.
            times = self.lengthOf(dates);
            if isa(dates, 'datetime')
                [times, parts] = deal(zeros(size(dates)), num2cell(datevec(dates)));
                for index = 1:numel(times)
                    text = fuzzyshop.internal.dateText(datetime(parts{index, :}));
                    [~, times(index)] = self.call('time_of', text, 0);
                end
            end
        end

        function texts = warnings(self)
            % WARNINGS What a read left out or had to assume, and families that look like slips.
            texts = fuzzyshop.internal.warningsOf(self.Handle);
        end

    end

    methods (Access = protected)

        function varargout = call(self, name, varargin)
            try
                [varargout{1:nargout}] = self.Handle.call(name, varargin{:});
            catch problem
                self.Names.raise(problem);
            end
        end

        function edit(self, name, varargin)
            % An argument {KIND, KEY} stands for an id, and a datetime or duration for its number.
            varargin = cellfun(@(value) self.timeOf(value), varargin, 'UniformOutput', false);
            keys = varargin(cellfun(@iscell, varargin));
            for index = find(cellfun(@iscell, varargin))
                varargin{index} = self.id(varargin{index}{:});
            end
            self.call(name, varargin{:});
            cellfun(@(key) self.tellName(key{:}), keys);
        end

        function editWithDuration(self, name, duration, varargin)
            parts = num2cell(self.triples(duration, 1));
            self.edit(name, varargin{:}, parts{:});
        end

        function lengths = lengthOf(self, lengths)
            % A duration array in the unit of the shop's clock. Anything else is left as it is.
            if isa(lengths, 'duration')
                lengths = fuzzyshop.internal.inUnit(self.Handle, lengths);
            end
        end

        function rows = triples(self, rows, count)
            % COUNT durations as rows of [low likely high], from such rows or from single values.
            rows = self.lengthOf(rows);
            if isnumeric(rows) && numel(rows) == count && (count == 0 || isvector(rows))
                rows = repmat(rows(:), 1, 3);
            end
            if ~isnumeric(rows) || ~isreal(rows) || ~isequal(size(rows), [count 3])
                error('fuzzyshop:invalidArgument', ...
                      'Each of the %d durations must be one number or a row [low likely high].', count);
            end
            rows = double(rows);
        end

        function id = id(self, kind, key)
            if any(strcmp(kind, {'family', 'pool'})) && ~isnumeric(key) && all(char(key) < 128)
                % A file that was read may have it.
                [status, ~, id] = self.Handle.attempt(['find_' kind], char(key), int32(0));
                if status == 0
                    return
                end
            end
            id = self.Names.id(kind, key);
        end

        function ids = ids(self, kind, list)
            ids = int32(cellfun(@(key) self.id(kind, key), fuzzyshop.internal.keyList(list)));
        end

        function tellNames(self, kind, list)
            cellfun(@(key) self.tellName(kind, key), fuzzyshop.internal.keyList(list));
        end

        function editShifts(self, name, owner, period, open)
            open = self.lengthOf(open);
            if ~isnumeric(open) || size(open, 2) ~= 2
                error('fuzzyshop:invalidArgument', 'Each shift must be a row [begin end].');
            end
            self.edit(name, owner, period, size(open, 1), double(open(:, 1)), double(open(:, 2)));
        end

        function tellName(self, kind, key)
            % Naming makes a job exist, so it follows the call that might have failed.
            if ~isnumeric(key) && all(char(key) < 128)
                self.call(['set_' kind '_name'], self.id(kind, key), char(key));
            end
        end

        function numbers = number(~, operations)
            % The library counts operations from 0.
            numbers = fuzzyshop.internal.whole(operations, 'An operation', 1) - 1;
        end

    end
end
