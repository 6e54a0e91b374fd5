function values = whole(values, what, least)
    % WHOLE Refuse what calllib would silently round or clip on its way to int32.
    if ~isnumeric(values) || ~isreal(values) || ...
            ~all(values(:) == fix(values(:)) & values(:) >= least & values(:) <= intmax('int32'))
        error('fuzzyshop:invalidArgument', '%s must be a whole number from %d.', what, least);
    end
    values = double(values);
end
