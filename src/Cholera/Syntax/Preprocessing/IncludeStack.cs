using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>A file that is being read.</summary>
internal sealed class OpenFile(SourceFile source, Header header, Lexer lexer, OpenFile? includer)
{
    public SourceFile Source { get; } = source;

    public Header Header { get; } = header;

    public Lexer Lexer { get; } = lexer;

    public OpenFile? Includer { get; } = includer;

    public Stack<Conditional> Conditionals { get; } = [];

    /// <summary>How many tokens and directives have stood outside every conditional.</summary>
    public int OuterItems { get; set; }

    /// <summary>The macro of an outermost <c>#ifndef</c> with no other branch. It guards the file if that is the only outer item.</summary>
    public string? Guard { get; set; }
}

/// <summary>The files that include each other (6.10.2), and those that need not be read again.</summary>
internal sealed class IncludeStack(Preprocessor preprocessor)
{
    private readonly HeaderSearch search = new(preprocessor.Options);

    /// <summary>A file is skipped while its guard is defined, and with a null guard (<c>#pragma once</c>) always.</summary>
    private readonly Dictionary<string, string?> guards = [];
    private int includes;
    private long characters;

    public OpenFile? Current { get; private set; }

    public int Depth { get; private set; }

    public List<Span> Annotations { get; } = [];

    public void OpenMain(SourceFile file) => Open(file, new Header(file.Path, -1, file.IsSystem), default);

    public bool Exists(HeaderName name, bool isNext) => search.Find(name, Current?.Header, isNext) is not null;

    public void Include(HeaderName name, bool isNext)
    {
        if (name.Text.AsSpan().ContainsAny('\'', '"') || name.Text.Contains("/*", StringComparison.Ordinal))
        {
            string message = $"the header name {SourceToken.Quote(name.Text)} holds a quote or `/*`";
            preprocessor.Report(LexicalFaults.HeaderNameCharacter, message, name.Span);
        }

        Header header = search.Find(name, Current?.Header, isNext) ?? throw name.NotFound().Raise();
        if (preprocessor.Options is { PrefersSystem: false, SystemFolders.Count: > 0 } && header.IsSystem
            && (!header.IsEmbedded || HostHeaders.AreAskedFor(preprocessor.Macros)))
        {
            throw new HostHeadersNeededException();
        }

        if (guards.TryGetValue(search.Identify(header), out string? guard) && (guard is null || preprocessor.Macros.IsDefined(guard)))
        {
            return;
        }

        if (Depth > SyntaxLimits.IncludeDepth)
        {
            Problem problem =
                Problem.Limit($"`#include` nests deeper than the include depth limit of {SyntaxLimits.IncludeDepth}", name.Span);
            throw (problem with { Help = "if the file includes itself, give it an include guard" }).Raise();
        }

        if (++includes > SyntaxLimits.Includes)
        {
            throw Problem.Limit($"the translation unit is over the limit of {SyntaxLimits.Includes:N0} included files", name.Span).Raise();
        }

        Open(Read(header, name.Span), header, name.Span);
    }

    /// <summary><c>#pragma once</c></summary>
    public void MarkOnce()
    {
        if (Current is { Header.Path.Length: > 0 })
        {
            guards[search.Identify(Current.Header)] = null;
        }
    }

    public void Close()
    {
        OpenFile file = Current!;
        if (file.Conditionals.TryPeek(out Conditional? open))
        {
            throw Problem.Invalid($"`#{open.Directive.Text}` is never closed with `#endif`", open.Directive.Span, "6.10p1").Raise();
        }

        if (file is { OuterItems: 1, Guard: not null, Includer: not null })
        {
            guards.TryAdd(search.Identify(file.Header), file.Guard);
        }

        Current = file.Includer;
        Depth--;
    }

    private SourceFile Read(Header header, Span directive)
    {
        try
        {
            return search.Read(header);
        }
        catch (ProblemException exception)
        {
            throw exception.Problem.OrAt(directive).Raise();
        }
    }

    private void Open(SourceFile source, Header header, Span directive)
    {
        characters += source.Text.Length;
        if (characters > SyntaxLimits.UnitCharacters)
        {
            throw Problem.Limit(
                $"the translation unit is over the size limit of {SyntaxLimits.UnitCharacters >> 20} MiB", directive).Raise();
        }

        var logical = LogicalText.Translate(source.Text);
        if (logical.FinalSplice is int splice)
        {
            preprocessor.Report(
                LexicalFaults.SpliceAtEndOfFile, "the file's last line ends in a backslash", new Span(source, splice, splice + 1));
        }

        Current = new OpenFile(source, header, new Lexer(source, logical, source.IsSystem ? null : Annotations), Current);
        Depth++;
    }
}
