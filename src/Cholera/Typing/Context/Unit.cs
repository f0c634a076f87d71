using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>One translation unit while it is checked: its scopes, and the parts of the checker, which call each other through it.</summary>
internal sealed class Unit
{
    private readonly HashSet<string> tolerated = [];
    private Liberties liberties = new();
    private bool defersProblems;

    public Unit(Translation translation, bool isLibrary)
    {
        (Translation, IsLibrary, Target) = (translation, isLibrary, translation.Target);
        (Specifiers, Declarators, Parameters, Attributes) = (new(this), new(this), new(this), new(this));
        (Records, Enumerations, Declarations, Linkage) = (new(this), new(this), new(this), new(this));
        (Definitions, Initialisers, Statements, Extents) = (new(this), new(this), new(this), new(this));
        (Expressions, Literals, Operands, Operators) = (new(this), new(this), new(this), new(this));
        (Places, Pointers, Assignments, Calls) = (new(this), new(this), new(this), new(this));
        (Builtins, TypeQueries, Conditionals, WideFields) = (new(this), new(this), new(this), new(Target));

        // Code that is only linted keeps its `1 << 31`, which every compiler folds.
        Dialect dialect = translation.Options.Dialect;
        Constants =
            new Constants(translation.Options.Links ? dialect : dialect with { Allowed = [Faults.SignedOverflow, Faults.ShiftOverflow] });
        StaticValues = new StaticValues(Constants, Target);

        Scopes.Declare(new TagSymbol("__va_list", default, translation.ArgumentList));
        Scopes.Declare(new TypedefSymbol("__builtin_va_list", default, new ArrayType(translation.ArgumentList, 1), 0));
        var wide = Problem.Unsupported("Cholera does not support `__int128`");
        Scopes.Declare(new SpoiledSymbol("__int128_t", default, wide));
        Scopes.Declare(new SpoiledSymbol("__uint128_t", default, wide));
    }

    public Translation Translation { get; }

    /// <summary>It is one of the embedded sources or headers, translated on demand.</summary>
    public bool IsLibrary { get; }

    public Target Target { get; }

    public Scopes Scopes { get; } = new();

    /// <summary>The function whose body is being checked.</summary>
    public FunctionContext? Function { get; set; }

    /// <summary>Set for the input of <c>check -e</c>.</summary>
    public SnippetChecker? Snippet { get; set; }

    /// <summary>The variables that are declared <c>register</c>.</summary>
    public HashSet<Variable> Registers { get; } = [];

    public Specifiers Specifiers { get; }

    public Declarators Declarators { get; }

    public Parameters Parameters { get; }

    public Attributes Attributes { get; }

    public Records Records { get; }

    public Enumerations Enumerations { get; }

    public Declarations Declarations { get; }

    public Linkage Linkage { get; }

    public Definitions Definitions { get; }

    public Initialisers Initialisers { get; }

    public Statements Statements { get; }

    public Extents Extents { get; }

    public Expressions Expressions { get; }

    public Literals Literals { get; }

    public Operands Operands { get; }

    public Operators Operators { get; }

    public WideFields WideFields { get; }

    public Places Places { get; }

    public Pointers Pointers { get; }

    public Assignments Assignments { get; }

    public Conditionals Conditionals { get; }

    public Calls Calls { get; }

    public Builtins Builtins { get; }

    public TypeQueries TypeQueries { get; }

    public Constants Constants { get; }

    public StaticValues StaticValues { get; }

    public void CheckExternal(ItemSyntax item)
    {
        defersProblems = !IsLibrary && item.Span.File is { IsSystem: true };
        Attempt(() =>
        {
            switch (item)
            {
                case FunctionDefinitionSyntax definition:
                    Definitions.Check(definition);
                    break;
                case DeclarationSyntax declaration:
                    Declarations.Check(declaration, []);
                    break;
                case StaticAssertSyntax assertion:
                    Declarations.Assert(assertion);
                    break;
                default:
                    throw Unsupported("assembly", item.Span);
            }
        });
        defersProblems = false;
    }

    /// <summary>Does some work, and recovers from the problem that stops it, which it returns.</summary>
    public Problem? Attempt(Action work)
    {
        Translation.Preprocessing.Cancellation.ThrowIfCancellationRequested();
        Scope scope = Scopes.Current;
        Problem problem;
        try
        {
            work();
            return null;
        }
        catch (ProblemException failure) when (!Translation.Report.IsFull)
        {
            problem = failure.Problem;
        }

        Scopes.ReturnTo(scope);
        Function?.Failure ??= problem;

        // What a system header declares is a problem only for a program that uses it.
        if (!defersProblems || (problem.Kind != ProblemKind.Unsupported && Translation.Options.Links))
        {
            Translation.Report.Fail(problem);
        }

        return problem;
    }

    /// <summary>For the use of a name or a type whose declaration failed.</summary>
    public ProblemException Spoiled(Problem cause, Span use) =>
        (Translation.Report.Lists(cause) ? cause : (cause with { Span = use }).WithNote(cause.Span, "needed by this declaration")).Raise();

    /// <summary>
    /// A broken constraint that gcc gives a meaning to. System headers may rely on that, and code that is not linked is only warned.
    /// </summary>
    public void Pedantic(string message, Span span, string clause) => Pedantic(Problem.Invalid(message, span, clause));

    /// <summary>A broken constraint that is a feature of GNU C, which <c>__extension__</c> allows.</summary>
    public void Extension(string message, Span span, string clause) => Extension(Problem.Invalid(message, span, clause));

    /// <summary>
    /// A broken constraint that gets the diagnostic which 5.1.1.3p1 asks for, once in a unit, and is then given its evident meaning.
    /// Most of Csmith's programs need this.
    /// </summary>
    public void Tolerate(string message, Span span, string clause)
    {
        if (span.File is not { IsSystem: true } && tolerated.Add(clause))
        {
            string help = "add a cast: C17 forbids this, though compilers and Cholera let it pass, here and later in the file";
            Translation.Report.Add(Problem.Warning(message, span) with { Clause = clause, Help = help });
        }
    }

    /// <summary>Call before any of the unit is checked.</summary>
    public void Begin(Liberties taken)
    {
        liberties = taken;
        taken.Taken.ForEach(Extension);
    }

    public void Warn(string message, Span span)
    {
        if ((span.Expansion?.Spelling ?? span).File is not { IsSystem: true })
        {
            Translation.Report.Add(Problem.Warning(message, span));
        }
    }

    public void Fault(UndefinedKind kind, string message, Span span, Span earlier = default)
    {
        if (span.File is not { IsSystem: true })
        {
            Translation.Report.Add(Problem.Undefined(kind, message, span).WithNote(earlier, "the earlier one is here"));
        }
    }

    /// <summary>Refuses a type that is not a complete object type. The subject ends where the type's description can follow.</summary>
    public void RequireComplete(CType type, string subject, Span span, string clause)
    {
        if (!type.IsComplete)
        {
            Records.RequireUnspoiled(type, span);
            throw Invalid($"{subject} {(type is FunctionType ? "function" : "incomplete")} type `{type}`", span, clause);
        }
    }

    /// <summary>An unnamed variable of the current block.</summary>
    public Variable Hidden(CType type, Span span)
    {
        var variable = new Variable(null, type, ObjectKind.Automatic, span);
        Scopes.Current.Variables.Add(variable);
        return variable;
    }

    private void Extension(Problem problem)
    {
        if (!Translation.Report.IsFull && !liberties.IsExcused(problem.Span))
        {
            Pedantic(problem);
        }
    }

    private void Pedantic(Problem problem)
    {
        if (problem.Span.File is not { IsSystem: true })
        {
            Translation.Report.Add(Translation.Options.Links ? problem : problem with { Kind = ProblemKind.Warning });
        }
    }
}
