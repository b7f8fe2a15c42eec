using System.Runtime.InteropServices;
using System.Text;

namespace TriangleMds.Tool;

/// <summary>Connects the command to the process: its streams and its signals.</summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        if (JitWarmUp.IsUseful(args, Environment.ProcessorCount))
        {
            JitWarmUp.Start();
        }

        using var stop = new CancellationTokenSource();
        void OnSignal(PosixSignalContext signal)
        {
            // The first signal lets the command tidy up; a second ends it at once.
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);

        // A file or a pipe gets UTF-8 whatever the console's code page. The command flushes it, so a full disk is
        // reported.
        TextWriter output = Console.IsOutputRedirected
            ? new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false))
            : Console.Out;
        return TmdsCommand.Run(
            args,
            new Terminal(Console.OpenStandardInput(), output, Console.Error, showsProgress: !Console.IsErrorRedirected),
            stop.Token
        );
    }
}
