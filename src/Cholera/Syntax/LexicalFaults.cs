using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>The undefined behaviour that shows in translation phases 1 to 4.</summary>
internal static class LexicalFaults
{
    public static readonly UndefinedKinds All = [];

    public static readonly UndefinedKind SpliceAtEndOfFile = All.Define(
        "splice-at-end-of-file",
        "5.1.1.2p1",
        "The last line of a source file must not be continued with a backslash.",
        "remove the backslash");

    public static readonly UndefinedKind PastedUniversalName = All.Define(
        "pasted-universal-character-name",
        "5.1.1.2p1",
        "A universal character name must not be put together with `##`.",
        "write the name in one piece");

    public static readonly UndefinedKind UnmatchedQuote = All.Define(
        "unmatched-quote",
        "6.4p3",
        "A quote must be closed on its line, even in a macro that is never used.",
        "close the quote, or move the text into a comment");

    public static readonly UndefinedKind HeaderNameCharacter = All.Define(
        "header-name-character",
        "6.4.7p3",
        "A header name must not hold a quote or the start of a comment.",
        "rename the header");

    public static readonly UndefinedKind GeneratedDefined = All.Define(
        "generated-defined",
        "6.10.1p4",
        "The `defined` operator must be written in the condition itself, and not come out of a macro.",
        "test the name with `#if`, and define the macro as 1 or 0 there");

    public static readonly UndefinedKind DirectiveInArguments = All.Define(
        "directive-in-macro-arguments",
        "6.10.3p11",
        "No preprocessing directive may stand among the arguments of a macro.",
        "move the directive out of the invocation");

    public static readonly UndefinedKind InvalidStringizing = All.Define(
        "invalid-stringizing",
        "6.10.3.2p2",
        "The `#` operator must yield a valid string literal.",
        "keep stray backslashes and quotes out of the argument");

    public static readonly UndefinedKind InvalidPaste = All.Define(
        "invalid-token-paste",
        "6.10.3.3p3",
        "The `##` operator must yield a single valid preprocessing token.",
        "remove the `##`: tokens that merely stand side by side need none");

    public static readonly UndefinedKind LineNumberOutOfRange = All.Define(
        "line-number-out-of-range",
        "6.10.4p3",
        "The number in `#line` must lie between 1 and 2147483647.",
        "use a line number in that range");

    public static readonly UndefinedKind MalformedStandardPragma = All.Define(
        "malformed-standard-pragma",
        "6.10.6p2",
        "`#pragma STDC` must name FP_CONTRACT, FENV_ACCESS or CX_LIMITED_RANGE, and then ON, OFF or DEFAULT.",
        "spell the pragma in one of those forms");

    public static readonly UndefinedKind PredefinedMacroChanged = All.Define(
        "predefined-macro-changed",
        "6.10.8p2",
        "Neither `defined` nor a macro that the standard predefines may be defined or undefined.",
        "choose another name");
}
