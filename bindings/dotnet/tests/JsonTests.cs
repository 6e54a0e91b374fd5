#if NET
using System.Linq;
using System.Text.Json;
using Fuzzyshop;
using static Check;

public static class JsonTests
{
    private static T Again<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value));

    public static void EveryPublicStructComesBack()
    {
        Equal(Again(F(1, 2, 4)), F(1, 2, 4));
        Equal(Again(Need.Pool(3, During.Setup)), Need.Pool(3, During.Setup));
        var structs = typeof(Fuzzy).Assembly.GetExportedTypes().Where(type => type.IsValueType && !type.IsEnum);
        Same(structs.Select(type => type.Name).Order(), "Fuzzy", "Need");
    }

    public static void TheRecordsOfAScheduleComeBack()
    {
        using var shop = new Instance();
        using var solver = new Solver();
        shop.SetNeeds(shop.AddOperation(5, 7, F(1, 2, 4)), 0, Need.Resource(3));
        shop.SetDue(5, 1);
        solver.SetWarmStart(solver.Solve(shop).Best);
        shop.AddOperation(5, 8, 1);
        var plan = solver.Solve(shop).Best;
        void Check<T>(T records) => Equal(JsonSerializer.Serialize(Again(records)), JsonSerializer.Serialize(records));
        Check(plan.GetOperations());
        Check(plan.GetAssignments());
        Check(plan.GetJobs());
        Check(plan.GetLeadTimes());
        Check(plan.GetMachines());
        Check(plan.GetCriticalPaths());
        Check(plan.GetChanges());
        Check(plan.GetMovedPromises());
        Equal(solver.Evaluate(shop, Again(plan.GetOperations())).Best.Makespan, F(2, 3, 5));
    }
}
#endif
