using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>What the front end refuses, each far above real code.</summary>
internal static class SyntaxLimits
{
    /// <summary>The size of one source file.</summary>
    public const int SourceBytes = 32 << 20;

    /// <summary>The characters read for one translation unit, counting a header each time that it is read.</summary>
    public const int UnitCharacters = 128 << 20;

    /// <summary>The tokens of one translation unit after preprocessing.</summary>
    public const int UnitTokens = 3_000_000;

    /// <summary>The characters in all the string literals of one translation unit after preprocessing.</summary>
    public const int LiteralCharacters = 32 << 20;

    /// <summary>
    /// Expressions, statements, declarators and initialisers within each other. An <c>else if</c> or a label is not a level.
    /// </summary>
    public const int NestingDepth = 4096;

    /// <summary>The pointers, arrays, functions and parameters in one type, with its typedef names written out.</summary>
    public const int TypeParts = 16_384;

    /// <summary>The elements that GNU's range designators initialise in one translation unit.</summary>
    public const int RangeElements = 1 << 19;

    /// <summary>The associations of one <c>_Generic</c>, each of which is compared with all the others.</summary>
    public const int Associations = 1024;

    /// <summary>The size of one object, which is all that the machine's memory can hold.</summary>
    public const int ObjectBytes = int.MaxValue;

    public const int IncludeDepth = 200;

    /// <summary>The <c>#include</c> directives that one translation unit carries out.</summary>
    public const int Includes = 50_000;

    /// <summary>Macro invocations within each other's arguments.</summary>
    public const int MacroDepth = 1024;

    /// <summary>The tokens that one macro invocation in the source produces, counting every intermediate step.</summary>
    public const int ExpansionTokens = 2_000_000;

    /// <summary>The same count over a whole translation unit.</summary>
    public const int UnitExpansionTokens = 12_000_000;

    /// <summary>Call on entering each level of nesting.</summary>
    public static void CheckNesting(int depth, in Span span)
    {
        if (depth > NestingDepth)
        {
            throw Problem.Limit($"the code nests deeper than the nesting limit of {NestingDepth:N0} levels", span).Raise();
        }

        DeepStack.Check(span);
    }
}
