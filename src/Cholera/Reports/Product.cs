namespace Cholera.Reports;

/// <summary>How Cholera names itself in what it writes.</summary>
internal static class Product
{
    public const string Name = "Cholera";

    public static string Version => typeof(Product).Assembly.GetName().Version!.ToString(3);
}
