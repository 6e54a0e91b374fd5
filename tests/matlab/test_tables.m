function test_tables()
    durations_count_in_the_unit_of_the_clock();
    a_plant_comes_as_tables();
    every_result_goes_out_as_a_table();
    an_object_without_its_data_says_so();
    assert(live_handles(), 0);
end

function durations_count_in_the_unit_of_the_clock()
    shop = fuzzyshop.Shop();
    fails(@() shop.addOperation('top', 'saw', duration(1, 0, 0)), 'fuzzyshop:invalidArgument', 'clock');
    shop.setClock(datetime(2027, 3, 1, 0, 0, 0), 'minute');
    shop.addOperation('top', 'saw', duration([1 2 3], 0, 0), 'Setup', duration(0, 0, 90));
    shop.setShifts('saw', duration(24, 0, 0), duration([6 14], 0, 0));
    shop.setJob('top', 'Due', duration(8, 0, 0));
    result = shop.solve('TimeLimit', duration(0, 0, 5), 'ReplanEvery', duration(8, 0, 0));
    assert(result.Makespan, 361.5 + [60 120 180]);
    assert(result.jobs().Tardiness, [0 1.5 61.5]);
    % Ten million hours are within the limit of 1e9 as minutes, but not as seconds.
    fails(@() shop.solve('TimeLimit', duration(1e7, 0, 0)), 'fuzzyshop:invalidArgument', 'time_limit');
    fails(@() shop.solve('Seed', duration(0, 0, 5)), 'fuzzyshop:invalidArgument', 'not a duration');
    fails(@() fuzzyshop.Shop.fromMatrices(1, duration(0, 0, 5)), 'fuzzyshop:invalidArgument', 'numbers');
end

function a_plant_comes_as_tables()
    day = @(number) datetime(2027, 3, number, 0, 0, 0);
    plant.Orders = cell2table({'pin "A"', 30, day(2); 'pin "A"', 10, day(NaN)}, ...
                              'VariableNames', {'product', 'qty', 'due'});
    plant.Orders.Properties.RowNames = {'4711'; '4712'};
    plant.Orders.Properties.DimensionNames{1} = 'order';
    plant.Routings = cell2table({'pin "A"', 10, 'saw', duration(0, 2, 0), NaN
                                 'pin "A"', 20, {'drill', 'mill'}, duration(0, 0, 30), 1.5}, ...
                                'VariableNames', ...
                                {'product', 'step', 'machines', 'piece time', 'wait (min)'});
    shop = fuzzyshop.Shop.fromTables(plant, 'Now', day(1), 'UnknownRepair', duration(4, 0, 0), ...
                                     'Unit', 'minute');
    jobs = shop.problem().jobs;
    assert({jobs{1}.name, jobs{1}.due, isfield(jobs{2}, 'due')}, {'4711', 2 * 1440, false});
    [cut, bore] = jobs{1}.operations{:};
    assert([cut.modes.duration, bore.modes.duration, bore.wait_after], [60 15 15 1.5]);
    fails(@() fuzzyshop.Shop.fromTables(struct('Orders', 1)), 'fuzzyshop:invalidArgument', 'a table');
end

function every_result_goes_out_as_a_table()
    shop = fuzzyshop.Shop();
    shop.addOperation('lid', 'saw', 4, 'Needs', 'ann');
    saved = [tempname() '.json'];
    shop.solve().write(saved);
    shop.addOperation('rush', 'saw', [1 2 3]);
    result = shop.solve('WarmStart', saved);
    delete(saved);
    names = {'schedule', 'jobs', 'leadTimes', 'machines', 'resources', 'assignments', 'changes'};
    heights = cellfun(@(name) size(table2cell(result.toTable(name)), 1), names);
    assert(heights, [2 2 2 1 1 1 1]);
    changes = table2cell(result.toTable('changes'));
    assert(changes(2), {'rush'});
    fails(@() result.toTable('delete'), 'fuzzyshop:invalidArgument', 'schedule, jobs');
end

function an_object_without_its_data_says_so()
    % Octave cannot save an object. MATLAB's load leaves a transient property empty, as delete does.
    described = meta.class.fromName('fuzzyshop.internal.Handle').PropertyList;
    assert(cellfun(@(it) it.Transient, described), cellfun(@(it) strcmp(it.Name, 'Pointer'), described));
    shop = fuzzyshop.Shop();
    shop.addOperation('lid', 'saw', 4);
    result = shop.solve();
    result.delete();
    fails(@() result.jobs(), 'fuzzyshop:invalidHandle', 'MAT-file');
    fails(@() shop.solve('WarmStart', result), 'fuzzyshop:invalidHandle', 'MAT-file');
end
