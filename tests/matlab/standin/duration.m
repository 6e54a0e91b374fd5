classdef duration
    % DURATION A stand-in for MATLAB's class, with only the forms that the package may use.
    %   From MathWorks' pages on duration and seconds:
    %   - duration(H, MI, S) takes arrays of one size, or scalars;
    %   - seconds(D) gives a double array of the size of D;
    %   - a duration is not numeric, and char gives it as it is shown.

    properties (Access = private)
        Seconds
    end

    methods

        function self = duration(hour, minute, second)
            self.Seconds = hour * 3600 + minute * 60 + second;
        end

        function count = seconds(self)
            count = self.Seconds;
        end

        function text = char(self)
            text = sprintf('%g sec', self.Seconds);
        end

        function varargout = size(self, varargin)
            [varargout{1:max(nargout, 1)}] = size(self.Seconds, varargin{:});
        end

    end
end
