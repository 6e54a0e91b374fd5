using System.Collections.Generic;
using System.Linq;

namespace Fuzzyshop
{
    /// <summary>Placements as the arrays that the C API takes.</summary>
    internal sealed class Orders
    {
        internal readonly int[] Operations, Machines, Modes, Assigned, Resources;

        internal Orders(IEnumerable<Placement> orders)
        {
            var entries = orders.Where(it => !(it is ScheduledOperation timed && timed.IsRemoved)).ToArray();
            Operations = entries.Select(it => it.Operation).ToArray();
            Machines = entries.Select(it => it.Machine).ToArray();
            Modes = entries.Select(it => it.Mode ?? Native.FZS_NONE).ToArray();
            Assigned = entries.SelectMany(it => it.Resources.Select(_ => it.Operation)).ToArray();
            Resources = entries.SelectMany(it => it.Resources).ToArray();
        }
    }
}
