function rows = cell2table(cells, option, names)
    assert(strcmp(option, 'VariableNames') && numel(names) == size(cells, 2), 'not a known form');
    rows = table(cells, names);
end
