function test_history()
    % A history gives a shop its times and breakdowns.
    history = fuzzyshop.History();
    fails(@() history.estimate('pin', 'cut', 'saw'), 'fuzzyshop:noResult', 'no such activity');
    for order = 0:59
        history.add(order, 'pin', 'cut', 'saw', 10 * 2^mod(order, 3), 'Quantity', 10);
    end
    history.add('', '', '', 'saw', 60, 'Activity', 'breakdown');
    assert(history.estimate('pin', 'cut', 'saw', 'Quantity', 10), [10 20 40], -0.15);
    [between, repair] = history.breakdowns('saw');
    assert([between, repair], [1400 60 60 60]);

    shop = fuzzyshop.Shop();
    shop.addOperation('pin', 'saw', [10 20 40]);
    shop.setDistribution('lognormal');
    shop.setJobCorrelation(0.5);
    result = shop.solve();
    assert(result.simulate().Makespan, [20 40], -0.03);
    shop.setBreakdowns('saw', between, repair);
    assert(shop.problem().machines.breakdowns.between, 1400);
    shop.setBreakdowns('saw', []);
    assert(~isfield(shop.problem().machines, 'breakdowns'));
end
