using System;
using System.Linq;
using Fuzzyshop;
using static Check;

// A shop that stays loaded.
internal static class FloorTests
{
    private static Instance OneJob()
    {
        var shop = new Instance();
        shop.AddOperation(1, 7, F(40, 40, 40));
        shop.AddOperation(1, 8, F(20, 20, 20));
        shop.SetFixedSetup(0, 0, F(10, 10, 10));
        return shop;
    }

    private static double Makespan(Instance shop) => Limited(1000).Solve(shop).Best.Makespan.Likely;

    public static void AReplanTellsWhatChanged()
    {
        var shop = new Instance();
        shop.AddOperation(1, 7, F(4, 4, 4));
        shop.AddMode(0, 8, F(9, 9, 9));
        var solver = Limited(1000);
        solver.SetWarmStart(solver.Solve(shop).Best);
        shop.AddDowntime(7, 0, 100);
        shop.AddOperation(2, 6, F(1, 1, 1));
        solver.Set("move_cost", "auto");
        var plan = solver.Solve(shop).Best;
        var changes = plan.GetChanges();
        Same(changes.Select(it => it.OldMachine), 7, null);
        Same(changes.Select(it => it.Operation.Machine), 8, 6);
        Same(changes.Select(it => it.IsNew), false, true);
        Equal(changes[0].OldResources.Count, 0);
        var moved = plan.GetMovedPromises(plan.Simulate(10)).Single();
        Same(new[] { moved.Job, moved.OldPromise, moved.Promise }, 1, 4, 9);
    }

    public static void HalfDoneWorkAndBatchesAreReadBack()
    {
        var shop = OneJob();
        shop.SetSendAhead(0, 0.25);
        Equal(Makespan(shop), 55.0);
        Same(shop.Get("send_ahead", 0), 0.25);
        shop.SetSendAhead(0, null);
        Same(shop.Get("send_ahead", 0));
        shop.SetInterrupted(0, 0.5);
        Equal(Makespan(shop), 50.0);
        shop.SetInterrupted(0, 7, -5, 0.5);
        Equal(Makespan(shop), 40.0);
        shop.SetSettingUp(0, 7, -5, F(3, 3, 3));
        Equal(Makespan(shop), 63.0);
        Same(shop.Get("fixed_setup", 0, 0), 10.0, 10.0, 10.0);
    }

    public static void PostsAndLatestStartsAreKnown()
    {
        var shop = OneJob();
        shop.SetPost(9, 1, 2);
        shop.AddResourceDowntime(1, 0, 5);
        Equal(Limited(1000).Solve(shop).Best.GetOperations()[0].StartBy.HasValue, false);
        shop.SetDue(1, 100);
        var result = Limited(1000).Solve(shop);
        Same(result.Best.GetOperations().Select(it => it.StartBy.Value).ToArray(), 40.0, 80.0);
        Equal(result.OnDuty(9, 3).Value, 2);
    }

    public static void ADatesKindCounts()
    {
        var shop = OneJob();
        var utc = new DateTime(2027, 3, 28, 7, 0, 0, DateTimeKind.Utc);
        shop.Clock = new Clock(new DateTime(2027, 3, 28), Unit.Hour, "Europe/Berlin");
        var copy = new Instance();
        copy.ReadText(shop.WriteText());
        var clock = copy.Clock;
        Same(new[] { clock.Time(utc), clock.Time(new DateTimeOffset(utc)), clock.Time(new DateTime(2027, 3, 28, 9, 0, 0)) }, 8.0, 8.0, 8.0);
        Equal(clock.Date(8), new DateTime(2027, 3, 28, 9, 0, 0));
        shop.Clock = new Clock(utc.Date, Unit.Hour);
        Equal(shop.Clock.Time(utc), 7.0);
        Equal(Throws<FuzzyshopException>(() => new Clock(new DateTime(2027, 3, 28)).Time(utc)).Message.Contains("time zone"), true);
    }

    public static void ACloneLosesWhatIsRemovedFromIt()
    {
        Instance original = OneJob(), shop = original.Clone();
        shop.AddOperation(2, 9, F(5, 5, 5));
        shop.AddMode(2, 7, F(6, 6, 6));
        shop.RemoveMode(2, 0);
        shop.AddPrecedence(1, 2);
        shop.RemovePrecedence(1, 2);
        shop.AddDowntime(7, 0, 9);
        shop.RemoveDowntime(7, 0, 9);
        shop.AddResourceDowntime(3, 0, 9);
        shop.RemoveResourceDowntime(3, 0, 9);
        shop.RemoveJob(1);
        var operations = Limited(1000).Solve(shop).Best.GetOperations();
        Same(operations.Select(it => it.IsRemoved), true, true, false);
        Equal(Limited(1000).Evaluate(shop, operations).Best.Makespan.Likely, 6.0);
        Equal(Makespan(original), 70.0);
    }
}
