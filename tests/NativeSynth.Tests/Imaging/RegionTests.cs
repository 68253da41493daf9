namespace NativeSynth.Tests.Imaging;

public class RegionTests
{
    [Fact]
    public void Labelling_by_runs_equals_labelling_by_pixels()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            int spread = random.Next(2, 12);
            var plane = Pictures.PlaneOf(random.Next(1, 70), random.Next(1, 20), (_, _) => (byte)Math.Min(2, random.Next(spread)));
            var expected = Regions.Label(plane.Width, plane.Height, (x, y) => plane[x, y] == plane[x + 1, y], (x, y) => plane[x, y] == plane[x, y + 1]);
            Assert.Equal(expected.Pixels.ToArray(), Regions.Label(plane).Pixels.ToArray());
            var parts = Pictures.Points(plane.Width, plane.Height).Where(at => plane[at.X, at.Y] != 0).GroupBy(at => expected[at.X, at.Y]);
            Assert.Equal(parts.Select(part => part.ToArray()), Regions.Components(plane));
        }
    }
}
