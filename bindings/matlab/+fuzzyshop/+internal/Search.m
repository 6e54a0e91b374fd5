classdef Search < handle
    % SEARCH A solver for one call. Deleting it, as Ctrl-C does, cancels its search.

    properties (SetAccess = private)
        Handle
    end

    methods

        function self = Search(pairs)
            self.Handle = fuzzyshop.internal.Handle('solver');
            for index = 1:2:numel(pairs)
                name = fuzzyshop.internal.snakeCase(pairs{index});
                value = pairs{index + 1};
                if isnumeric(value) || islogical(value)
                    self.Handle.call('set_number', name, double(value));
                elseif ischar(value) || isstring(value)
                    self.Handle.call('set_text', name, char(value));
                else
                    error('fuzzyshop:invalidArgument', '%s takes a number or a text, not a %s.', ...
                          char(pairs{index}), class(value));
                end
            end
        end

        function result = run(self, instance, report)
            % RUN MATLAB sees Ctrl-C only between calls, so each wait is short.
            self.Handle.call('start', instance);
            while ~self.Handle.call('wait', 0.05, int32(0))
                drawnow();
                if ~isempty(report) && report(self.progress())
                    self.Handle.call('cancel');
                end
            end
            result = self.Handle.make('result', 'result');
        end

        function state = progress(self)
            [~, state.Seconds, state.Work, state.Expected, state.LowerBound] = ...
                self.Handle.call('progress', int32(0), 0, 0, 0, 0);
        end

        function delete(self)
            if ~isempty(self.Handle)
                self.Handle.delete();
            end
        end

    end
end
