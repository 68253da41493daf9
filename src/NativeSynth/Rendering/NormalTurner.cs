using System.Numerics;
using NativeSynth.Imaging;
using NativeSynth.Mapping;

namespace NativeSynth.Rendering;

/// <summary>Turns the vectors of a tangent-space normal map with their patch.</summary>
internal sealed class NormalTurner
{
    private readonly float greenToDown;
    private readonly bool signed;

    private NormalTurner(Raster normals, NormalConvention convention)
    {
        if (normals.Channels < 3)
        {
            throw new InputException($"{normals.Called("the normal map")} is grey, but a normal map needs red, green and blue");
        }

        greenToDown = convention == NormalConvention.DirectX ? 1 : -1;

        // Float maps come both as 0 to 1 and as -1 to 1; only the second has clearly negative values.
        for (int y = 0; y < normals.Height && normals.Depth == PixelDepth.Bits32Float && !signed; y++)
        {
            foreach (float value in normals.Floats(y))
            {
                signed |= value < -0.02f;
            }
        }
    }

    public static NormalTurner? For(Raster picture, NormalConvention convention) => convention == NormalConvention.None ? null : new(picture, convention);

    public Vector4 Turn(Vector4 pixel, Texel texel)
    {
        var normal = signed ? pixel.AsVector3() : 2 * pixel.AsVector3() - Vector3.One;

        // A slope goes from the sample to the output by the transpose of the texel's turn.
        var (axis, down) = (texel.Direction, normal.Y * greenToDown);
        float right = axis.X * normal.X + axis.Y * down;
        normal = new Vector3(texel.Mirrored ? -right : right, (axis.X * down - axis.Y * normal.X) * greenToDown, normal.Z);
        normal = normal.LengthSquared() > 1e-12f ? Vector3.Normalize(normal) : Vector3.UnitZ;
        return new Vector4(signed ? normal : (normal + Vector3.One) / 2, pixel.W);
    }
}
