using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace NativeSynth.Studio;

/// <summary>Keeps out other sites that the user has open, and other users of the machine. Every path starts with the token.</summary>
internal sealed class Gate
{
    /// <summary>A GUID starts with 32 bits from the system's secure source. RandomNumberGenerator would need OpenSSL on Linux.</summary>
    public string Token { get; } = string.Concat(Enumerable.Range(0, 4).Select(_ => Guid.NewGuid().ToString("N")[..8]));

    /// <summary>The rest of the path, or null if the request was refused.</summary>
    public string[]? Admit(HttpContext context)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        headers.ContentSecurityPolicy = "default-src 'self'; img-src 'self' blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";

        // A foreign name that resolves to this machine still shows in Host.
        bool isOwn = request.Host.Host is "127.0.0.1" or "localhost" && (request.Host.Port ?? 80) == context.Connection.LocalPort
            && request.Headers.Origin.All(origin => origin == $"http://{request.Host}");
        if (isOwn && request.Path.Value?.Split('/') is ["", var token, .. var route]
            && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(token), Encoding.UTF8.GetBytes(Token)))
        {
            return route;
        }

        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        context.Response.ContentType = "text/plain";
        context.Response.Body.Write("Open the whole address that 'nativesynth studio' printed.\n"u8);
        return null;
    }
}
