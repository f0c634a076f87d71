using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>Checks structure and union specifiers (6.7.2.1) and their tags (6.7.2.3).</summary>
internal sealed class Records(Unit unit)
{
    private readonly HashSet<RecordDefinition> begun = [];
    private readonly Dictionary<RecordDefinition, Problem> spoiled = [];

    public RecordType Check(StructSpecifierSyntax syntax, bool isAlone)
    {
        var type = (RecordType?)FindTag(syntax.Tag, syntax.IsUnion ? "union" : "struct", syntax.Body is not null || isAlone)?.Type;
        if (type is null)
        {
            type = new RecordType(new RecordDefinition(syntax.Tag?.Text, syntax.IsUnion, syntax.Tag?.Span ?? syntax.Span));
            if (syntax.Tag is { } tag)
            {
                unit.Scopes.Declare(new TagSymbol(tag.Text, tag.Span, type));
            }
        }

        if (syntax.Body is { } body)
        {
            RecordDefinition record = type.Definition;
            if (record.IsComplete || !begun.Add(record))
            {
                throw Invalid($"redefinition of `{type}`", syntax.Tag!.Span, "6.7.2.3p1", record.Span);
            }

            record.Span = syntax.Tag?.Span ?? syntax.Span;
            if (unit.Attempt(() => Define(record, syntax, body)) is { } problem)
            {
                (record.IsComplete, spoiled[record]) = (false, problem);
            }
        }

        return type;
    }

    /// <summary>The tag that a specifier refers to, if it is declared. One that declares a tag looks only in the current scope.</summary>
    public TagSymbol? FindTag(NameSyntax? tag, string keyword, bool declares)
    {
        TagSymbol? found = tag is null ? null : unit.Scopes.FindTag(tag.Text);
        return found is null || (declares && found.Scope != unit.Scopes.Current) ? null
            : found.Keyword == keyword ? found
            : throw Invalid($"`{keyword} {tag!.Text}` was declared as `{found.Type}`", tag.Span, "6.7.2.3p2", found.Span);
    }

    /// <summary>A type whose definition failed stays incomplete, which is not a new fault.</summary>
    public void RequireUnspoiled(CType type, Span span)
    {
        if (type is RecordType record && spoiled.TryGetValue(record.Definition, out Problem? cause))
        {
            throw unit.Spoiled(cause, span);
        }

        if (type is RecordType { IsComplete: false, Definition.Tag: "sigaction" or "timeval" or "itimerspec" })
        {
            throw HostNames.Refusal($"{type.Unqualified}", span).Raise();
        }
    }

    public bool IsFlexible(CType type) => type is RecordType record && unit.Translation.Members[record.Definition].IsFlexible;

    /// <summary>The fields that lead to a named member, each with its index: the anonymous members around it, then itself.</summary>
    public List<(int Index, Field Field)> PathTo(RecordType type, NameSyntax member, string clause)
    {
        unit.RequireComplete(type, $"there is no member `{member.Text}` in the", member.Span, clause);
        List<(int, Field)> path = [];
        while (true)
        {
            MemberIndex members = unit.Translation.Members[type.Definition];
            int index = members.Find(member.Text) ?? throw Spelling.Suggest(
                Problem.Invalid($"`{type.Unqualified}` has no member named `{member.Text}`", member.Span, clause),
                member.Text, members.Names);
            Field field = type.Definition.Fields[index];
            path.Add((index, field));
            if (field.Name is not null)
            {
                return path;
            }

            type = (RecordType)field.Type;
        }
    }

    private void Define(RecordDefinition record, StructSpecifierSyntax syntax, StructBodySyntax body)
    {
        AttributeSet attributes = unit.Attributes.Add(default, syntax.Attributes);
        var layout = new RecordLayout(record, attributes.IsPacked, syntax.Packing);
        foreach (ItemSyntax item in body.Members)
        {
            if (item is MemberDeclarationSyntax declaration)
            {
                AddMembers(layout, declaration);
            }
            else
            {
                unit.Declarations.Assert((StaticAssertSyntax)item);
            }
        }

        if (layout.Bytes > unit.Target.PtrDiffT.Maximum)
        {
            throw Invalid("this type is too large for the target", record.Span, "6.7.2.1p1");
        }

        layout.Finish(attributes.Alignment);
        unit.Translation.Members[record] = new MemberIndex(record, unit.Translation.Members) { Alignments = layout.Alignments };
        CheckFlexible(record);
        if (body.Members.IsEmpty)
        {
            unit.Extension("a structure or union needs at least one member", body.Span, "6.7.2.1p1");
        }
        else if (record.Fields.IsEmpty)
        {
            unit.Fault(TranslationFaults.NoNamedMembers, "this type has no named member", body.Span);
        }
    }

    private void CheckFlexible(RecordDefinition record)
    {
        for (int index = 0; index < record.Fields.Length; index++)
        {
            Field field = record.Fields[index];
            if (field.Type is ArrayType { Length: null } && (record.IsUnion || index == 0 || index < record.Fields.Length - 1))
            {
                string reason = record.IsUnion ? "cannot be in a union"
                    : index < record.Fields.Length - 1 ? "must be last"
                    : "needs a member before it";
                throw Invalid($"the flexible array member `{field.Name}` {reason}", field.Span, "6.7.2.1p3");
            }

            if (!record.IsUnion && IsFlexible(field.Type))
            {
                unit.Extension(
                    $"`{field.Type}` has a flexible array member, so it cannot be a structure's member", field.Span, "6.7.2.1p3");
            }
        }
    }

    private void AddMembers(RecordLayout layout, MemberDeclarationSyntax syntax)
    {
        Specified specified = unit.Specifiers.Check(syntax.Specifiers, []);
        if (syntax.Declarators.IsEmpty)
        {
            if (syntax.Specifiers.Items.Any(item => item is StructSpecifierSyntax { Tag: null }))
            {
                AddMember(layout, specified, new Declared(specified.Type, specified.Attributes, null), null, syntax.Span);
            }
            else
            {
                unit.Pedantic("this declares no member", syntax.Span, "6.7.2.1p2");
            }
        }

        foreach (MemberDeclaratorSyntax member in syntax.Declarators)
        {
            Declared declared = unit.Declarators.Check(specified, member.Declarator, []);
            NameSyntax? name = member.Declarator.Name;
            if (member.Width is null)
            {
                AddMember(layout, specified, declared, name?.Text, name?.Span ?? member.Span);
            }
            else
            {
                layout.Add(
                    name?.Text, declared.Type, Width(specified, declared.Type, member), declared.Attributes, name?.Span ?? member.Span);
            }
        }
    }

    private void AddMember(RecordLayout layout, Specified specified, Declared declared, string? name, Span span)
    {
        if (declared.Type.IsVariablyModified)
        {
            throw Invalid($"the member `{name}` cannot have a variably modified type", span, "6.7.2.1p9");
        }

        if (declared.Type is not ArrayType)
        {
            unit.RequireComplete(declared.Type, $"the member `{name}` has the", span, "6.7.2.1p3");
        }

        layout.Add(
            name, declared.Type, null, declared.Attributes with { Alignment = Declarators.Alignment(specified, declared, span) }, span);
    }

    private int Width(Specified specified, CType type, MemberDeclaratorSyntax member)
    {
        if (type is not IntegerType integer)
        {
            throw Invalid($"a bit-field must have an integer type, and this is `{type}`", member.Span, "6.7.2.1p5");
        }

        unit.RequireComplete(type, "this bit-field has the", member.Span, "6.7.2.1p3");
        Span span = member.Width!.Span;
        Int128 width = unit.Expressions.IntegerConstant(member.Width, "a bit-field's width", "6.7.2.1p4");
        return specified.AlignAs is not null ? throw Invalid("a bit-field cannot have `_Alignas`", member.Span, "6.7.5p2")
            : width < 0 || width > integer.Width
                ? throw Invalid($"a bit-field of type `{type}` cannot be {width} bits wide", span, "6.7.2.1p4")
            : width == 0 && member.Declarator.Name is not null
                ? throw Invalid("a bit-field of width zero cannot have a name", span, "6.7.2.1p4")
            : (int)width;
    }
}
