function test_changes()
    % What has changed since the warm start.
    shop = fuzzyshop.Shop();
    shop.setResourceShifts('ann', 24, [0 20]);
    cut = shop.addOperation('lid', 'saw', 4, 'Needs', 'ann');
    shop.addMode(cut, 'spare', 9);
    first = shop.solve();
    assert(isempty(first.changes().Operation));
    shop.addDowntime('saw', 0, 100);
    shop.addOperation('rush', 'bench', 1);
    second = shop.solve('WarmStart', first, 'MoveCost', 'auto');
    changes = second.changes();
    assert([changes.OldMachineName, changes.MachineName], {'saw', 'spare'; '', 'bench'});
    assert([changes.IsNew, changes.OldStart, changes.Start], [0 0 0; 1 NaN 0]);
    assert(changes.OldResourceNames{1}, {'ann'});
    moved = second.movedPromises('Runs', 10);
    assert({moved.JobName{1}, moved.OldPromise, moved.Promise}, {'lid', 4, 9});
end
