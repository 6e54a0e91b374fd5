function list = keyList(list)
    % KEYLIST A row of cells, from a vector of numbers, one name, or a list of either.
    if isnumeric(list) || islogical(list)
        list = num2cell(list);
    elseif ~iscell(list)
        list = cellstr(list);
    end
    list = reshape(list, 1, []);
end
