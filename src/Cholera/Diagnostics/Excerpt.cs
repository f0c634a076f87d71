namespace Cholera.Diagnostics;

/// <summary>A piece of source, short enough for a sentence.</summary>
internal static class Excerpt
{
    public static string Of(Span span, int longest = 48)
    {
        string source = span.File is null ? "" : span.File.Text.Substring(span.Start, Math.Min(span.End - span.Start, 8 * longest));
        string text = string.Join(' ', source.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return text.Length <= longest ? text : text[..(char.IsHighSurrogate(text[longest - 2]) ? longest - 2 : longest - 1)] + "…";
    }

    public static string Quote(Span span) => $"`{Of(span)}`";
}
