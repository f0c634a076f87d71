using Cholera.Diagnostics;

namespace Cholera.Typing;

/// <summary>The undefined behaviours that show while a program is type-checked or linked, and break no constraint.</summary>
internal static class TranslationFaults
{
    public static readonly UndefinedKinds All = [];

    public static readonly UndefinedKind BadMain = All.Define(
        "bad-main", "5.1.2.2.1p1",
        "`main` must be a function that returns `int` and takes either nothing or an `int` and a `char **`.",
        "write `int main(void)` or `int main(int argc, char **argv)`");

    public static readonly UndefinedKind ConflictingLinkage = All.Define(
        "conflicting-linkage", "6.2.2p7",
        "Within one file, a name must not have both internal and external linkage.",
        "put `static` on the first declaration, and `static` or `extern` on the others");

    public static readonly UndefinedKind IncompatibleDeclarations = All.Define(
        "incompatible-declarations", "6.2.7p2",
        "All declarations of one object or function, in every file, must have compatible types.",
        "declare it once, in a header that every file includes");

    public static readonly UndefinedKind IncompleteValue = All.Define(
        "incomplete-value", "6.3.2.1p2",
        "An lvalue whose type is incomplete must not be read.",
        "define the type before this use");

    public static readonly UndefinedKind RegisterArray = All.Define(
        "register-array", "6.3.2.1p3",
        "An array that is declared `register` must not be converted to a pointer, as indexing does.",
        "remove `register`");

    public static readonly UndefinedKind PredefinedName = All.Define(
        "predefined-name-declared", "6.4.2.2p2",
        "A program must not declare `__func__`.",
        "choose another name");

    public static readonly UndefinedKind NoNamedMembers = All.Define(
        "no-named-members", "6.7.2.1p8",
        "A structure or union must have a member with a name.",
        "add a named member");

    public static readonly UndefinedKind QualifiedFunction = All.Define(
        "qualified-function-type", "6.7.3p10",
        "A function type must not be qualified.",
        "remove the qualifier");

    public static readonly UndefinedKind InlineWithoutDefinition = All.Define(
        "inline-without-definition", "6.7.4p7",
        "An external function that a file declares `inline` must be defined in that file.",
        "define the function here, or remove `inline`");

    public static readonly UndefinedKind InlineWithoutExternal = All.Define(
        "inline-without-external-definition", "6.9p5",
        "A function that is used needs an external definition, and an inline definition is not one.",
        "make it `static inline`, or declare it `extern inline` in one file");

    public static readonly UndefinedKind ConflictingAlignment = All.Define(
        "conflicting-alignment", "6.7.5p8",
        "If any declaration of an object specifies an alignment, its definition must specify the same one.",
        "give every declaration the same `_Alignas`");

    public static readonly UndefinedKind IncompleteTentative = All.Define(
        "incomplete-tentative-definition", "6.9.2p3",
        "A `static` object that is declared at file scope without an initialiser must have a complete type there.",
        "complete the type before this declaration");

    public static readonly UndefinedKind SetJumpContext = All.Define(
        "setjmp-context", "7.13.1.1p5",
        "`setjmp` may only be a whole statement, or a whole condition, alone, negated or compared with a constant.",
        "branch on the call itself, as in `switch (setjmp(buffer))`");

    public static readonly UndefinedKind VaStartParameter = All.Define(
        "va-start-parameter", "7.16.1.4p4",
        "`va_start` must name the last parameter, which must not be `register`, an array, a function, or of a type that is promoted.",
        "pass the parameter just before `...`, and give it a type such as `int` or a pointer");
}
