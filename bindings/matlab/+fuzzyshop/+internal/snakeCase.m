function name = snakeCase(name)
    % SNAKECASE TimeLimit and time_limit both become time_limit.
    name = lower(regexprep(char(name), '([a-z])([A-Z])', '$1_$2'));
end
