function [values, others] = options(pairs, varargin)
    % OPTIONS Name-value PAIRS over the defaults that follow, as a struct.
    %   Pairs with other names are returned if asked for, and are an error otherwise.
    if mod(numel(pairs), 2) ~= 0 || any(cellfun(@isnumeric, pairs(1:2:end)))
        error('fuzzyshop:invalidArgument', 'Options come in pairs of a name and a value.');
    end
    values = struct(varargin{:});
    names = fieldnames(values);
    others = {};
    for index = 1:2:numel(pairs)
        match = strcmpi(strrep(char(pairs{index}), '_', ''), names);
        if any(match)
            values.(names{match}) = pairs{index + 1};
        elseif nargout > 1
            others = [others, pairs(index:index + 1)]; %#ok<AGROW>
        else
            error('fuzzyshop:unknownParameter', 'Unknown option "%s"; the options are %s.', ...
                  char(pairs{index}), strjoin(names', ', '));
        end
    end
end
