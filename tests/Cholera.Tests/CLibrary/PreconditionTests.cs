using System.Text;

namespace Cholera.Tests.CLibrary;

public sealed class PreconditionTests
{
    private const string Headers = """
        #include <ctype.h>
        #include <limits.h>
        #include <locale.h>
        #include <signal.h>
        #include <stdarg.h>
        #include <stdio.h>
        #include <stdlib.h>
        #include <string.h>
        #include <time.h>
        #include <wchar.h>
        #include <wctype.h>
        static int order(const void *a, const void *b) { return *(const char *)a - *(const char *)b; }
        static void again(int number) { raise(number); }
        static void reuse(const char *f, ...) { va_list l; va_start(l, f); vprintf(f, l); vprintf(f, l); va_end(l); }

        """;

    [Theory]
    [InlineData("out-of-bounds", "char s[3]; strcpy(s, \"abc\");")]
    [InlineData("out-of-bounds", "char s[4] = \"ab\"; strcat(s, \"cd\");")]
    [InlineData("out-of-bounds", "char s[3]; sprintf(s, \"%d\", 100);")]
    [InlineData("out-of-bounds", "char s[3]; sscanf(\"abc\", \"%s\", s);")]
    [InlineData("out-of-bounds", "char s[3]; memset(s, 0, -1);")]
    [InlineData("out-of-bounds", "memcmp(\"a\", \"bcd\", 3);")]
    [InlineData("out-of-bounds", "char s[2] = \"b\"; qsort(s, 3, 1, order);")]
    [InlineData("out-of-bounds", "wchar_t s[2]; wmemset(s, 0, 3);")]
    [InlineData("indeterminate-value", "char s[3]; s[0] = 'a'; puts(s);")]
    [InlineData("indeterminate-value", "struct tm t; t.tm_year = 70; mktime(&t);")]
    [InlineData("indeterminate-value", "char s[1]; FILE *f = tmpfile(); fwrite(s, 1, 1, f); rewind(f); getc(f);")]
    [InlineData("unterminated-string", "char s[2] = \"ab\"; printf(\"%s\", s);")]
    [InlineData("unterminated-string", "char s[2] = \"ab\"; strcmp(s, \"x\");")]
    [InlineData("unterminated-string", "char s[2]; atoi(strncpy(s, \"123\", 2));")]
    [InlineData("unterminated-string", "wchar_t s[1] = L\"a\"; wcslen(s);")]
    [InlineData("overlapping-copy", "char s[9] = \"ab\"; sprintf(s, \"%s!\", s);")]
    [InlineData("overlapping-copy", "char s[9] = \"ab\"; strcat(s, s);")]
    [InlineData("overlapping-copy", "char s[9] = \"ab\"; sscanf(s, \"%s\", s);")]
    [InlineData("null-argument", "printf(\"%s\", (char *)0);")]
    [InlineData("null-argument", "strtok(NULL, \" \");")]
    [InlineData("null-empty-array", "qsort(NULL, 0, 1, order);")]
    [InlineData("invalid-format", "printf(\"%#d\", 1);")]
    [InlineData("invalid-format", "printf(\"%hf\", 1.0);")]
    [InlineData("invalid-format", "printf(\"%05s\", \"\");")]
    [InlineData("invalid-format", "char s[9]; sscanf(\"a\", \"%[a\", s);")]
    [InlineData("invalid-format", "char s[9]; strftime(s, 9, \"%Q\", &(struct tm){0});")]
    [InlineData("format-mismatch", "double d; sscanf(\"1\", \"%f\", &d);")]
    [InlineData("format-mismatch", "sscanf(\"1\", \"%d\", 0);")]
    [InlineData("format-mismatch", "printf(\"%f\", 1);")]
    [InlineData("unrepresentable-result", "abs(INT_MIN);")]
    [InlineData("unrepresentable-result", "div(INT_MIN, -1);")]
    [InlineData("unrepresentable-result", "short s; sscanf(\"40000\", \"%hd\", &s);")]
    [InlineData("division-by-zero", "ldiv(1, 0);")]
    [InlineData("invalid-free", "char *p = malloc(2); free(p + 1);")]
    [InlineData("invalid-free", "int x; realloc(&x, 8);")]
    [InlineData("use-after-free", "FILE *f = tmpfile(); fclose(f); fclose(f);")]
    [InlineData("use-after-free", "char *p = malloc(1), *q = realloc(p, 1); *p = 0;")]
    [InlineData("use-after-scope", "{ char s[] = \"a b\"; strtok(s, \" \"); } strtok(NULL, \" \");")]
    [InlineData("write-to-string-literal", "strtok(\"a b\", \" \");")]
    [InlineData("write-to-string-literal", "*strerror(1) = 0;")]
    [InlineData("write-to-const", "localeconv()->frac_digits = 0;")]
    [InlineData("write-to-const", "memset(tmpfile(), 0, sizeof(FILE));")]
    [InlineData("invalid-stream", "fclose(stdout); puts(\"\");")]
    [InlineData("stream-direction", "FILE *f = tmpfile(); fputs(\"ab\", f); rewind(f); getc(f); putc('c', f);")]
    [InlineData("stream-buffer", "puts(\"\"); setbuf(stdout, NULL);")]
    [InlineData("invalid-argument", "fsetpos(tmpfile(), &(fpos_t){0});")]
    [InlineData("invalid-argument", "asctime(&(struct tm){0});")]
    [InlineData("invalid-argument", "iswctype(L'a', 99);")]
    [InlineData("invalid-argument", "volatile int zero = 0; __builtin_clz(zero);")]
    [InlineData("va-list-inactive", "reuse(\"%d\", 1);")]
    [InlineData("signal-handler-misuse", "signal(SIGINT, again); raise(SIGINT);")]
    public void AMisuseIsFound(string kind, string body) => Assert.Equal(kind, Assert.Single(Checker.Check(Program(body)).Undefined).Kind);

    [Theory]
    [InlineData("system(\"true\");")]
    [InlineData("printf(\"%1$d\", 1);")]
    [InlineData("printf(\"%2000000000d\", 1);")]
    [InlineData("FILE *f = tmpfile(); fseek(f, LONG_MAX, SEEK_SET); putc(0, f);")]
    public void WhatIsNotModelledIsUnknown(string body) => Assert.Equal(Verdict.Unknown, Checker.Check(Program(body)).Verdict);

    [Fact]
    public void StringExtensionsNeedNoFeatureMacro() =>
        Assert.Equal("copy\n", Assert.Single(Checker.Check(Program("puts(strdup(\"copy\"));")).Outcomes).Stdout);

    [Fact]
    public void EveryOrderReadsTheSameInput()
    {
        using var input = new MemoryStream(Encoding.ASCII.GetBytes("7 ac"));
        Source source = Program("int n; scanf(\"%d \", &n); printf(\"%d\", n * (getchar() - getchar()));");
        Assert.Equal(["-14", "14"], Checker.Check(source, new CheckOptions { Stdin = input }).Outcomes.Select(outcome => outcome.Stdout));
    }

    [Fact]
    public void AMountedFolderIsOnlyRead()
    {
        using var scratch = new Scratch();
        scratch.Write("data.txt", "host");
        Source source = Program("""
            char s[9]; FILE *f = fopen("data.txt", "a+"); fputs("!", f); rewind(f); puts(fgets(s, 9, f));
            rename("data.txt", "new.txt"); printf("%d", !fopen("data.txt", "r"));
            """);
        Assert.Equal("host!\n1", Assert.Single(Checker.Check(source, new CheckOptions { Mount = scratch.Root }).Outcomes).Stdout);
        Assert.Equal("host", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Root))));
    }

    private static Source Program(string body) => Source.FromText($"{Headers}int main(void) {{ {body} }}\n");
}
