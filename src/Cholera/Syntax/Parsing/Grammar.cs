using Superpower;

namespace Cholera.Syntax;

/// <summary>The parts of the grammar for one parse, which call each other, and the parsers that several of them build on.</summary>
internal sealed class Grammar
{
    public Grammar(PreprocessedSource source, bool isSnippet)
    {
        Cursor = new TokenCursor(source) { IsSnippet = isSnippet };
        Expressions = new ExpressionGrammar(this);
        Declarators = new DeclaratorGrammar(this);
        Expression = Cursor.Rule(Expressions.Expression);
        Assignment = Cursor.Rule(Expressions.Assignment);
        Constant = Cursor.Rule(Expressions.Conditional);
        TypeName = Cursor.Rule(Declarators.TypeName);
        Primaries = new PrimaryGrammar(this);
        Attributes = new AttributeGrammar(this);
        Specifiers = new SpecifierGrammar(this);
        Tags = new TagGrammar(this, source.Packings);
        Initializers = new InitializerGrammar(this);
        Declarations = new DeclarationGrammar(this);
        Statements = new StatementGrammar(this);
    }

    public TokenCursor Cursor { get; }

    public NameScopes Scopes { get; } = new();

    public Liberties Liberties { get; } = new();

    public ExpressionGrammar Expressions { get; }

    public PrimaryGrammar Primaries { get; }

    public AttributeGrammar Attributes { get; }

    public SpecifierGrammar Specifiers { get; }

    public TagGrammar Tags { get; }

    public DeclaratorGrammar Declarators { get; }

    public InitializerGrammar Initializers { get; }

    public DeclarationGrammar Declarations { get; }

    public StatementGrammar Statements { get; }

    public TokenListParser<TokenKind, ExpressionSyntax> Expression { get; }

    public TokenListParser<TokenKind, ExpressionSyntax> Assignment { get; }

    public TokenListParser<TokenKind, ExpressionSyntax> Constant { get; }

    public TokenListParser<TokenKind, TypeNameSyntax> TypeName { get; }

    /// <summary>__extension__ production</summary>
    public T Extended<T>(Func<T> production)
    {
        int start = Cursor.Position;
        Cursor.Advance();
        Cursor.Descend();
        T parsed = Cursor.Ascend(production());
        Liberties.Excuse(Cursor.SpanFrom(start));
        return parsed;
    }

    /// <summary>GNU's <c>asm</c> and <c>typeof</c> are keywords only where the program has not declared such a name.</summary>
    public bool IsFreeWord(int index, string word) => Cursor.At(index).Text == word && !Scopes.IsDeclared(word);
}
