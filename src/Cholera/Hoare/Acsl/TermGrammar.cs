using Cholera.Diagnostics;
using Cholera.Syntax;
using Cholera.Typing.Checking;
using Superpower;
using Superpower.Parsers;
using Span = Cholera.Diagnostics.Span;
using TermParser = Superpower.TokenListParser<Cholera.Typing.Checking.AnnotationToken, Cholera.Hoare.Spec>;

namespace Cholera.Hoare;

/// <summary>The grammar of ACSL's terms and predicates. A token is its own kind, so that it brings its place and its meaning.</summary>
internal static class TermGrammar
{
    private static readonly string[] TypeWords =
    [
        "integer", "boolean", "real", "void", "char", "short", "int", "long", "signed", "unsigned", "_Bool", "float", "double", "const",
    ];

    private static readonly TermParser Any = input =>
    {
        DeepStack.Check();
        return Term!(input);
    };

    private static readonly TermParser AnyUnary = input =>
    {
        DeepStack.Check();
        return Unary!(input);
    };

    public static TokenListParser<AnnotationToken, AnnotationToken> Identifier { get; } =
        Matching(token => token.Source.IsIdentifier && token.Text[0] != '\\', "a name");

    /// <summary>specifiers: (struct | union | enum) tag | typedef-name | type-word+, with any <c>const</c></summary>
    public static TokenListParser<AnnotationToken, AnnotationToken[]> Specifiers { get; } =
        Word("struct", "union", "enum").IgnoreThen(Identifier).Select(tag => tag with { Symbol = null })
            .Or(Matching(token => token.Symbol is TypedefSymbol || TypeWords.Contains(token.Text), "a type")
                .Select(word => word with { Tagged = null }))
            .Named("a type").AtLeastOnce();

    public static TokenListParser<AnnotationToken, int> Stars { get; } =
        Word("*").Then(_ => Word("const").Many()).Many().Select(stars => stars.Length);

    public static TokenListParser<AnnotationToken, AnnotationToken[]> Labels { get; } =
        Identifier.AtLeastOnceDelimitedBy(Word(",")).Between(Word("{"), Word("}")).OptionalOrDefault([]);

    /// <summary>binders: specifiers *… name []? (, specifiers? *… name []?)*</summary>
    public static TokenListParser<AnnotationToken, Binder[]> Binders { get; } =
        from first in Specifiers.Then(Declarator)
        from rest in Word(",").IgnoreThen(Specifiers.OptionalOrDefault([]).Then(Declarator)).Many()
        select Inherit([first, .. rest]);

    /// <summary>named: (name :)* term</summary>
    public static TermParser Named { get; } =
        Identifier.Or(Matching(token => token.Source.Kind == SourceTokenKind.String, "a name")).Then(_ => Word(":")).Try().Many()
            .IgnoreThen(Any);

    /// <summary>range: term? .. term? | term</summary>
    private static TermParser Range { get; } =
        Word("..").Then(dots => UpTo(null, dots)).Or(Named.Then(low => Word("..").Then(dots => UpTo(low, dots)).OptionalOrDefault(low)));

    private static TokenListParser<AnnotationToken, TypeName> Type { get; } =
        from words in Specifiers
        from stars in Stars
        select new TypeName(words, stars);

    /// <summary>binding: (\forall | \exists) binders ; term | \let name = term ; term</summary>
    private static TermParser Binding { get; } =
        (from word in Word("\\forall", "\\exists")
         from binders in Binders
         from body in Word(";").IgnoreThen(Named)
         select (Spec)new Spec.Quantified(word.Text == "\\forall", binders, body, word.Span.To(body.Span)))
        .Or(from word in Word("\\let")
            from name in Identifier
            from value in Word("=").IgnoreThen(Any)
            from body in Word(";").IgnoreThen(Named)
            select (Spec)new Spec.Let(name.Text, value, body, word.Span.To(body.Span)));

    /// <summary>primary: binding | constant | name ({ labels })? (( ranges ))? | ( range )</summary>
    private static TermParser Primary { get; } = Binding
        .Or(Matching(token => token.Source.Kind is SourceTokenKind.Number or SourceTokenKind.Character or SourceTokenKind.String, "a term")
            .Select(token => (Spec)new Spec.Literal(token)))
        .Or(Matching(token => token.Source.IsIdentifier, "a term").Then(Application))
        .Or(from open in Word("(")
            from inner in Range
            from close in Word(")")
            select inner with { Span = open.Span.To(close.Span) })
        .Or(Word("{").Select(Spec (open) => throw Fragment.Outside("a set in braces", open.Span)));

    /// <summary>postfix: primary ([ range ] | . name | -> name)*</summary>
    private static TermParser Postfix { get; } =
        from operand in Primary
        from suffixes in (from index in Word("[").IgnoreThen(Range) from close in Word("]") select Subscript(index, close.Span))
            .Or(from dot in Word(".", "->") from name in Identifier select Member(dot.Text == "->", name)).Many()
        select suffixes.Aggregate(operand, (inner, suffix) => suffix(inner));

    /// <summary>unary: operator unary | ( type ) unary | sizeof ( type ) | sizeof unary | postfix</summary>
    private static TermParser Unary { get; } =
        (from sign in Word("-", "+", "!", "~", "*", "&")
         from operand in AnyUnary
         select (Spec)new Spec.Unary(sign.Text, operand, sign.Span.To(operand.Span)))
        .Or(from open in Word("(").Then(open => Type.Then(type => Word(")").Value((open.Span, type)))).Try()
            from operand in AnyUnary
            select (Spec)new Spec.Cast(open.type, operand, open.Span.To(operand.Span)))
        .Or(Word("sizeof").Then(word =>
            Word("(").IgnoreThen(Type).Then(type => Word(")").Select(close => (Spec)new Spec.SizeOf(type, null, word.Span.To(close.Span))))
                .Try().Or(AnyUnary.Select(operand => (Spec)new Spec.SizeOf(null, operand, word.Span.To(operand.Span))))))
        .Or(Postfix).Named("a term");

    private static TermParser Shift { get; } = Levels(Unary, ["*", "/", "%"], ["+", "-"], ["<<", ">>"]);

    /// <summary>comparison: shift (relation shift)*</summary>
    private static TermParser Comparison { get; } =
        from first in Shift
        from rest in Word("==", "!=", "<", "<=", ">", ">=").Then(sign => Shift.Select(operand => (sign.Text, operand))).Many()
        select rest.Length == 0 ? first : Chain(first, rest);

    private static TermParser Equivalence { get; } = Levels(
        Parse.ChainRight(Word("==>"), Levels(Comparison, ["&"], ["^"], ["|"], ["&&"], ["^^"], ["||"]), Combine), ["<==>"]);

    /// <summary>term: equivalence (? term : term)?</summary>
    private static TermParser Term { get; } = Equivalence.Then(guard =>
        (from then in Word("?").IgnoreThen(Any)
         from otherwise in Word(":").IgnoreThen(Any)
         select (Spec)new Spec.Conditional(guard, then, otherwise, guard.Span.To(otherwise.Span))).OptionalOrDefault(guard));

    public static TokenListParser<AnnotationToken, AnnotationToken> Word(params string[] spellings) =>
        Matching(token => spellings.Contains(token.Text), $"`{spellings[0]}`");

    public static TokenListParser<AnnotationToken, AnnotationToken> Matching(Func<AnnotationToken, bool> test, string name) =>
        Token.Matching(test, name).Select(token => token.Kind);

    private static TokenListParser<AnnotationToken, Binder> Declarator(AnnotationToken[] words) =>
        from stars in Stars
        from name in Identifier
        from brackets in Word("[").IgnoreThen(Word("]")).Many()
        select new Binder(new TypeName(words, stars + brackets.Length), name.Text);

    private static Binder[] Inherit(Binder[] binders)
    {
        for (int index = 1; index < binders.Length; index++)
        {
            if (binders[index].Type is { Words: [] } bare)
            {
                binders[index] = binders[index] with { Type = bare with { Words = binders[index - 1].Type.Words } };
            }
        }

        return binders;
    }

    private static TermParser UpTo(Spec? low, AnnotationToken dots) => Any.AsNullable().OptionalOrDefault()
        .Select(high => (Spec)new Spec.Range(low, high, (low?.Span ?? dots.Span).To(high?.Span ?? dots.Span)));

    private static TokenListParser<AnnotationToken, Spec?> AsNullable(this TermParser parser) => parser.Select(Spec? (term) => term);

    private static TermParser Application(AnnotationToken name) =>
        name.Text == "\\lambda" ? throw Fragment.Outside("`\\lambda`", name.Span) : Labels.Then(labels =>
            (from arguments in Word("(").IgnoreThen(Range.ManyDelimitedBy(Word(",")))
             from close in Word(")")
             select (Spec)new Spec.Apply(name, labels, arguments, name.Span.To(close.Span)))
            .OptionalOrDefault(labels.Length == 0 ? new Spec.Name(name) : new Spec.Apply(name, labels, [], name.Span)));

    private static Func<Spec, Spec> Subscript(Spec index, Span close) =>
        array => new Spec.Unary("*", new Spec.Binary("+", array, index, array.Span.To(close)), array.Span.To(close));

    private static Func<Spec, Spec> Member(bool isArrow, AnnotationToken name) =>
        whole => new Spec.Member(isArrow ? new Spec.Unary("*", whole, whole.Span) : whole, name.Text, whole.Span.To(name.Span));

    private static TermParser Levels(TermParser tightest, params string[][] levels) =>
        levels.Aggregate(tightest, (operand, signs) => Parse.Chain(Word(signs), operand, Combine));

    private static Spec Combine(AnnotationToken sign, Spec left, Spec right) =>
        new Spec.Binary(sign.Text, left, right, left.Span.To(right.Span));

    private static Spec.Chain Chain(Spec first, (string Operator, Spec Operand)[] rest)
    {
        Span span = first.Span.To(rest[^1].Operand.Span);
        bool Has(char start) => rest.Any(link => link.Operator[0] == start);
        return rest.Length > 1 && (Has('!') || (Has('<') && Has('>')))
            ? throw Problem.Invalid("the comparisons of a chain must all go one way, and `!=` cannot be among them", span).Raise()
            : new Spec.Chain(first, rest, span);
    }
}
