function rows = triples(rows, count)
    % TRIPLES COUNT durations as rows of [low likely high], from such rows or from single numbers.
    if isnumeric(rows) && numel(rows) == count && (count == 0 || isvector(rows))
        rows = repmat(rows(:), 1, 3);
    end
    if ~isnumeric(rows) || ~isreal(rows) || ~isequal(size(rows), [count 3])
        error('fuzzyshop:invalidArgument', ...
              'Each of the %d durations must be one number or a row [low likely high].', count);
    end
    rows = double(rows);
end
