function value = constant(prefix, name)
    % CONSTANT The header's constant PREFIX + NAME, which loadlibrary cannot see.
    symbol = [prefix upper(fuzzyshop.internal.snakeCase(name))];
    [status, ~, value] = calllib('fuzzyshop', 'fzs_constant', symbol, int32(0));
    if status ~= 0
        error('fuzzyshop:invalidArgument', '"%s" is not one of the choices here.', char(name));
    end
    value = double(value);
end
