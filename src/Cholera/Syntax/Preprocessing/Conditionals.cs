using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>An <c>#if</c> whose <c>#endif</c> is still to come.</summary>
internal sealed class Conditional(SourceToken directive)
{
    public SourceToken Directive { get; } = directive;

    /// <summary>No further group is taken: one has been, or the whole lies in a skipped group.</summary>
    public bool IsSettled { get; set; }

    public bool IsInSkippedGroup { get; init; }

    public Span? Else { get; set; }
}

/// <summary>Conditional inclusion (6.10.1).</summary>
internal sealed class Conditionals(Preprocessor preprocessor)
{
    public static bool IsConditional(string directive) => directive is "if" or "ifdef" or "ifndef" or "elif" or "else" or "endif";

    /// <summary>Carries out a conditional directive, and skips to the next group that is taken.</summary>
    public void Run(OpenFile file, List<SourceToken> line)
    {
        bool isTaken = Step(file, line, isSkipping: false);
        while (!isTaken && !file.Lexer.SkipToDirective().IsEnd)
        {
            line = file.Lexer.RestOfLine();
            isTaken = line.Count > 0 && IsConditional(line[0].Text) && Step(file, line, isSkipping: true);
        }
    }

    /// <summary>Whether the lines after the directive are taken.</summary>
    private bool Step(OpenFile file, List<SourceToken> line, bool isSkipping)
    {
        SourceToken name = line[0];
        if (name.Text is "if" or "ifdef" or "ifndef")
        {
            file.Guard = file.Conditionals.Count == 0 ? GuardOf(line) : file.Guard;
            file.Conditionals.Push(new Conditional(name) { IsSettled = isSkipping, IsInSkippedGroup = isSkipping });
            return Choose(file.Conditionals.Peek(), line);
        }

        if (!file.Conditionals.TryPeek(out Conditional? open))
        {
            throw Problem.Invalid($"`#{name.Text}` has no `#if` before it", name.Span, "6.10p1").Raise();
        }

        if (name.Text != "elif" && !open.IsInSkippedGroup)
        {
            preprocessor.Directives.RequireEnd(line, 1, $"`#{name.Text}`");
        }

        if (name.Text == "endif")
        {
            return !file.Conditionals.Pop().IsInSkippedGroup;
        }

        if (open.Else is Span earlier)
        {
            throw Problem.Invalid($"`#{name.Text}` comes after `#else`", name.Span, "6.10p1")
                .WithNote(earlier, "the `#else` is here").Raise();
        }

        open.Else = name.Text == "else" ? name.Span : null;
        file.Guard = file.Conditionals.Count == 1 ? null : file.Guard;
        return Choose(open, line);
    }

    private bool Choose(Conditional conditional, List<SourceToken> line)
    {
        if (conditional.IsSettled)
        {
            return false;
        }

        string directive = line[0].Text;
        if (directive is "ifdef" or "ifndef")
        {
            conditional.IsSettled = preprocessor.Macros.IsDefined(Directives.MacroName(line).Text) == (directive == "ifdef");
            preprocessor.Directives.RequireEnd(line, 2, "the macro's name");
        }
        else
        {
            conditional.IsSettled = directive == "else" || Condition.Holds(preprocessor, line);
        }

        return conditional.IsSettled;
    }

    private static string? GuardOf(List<SourceToken> line) => line switch
    {
        [{ Text: "ifndef" }, SourceToken name] => name.Text,
        [{ Text: "if" }, { Text: "!" }, { Text: "defined" }, SourceToken name] => name.Text,
        [{ Text: "if" }, { Text: "!" }, { Text: "defined" }, { Text: "(" }, SourceToken name, { Text: ")" }] => name.Text,
        _ => null,
    };
}
