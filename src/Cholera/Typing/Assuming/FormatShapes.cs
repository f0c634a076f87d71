using Cholera.Syntax;

namespace Cholera.Typing.Assuming;

/// <summary>What a literal format of the <c>printf</c> family says about the arguments after it.</summary>
internal static class FormatShapes
{
    public static IEnumerable<Shape> Of(CallSyntax call, int parameters)
    {
        if (call.Callee is not IdentifierSyntax { Name: "printf" or "fprintf" or "sprintf" or "snprintf" }
            || call.Arguments.ElementAtOrDefault(parameters - 1) is not StringLiteralSyntax literal)
        {
            yield break;
        }

        string format = string.Concat(literal.Elements.Select(element => (char)element.Value)).Replace("%%", "", StringComparison.Ordinal);
        foreach (string piece in format.Split('%').Skip(1))
        {
            string options = string.Concat(piece.TakeWhile("-+ #0123456789.*hlzjtL".Contains));
            for (int stars = options.Count('*'); stars > 0; stars--)
            {
                yield return Shape.Number();
            }

            string size =
                options.EndsWith("ll", StringComparison.Ordinal) ? "long long" : options is [.., 'l' or 'z' or 'j' or 't'] ? "long" : "int";
            yield return char.ToLowerInvariant(piece.ElementAtOrDefault(options.Length)) switch
            {
                's' => Shape.PointerTo(Shape.Number("char"), Uses.Moved),
                'p' or 'n' => Shape.PointerTo(new Shape()),
                'a' or 'e' or 'f' or 'g' => Shape.Number(options.EndsWith('L') ? "long double" : "double"),
                'o' or 'u' or 'x' when size != "int" => Shape.Number($"unsigned {size}"),
                _ => Shape.Number(size == "int" ? null : size),
            };
        }
    }
}
