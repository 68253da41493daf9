namespace NativeSynth.Codecs;

/// <summary>A valid file uses something that cannot be read. Damage is an <see cref="InvalidDataException"/> instead.</summary>
internal sealed class UnreadFeatureException(string feature, string remedy) : Exception($"{feature} is not supported; {remedy}");
