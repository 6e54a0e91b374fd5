function test_posts()
    % Posts, latest starts and time zones.
    shop = fuzzyshop.Shop();
    shop.setResourceShifts('kim', 24, [6 14]);
    shop.setResourceShifts('lee', 24, [14 22]);
    shop.setPost('operator', {'kim', 'lee'});
    shop.addOperation('shaft', 'lathe', 12, 'Needs', 'operator');
    shop.setJob('shaft', 'Due', 34);
    shop.setClock(datetime(2027, 3, 28, 0, 0, 0), 'hour', 'Europe/Berlin');
    result = shop.solve();
    assert([result.Makespan(2), result.schedule().StartBy], [18, 14]);
    assert({result.onDuty('operator', 15), result.onDuty('operator', 23)}, {'lee', ''});
    assert(datevec(result.schedule().StartByDate), [2027 3 28 15 0 0]);
end
