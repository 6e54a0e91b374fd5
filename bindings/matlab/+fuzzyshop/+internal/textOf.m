function text = textOf(value)
    % TEXTOF One value as the library's readers take it. A missing one is ''.
    if ischar(value)
        text = value;
    elseif isa(value, 'datetime')
        text = '';
        if ~any(isnan(datevec(value)))
            text = fuzzyshop.internal.dateText(value);
        end
    elseif isa(value, 'duration')
        text = lengthText(seconds(value));
    elseif iscell(value) || numel(value) ~= 1
        parts = fuzzyshop.internal.keyList(value);
        text = strjoin(cellfun(@fuzzyshop.internal.textOf, parts, 'UniformOutput', false), '; ');
    elseif isnumeric(value) || islogical(value)
        text = strrep(sprintf('%.15g', value), 'NaN', '');
    elseif ismissing(value)
        text = '';
    else
        text = char(value);
    end
end

function text = lengthText(count)
    if isnan(count)
        text = '';
    elseif mod(count, 60) == 0
        text = sprintf('%.15g min', count / 60);
    else
        text = sprintf('%.15g s', count);
    end
end
