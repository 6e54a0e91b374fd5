using System;
using Fuzzyshop;
using static Check;

public static class HistoryTests
{
    public static void AHistoryGivesAnInstanceItsTimesAndBreakdowns()
    {
        using (var history = new History())
        using (var shop = new Instance())
        using (var solver = new Solver())
        {
            Refused(() => history.Estimate("pin", "cut", "saw"), ErrorCode.NoResult, "no such activity");
            for (var order = 0; order < 200; order++) history.Add($"A{order}", "pin", "cut", "saw", 10 << order % 3, quantity: 10);
            history.Add("", "", "", "saw", 60, activity: Activity.Breakdown);
            var time = history.Estimate("pin", "cut", "saw", quantity: 10);
            That(Math.Abs(time.Likely - 20) < 2 && Math.Abs(time.High - 40) < 4, $"{time} is about [10, 20, 40]");

            shop.AddOperation(1, 7, F(10, 20, 40));
            shop.SetDistribution(Distribution.Lognormal);
            shop.SetJobCorrelation(0.5);
            using (var result = solver.Solve(shop))
            using (var risk = result.Best.Simulate())
                That(Math.Abs(risk.Makespan(90) - 40) < 1, "high is the 90th percentile");
            shop.SetBreakdowns(7, history.Breakdowns("saw"));
            Same(shop.Get("breakdowns", 7), 4650, 60, 60, 60);
            shop.SetBreakdowns(7, null);
            Same(shop.Get("breakdowns", 7));
        }
    }
}
