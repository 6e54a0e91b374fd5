classdef Search < handle
    % SEARCH A solver for one call. Deleting it, as Ctrl-C does, cancels its search.

    properties (SetAccess = private)
        Pointer
    end

    methods

        function self = Search(pairs)
            self.Pointer = calllib('fuzzyshop', 'fzs_solver_new');
            for index = 1:2:numel(pairs)
                name = fuzzyshop.internal.snakeCase(pairs{index});
                value = pairs{index + 1};
                if isnumeric(value)
                    fuzzyshop.internal.call('solver_set_number', self.Pointer, name, double(value));
                else
                    fuzzyshop.internal.call('solver_set_text', self.Pointer, name, char(value));
                end
            end
        end

        function result = run(self, instance, report)
            % RUN MATLAB sees Ctrl-C only between calls, so each wait is short.
            fuzzyshop.internal.call('solver_start', self.Pointer, instance);
            while ~fuzzyshop.internal.call('solver_wait', self.Pointer, 0.05, int32(0))
                drawnow();
                if ~isempty(report) && report(self.progress())
                    fuzzyshop.internal.call('solver_cancel', self.Pointer);
                end
            end
            result = fuzzyshop.internal.call('solver_result', self.Pointer, libpointer());
        end

        function state = progress(self)
            [~, state.Seconds, state.Work, state.Expected, state.LowerBound] = ...
                fuzzyshop.internal.call('solver_progress', self.Pointer, int32(0), 0, 0, 0, 0);
        end

        function delete(self)
            if ~isempty(self.Pointer) && libisloaded('fuzzyshop')
                calllib('fuzzyshop', 'fzs_solver_free', self.Pointer);
            end
            self.Pointer = [];
        end

    end
end
