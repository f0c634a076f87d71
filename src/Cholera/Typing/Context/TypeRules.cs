using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Typing.Checking;

/// <summary>The classification of types (6.2.5), and the types that the language derives from others.</summary>
internal static class TypeRules
{
    extension(CType type)
    {
        /// <summary>A complete object type.</summary>
        public bool IsComplete => type switch
        {
            VoidType or FunctionType or ArrayType { Length: null, Variable: null } => false,
            RecordType record => record.Definition.IsComplete,
            IntegerType { Enumeration: { } enumeration } => enumeration.IsComplete,
            _ => true,
        };

        public bool IsReal => type is IntegerType or FloatingType;

        /// <summary>A variable-length array, or an array of those.</summary>
        public bool HasVariableSize => type is ArrayType array && (array.Variable is not null || array.Element.HasVariableSize);

        public bool IsVariablyModified => type switch
        {
            ArrayType array => array.Variable is not null || array.Element.IsVariablyModified,
            PointerType pointer => pointer.Pointee.IsVariablyModified,
            FunctionType function => function.Result.IsVariablyModified,
            _ => false,
        };

        /// <summary>The type itself, or what an array of any rank is made of.</summary>
        public CType Innermost => type is ArrayType array ? array.Element.Innermost : type;

        /// <summary>Without qualifiers, an array's included.</summary>
        public CType Bare => type is ArrayType array ? array with { Element = array.Element.Bare } : type.Unqualified;

        public CType Qualified(Qualifiers qualifiers) =>
            qualifiers == Qualifiers.None ? type
            : type is ArrayType array ? array with { Element = array.Element.Qualified(qualifiers) }
            : type with { Qualifiers = type.Qualifiers | qualifiers };
    }

    /// <summary>The composite of two compatible types (6.2.7p3).</summary>
    public static CType Composite(CType left, CType right) => (left, right) switch
    {
        _ when ReferenceEquals(left, right) => left,
        (PointerType a, PointerType b) => a with { Pointee = Composite(a.Pointee, b.Pointee) },
        (ArrayType a, ArrayType b) =>
            (a.Length is not null || (b.Length is null && a.Variable is not null) ? a : b)
                with
            { Element = Composite(a.Element, b.Element) },
        (FunctionType { HasPrototype: true } a, FunctionType { HasPrototype: true } b) =>
            a with { Result = Composite(a.Result, b.Result), Parameters = [.. a.Parameters.Zip(b.Parameters, Composite)] },
        (FunctionType a, FunctionType b) =>
            (a.HasPrototype || (!b.HasPrototype && b.Parameters.IsEmpty) ? a : b) with { Result = Composite(a.Result, b.Result) },
        _ => left,
    };

    /// <summary>Stricter than compatibility: what a repeated typedef needs (6.7p3).</summary>
    public static bool AreSame(CType left, CType right) => left.Qualifiers == right.Qualifiers && (left, right) switch
    {
        (PointerType a, PointerType b) => AreSame(a.Pointee, b.Pointee),
        (ArrayType a, ArrayType b) => a.Length == b.Length && AreSame(a.Element, b.Element),
        (FunctionType a, FunctionType b) => a.HasPrototype == b.HasPrototype && a.IsVariadic == b.IsVariadic && AreSame(a.Result, b.Result)
            && a.Parameters.Length == b.Parameters.Length && a.Parameters.Zip(b.Parameters, AreSame).All(same => same),
        _ => left == right,
    };

    extension(Target target)
    {
        public IntegerType IntegerOf(IntegerKind kind, bool isSigned) => kind switch
        {
            IntegerKind.Char => isSigned ? target.SignedChar : target.UnsignedChar,
            IntegerKind.Short => isSigned ? target.Short : target.UnsignedShort,
            IntegerKind.Int => isSigned ? target.Int : target.UnsignedInt,
            IntegerKind.Long => isSigned ? target.Long : target.UnsignedLong,
            _ => isSigned ? target.LongLong : target.UnsignedLongLong,
        };

        /// <summary>The signed type of 1, 2, 4 or 8 bytes.</summary>
        public IntegerType OfBytes(int bytes) =>
            Array.Find([target.SignedChar, target.Int, target.Short, target.Long, target.LongLong], type => type.Bytes == bytes)!;

        /// <summary>
        /// The integer promotions (6.3.1.1p2) of a value of some width. As in gcc, they hold for a bit-field of any type.
        /// </summary>
        public IntegerType Promote(IntegerType type, int width) =>
            type.Kind > IntegerKind.Int && (width == type.Width || width > target.Int.Width) ? target.IntegerOf(type.Kind, type.IsSigned)
            : type.IsSigned || width < target.Int.Width ? target.Int
            : target.UnsignedInt;

        /// <summary>The default argument promotions (6.5.2.2p6).</summary>
        public CType PromoteArgument(CType type) => type switch
        {
            IntegerType { Kind: < IntegerKind.Int } integer => target.Promote(integer, integer.Width),
            FloatingType { Kind: FloatingKind.Float } => target.Double,
            _ => type,
        };

        /// <summary>The result type of the usual arithmetic conversions (6.3.1.8) on promoted operands.</summary>
        public CType Common(CType left, CType right) => (left, right) switch
        {
            (ComplexType a, _) => new ComplexType((FloatingType)target.Common(a.Part, right is ComplexType b ? b.Part : right)),
            (_, ComplexType) => target.Common(right, left),
            (FloatingType a, FloatingType b) => a.Kind >= b.Kind ? a : b,
            (IntegerType a, IntegerType b) => target.CommonInteger(a.Kind >= b.Kind ? a : b, a.Kind >= b.Kind ? b : a),
            _ => left is FloatingType ? left : right,
        };

        private IntegerType CommonInteger(IntegerType higher, IntegerType lower) =>
            higher.IsSigned && !lower.IsSigned && higher.Bytes == lower.Bytes ? target.IntegerOf(higher.Kind, false) : higher;
    }
}
