function axesHandle = drawGantt(schedule, assignments, critical, axesHandle)
    % DRAWGANTT A row for each machine and resource, with lanes for the low, likely and high scenario.
    [~, first, rows] = unique(schedule.Machine);
    [~, firstUse, resourceRows] = unique(assignments.Resource);
    labels = [schedule.MachineName(first(:)); assignments.ResourceName(firstUse(:))];
    [~, ~, jobs] = unique(schedule.Job);
    colours = 0.45 + 0.5 * hsv(max([jobs(:); 1]));
    cla(axesHandle);
    for operation = 1:numel(rows)
        setup = [schedule.SetupStart(operation, :); schedule.SetupEnd(operation, :)];
        for scenario = find(setup(2, :) > setup(1, :))
            drawBar(axesHandle, setup, rows(operation), scenario, [0.6 0.6 0.6], 'none', 'setup');
        end
        work = [schedule.Start(operation, :); schedule.End(operation, :)];
        for scenario = 1:3
            bar = drawBar(axesHandle, work, rows(operation), scenario, ...
                          colours(jobs(operation), :), 'w', 'work');
            if scenario == 2 && ismember(schedule.Operation(operation), critical)
                set(bar, 'EdgeColor', 'k', 'LineWidth', 1.5);
            end
        end
        if numel(rows) <= 200
            text(mean(work(:, 2)), rows(operation), schedule.JobName{operation}, ...
                 'Parent', axesHandle, 'HorizontalAlignment', 'center', 'Interpreter', 'none');
        end
    end
    for index = 1:numel(resourceRows)
        job = jobs(schedule.Operation == assignments.Operation(index));
        held = [assignments.Start(index, :); assignments.End(index, :)];
        for scenario = find(held(2, :) > held(1, :))
            drawBar(axesHandle, held, numel(first) + resourceRows(index), scenario, ...
                    colours(job, :), 'w', 'resource');
        end
    end
    set(axesHandle, 'YDir', 'reverse', 'YLim', [0.5, max(numel(labels), 1) + 0.5], ...
        'YTick', 1:numel(labels), 'YTickLabel', labels, 'TickLabelInterpreter', 'none');
    xlabel(axesHandle, 'Time (lanes: low, likely, high; outlined: critical path)');
end

function bar = drawBar(axesHandle, span, row, scenario, face, edge, tag)
    % SPAN has the starts above the ends, and a column for each scenario.
    lanes = [-0.42 -0.3; -0.22 0.22; 0.3 0.42];
    bar = patch('Parent', axesHandle, 'XData', span([1 2 2 1], scenario)', ...
                'YData', row + lanes(scenario, [1 1 2 2]), 'FaceColor', face, 'EdgeColor', edge, ...
                'Tag', tag);
end
