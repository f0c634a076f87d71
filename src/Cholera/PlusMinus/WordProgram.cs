using Cholera.Diagnostics;
using Cholera.Syntax;

namespace Cholera.PlusMinus;

/// <summary>A ±C program that has passed the static checks. Any number of executions may share it.</summary>
internal sealed record WordProgram(
    ImmutableArray<Statement.Local> Globals,
    ImmutableArray<Variable> Streams,
    int GlobalCells,
    ImmutableArray<Function> Functions,
    ImmutableArray<Expression.Text> Literals,
    DefinedFunction Main)
{
    /// <summary>Code lies below every object, so that a function cannot be read as data.</summary>
    private const long FirstFunction = 0x400000;

    private const int FunctionSpacing = 16;

    /// <summary>It is a snippet that ends with an expression, whose word <see cref="Main"/> returns.</summary>
    public bool HasValue { get; private init; }

    /// <summary>The files together are one program. Null if <paramref name="problems"/> has gained anything but warnings.</summary>
    public static WordProgram? Translate(IEnumerable<SourceFile> files, PreprocessorOptions options, List<Problem> problems) =>
        Translate(problems, declarations =>
        {
            foreach (SourceFile file in files)
            {
                new WordGrammar(Preprocess(file, options, problems)).ReadFile(declarations);
            }
        });

    /// <summary>Statements, as the body of a <c>main</c> that returns the value of the last if it is an expression.</summary>
    public static WordProgram? TranslateSnippet(SourceFile snippet, PreprocessorOptions options, List<Problem> problems)
    {
        bool hasValue = false;
        WordProgram? program = Translate(problems, declarations =>
        {
            var whole = new Span(snippet, 0, snippet.Text.TrimEnd().Length);
            ImmutableArray<Statement> items = new WordGrammar(Preprocess(snippet, options, problems), isSnippet: true).ReadSnippet();
            hasValue = items is [.., Statement.Evaluation];
            items = items switch
            {
                [] => throw Problem.Invalid("there is no expression to check", default).Raise(),
                [.. var before, Statement.Evaluation last] => [.. before, new Statement.Return(last.Expression, last.Span)],
                var all => all,
            };
            declarations.Functions.Add(new DefinedFunction("main", whole, [], isVariadic: false, new Statement.Block(items, whole)));
        });
        return program is null ? null : program with { HasValue = hasValue };
    }

    public static long AddressOfFunction(int index) => FirstFunction + ((long)index * FunctionSpacing);

    public Function? FunctionAt(long address) =>
        (ulong)(address - FirstFunction) / FunctionSpacing is var index && index < (ulong)Functions.Length && address % FunctionSpacing == 0
            ? Functions[(int)index]
            : null;

    /// <summary>A file that is also C hides its <c>#include</c>s behind the macro that the language's compiler defines.</summary>
    private static PreprocessedSource Preprocess(SourceFile file, PreprocessorOptions options, List<Problem> problems) =>
        Preprocessor.Run(file, options with { Predefined = [("MCC", "1")] }, problems);

    private static WordProgram? Translate(List<Problem> problems, Action<Declarations> read)
    {
        try
        {
            var declarations = new Declarations([], []);
            read(declarations);
            return new Resolver(problems).Resolve(declarations);
        }
        catch (ProblemException exception)
        {
            problems.Add(exception.Problem);
            return null;
        }
    }
}
