using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Cholera.Tests.Tooling;

/// <summary>What users install, packed from a clone of the last commit. Nothing but that pack's restore may need the network.</summary>
public sealed class PackageTests(PackageTests.Feed feed) : IClassFixture<PackageTests.Feed>
{
    [ShellFact("git", "dotnet")]
    public void TheInstalledToolDoesTheMainJob()
    {
        feed.Run($"dotnet tool install Cholera.Tool --version {Feed.Version} --source \"$PWD/feed\" --tool-path tools");
        feed.Run("mkdir work && cp -r clone/examples work");

        string output =
            feed.Run("cd work; ../tools/cholera check examples/ring.c; echo $?; ../tools/cholera batch examples/copy.c 2>&1 > /dev/null");

        Assert.Equal(File.ReadAllText(feed.Folder["clone/examples/ring.expected"]) + "1\nchecked 1 of 1: 1 defined\n", output);
    }

    /// <summary>The program and its output are the first two blocks of docs/library.md.</summary>
    [ShellFact("git", "dotnet")]
    public void AProgramBuildsAgainstThePackedLibrary()
    {
        Match page = Regex.Match(File.ReadAllText(Repository.PathOf("docs/library.md")), "(?s)```csharp\n(.*?)```.*?```text\n(.*?)```");
        feed.Folder.Write("client/Program.cs", page.Groups[1].Value);
        feed.Folder.Write("client/client.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <UseAppHost>false</UseAppHost>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Cholera" Version="{Feed.Version}" />
                <PackageReference Include="Cholera.Testing" Version="{Feed.Version}" />
              </ItemGroup>
            </Project>
            """);

        // The user's own cache is only a source here, so that no package of a test ever stays in it.
        feed.Run("""
            cache=$(dotnet nuget locals global-packages --list) &&
            dotnet build client -o built --disable-build-servers --source "$PWD/feed" \
              --source "${cache#*: }" -p:RestorePackagesPath="$PWD/packages"
            """);

        Assert.Equal(page.Groups[2].Value, feed.Run("dotnet built/client.dll"));
    }

    [ShellFact("git", "dotnet")]
    public void EachPackageHasItsLicenceAndItsDocumentation()
    {
        feed.Run("test -d feed");
        (string Package, string File)[] packages =
        [
            ("Cholera", "lib/net10.0/Cholera.Core.xml"),
            ("Cholera.Testing", "lib/net10.0/Cholera.Testing.xml"),
            ("Cholera.Tool", "tools/net10.0/any/DotnetToolSettings.xml"),
        ];

        Assert.Equal(packages.Length, Directory.GetFiles(feed.Folder["feed"]).Length);
        Assert.All(packages, package =>
        {
            using ZipArchive archive = ZipFile.OpenRead(feed.Folder[$"feed/{package.Package}.{Feed.Version}.nupkg"]);
            Assert.Superset(
                new HashSet<string> { "LICENSE", "README.md", package.File }, archive.Entries.Select(entry => entry.FullName).ToHashSet());
        });
    }

    public sealed class Feed : IDisposable
    {
        public const string Version = "0.0.0-test";

        private readonly Lazy<string> pack;

        public Feed() => pack = new(() => Succeed(
            "git clone -q \"$REPOSITORY\" clone && cd clone && "
            + $"dotnet pack -o ../feed --disable-build-servers -p:PackageVersion={Version}"));

        internal Scratch Folder { get; } = new();

        public string Run(string script)
        {
            _ = pack.Value;
            return Succeed(script);
        }

        public void Dispose() => Folder.Dispose();

        private string Succeed(string script)
        {
            (int status, string output, string error) =
                Folder.Run($"unset Lint; export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1\n{script}");
            Assert.True(status == 0, $"{script}\n{output}{error}");
            return output;
        }
    }
}
