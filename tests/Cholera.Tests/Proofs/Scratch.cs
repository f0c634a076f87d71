namespace Cholera.Tests.Proofs;

/// <summary>Runs a command on a text, through a file that is gone afterwards.</summary>
internal static class Scratch
{
    public static (int Status, string Output) Run(string command, string source, params string[] flags)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("cholera");
        try
        {
            string path = Path.Combine(folder.FullName, "input.c");
            File.WriteAllText(path, source + "\n");
            (int status, string output, string error) = Tool.Run([command, path, .. flags]);
            return (status, (output + error).Replace(path, "input.c", StringComparison.Ordinal));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
