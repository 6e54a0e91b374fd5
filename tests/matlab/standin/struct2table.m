function rows = struct2table(columns)
    % Of a scalar struct, all fields must have as many rows. A datetime is kept out of the cells.
    names = fieldnames(columns)';
    heights = cellfun(@(name) size(columns.(name), 1), names);
    assert(isscalar(columns) && all(heights == heights(1)), 'The fields differ in their rows.');
    cells = cell(heights(1), numel(names));
    for index = 1:numel(names)
        column = columns.(names{index});
        if iscell(column)
            cells(:, index) = column;
        elseif ~isobject(column)
            cells(:, index) = num2cell(column, 2);
        end
    end
    rows = table(cells, names);
end
