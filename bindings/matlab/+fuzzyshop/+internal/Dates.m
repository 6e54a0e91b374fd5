classdef Dates < fuzzyshop.internal.Crews
    % DATES The methods of a Shop for its clock.

    methods

        function setClock(self, origin, unit, zone)
            % SETCLOCK Times count UNIT ('second', 'minute', 'hour' or 'day') from the datetime ORIGIN.
            %   From then on, a datetime will do wherever a point in time is asked for.
            %   With a ZONE such as 'Europe/Berlin', real time counts when the clocks change.
            if isa(origin, 'datetime')
                origin = fuzzyshop.internal.dateText(origin);
            end
            if nargin > 3
                origin = [char(origin) '[' char(zone) ']'];
            end
            self.edit('set_clock', char(origin), fuzzyshop.internal.constant('FZS_UNIT_', unit));
        end

        function [origin, unit] = clock(self)
            % CLOCK The datetime of time 0, and the unit. Both are empty without a clock.
            [origin, unit] = deal([], fuzzyshop.internal.unitOf(self.Handle));
            if ~isempty(unit)
                origin = self.dateOf(0);
            end
        end

        function dates = dateOf(self, times)
            % DATEOF TIMES as a datetime array, to the nearest second.
            dates = fuzzyshop.internal.datesOf(self.Handle, times);
        end

    end
end
