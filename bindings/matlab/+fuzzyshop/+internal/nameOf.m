function name = nameOf(prefix, names, value, fallback)
    % NAMEOF Which of the constants with these names has this value.
    values = cellfun(@(known) fuzzyshop.internal.constant(prefix, known), names);
    candidates = [names(values == value), {fallback}];
    name = candidates{1};
end
