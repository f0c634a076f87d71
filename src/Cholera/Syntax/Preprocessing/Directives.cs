using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>Carries out the directives (6.10) that stand between the lines of text. A line starts with the directive's name.</summary>
internal sealed class Directives(Preprocessor preprocessor)
{
    private readonly Conditionals conditionals = new(preprocessor);

    /// <summary>Nothing may follow a directive's operands.</summary>
    public void RequireEnd(List<SourceToken> line, int count, string after)
    {
        if (line.Count > count)
        {
            Problem problem = Problem.Invalid($"unexpected {line[count].Quoted} after {after}", line[count].Span, "6.10p1");
            preprocessor.Pedantic(problem with { Help = "remove it, or make it a comment" });
        }
    }

    public static SourceToken MacroName(List<SourceToken> line) => line switch
    {
        [_, { IsIdentifier: true } name, ..] => name,
        [_, SourceToken other, ..] =>
            throw Problem.Invalid($"the macro name {other.Quoted} is not an identifier", other.Span, "6.10p1").Raise(),
        _ => throw Problem.Invalid($"`#{line[0].Text}` needs a macro name", line[0].Behind, "6.10p1").Raise(),
    };

    /// <summary>The next token of a text line. A macro's arguments end with their file.</summary>
    public SourceToken NextTextToken(bool isInArguments)
    {
        while (preprocessor.Includes.Current is OpenFile file)
        {
            SourceToken token = file.Lexer.Next();
            if (!isInArguments)
            {
                preprocessor.ExpandAnnotations();
            }

            if (token.IsEnd && !isInArguments)
            {
                preprocessor.Includes.Close();
                continue;
            }

            file.OuterItems += file.Conditionals.Count == 0 ? 1 : 0;
            if (!token.StartsLine || !token.IsHash)
            {
                return token;
            }

            preprocessor.Options.Cancellation.ThrowIfCancellationRequested();
            if (file.Lexer.RestOfLine() is [_, ..] line)
            {
                if (isInArguments)
                {
                    ReportInArguments(line[0]);
                }

                Run(file, line);
            }
        }

        return new SourceToken(SourceTokenKind.End, "", default);
    }

    /// <summary>Real programs choose arguments with conditionals, and every compiler lets them.</summary>
    private void ReportInArguments(SourceToken name)
    {
        string message = $"{SourceToken.Quote("#" + name.Text)} stands among the arguments of a macro";
        if (!Conditionals.IsConditional(name.Text))
        {
            preprocessor.Report(LexicalFaults.DirectiveInArguments, message, name.Span);
        }
        else if (name.Text is ['i', 'f', ..])
        {
            preprocessor.Report(Problem.Warning($"{message}, which is not portable", name.Span) with { Clause = "6.10.3p11" });
        }
    }

    private void Run(OpenFile file, List<SourceToken> line)
    {
        SourceToken name = line[0];
        switch (name.Text)
        {
            case "define":
                MacroName(line);
                preprocessor.Macros.Define(CollectionsMarshal.AsSpan(line)[1..]);
                break;
            case "undef":
                preprocessor.Macros.Undefine(MacroName(line));
                RequireEnd(line, 2, "the macro's name");
                break;
            case "include" or "include_next":
                preprocessor.Includes.Include(HeaderName.Read(line[1..], name.Behind, preprocessor), name.Text != "include");
                break;
            case "line":
                Renumber(file, name, preprocessor.Expander.Expand(line[1..]), isMarker: false);
                break;
            case "error":
                throw Problem.Invalid(Message(line), name.Span.To(line[^1].Span), "6.10.5").Raise();
            case "warning":
                preprocessor.Report(Problem.Warning(Message(line), name.Span.To(line[^1].Span)));
                break;
            case "pragma":
                preprocessor.Pragmas.Run(line[1..], name.Span.To(line[^1].Span));
                break;
            case "ident" or "sccs":
                break;
            case [>= '0' and <= '9', ..]:
                Renumber(file, name, line, isMarker: true);
                break;
            case string text when Conditionals.IsConditional(text):
                conditionals.Run(file, line);
                break;
            default:
                throw Problem.Invalid($"unknown directive {SourceToken.Quote("#" + name.Text)}", name.Span, "6.10p1").Raise();
        }
    }

    private static string Message(List<SourceToken> line) =>
        string.Concat($"#{SourceToken.Spell(line)}".Select(character => char.IsControl(character) ? ' ' : character));

    /// <summary># line digit-sequence "s-char-sequence"? (6.10.4), or gcc's marker: # digit-sequence "s-char-sequence" flag*</summary>
    private void Renumber(OpenFile file, SourceToken directive, List<SourceToken> operands, bool isMarker)
    {
        if (operands is not [SourceToken digits, ..] || !digits.Text.All(char.IsAsciiDigit))
        {
            throw Problem.Invalid(
                "`#line` needs a line number in decimal digits", operands.Count > 0 ? operands[0].Span : directive.Behind, "6.10.4")
                .Raise();
        }

        if (!int.TryParse(digits.Text, CultureInfo.InvariantCulture, out int number) || (number == 0 && !isMarker))
        {
            preprocessor.Report(LexicalFaults.LineNumberOutOfRange, $"the line number {digits.Quoted} is out of range", digits.Span);
        }

        string path = operands switch
        {
            [_] => file.Source.Presumed(directive.Span.Start).Path,
            [_, { Kind: SourceTokenKind.String, Text: ['"', ..] } name, ..] =>
                Encoding.UTF8.GetString(TextLiterals.Utf8(TextLiterals.Join([name]).Elements)),
            _ => throw Problem.Invalid("the file name in `#line` must be a plain string literal", operands[1].Span, "6.10.4p1").Raise(),
        };
        RequireEnd(operands, isMarker ? operands.Count : 2, "the file name");
        file.Source.Renumber(file.Lexer.NextLine, number, path);
    }
}
