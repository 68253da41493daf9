using Microsoft.AspNetCore.Http;

namespace NativeSynth.Studio;

/// <summary>The page and the samples, which are inside the program.</summary>
internal static class Assets
{
    public static async Task Send(string name, HttpResponse response)
    {
        // A build on Windows names embedded folders with backslashes.
        string? resource = typeof(Assets).Assembly.GetManifestResourceNames().FirstOrDefault(each => each.Replace('\\', '/') == name);
        await using var content = typeof(Assets).Assembly.GetManifestResourceStream(resource ?? throw new BadHttpRequestException("no such page", StatusCodes.Status404NotFound))!;
        response.ContentType = Path.GetExtension(name) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css",
            ".js" => "text/javascript",
            _ => "image/png",
        };
        await content.CopyToAsync(response.Body);
    }
}
