using System.Runtime.InteropServices;
using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>The macros that are defined.</summary>
internal sealed class MacroTable(Preprocessor preprocessor)
{
    /// <summary>A predefined macro has only its text until it is first used.</summary>
    private readonly Dictionary<string, (Macro? Macro, string? Head, string? Body)> entries = new(1024);
    private readonly Dictionary<string, Stack<Macro?>> pushed = [];

    public bool IsDefined(string name) => entries.ContainsKey(name);

    public Macro? Find(string name)
    {
        if (!entries.TryGetValue(name, out (Macro? Macro, string? Head, string? Body) entry))
        {
            return null;
        }

        return entry.Macro ?? Set(FromText(new SourceFile("<built-in>", $"{entry.Head} {entry.Body}", isSystem: true)));
    }

    public Macro Set(Macro macro)
    {
        entries[macro.Name.Text] = (macro, null, null);
        return macro;
    }

    public void Predefine(string head, string body) =>
        entries[head.IndexOf('(') is >= 0 and int open ? head[..open] : head] = (null, head, body);

    public void DefineFromOptions()
    {
        foreach ((string head, string body) in preprocessor.Options.Predefined)
        {
            Predefine(head, body);
        }

        foreach (MacroFlag flag in preprocessor.Options.MacroFlags)
        {
            if (SourceTokenizer.KindOf(flag.Name.Split('(')[0]) != SourceTokenKind.Identifier)
            {
                string option = flag.Body is null ? "-U" : "-D";
                throw Problem.Invalid($"the macro name {SourceToken.Quote(flag.Name)} in `{option}` is not an identifier", default).Raise();
            }

            if (flag.Body is null)
            {
                entries.Remove(flag.Name);
            }
            else
            {
                Set(FromText(new SourceFile("<command line>", $"{flag.Name} {flag.Body}")));
            }
        }
    }

    /// <summary>The line starts with the macro's name.</summary>
    public void Define(ReadOnlySpan<SourceToken> line)
    {
        Macro macro = MacroDefinition.Read(line);
        SourceToken name = macro.Name;
        if (!ReportIfReserved(name, "defined") && Find(name.Text) is Macro previous && !previous.IsSameAs(macro))
        {
            // How a system header spells its macros is not for a program to know, so it cannot be blamed for another spelling.
            string message = $"the macro {name.Quoted} is redefined with a different body or parameters";
            if (name.Span.File?.IsSystem == false && previous.Name.Span.File?.IsSystem == false)
            {
                Problem problem = Problem.Invalid(message, name.Span, "6.10.3p2").WithNote(previous.Name.Span, "first defined here");
                preprocessor.Pedantic(problem with { Help = $"put `#undef {name.Text}` before it" });
            }
            else
            {
                preprocessor.Report(Problem.Warning(message, name.Span));
            }
        }

        if (macro.Body is [.., SourceToken last] && StrayTokens.IsOpenQuote(last))
        {
            preprocessor.Report(LexicalFaults.UnmatchedQuote, $"a quote in the body of {name.Quoted} is never closed", last.Span);
        }

        Set(macro);
    }

    public void Undefine(SourceToken name)
    {
        ReportIfReserved(name, "undefined");
        entries.Remove(name.Text);
    }

    public void Push(string name) => (CollectionsMarshal.GetValueRefOrAddDefault(pushed, name, out _) ??= []).Push(Find(name));

    public void Pop(string name)
    {
        if (pushed.TryGetValue(name, out Stack<Macro?>? saved) && saved.TryPop(out Macro? macro))
        {
            entries.Remove(name);
            if (macro is not null)
            {
                Set(macro);
            }
        }
    }

    private static Macro FromText(SourceFile text) => MacroDefinition.Read(CollectionsMarshal.AsSpan(Lexer.ReadAll(text)));

    private bool ReportIfReserved(SourceToken name, string action)
    {
        bool isReserved = name.Text
            is "defined" or "__FILE__" or "__LINE__" or "__DATE__" or "__TIME__" or "__STDC__" or "__STDC_VERSION__" or "__STDC_HOSTED__";
        if (isReserved)
        {
            preprocessor.Report(LexicalFaults.PredefinedMacroChanged, $"{name.Quoted} is {action} by the program", name.Span);
        }

        return isReserved;
    }
}
