using System.Text.Json;

namespace Cholera.Witnesses;

/// <summary>A value in a stored file. Reading it as what it is not throws a <see cref="FormatException"/> that gives its path.</summary>
internal readonly record struct JsonField(JsonElement Value, string Path)
{
    public bool IsNull => Value.ValueKind == JsonValueKind.Null;

    public string Text
    {
        get
        {
            try
            {
                return Value.GetString() ?? throw Wrong("a string");
            }
            catch (InvalidOperationException)
            {
                throw Wrong("a string");
            }
        }
    }

    public string? TextOrNull => IsNull ? null : Text;

    public int? NumberOrNull => IsNull ? null : Index(int.MaxValue);

    public bool Boolean => Value.ValueKind is JsonValueKind.True or JsonValueKind.False ? Value.GetBoolean() : throw Wrong("true or false");

    public byte[] Base64 =>
        Value.ValueKind == JsonValueKind.String && Value.TryGetBytesFromBase64(out byte[]? bytes) ? bytes : throw Wrong("base64");

    public ImmutableArray<string> Texts => Items(item => item.Text);

    public JsonField this[string key] =>
        new(Has(key) ? Value.GetProperty(key) : throw new FormatException($"`{Below(key)}` is missing"), Below(key));

    public bool Has(string key) => Value.ValueKind == JsonValueKind.Object && Value.TryGetProperty(key, out _);

    public long Number(long least, long most) =>
        Value.ValueKind == JsonValueKind.Number && Value.TryGetInt64(out long number) && number >= least && number <= most
            ? number
            : throw Wrong(most >= int.MaxValue - 1 ? $"a whole number from {least}" : $"a whole number from {least} to {most}");

    public int Index(int count) => (int)Number(0, count - 1);

    public string OneOf(params IEnumerable<string> choices) =>
        choices.Contains(Text) ? Text : throw Wrong($"one of {string.Join(", ", choices)}");

    public ImmutableArray<T> Items<T>(Func<JsonField, T> read)
    {
        string path = Path;
        return Value.ValueKind == JsonValueKind.Array
            ? [.. Value.EnumerateArray().Select((item, index) => read(new JsonField(item, $"{path}[{index}]")))]
            : throw Wrong("a list");
    }

    public FormatException Wrong(string wanted) => new($"`{Path}` must be {wanted}");

    private string Below(string key) => Path == "" ? key : $"{Path}.{key}";
}
