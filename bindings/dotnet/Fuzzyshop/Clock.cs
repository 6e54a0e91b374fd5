using System;
using System.Globalization;
using static Fuzzyshop.Native;

namespace Fuzzyshop
{
    /// <summary>
    /// Times count units from an origin, on the plant's wall clock. With a time zone, a date whose Kind is Utc or
    /// Local is converted to it. Without one, dates count as written, so UTC must not meet local time.
    /// </summary>
    public sealed class Clock
    {
        private static readonly double[] Seconds = { 1, 60, 3600, 86400 };

        private readonly DateTimeKind originKind;

        // The library has the zones' rules under the same names on every platform, which .NET has not.
        private readonly InstanceHandle zoned;

        public Clock(DateTime origin, Unit unit = Unit.Minute)
        {
            if (!Enum.IsDefined(typeof(Unit), unit)) throw new ArgumentOutOfRangeException(nameof(unit));
            originKind = origin.Kind;
            Origin = DateTime.SpecifyKind(origin, DateTimeKind.Unspecified);
            OriginText = Text(Origin);
            Unit = unit;
        }

        /// <summary>In a time zone such as "Europe/Berlin". It counts real time when the clocks change.</summary>
        public Clock(DateTime origin, Unit unit, string timeZone) : this(Text(origin), unit, timeZone) { }

        private Clock(string origin, Unit unit, string timeZone)
        {
            OriginText = $"{origin}[{timeZone ?? throw new ArgumentNullException(nameof(timeZone))}]";
            zoned = fzs_instance_new();
            zoned.Check(fzs_instance_set_clock(zoned, Utf8.Encode(OriginText), (int)unit));
            TimeZone = zoned.Copy(() => fzs_instance_clock_zone(zoned));
            Unit = unit;
            Origin = Date(0);
        }

        public DateTime Origin { get; }
        public Unit Unit { get; }

        /// <summary>The zone's name, or null.</summary>
        public string TimeZone { get; }

        /// <summary>The number that stands for a date.</summary>
        public double Time(DateTime date)
        {
            if (zoned != null) return Time(Text(date));
            var isMixed = originKind == DateTimeKind.Utc ? date.Kind == DateTimeKind.Local : date.Kind == DateTimeKind.Utc;
            return isMixed ? throw NeedsZone($"{Text(date)} is {date.Kind}, but the origin is {originKind}") : Length(date - Origin);
        }

        /// <summary>As above. The clock needs a time zone.</summary>
        public double Time(DateTimeOffset date) =>
            zoned != null ? Time(date.ToString("o", CultureInfo.InvariantCulture)) : throw NeedsZone("the date has an offset");

        /// <summary>How many units a span lasts.</summary>
        public double Length(TimeSpan span) => span.Ticks / (Seconds[(int)Unit] * TimeSpan.TicksPerSecond);

        /// <summary>The date of a time on the plant's wall clock, to the nearest second.</summary>
        public DateTime Date(double time)
        {
            if (zoned == null) return Origin + TimeSpan.FromSeconds(Math.Round(time * Seconds[(int)Unit], MidpointRounding.AwayFromZero));
            var text = zoned.GetText((out IntPtr date) => fzs_instance_date_of(zoned, time, out date));
            return DateTimeOffset.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).DateTime;
        }

        internal string OriginText { get; }

        internal static Clock Parse(string origin, int unit, string timeZone) => timeZone == ""
            ? new Clock(DateTime.Parse(origin, CultureInfo.InvariantCulture), (Unit)unit)
            : new Clock(origin, (Unit)unit, timeZone);

        internal bool IsLike(Clock other) => Origin == other.Origin && Unit == other.Unit && TimeZone == other.TimeZone;

        private double Time(string date) => zoned.Get((out double time) => fzs_instance_time_of(zoned, Utf8.Encode(date), out time));

        private static string Text(DateTime date) => date.ToString("o", CultureInfo.InvariantCulture);

        private static FuzzyshopException NeedsZone(string cause) =>
            new FuzzyshopException(ErrorCode.InvalidArgument, $"{cause}: give the clock the plant's time zone");
    }
}
