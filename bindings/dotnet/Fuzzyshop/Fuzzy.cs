using System;

namespace Fuzzyshop
{
    /// <summary>A value at best, most likely, and at worst. One number converts to all three.</summary>
    public readonly struct Fuzzy : IEquatable<Fuzzy>
    {
        public Fuzzy(double low, double likely, double high)
        {
            Low = low;
            Likely = likely;
            High = high;
        }

#if __MonoCS__
        public double Low { get; }
        public double Likely { get; }
        public double High { get; }
#else
        // Without a way to set them, a JSON reader would leave zeros.
        public double Low { get; init; }
        public double Likely { get; init; }
        public double High { get; init; }
#endif

        public static implicit operator Fuzzy(double value) => new Fuzzy(value, value, value);

        public static implicit operator Fuzzy((double Low, double Likely, double High) parts) =>
            new Fuzzy(parts.Low, parts.Likely, parts.High);

        public static bool operator ==(Fuzzy left, Fuzzy right) => left.Equals(right);

        public static bool operator !=(Fuzzy left, Fuzzy right) => !left.Equals(right);

        public bool Equals(Fuzzy other) => (Low, Likely, High).Equals((other.Low, other.Likely, other.High));

        public override bool Equals(object other) => other is Fuzzy fuzzy && Equals(fuzzy);

        public override int GetHashCode() => (Low, Likely, High).GetHashCode();

        public override string ToString() => FormattableString.Invariant($"[{Low}, {Likely}, {High}]");
    }
}
