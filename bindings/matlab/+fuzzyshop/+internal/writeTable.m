function writeTable(rows, path)
    % WRITETABLE A table as a CSV file. MATLAB's writetable would write dates and durations as
    %   they are shown, which may leave out seconds or name the month in another language.
    if ~isa(rows, 'table')
        error('fuzzyshop:invalidArgument', 'Each field must be a table, not a %s.', class(rows));
    end
    [header, values] = deal(rows.Properties.VariableNames, table2cell(rows));
    if ~isempty(rows.Properties.RowNames)
        header = [rows.Properties.DimensionNames(1), header];
        values = [rows.Properties.RowNames(:), values];
    end
    cells = cellfun(@fuzzyshop.internal.textOf, values, 'UniformOutput', false);
    for column = find(any(cellfun(@(value) isa(value, 'datetime'), values), 1))
        % MATLAB keeps a day as its midnight, so a column that has only midnights holds days.
        days = regexprep(cells(:, column), 'T00:00:00.000$', '');
        if all(cellfun(@numel, days) <= numel('2027-03-01'))
            cells(:, column) = days;
        end
    end
    cells = strrep([header; cells], '"', '""');
    file = fopen(path, 'w', 'n', 'UTF-8');
    if file < 0
        error('fuzzyshop:io', 'Cannot write %s.', path);
    end
    for row = 1:size(cells, 1)
        fprintf(file, '%s\n', ['"', strjoin(cells(row, :), '","'), '"']);
    end
    fclose(file);
end
