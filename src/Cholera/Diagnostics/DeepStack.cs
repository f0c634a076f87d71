using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Cholera.Diagnostics;

/// <summary>Trees are walked by recursion, so the work runs on a large stack and checks that some of it is left.</summary>
internal static class DeepStack
{
    public const int Bytes = 512 << 20;

    /// <summary>This thread has the large stack already.</summary>
    [ThreadStatic]
    private static bool isDeep;

    /// <summary>Call at each level of a recursion whose depth the input decides.</summary>
    public static void Check(Span span = default)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Problem.Limit("the program nests too deeply for Cholera's stack", span).Raise();
        }
    }

    public static T Run<T>(Func<T> work)
    {
        if (OperatingSystem.IsBrowser() || isDeep)
        {
            return work();
        }

        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(
            () =>
            {
                try
                {
                    isDeep = true;
                    result = work();
                }
                catch (Exception exception)
                {
                    failure = ExceptionDispatchInfo.Capture(exception);
                }
            },
            Bytes);
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;
    }
}
