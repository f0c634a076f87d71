using Cholera.Diagnostics;
using Cholera.Syntax;
using Cholera.Typing.Checking;
using Superpower;
using Superpower.Model;
using static Cholera.Hoare.TermGrammar;
using ClauseParser = Superpower.TokenListParser<Cholera.Typing.Checking.AnnotationToken, Cholera.Hoare.Clause>;

namespace Cholera.Hoare;

/// <summary>The grammar of an ACSL comment: a flat list of clauses, which <see cref="Specification"/> groups.</summary>
internal static class ClauseGrammar
{
    /// <summary>ACSL that is known, and outside the fragment.</summary>
    private static readonly string[] Foreign =
    [
        "ghost", "inductive", "type", "global", "model", "invariant", "for", "admit", "breaks", "continues", "returns", "volatile",
        "module", "import", "loop pragma", "loop unroll", "loop allocates", "loop frees",
    ];

    private static readonly TokenListParser<AnnotationToken, Spec[]> One = Named.Select(term => new[] { term });

    private static readonly TokenListParser<AnnotationToken, Spec[]> Names =
        Identifier.Select(name => (Spec)new Spec.Name(name)).ManyDelimitedBy(Word(","));

    /// <summary>locations: term, … (\from term, …)?</summary>
    private static readonly TokenListParser<AnnotationToken, Spec[]> Locations =
        from written in Named.AtLeastOnceDelimitedBy(Word(","))
        from read in Word("\\from").IgnoreThen(Named.AtLeastOnceDelimitedBy(Word(","))).OptionalOrDefault([])
        select written;

    private static readonly ClauseParser Item = Matching(token => token.Source.IsIdentifier, "a clause such as `requires`")
        .Then(word => word.Text is "loop" or "complete" or "disjoint"
            ? Identifier.Then(second => Rest($"{word.Text} {second.Text}", word))
            : Rest(word.Text, word));

    /// <summary>axiomatic: <c>axiomatic</c> name { item* }</summary>
    private static readonly TokenListParser<AnnotationToken, Clause[]> Items =
        Word("axiomatic").IgnoreThen(Identifier).IgnoreThen(Item.Many().Between(Word("{"), Word("}")))
            .Or(Item.Select(clause => new[] { clause })).Named("a clause such as `requires`");

    /// <summary>Throws the first error, with its place.</summary>
    public static List<Clause> Read(AnnotationToken[] tokens)
    {
        List<Clause> clauses = [];
        var rest = new TokenList<AnnotationToken>([.. tokens.Select(token => new Token<AnnotationToken>(token, new TextSpan(token.Text)))]);
        while (!rest.IsAtEnd)
        {
            TokenListParserResult<AnnotationToken, Clause[]> result = Items(rest);
            rest = result.Remainder;
            if (!result.HasValue)
            {
                string expected = string.Join(" or ", (result.Expectations ?? ["something else"]).Distinct());
                (string found, Span span) = rest.IsAtEnd
                    ? ("the end of the annotation", tokens[^1].Source.Behind)
                    : (tokens[rest.Position].Source.Quoted, tokens[rest.Position].Span);
                throw Problem.Invalid($"expected {expected} in this annotation, but found {found}", span).Raise();
            }

            clauses.AddRange(result.Value);
        }

        return clauses;
    }

    private static ClauseParser Rest(string keyword, AnnotationToken first) => keyword switch
    {
        "requires" or "ensures" or "assumes" or "assert" or "check" or "loop invariant" or "loop variant" or "terminates" or "decreases"
            or "exits" => Ended(keyword, first, One),
        "assigns" or "loop assigns" or "allocates" or "frees" => Ended(keyword, first, Locations),
        "complete behaviors" or "disjoint behaviors" => Ended(keyword, first, Names),
        "behavior" =>
            from name in Identifier
            from colon in Word(":")
            select new Clause(keyword, [new Spec.Name(name)], first.Span.To(name.Span)),
        "predicate" => Definition(first, null),
        "logic" => TermGrammar.Specifiers.Then(words => Stars.Then(stars => Definition(first, new TypeName(words, stars)))),
        "lemma" or "axiom" =>
            from name in Identifier
            from labels in Labels
            from body in Word(":").IgnoreThen(Named)
            from end in Word(";")
            select (Clause)new LogicDefinition(keyword, name.Text, null, [.. labels.Select(label => label.Text)], [], body, name.Span),
        _ when Foreign.Contains(keyword) => throw Fragment.Outside($"ACSL's `{keyword}`", first.Span),
        _ => throw Problem.Invalid($"{SourceToken.Quote(keyword)} is not a clause of ACSL", first.Span).Raise(),
    };

    private static ClauseParser Ended(string keyword, AnnotationToken first, TokenListParser<AnnotationToken, Spec[]> content) =>
        from terms in content
        from end in Word(";")
        select new Clause(keyword, terms, terms.Length > 0 ? first.Span.To(terms[^1].Span) : first.Span.To(end.Span));

    /// <summary>definition: name labels? (( binders ))? (= term | reads locations)? ;</summary>
    private static ClauseParser Definition(AnnotationToken first, TypeName? result) =>
        from name in Identifier
        from labels in Labels
        from parameters in Binders.Between(Word("("), Word(")")).OptionalOrDefault([])
        from body in Word("=").IgnoreThen(One).Or(Word("reads").IgnoreThen(Locations).Value<AnnotationToken, Spec[], Spec[]>([]))
            .OptionalOrDefault([])
        from end in Word(";")
        select (Clause)new LogicDefinition(
            first.Text, name.Text, result, [.. labels.Select(label => label.Text)], parameters, body.FirstOrDefault(), name.Span);
}
