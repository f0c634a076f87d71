namespace Cholera.Machine;

/// <summary>Writes a type as C does.</summary>
internal static class TypeNames
{
    /// <summary>The declaration of <paramref name="declarator"/>, or the type name if that is empty.</summary>
    public static string Spell(CType type, string declarator = "")
    {
        while (true)
        {
            switch (type)
            {
                case PointerType pointer:
                    declarator = ("*" + Spell(pointer.Qualifiers) + declarator).TrimEnd();
                    declarator = pointer.Pointee is ArrayType or FunctionType ? $"({declarator})" : declarator;
                    type = pointer.Pointee;
                    break;
                case ArrayType array:
                    declarator += array.Variable is null ? $"[{array.Length}]" : "[*]";
                    type = array.Element;
                    break;
                case FunctionType function:
                    declarator += $"({Parameters(function)})";
                    type = function.Result;
                    break;
                default:
                    return Spell(type.Qualifiers) + Specifier(type) + (declarator is "" or ['[', ..] ? "" : " ") + declarator;
            }
        }
    }

    private static string Parameters(FunctionType function) =>
        function.Parameters.IsEmpty && function.HasPrototype ? "void"
        : string.Join(", ", function.Parameters) + (function.IsVariadic ? ", ..." : "");

    private static string Spell(Qualifiers qualifiers) =>
        (qualifiers.HasFlag(Qualifiers.Const) ? "const " : "")
        + (qualifiers.HasFlag(Qualifiers.Volatile) ? "volatile " : "")
        + (qualifiers.HasFlag(Qualifiers.Restrict) ? "restrict " : "");

    private static string Specifier(CType type) => type switch
    {
        IntegerType { Enumeration: { } enumeration } => $"enum {enumeration.Tag ?? "(unnamed)"}",
        IntegerType { Kind: IntegerKind.Bool } => "_Bool",
        IntegerType { Kind: IntegerKind.PlainChar } => "char",
        IntegerType { Kind: IntegerKind.Char } integer => integer.IsSigned ? "signed char" : "unsigned char",
        IntegerType integer => (integer.IsSigned ? "" : "unsigned ") + integer.Kind switch
        {
            IntegerKind.Short => "short",
            IntegerKind.Int => "int",
            IntegerKind.Long => "long",
            _ => "long long",
        },
        FloatingType { Kind: FloatingKind.Float } => "float",
        FloatingType { Kind: FloatingKind.Double } => "double",
        FloatingType => "long double",
        ComplexType complex => $"{Specifier(complex.Part)} _Complex",
        RecordType { Definition: { Tag: null, Alias: { } alias } } => alias,
        RecordType { Definition: var record } => $"{(record.IsUnion ? "union" : "struct")} {record.Tag ?? "(unnamed)"}",
        _ => "void",
    };
}
