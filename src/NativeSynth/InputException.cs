namespace NativeSynth;

/// <summary>
/// A file, picture or option that cannot be used. The message is one line that names it and the cause.
/// An option appears between backticks, as in `SourceMask`, so that a front end can respell it.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the exception with the line to show to the user.</summary>
    public InputException(string message, Exception? innerException = null) : base(message, innerException)
    {
    }
}
