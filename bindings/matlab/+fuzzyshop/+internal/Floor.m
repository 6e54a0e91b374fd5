classdef Floor < fuzzyshop.internal.Dates
    % FLOOR The methods of a Shop that stays loaded: progress, and taking things out.

    methods

        function setNow(self, now)
            % SETNOW Nothing that has not begun starts earlier.
            self.edit('set_now', now);
        end

        function setFinished(self, operation, machine, start, finish)
            % SETFINISHED Report that OPERATION ran on MACHINE from START to FINISH.
            self.edit('set_finished', self.number(operation), {'machine', machine}, start, finish);
        end

        function setRunning(self, operation, machine, start, remaining)
            % SETRUNNING Report that OPERATION has run since START, with REMAINING work from now.
            self.editWithDuration('set_running', remaining, self.number(operation), ...
                                  {'machine', machine}, start);
        end

        function setInterrupted(self, operation, left, machine, start)
            % SETINTERRUPTED Report that OPERATION stopped with the share LEFT of its run to do.
            %   With the MACHINE and START of its last spell, it may go on there without a setup.
            if nargin == 3
                place = {fuzzyshop.internal.constant('FZS_', 'none'), 0};
            elseif nargin == 5
                place = {{'machine', machine}, start};
            else
                error('fuzzyshop:invalidArgument', 'Give both the machine and the start, or neither.');
            end
            self.edit('set_interrupted', self.number(operation), place{:}, left);
        end

        function setSettingUp(self, operation, machine, start, remaining, varargin)
            % SETSETTINGUP Report that the setup of OPERATION has REMAINING to go from now.
            %   Option: 'Left', the share of its run that is to do; 1 by default.
            given = fuzzyshop.internal.options(varargin, 'Left', 1);
            self.editWithDuration('set_setting_up', remaining, self.number(operation), ...
                                  {'machine', machine}, start, given.Left);
        end

        function removeJob(self, job)
            % REMOVEJOB Remove JOB with its operations. The other operations keep their numbers.
            self.call('remove_job', self.id('job', job));
        end

        function removeMode(self, operation, mode)
            % REMOVEMODE Remove one of the modes of OPERATION. Its later modes count one lower.
            self.edit('remove_mode', self.number(operation), self.modeNumbers(mode));
        end

        function removePrecedence(self, before, after)
            % REMOVEPRECEDENCE Take back a call of addPrecedence.
            self.edit('remove_precedence', self.number(before), self.number(after));
        end

        function removeDowntime(self, machine, from, to)
            % REMOVEDOWNTIME Take back a call of addDowntime.
            self.edit('remove_downtime', {'machine', machine}, from, to);
        end

        function removeResourceDowntime(self, resource, from, to)
            % REMOVERESOURCEDOWNTIME Take back a call of addResourceDowntime.
            self.edit('remove_resource_downtime', {'resource', resource}, from, to);
        end

    end
end
