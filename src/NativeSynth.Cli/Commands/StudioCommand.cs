using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using NativeSynth.Studio;

namespace NativeSynth.Cli.Commands;

internal sealed class StudioCommand : Subcommand
{
    private readonly Option<int?> port;
    private readonly Option<bool> noBrowser;

    public StudioCommand() : base("studio", "See, paint and steer in the browser. Ctrl-C ends it.", "studio", "studio --port 8700 --no-browser")
    {
        port = Number<int>("--port", "The port on 127.0.0.1, from 0 to 65535. The browser keeps your work for each port. Default: any free one.");
        noBrowser = Flag("--no-browser", "Only print the address.");
    }

    public override void Run(Invocation call)
    {
        int number = call.Get(port) ?? 0;
        if (number is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
        {
            throw new InputException($"--port must be from {IPEndPoint.MinPort} to {IPEndPoint.MaxPort}, not {number}");
        }

        StudioServer.Run(number, address =>
        {
            Console.WriteLine(address);
            if (!call.Get(noBrowser))
            {
                Open(address);
            }
        }, call.Cancellation).GetAwaiter().GetResult();
    }

    private static void Open(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            Terminal.Say("no browser could be started; open the address yourself");
        }
    }
}
