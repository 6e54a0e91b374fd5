function dates = datesOf(handle, times)
    % DATESOF TIMES as a datetime array of their size, on the clock of an instance or a result.
    [~, seconds] = fuzzyshop.internal.unitOf(handle);
    if isempty(seconds)
        error('fuzzyshop:invalidArgument', 'The shop has no clock: call setClock.');
    end
    if isempty(handle.text('clock_zone'))
        origin = partsOf(handle.text('clock_origin'));
        dates = datetime(origin(1), origin(2), origin(3), origin(4), origin(5), ...
                         origin(6) + round(double(times) * seconds));
        return
    end
    % Only the library knows when the clocks change.
    parts = NaN(numel(times), 6);
    for index = reshape(find(~isnan(times)), 1, [])
        parts(index, :) = partsOf(handle.fetchText('date_of', double(times(index))));
    end
    part = @(column) reshape(parts(:, column), size(times));
    dates = datetime(part(1), part(2), part(3), part(4), part(5), part(6));
end

function parts = partsOf(text)
    % A date has seconds only if they are not zero.
    parts = [sscanf(text, '%d-%d-%dT%d:%d:%f')', 0];
    parts = parts(1:6);
end
