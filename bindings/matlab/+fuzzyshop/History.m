classdef History < handle
    % HISTORY What past work really took. It gives new work its [low likely high].
    %   Names are texts or numbers, and '' where they are not known. Times are numbers in the unit
    %   of the shop that they are for.
    %
    %   history = fuzzyshop.History();
    %   history.add('A1', 'pin', 'cut', 'saw', 25, 'Quantity', 10);
    %   history.estimate('pin', 'cut', 'saw', 'Quantity', 40)
    %
    %   See also fuzzyshop.Shop.

    properties (Access = private)
        Handle
    end

    methods

        function self = History()
            fuzzyshop.load();
            self.Handle = fuzzyshop.internal.Handle('history');
        end

        function delete(self)
            if ~isempty(self.Handle)
                self.Handle.delete();
            end
        end

        function add(self, order, product, operation, machine, time, varargin)
            % ADD All the TIME of one order's run or setup, or one repair. The oldest come first.
            %   Options: 'Quantity'; 'Standard', what your own system expected it to take; and
            %   'Activity': 'run', 'setup' or 'breakdown'.
            [activity, work] = described({order, product, operation, machine}, varargin);
            self.Handle.call('add', activity, work{:}, number(time));
        end

        function time = estimate(self, product, operation, machine, varargin)
            % ESTIMATE The 10th, 50th and 90th percentile, for a shop whose distribution is
            %   'lognormal'. The options are those of add.
            [activity, work] = described({product, operation, machine}, varargin);
            [~, ~, ~, low, likely, high] = self.Handle.call('estimate', activity, work{:}, 0, 0, 0);
            time = [low, likely, high];
        end

        function [between, repair] = breakdowns(self, machine)
            % BREAKDOWNS How MACHINE fails, for setBreakdowns of a shop.
            [~, between, low, likely, high] = self.Handle.call('breakdowns', plain(machine), ...
                                                               0, 0, 0, 0);
            repair = [low, likely, high];
        end

    end
end

function [activity, work] = described(names, pairs)
    given = fuzzyshop.internal.options(pairs, 'Quantity', 0, 'Standard', 0, 'Activity', 'run');
    activity = fuzzyshop.internal.constant('FZS_ACTIVITY_', given.Activity);
    names = cellfun(@plain, names, 'UniformOutput', false);
    work = [names, {number(given.Quantity), number(given.Standard)}];
end

function value = number(value)
    if ~isnumeric(value) || ~isscalar(value)
        error('fuzzyshop:invalidArgument', 'A time or a quantity in a history is one number.');
    end
    value = double(value);
end

function text = plain(name)
    % calllib supports only ASCII text, so other names go as the numbers of their letters.
    if isnumeric(name)
        name = num2str(name, 15);
    end
    text = char(name);
    if any(text > 127)
        text = sprintf('#%d', double(text));
    end
end
