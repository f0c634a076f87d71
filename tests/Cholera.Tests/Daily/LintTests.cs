using System.Text.Json.Nodes;

namespace Cholera.Tests.Daily;

public sealed class LintTests : IDisposable
{
    private const string Declarations = """
        #include <errno.h>
        #include <stdarg.h>
        #include <stdio.h>
        #include <stdlib.h>
        #include <string.h>
        #define MAX(a, b) ((a) > (b) ? (a) : (b))
        #define BUMP(v) ((v) = (v)++)
        struct stack { int n, top, items[8], *more; unsigned low : 3, high : 3; };
        union word { int whole; short halves[2]; } u;
        int count;
        int outside(int *), pair(int, int);
        static int pop(struct stack *s) { return s->items[--s->n]; }
        static int peek(const struct stack *s) { return s->top; }
        static int tick(void) { return ++count; }
        static int tock(int depth) { return depth ? tock(depth - 1) : tick(); }
        void f(int i, int j, int c, int *p, int *q, int *a, struct stack *s, struct stack *t, char *text, va_list list) {

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheLitmusProgramsAreJudgedSoundly()
    {
        string template = File.ReadAllText(Repository.PathOf("tests/litmus/template.c"));
        ILookup<string, string> programs = File.ReadLines(Repository.PathOf("tests/litmus/cases.jsonl"))
            .Select((line, index) => (Row: JsonNode.Parse(line)!, Name: $"{index}.c"))
            .ToLookup(
                one => (string)one.Row["c17"]!["verdict"]!,
                one => scratch.Write(one.Name, template.Replace("EXPRESSION", (string)one.Row["expression"]!, StringComparison.Ordinal)));
        JsonNode report = Lint(scratch.Root).Report;
        string[] faulty = [.. Texts(report, "undefined", "file")];
        string[] flagged = [.. faulty, .. Texts(report, "diagnostics", "file")];
        Assert.Equal(112, programs["undefined"].Count(flagged.Contains));
        Assert.Empty(faulty.Except(programs["undefined"]));
        Assert.Empty(programs["unspecified"].Except(flagged));
        Assert.Equal(Tool.Run("lint", scratch.Root, "--jobs", "1"), Tool.Run("lint", scratch.Root, "--jobs", "4"));
    }

    [Theory]
    [InlineData("i = i++ % 8;", "write `i = (i + 1) % 8;`")]
    [InlineData("a[i] = i++;", "write `a[i] = i; i++;`")]
    [InlineData("BUMP(j);", "")]
    [InlineData("s->items[s->n++] = s->n;", "")]
    [InlineData("a[i + 1] = (*(a + 1 + i))++;", "")]
    [InlineData("int *r = &i; *r = i++;", "")]
    [InlineData("u.whole = u.halves[1]++;", "")]
    [InlineData("i = ({ j = j++; 1; });", "")]
    [InlineData("__asm__(\"nop\"); pair(i, i++);", "")]
    public void AFaultForAllValuesExitsWithOne(string statement, string help)
    {
        (int status, JsonNode report) = LintStatement(statement);
        Assert.Equal(1, status);
        Assert.StartsWith(help, Assert.Single(Texts(report, "undefined", "help")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("c || (i = i++);", "undefined if `c` is 0:")]
    [InlineData("a[i] = a[j]++;", "undefined if `i == j`:")]
    [InlineData("i = i++ && c;", "undefined if `i++` is 0:")]
    [InlineData("i = MAX(i++, j);", "is true: `i` is modified twice")]
    [InlineData("if (c) p = &i; *p = i++;", "undefined if `p` points to `i`:")]
    [InlineData("i = pop(s) - pop(s);", "if `pop(s)` modifies `s->n`, which `pop(s)` also modifies")]
    [InlineData("a[s->n] = pop(s);", "if `pop(s)` modifies `s->n`, which is also read here")]
    [InlineData("a[count] = tock(3);", "if `tock(3)` modifies `count`")]
    [InlineData("pair(outside(&i), i);", "if `outside(&i)` modifies `i`")]
    [InlineData("i = getchar() << 8 | getchar();", "uses standard input")]
    [InlineData("pair(strtol(text, 0, 10), errno);", "sets `errno`, which is also read here")]
    [InlineData("pair(va_arg(list, int), va_arg(list, int));", "modifies `*list`")]
    [InlineData("int both[] = { i++, i++ };", "if `i++` modifies `i`")]
    public void AWarningStatesItsCondition(string statement, string expected)
    {
        (int status, JsonNode report) = LintStatement(statement);
        Assert.Equal(0, status);
        Assert.Contains(expected, Assert.Single(Texts(report, "diagnostics", "message")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("i = i + 1; i++, i++; i = pair(i++, j); i += tick(); count += tick();")]
    [InlineData("*p++ = *q++; *p = (*q)++; s->n = t->n++; *p = count++;")]
    [InlineData("a[i] = a[i + 1]++; s->n = s->top++; s->low = s->high++; u.halves[0] = u.halves[1]++; s->more[0] = s->n++;")]
    [InlineData("j = (c ? i++ : 0) + (c ? 0 : i++); j = 0 && i++ + i; j = sizeof(i++ + i);")]
    [InlineData("i = pop(s) + peek(s) + pop(t); i = (int)(strlen(text) + strlen(text)); i = tick() && tick();")]
    [InlineData("i = i++; /* cholera: ignore */")]
    [InlineData("// cholera: ignore, it is a test\nc || (i = i++);")]
    public void SoundOrSilencedCodeIsQuiet(string statements)
    {
        (int status, JsonNode report) = LintStatement(statements);
        Assert.Empty(Texts(report, "diagnostics", "message"));
        Assert.Equal(0, status);
    }

    [Theory]
    [InlineData("puts(\"cholera: ignore\"); i = i++;")]
    [InlineData("j = 0; // cholera: ignore\ni = i++;")]
    public void OnlyItsOwnCommentSilencesAFault(string statements) => Assert.Equal(1, LintStatement(statements).Status);

    [Fact]
    public void UnrelatedPointersAreSuspectedOnRequest() =>
        Assert.StartsWith(
            "undefined if `p == q`", Assert.Single(Texts(LintStatement("*p = (*q)++;", "--aliasing").Report, "diagnostics", "message")),
                StringComparison.Ordinal);

    [Fact]
    public void AFileThatCannotBeReadIsReportedAndTheRestGoOn()
    {
        string broken = scratch.Write("a.c", "#include \"missing.h\"\n");
        scratch.Write("b.c", "int f(void) { return ; ) }\n");
        string sound = scratch.Write("c.c", "int f(int i) { return i; }\n");
        Assert.Equal(2, Lint(broken).Status);
        Assert.Equal(4, Lint(broken, sound).Status);

        scratch.Write("include/shared.h", "static inline int g(int i) { return i++ + i; }\n");
        scratch.Write("src/d.c", "#include <shared.h>\n");
        scratch.Write("src/e.c", "#include \"../include/shared.h\"\n");
        (int status, JsonNode report) = Lint(scratch.Root, Path.Combine(scratch.Root, "absent.c"));
        Assert.Equal(1, status);
        Assert.Single(Texts(report, "undefined", "file"));
        Assert.Equal(["error", "error", "error"], Texts(report, "diagnostics", "severity"));
        Assert.EndsWith("1 fault and 0 warnings in 3 files (3 lines); 2 files skipped\n", Tool.Run("lint", scratch.Root).Output,
            StringComparison.Ordinal);
        Assert.Single(JsonNode.Parse(Tool.Run("lint", scratch.Root, "--format", "sarif").Output)!["runs"]![0]!["results"]!.AsArray());
    }

    [Fact]
    public void ADatabaseGivesEachFileItsFlags()
    {
        scratch.Write("my headers/step.h", "#define STEP(v) (v OP)\n");
        scratch.Write("a.c", "#include <step.h>\nint f(int i) { return STEP(i) + i; }\n");
        scratch.Write("b.c", "#include <step.h>\nint f(int i) { return STEP(i) + i; }\n");
        string database = scratch.Write("build/compile_commands.json", """
            [{"directory": "..", "file": "a.c", "command": "cc -I'my headers' \"-DOP= ++\" -c a.c"},
             {"directory": "..", "file": "b.c", "arguments": ["cc", "-I", "my headers", "-DOP=+1", "-c", "b.c"]},
             {"directory": "..", "file": "c.cpp", "command": "c++ -c c.cpp"}]
            """);
        JsonNode report = Lint(database).Report;
        Assert.EndsWith("a.c", Assert.Single(Texts(report, "undefined", "file")), StringComparison.Ordinal);
        Assert.Empty(Texts(report, "diagnostics", "message"));
    }

    [Theory]
    [InlineData("[\n{\"file\": ", "not valid JSON")]
    [InlineData("", "not valid JSON")]
    [InlineData("{}", "not an array")]
    [InlineData("[1]", "entry 1 has no `file`")]
    [InlineData("[]", "lists no `.c` file")]
    public void ABadDatabaseIsRefused(string text, string cause)
    {
        (int status, _, string error) = Tool.Run("lint", scratch.Write("compile_commands.json", text));
        Assert.Equal(2, status);
        Assert.Contains(cause, error, StringComparison.Ordinal);
    }

    private static IEnumerable<string> Texts(JsonNode report, string list, string key) =>
        report[list]!.AsArray().Select(item => (string)item![key]!);

    private static (int Status, JsonNode Report) Lint(params string[] arguments)
    {
        (int status, string output, _) = Tool.Run(["lint", "--format", "json", .. arguments]);
        return (status, JsonNode.Parse(output)!);
    }

    private (int Status, JsonNode Report) LintStatement(string statement, params string[] flags) =>
        Lint([scratch.Write("unit.c", $"{Declarations}{statement}\n}}\n"), .. flags]);
}
