using System.Linq;

namespace Fuzzyshop
{
    /// <summary>What a mode needs beside its machine.</summary>
    public readonly struct Need
    {
        private Need(bool isPool, int id, During during)
        {
            IsPool = isPool;
            Id = id;
            During = during;
        }

#if __MonoCS__
        public bool IsPool { get; }
        public int Id { get; }
        public During During { get; }
#else
        // Without a way to set them, a JSON reader would leave zeros.
        public bool IsPool { get; init; }
        public int Id { get; init; }
        public During During { get; init; }
#endif

        /// <summary>One worker or tool.</summary>
        public static Need Resource(int resource, During during = During.Both) => new Need(false, resource, during);

        /// <summary>Any member of a pool.</summary>
        public static Need Pool(int pool, During during = During.Both) => new Need(true, pool, during);

        internal static int[] Kinds(Need[] needs) =>
            needs.Select(need => need.IsPool ? Native.FZS_NEED_POOL : Native.FZS_NEED_RESOURCE).ToArray();

        internal static int[] Ids(Need[] needs) => needs.Select(need => need.Id).ToArray();

        internal static int[] Phases(Need[] needs) => needs.Select(need => (int)need.During).ToArray();
    }
}
