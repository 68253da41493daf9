using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace NativeSynth.Studio;

/// <summary>What the page can ask. No request names a path: pictures come as bytes, and are known by their ids.</summary>
internal sealed class Routes : IDisposable
{
    private const int WindowSide = 512;

    /// <summary>About what an endless texture's caches come to.</summary>
    private const long EndlessBytes = 200 << 20;

    private readonly Shelf shelf = new(Caps.HeldBytes);
    private readonly Lane uploads = new(), results = new(), previews = new(), masks = new(), asides = new(), windows = new();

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
                ("GET", ["pictures", var id]) => SendView(context, shelf.Get<Upload>(id).Picture),
                ("POST", ["materials"]) => Sort(context),
                ("POST", ["jobs"]) => RunJob(context),
                ("GET", ["results", var id, "window"]) => SendWindow(context, shelf.Get<Endless>(id)),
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

    public void Dispose() => Array.ForEach([uploads, results, previews, masks, asides, windows], lane => lane.Dispose());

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

    private static string? Query(HttpContext context, string key) => context.Request.Query[key].FirstOrDefault();

    private static long? Number(HttpContext context, string key) => Query(context, key) is not { } text ? null
        : long.TryParse(text, out long number) ? number
        : throw new InputException($"{key} must be a whole number");

    private static async Task<T> Read<T>(HttpContext context, JsonTypeInfo<T> type)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Caps.RequestBytes;
        return await JsonSerializer.DeserializeAsync(context.Request.Body, type, context.RequestAborted) ?? throw new InputException("the request is empty");
    }

    private static Task Send(HttpContext context, Raster picture, ImageFormat format)
    {
        context.Response.ContentType = format switch { ImageFormat.Png => "image/png", ImageFormat.Tiff => "image/tiff", _ => "application/octet-stream" };
        picture.Encode(context.Response.Body, format, 0, context.RequestAborted);
        return Task.CompletedTask;
    }

    /// <summary>As a PNG, scaled down to the query's side if it is larger.</summary>
    private static Task SendView(HttpContext context, Raster picture)
    {
        double scale = (double)(Number(context, "side") ?? int.MaxValue) / Math.Max(picture.Width, picture.Height);
        var size = new PrepareOptions { Width = (int)Math.Max(1, scale * picture.Width), Height = (int)Math.Max(1, scale * picture.Height) };
        return Send(context, scale < 1 ? Synthesizer.Prepare(picture, size, null, context.RequestAborted) : picture, ImageFormat.Png);
    }

    private static Task Show(HttpContext context, Outcome outcome, string view)
    {
        Raster Find(string name) => outcome.View(name) ?? throw new BadHttpRequestException("this result has no such view", StatusCodes.Status404NotFound);
        var naming = Naming.Chosen(Query(context, "name"), Query(context, "format"));
        long? map = Number(context, "map");
        string FileName() => outcome.Names(naming).ElementAtOrDefault((int)(map + 1 ?? 0)) ?? throw new InputException($"this result has no map {map}");
        switch (view)
        {
            case "zip":
                context.Response.ContentType = "application/zip";
                outcome.WriteZip(context.Response.Body, naming, context.RequestAborted);
                return Task.CompletedTask;
            case "command":
                Say(context.Response, new() { Command = outcome.Recipe?.Commands(naming), FileName = FileName() });
                return Task.CompletedTask;
            case "file":
                return Send(context, Find(map is null ? "image" : $"{map}"), Raster.FormatFor(FileName()));
            default:
                return SendView(context, Find(view));
        }
    }

    private async Task SendWindow(HttpContext context, Endless endless)
    {
        var (x, y) = (Number(context, "x") ?? 0, Number(context, "y") ?? 0);
        var window = await windows.Queue(() => Task.Run(() => endless.Window(x, y, WindowSide, WindowSide, null, context.RequestAborted)), context.RequestAborted);
        await SendView(context, window.Image);
    }

    /// <summary>The library's rule says which file is which map.</summary>
    private async Task Sort(HttpContext context)
    {
        var request = await Read(context, Wire.Default.MaterialRequest);
        var files = request.Pictures.Distinct().Select(shelf.Get<Upload>).ToDictionary(upload => upload.Picture, upload => upload.Id);
        if (request.Sample is not null)
        {
            files[Raster.Decode(shelf.Get<Upload>(request.Sample).File, "color")] = request.Sample;
        }

        var material = Material.Of([.. files.Keys]);
        static string RoleOf(MaterialMap map) => map.Normals == NormalConvention.DirectX ? "normal-dx" : map.Role.ToString().ToLowerInvariant();
        Say(context.Response, new()
        {
            Maps = [.. material.Maps.Select(map => new SortedMap(files[map.Image], RoleOf(map)))],
            Warnings = [.. material.Report.Where(line => line.Contains(": skipped", StringComparison.Ordinal))],
        });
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
        Say(context.Response, new() { Id = upload.Id, Width = upload.Picture.Width, Height = upload.Picture.Height });
    }

    private async Task RunJob(HttpContext context)
    {
        var request = await Read(context, Wire.Default.JobRequest);

        // Once progress has been sent, the status can no longer ask for the pictures again.
        string?[] inputs =
        [
            request.Sample, request.From, request.SourceMask, request.Mask, request.Target, request.Labels, request.Shape, .. request.Layers ?? [],
            .. (request.Maps ?? []).Select(map => map?.Picture),
        ];
        Array.ForEach([.. inputs.OfType<string>()], id => shelf.Get<object>(id));

        string id = StepInput.IdOf(request);
        object Work(CancellationToken cancellation) => shelf.Find<object>(id) ?? new JobRun(request, shelf, new Reporter(context.Response), cancellation).Run();
        object made = await LaneFor(request).Replace(Work, context.RequestAborted);
        var outcome = made as Outcome;

        // A stroke whose start was gone is painted afresh, and that is another request's picture.
        id = outcome is { WasRepainted: false } ? StepInput.IdOf(request with { Previous = null }) : id;
        shelf.Put(id, made, outcome?.Bytes ?? (made is Endless ? EndlessBytes : 0));
        var naming = Naming.Chosen(null, null);
        Say(context.Response, new()
        {
            Id = id,
            Command = outcome?.Recipe?.Commands(naming),
            FileName = outcome?.Names(naming)[0],
            Width = outcome?.Image.Width,
            Height = outcome?.Image.Height,
            Repainted = outcome?.WasRepainted,
            Profile = made as string,

            // A fill warns only of an empty hole, which is how the page starts.
            Warnings = request.Job == "fill" ? null : outcome?.Result?.Warnings,
        });
    }

    private Lane LaneFor(JobRequest request) => request switch
    {
        { Aside: true } => asides,
        { Regions: true } or { Job: "materials" } => masks,
        { Job: "features" or "field" or "inspect" or "endless" } => previews,
        _ => results,
    };

    private sealed class Reporter(HttpResponse response) : IProgress<double>
    {
        public void Report(double value) => Say(response, new() { Progress = Math.Round(value, 3) });
    }
}
