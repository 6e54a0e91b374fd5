function varargout = call(name, handle, varargin)
    % CALL Call fzs_NAME on a handle, and raise its error if it fails.
    %   The outputs are the pointer arguments that follow the handle, strings included.
    outputs = cell(1, nargout + 2);
    [outputs{:}] = calllib('fuzzyshop', ['fzs_' name], handle, varargin{:});
    status = outputs{1};
    if status ~= 0
        message = calllib('fuzzyshop', ['fzs_' strtok(name, '_') '_error'], handle);
        kinds = {'null', 'invalidArgument', 'unknownParameter', 'infeasible', 'unsupported', ...
                 'format', 'io', 'tooLarge', 'busy', 'noResult', 'resources', 'shortBuffer'};
        kind = fuzzyshop.internal.nameOf('FZS_ERROR_', kinds, status, 'internal');
        error(['fuzzyshop:' kind], '%s', message);
    end
    varargout = outputs(3:end);
    for index = find(cellfun(@isnumeric, varargout))
        varargout{index} = double(varargout{index}(:));
    end
end
