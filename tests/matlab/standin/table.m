classdef table
    % TABLE A stand-in for MATLAB's class, with only the forms that the package may use.
    %   From MathWorks' pages on table, table2cell and struct2table:
    %   - Properties has VariableNames as a row of cells, RowNames and DimensionNames;
    %   - table2cell gives a cell for each row of each variable, and leaves the row names out.
    %   Its constructor is not MATLAB's: make one with cell2table or struct2table.

    properties
        Properties = struct('VariableNames', {{}}, 'RowNames', {{}}, ...
                            'DimensionNames', {{'Row', 'Variables'}})
    end

    properties (Access = private)
        Cells
    end

    methods

        function self = table(cells, names)
            self.Cells = cells;
            self.Properties.VariableNames = names;
        end

        function cells = table2cell(self)
            cells = self.Cells;
        end

    end
end
