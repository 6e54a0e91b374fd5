function axesHandle = drawGantt(schedule, critical, axesHandle)
    % DRAWGANTT One row for each machine, with a lane for the low, likely and high scenario.
    [~, first, rows] = unique(schedule.Machine);
    [~, ~, jobs] = unique(schedule.Job);
    colours = 0.45 + 0.5 * hsv(max([jobs(:); 1]));
    lanes = [-0.42 -0.3; -0.22 0.22; 0.3 0.42];
    cla(axesHandle);
    for operation = 1:numel(rows)
        for scenario = 1:3
            y = rows(operation) + lanes(scenario, [1 1 2 2]);
            setup = [schedule.SetupStart(operation, :); schedule.SetupEnd(operation, :)];
            if setup(2, scenario) > setup(1, scenario)
                patch('Parent', axesHandle, 'XData', setup([1 2 2 1], scenario), 'YData', y, ...
                      'FaceColor', [0.6 0.6 0.6], 'EdgeColor', 'none', 'Tag', 'setup');
            end
            work = [schedule.Start(operation, scenario), schedule.End(operation, scenario)];
            bar = patch('Parent', axesHandle, 'XData', work([1 2 2 1]), 'YData', y, ...
                        'FaceColor', colours(jobs(operation), :), 'EdgeColor', 'w', 'Tag', 'work');
            if scenario == 2 && ismember(operation, critical)
                set(bar, 'EdgeColor', 'k', 'LineWidth', 1.5);
            end
        end
        if numel(rows) <= 200
            middle = (schedule.Start(operation, 2) + schedule.End(operation, 2)) / 2;
            text(middle, rows(operation), schedule.JobName{operation}, 'Parent', axesHandle, ...
                 'HorizontalAlignment', 'center', 'Interpreter', 'none');
        end
    end
    set(axesHandle, 'YDir', 'reverse', 'YLim', [0.5, max(numel(first), 1) + 0.5], ...
        'YTick', 1:numel(first), 'YTickLabel', schedule.MachineName(first), ...
        'TickLabelInterpreter', 'none');
    xlabel(axesHandle, 'Time (lanes: low, likely, high; outlined: critical path)');
end
