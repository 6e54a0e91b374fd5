function test_floor()
    % A shop that stays loaded.
    shop = fuzzyshop.Shop();
    shop.addOperation('lid', 'old', 40, 'Setup', 10, 'SendAhead', 0.25);
    shop.addOperation('lid', 'bench', 20);
    assert(makespan(shop), 55);
    assert(shop.problem().jobs.operations{1}.send_ahead, 0.25);
    shop.setOperation(1, 'SendAhead', []);

    other = shop.clone();
    other.setInterrupted(1, 0.5);
    assert(makespan(other), 50);
    other.setInterrupted(1, 0.5, 'old', -5);
    assert(makespan(other), 40);
    other.setSettingUp(1, 'old', -5, 3, 'Left', 0.5);
    assert([makespan(other), makespan(shop)], [43, 70]);

    rush = shop.addOperation('rush', 'new', 5);
    shop.addMode(rush, 'old', 6);
    shop.addPrecedence(2, rush);
    shop.removeMode(rush, 1);
    assert(makespan(shop), 76);
    shop.removePrecedence(2, rush);
    shop.addDowntime('old', 0, 9);
    shop.removeDowntime('old', 0, 9);
    shop.addResourceDowntime('ann', 0, 9);
    shop.removeResourceDowntime('ann', 0, 9);
    assert(makespan(shop), 70);

    shop.removeJob('lid');
    result = shop.solve();
    schedule = result.schedule();
    assert([schedule.Operation, schedule.End], [rush, 6, 6, 6]);
    assert(schedule.JobName, {'rush'});
    fails(@() shop.removeJob('lid'), 'fuzzyshop:invalidArgument', 'no job');
end

function value = makespan(shop)
    result = shop.solve();
    value = result.Makespan(1, 2);
end
