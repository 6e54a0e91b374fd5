namespace System.Runtime.CompilerServices
{
    // The compiler needs this for `init`, and netstandard2.0 does not have it.
    internal static class IsExternalInit { }
}
