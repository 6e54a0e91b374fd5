function numbers = inUnit(handle, lengths)
    % INUNIT A duration array in the unit of an instance's or a result's clock.
    [~, unit] = fuzzyshop.internal.unitOf(handle);
    if isempty(unit)
        error('fuzzyshop:invalidArgument', ...
              'The shop has no clock, so a duration has no unit: call setClock, or give numbers.');
    end
    numbers = seconds(lengths) / unit;
end
