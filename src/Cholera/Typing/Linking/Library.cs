using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;

namespace Cholera.Typing.Checking;

/// <summary>Translates the embedded sources and headers when a name that they hold is needed, each at most once.</summary>
internal sealed class Library(Translation translation, PreprocessorOptions options)
{
    private readonly HashSet<string> tried = [];

    /// <summary>The library's function of this name, with its type; null if there is none.</summary>
    public Entity? Function(string name)
    {
        if (!Load(name) && translation.Options.Natives(name) is { } native && Known() is null && tried.Add("<" + native.Header))
        {
            translation.Check(new SourceFile("<library>", $"#include <{native.Header}>\n", isSystem: true), options, isLibrary: true);
        }

        return Known();

        Entity? Known() => translation.Externals.Find(name, isFunction: true) is { LibraryType: not null } entity ? entity : null;
    }

    /// <summary>Gives an external name the library's definition, if there is one.</summary>
    public bool Define(Entity entity)
    {
        if (entity.Function is not { } function)
        {
            Load(entity.Name);
        }
        else if (Function(entity.Name) is not null && entity.Definition is null && translation.Options.Natives(entity.Name) is { } native)
        {
            (function.Native, function.Type) = (native, (FunctionType)entity.LibraryType!);
            return true;
        }

        return entity.Definition is not null;
    }

    /// <summary>Translates the source file of this name, and tells whether that has just happened.</summary>
    private bool Load(string name)
    {
        using Stream? stream = tried.Add(name) ? typeof(Library).Assembly.GetManifestResourceStream($"source/{name}.c") : null;
        if (stream is null)
        {
            return false;
        }

        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        translation.Check(SourceDecoder.Decode($"<library>/{name}.c", bytes, isSystem: true), options, isLibrary: true);
        return true;
    }
}
