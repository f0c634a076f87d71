using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>Declaration specifiers (6.7.1 to 6.7.5).</summary>
internal sealed class SpecifierGrammar(Grammar grammar)
{
    private readonly TokenCursor cursor = grammar.Cursor;

    /// <summary>Whether specifiers start at an index.</summary>
    public bool StartAt(int index) => cursor.KindAt(index) switch
    {
        TokenKind.Specifier or TokenKind.Struct or TokenKind.Union or TokenKind.Enum => true,
        TokenKind.TypeOf or TokenKind.AlignAs or TokenKind.Attribute => true,
        TokenKind.Identifier => grammar.Scopes.IsType(cursor.At(index).Text) || IsPlainTypeOf(index) || IsExtendedFloat(index),
        _ => false,
    };

    /// <summary>declaration-specifiers: (storage-class | type-specifier | type-qualifier | function-specifier | alignment)*</summary>
    public SpecifiersSyntax Specifiers()
    {
        int start = cursor.Position;
        ImmutableArray<SpecifierSyntax>.Builder items = ImmutableArray.CreateBuilder<SpecifierSyntax>(2);
        bool hasType = false;
        while (true)
        {
            items.AddRange(grammar.Attributes.Attributes());
            if (Specifier(hasType) is not SpecifierSyntax item)
            {
                break;
            }

            items.Add(item);
            hasType |=
                item is not (AlignAsSyntax or KeywordSpecifierSyntax { Keyword: < SpecifierKeyword.Void or SpecifierKeyword.Complex });
        }

        // With implicit int the identifier would be the declarator, and none of these can follow one.
        if (!hasType && cursor.Kind == TokenKind.Identifier
            && cursor.Peek(1) is TokenKind.Identifier or TokenKind.Star or TokenKind.Specifier
            && !grammar.IsFreeWord(cursor.Position + 1, "asm"))
        {
            throw SyntaxErrors.UnknownType(cursor, cursor.Position);
        }

        return new SpecifiersSyntax(items.DrainToImmutable(), cursor.SpanFrom(start));
    }

    /// <summary>Specifiers where there must be some. The argument names what was to come.</summary>
    public SpecifiersSyntax Required(string what)
    {
        int start = cursor.Position;
        SpecifiersSyntax specifiers = Specifiers();
        return start < cursor.Position ? specifiers
            : cursor.Kind == TokenKind.Identifier ? throw SyntaxErrors.UnknownType(cursor, start)
            : throw SyntaxErrors.Expected(cursor, what);
    }

    /// <summary>specifier-qualifier-list: (type-specifier | type-qualifier | alignment)+</summary>
    public SpecifiersSyntax SpecifiersAndQualifiers(string what)
    {
        SpecifiersSyntax specifiers = Required(what);
        foreach (SpecifierSyntax item in specifiers.Items)
        {
            if (item is KeywordSpecifierSyntax { Keyword: < SpecifierKeyword.Const })
            {
                throw Problem.Invalid($"{what} cannot have a storage class or a function specifier", item.Span, "6.7.2.1p1").Raise();
            }
        }

        return specifiers;
    }

    /// <summary>type-qualifier-list: (const | volatile | restrict | _Atomic | attributes)*</summary>
    public QualifiersSyntax Qualifiers(ref ImmutableArray<AttributeSyntax> attributes)
    {
        QualifiersSyntax qualifiers = QualifiersSyntax.None;
        while (true)
        {
            attributes = attributes.AddRange(grammar.Attributes.Attributes());
            QualifiersSyntax next = (cursor.Kind == TokenKind.Specifier ? Vocabulary.Specifier(cursor.Current.Text) : null) switch
            {
                SpecifierKeyword.Const => QualifiersSyntax.Const,
                SpecifierKeyword.Volatile => QualifiersSyntax.Volatile,
                SpecifierKeyword.Restrict => QualifiersSyntax.Restrict,
                SpecifierKeyword.Atomic => QualifiersSyntax.Atomic,
                _ => QualifiersSyntax.None,
            };
            if (next == QualifiersSyntax.None)
            {
                return qualifiers;
            }

            qualifiers |= next;
            cursor.Advance();
        }
    }

    /// <summary>Once there is a type, an identifier is the one being declared, even if it is a typedef name (6.7.2p2).</summary>
    private SpecifierSyntax? Specifier(bool hasType)
    {
        int start = cursor.Position;
        string text = cursor.Current.Text;
        return cursor.Kind switch
        {
            TokenKind.Specifier when text == "_Atomic" && cursor.Peek(1) == TokenKind.OpenParenthesis =>
                new AtomicTypeSyntax(Operand(isType: true).Type!, cursor.SpanFrom(start)),
            TokenKind.Specifier => new KeywordSpecifierSyntax(Vocabulary.Specifier(text)!.Value, cursor.Advance().Span),
            TokenKind.Struct or TokenKind.Union => grammar.Tags.Struct(),
            TokenKind.Enum => grammar.Tags.Enum(),
            TokenKind.AlignAs or TokenKind.TypeOf => TypeOfOrAlignAs(),
            not TokenKind.Identifier => null,
            _ when hasType => null,
            _ when grammar.Scopes.IsType(text) => new TypedefNameSyntax(text, cursor.Advance().Span),
            _ when IsPlainTypeOf(start) => TypeOfOrAlignAs(),
            _ when IsExtendedFloat(start) => new ExtendedFloatSyntax(text, cursor.Advance().Span),
            _ => null,
        };
    }

    /// <summary>(_Alignas | __typeof__) ( type-name | expression )</summary>
    private SpecifierSyntax TypeOfOrAlignAs()
    {
        int start = cursor.Position;
        (TypeNameSyntax? type, ExpressionSyntax? expression) = Operand(StartAt(start + 2));
        return cursor.KindAt(start) == TokenKind.AlignAs
            ? new AlignAsSyntax(type, expression, cursor.SpanFrom(start))
            : new TypeOfSyntax(type, expression, cursor.SpanFrom(start));
    }

    private (TypeNameSyntax? Type, ExpressionSyntax? Expression) Operand(bool isType)
    {
        cursor.Expect(TokenKind.OpenParenthesis, $"after `{cursor.Advance().Text}`");
        (TypeNameSyntax?, ExpressionSyntax?) operand = isType
            ? (grammar.Declarators.TypeName(), null)
            : (null, grammar.Expressions.Expression());
        cursor.Expect(TokenKind.CloseParenthesis);
        return operand;
    }

    private bool IsPlainTypeOf(int index) => grammar.IsFreeWord(index, "typeof") && cursor.KindAt(index + 1) == TokenKind.OpenParenthesis;

    /// <summary>These are not keywords, since glibc declares them as typedef names for a compiler that lacks them.</summary>
    private bool IsExtendedFloat(int index) =>
        cursor.At(index).Text is "_Float16" or "_Float32" or "_Float64" or "_Float128" or "_Float32x" or "_Float64x" or "_Float128x"
            or "__float80" or "__float128" or "__bf16" or "_Decimal32" or "_Decimal64" or "_Decimal128"
        && !grammar.Scopes.IsDeclared(cursor.At(index).Text);
}
