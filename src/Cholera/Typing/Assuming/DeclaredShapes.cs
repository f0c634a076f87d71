using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using Cholera.Typing.Checking;

namespace Cholera.Typing.Assuming;

/// <summary>
/// The names that a snippet or its headers declare, as shapes. It reads only enough of a declaration to guide the inference.
/// </summary>
internal sealed class DeclaredShapes(Scopes headers, Func<ExpressionSyntax, Shape> infer)
{
    private readonly Dictionary<string, Shape> tags = [];

    /// <summary>Each use gets a shape of its own, so that one use of a <c>void *</c> or a typedef does not bind the next.</summary>
    private ImmutableDictionary<string, Func<Shape>> names = ImmutableDictionary<string, Func<Shape>>.Empty;

    public Shape? Own(string name) => names.GetValueOrDefault(name)?.Invoke();

    public Shape? FromHeader(string name) => headers.Find(name) switch
    {
        null => null,
        LinkedSymbol { Type: FunctionType function } => Shape.PointerTo(Shape.Of(function)),
        LinkedSymbol linked => Shape.Of(linked.Type),
        TypedefSymbol alias => Shape.Of(alias.Type),
        _ => Shape.Number(),
    };

    public void Scoped(Action work)
    {
        ImmutableDictionary<string, Func<Shape>> outer = names;
        work();
        names = outer;
    }

    public Shape Of(TypeNameSyntax type) => Derive(Base(type.Specifiers), type.Declarator)();

    public Func<Shape> Base(SpecifiersSyntax specifiers)
    {
        DeepStack.Check(specifiers.Span);
        foreach (SpecifierSyntax item in specifiers.Items)
        {
            switch (item)
            {
                case TypedefNameSyntax alias:
                    return names.GetValueOrDefault(alias.Name) ?? (() => FromHeader(alias.Name) ?? new Shape());
                case StructSpecifierSyntax record:
                    Shape shape = Record(record);
                    return () => shape;
                case EnumSpecifierSyntax enumeration:
                    foreach (EnumeratorSyntax enumerator in enumeration.Enumerators)
                    {
                        names = names.SetItem(enumerator.Name.Text, () => Shape.Number());
                    }

                    return () => Shape.Number();
                case TypeOfSyntax typeOf:
                    Shape operand = typeOf.Type is { } type ? Of(type) : infer(typeOf.Expression!);
                    return () => operand;
            }
        }

        string[] words = [.. specifiers.Items.OfType<KeywordSpecifierSyntax>().Select(word => Spell(word.Keyword)).OfType<string>()];
        return () => words.Length == 0 ? new Shape() : Shape.Number(string.Join(' ', words));
    }

    /// <summary>Declares the declarator's name, if it has one.</summary>
    public Shape Declare(Func<Shape> start, DeclaratorSyntax declarator)
    {
        Func<Shape> make = Derive(start, declarator);
        if (declarator.Name is { } name)
        {
            names = names.SetItem(name.Text, make);
        }

        return make();
    }

    private static string? Spell(SpecifierKeyword keyword) => keyword switch
    {
        >= SpecifierKeyword.Char and <= SpecifierKeyword.Unsigned => keyword.ToString().ToLowerInvariant(),
        SpecifierKeyword.Bool or SpecifierKeyword.Complex => $"_{keyword}",
        _ => null,
    };

    private Func<Shape> Derive(Func<Shape> make, DeclaratorSyntax declarator)
    {
        foreach (DerivationSyntax derivation in declarator.Derivations.Reverse())
        {
            Func<Shape> inner = make;
            if (derivation is ArrayDerivationSyntax { Length: { } length })
            {
                infer(length);
            }

            Func<Shape>[] parameters = derivation is FunctionDerivationSyntax function
                ? [.. function.Parameters.Select(parameter => Derive(Base(parameter.Specifiers), parameter.Declarator))]
                : [];
            make = derivation switch
            {
                PointerDerivationSyntax => () => inner() is var target && target is { IsPointer: true, Root.Inner.Kind: ShapeKind.Function }
                    ? target
                    : Shape.PointerTo(target, Uses.Held),
                ArrayDerivationSyntax => () => Shape.PointerTo(inner(), Uses.Subscripted),
                _ => () =>
                    Shape.PointerTo(new Shape(ShapeKind.Function) { Inner = inner(), Parameters = [.. parameters.Select(one => one())] }),
            };
        }

        return make;
    }

    private Shape Record(StructSpecifierSyntax syntax)
    {
        string? spelling = syntax.Tag is null ? null : $"{(syntax.IsUnion ? "union" : "struct")} {syntax.Tag.Text}";
        var record = new Shape(ShapeKind.Record) { Spelling = spelling };
        record = spelling is null || tags.TryAdd(spelling, record) ? record : tags[spelling];
        foreach (MemberDeclarationSyntax member in (syntax.Body?.Members ?? []).OfType<MemberDeclarationSyntax>())
        {
            Func<Shape> start = Base(member.Specifiers);
            foreach (DeclaratorSyntax declarator in member.Declarators.Select(one => one.Declarator).Where(one => one.Name is not null))
            {
                record.Root.Members[declarator.Name!.Text] = Derive(start, declarator)();
            }
        }

        return record;
    }
}
