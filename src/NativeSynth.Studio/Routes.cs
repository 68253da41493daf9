using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace NativeSynth.Studio;

/// <summary>What the page can ask. No request names a path: pictures come as bytes, and are known by their ids.</summary>
internal sealed class Routes : IDisposable
{
    private readonly Shelf shelf = new(Caps.HeldBytes);
    private readonly Lane uploads = new(), results = new(), previews = new(), masks = new();

    public async Task Serve(HttpContext context, string[] route)
    {
        var response = context.Response;
        try
        {
            await ((context.Request.Method, route) switch
            {
                ("GET", []) => Redirect(context),
                ("GET", [""]) => Assets.Send("index.html", response),
                ("POST", ["pictures"]) => Receive(context),
                ("GET", ["pictures", var id]) => Send(context, shelf.Get<Upload>(id).Picture, ImageFormat.Png),
                ("POST", ["jobs"]) => RunJob(context),
                ("GET", ["results", var id, var view]) => Show(context, shelf.Get<Outcome>(id), view),
                ("GET", _) => Assets.Send(string.Join('/', route), response),
                _ => throw new BadHttpRequestException("no such route", StatusCodes.Status404NotFound),
            });
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            if (!response.HasStarted)
            {
                response.StatusCode = error switch
                {
                    BadHttpRequestException bad => bad.StatusCode,
                    InputException or JsonException => StatusCodes.Status400BadRequest,
                    OperationCanceledException => StatusCodes.Status409Conflict,
                    _ => StatusCodes.Status500InternalServerError,
                };
            }

            Say(response, new() { Error = error is OperationCanceledException ? "a newer request replaced this one" : error.Message.Replace("`", "", StringComparison.Ordinal) });
        }
    }

    public void Dispose() => Array.ForEach([uploads, results, previews, masks], lane => lane.Dispose());

    private static Task Redirect(HttpContext context)
    {
        context.Response.Redirect(context.Request.Path + "/");
        return Task.CompletedTask;
    }

    private static void Say(HttpResponse response, Reply reply)
    {
        if (!response.HasStarted)
        {
            response.ContentType = "application/x-ndjson";
        }

        response.Body.Write([.. JsonSerializer.SerializeToUtf8Bytes(reply, Wire.Default.Reply), (byte)'\n']);
    }

    private static Task Send(HttpContext context, Raster picture, ImageFormat format)
    {
        context.Response.ContentType = format == ImageFormat.Png ? "image/png" : "image/tiff";
        picture.Encode(context.Response.Body, format, 0, context.RequestAborted);
        return Task.CompletedTask;
    }

    private static Task Show(HttpContext context, Outcome outcome, string view)
    {
        if (view == "zip")
        {
            context.Response.ContentType = "application/zip";
            outcome.WriteZip(context.Response.Body, context.RequestAborted);
            return Task.CompletedTask;
        }

        return view == "file"
            ? Send(context, outcome.Image, Raster.FormatFor(outcome.FileName))
            : Send(context, outcome.View(view, context.RequestAborted)
                ?? throw new BadHttpRequestException("this result has no such view", StatusCodes.Status404NotFound), ImageFormat.Png);
    }

    private async Task Receive(HttpContext context)
    {
        string name = context.Request.Query["name"].FirstOrDefault() ?? "picture.png";
        if (context.Request.ContentLength > Caps.UploadBytes)
        {
            throw new BadHttpRequestException(
                $"{name}: the studio takes files of up to {Caps.UploadBytes >> 20} MB; use the command line", StatusCodes.Status413PayloadTooLarge);
        }

        var upload = await uploads.Queue(async () =>
        {
            using var file = new MemoryStream();
            await context.Request.Body.CopyToAsync(file, context.RequestAborted);
            return Upload.Read(file.ToArray(), name);
        }, context.RequestAborted);
        shelf.Put(upload.Id, upload, upload.Bytes);
        Say(context.Response, new() { Id = upload.Id });
    }

    private async Task RunJob(HttpContext context)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Caps.RequestBytes;
        var request = await JsonSerializer.DeserializeAsync(context.Request.Body, Wire.Default.JobRequest, context.RequestAborted)
            ?? throw new InputException("the request is empty");

        // Once progress has been sent, the status can no longer ask for the pictures again.
        string?[] pictures =
            [request.Sample, request.Mask, request.Target, request.Labels, request.Shape, .. request.Layers ?? [], .. (request.Maps ?? []).Select(map => map?.Picture)];
        Array.ForEach([.. pictures.OfType<string>()], id => shelf.Get<Upload>(id));

        string id = JobRun.IdOf(request);
        var lane = request.Regions ? masks : request.Job is "features" or "field" ? previews : results;
        var outcome = await lane.Replace(
            cancellation => shelf.Find<Outcome>(id) ?? new JobRun(request, shelf, new Reporter(context.Response), cancellation).Run(), context.RequestAborted);
        shelf.Put(id, outcome, outcome.Bytes);

        // A fill warns only of an empty hole, which is how the page starts.
        var warnings = request.Job == "fill" ? null : outcome.Result?.Warnings;
        Say(context.Response, new() { Id = id, Command = outcome.Recipe?.Command, FileName = outcome.FileName, Warnings = warnings });
    }

    private sealed class Reporter(HttpResponse response) : IProgress<double>
    {
        public void Report(double value) => Say(response, new() { Progress = Math.Round(value, 3) });
    }
}
