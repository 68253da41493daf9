using NativeSynth.Execution;
using NativeSynth.Patching;

namespace NativeSynth.Tests.Search;

public class PatchScheduleTests
{
    private static readonly Extent Output = new(300, 200, Tiling.Both);
    private static readonly Box[] Boxes = PatchLayout.Cover(Output, new PatchGeometry(32, 32), 0.45);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    public void Each_box_is_placed_once_after_those_it_touches_and_its_worker_has_heard_of_the_same_ones(int threads)
    {
        var (schedule, placed) = (new PatchSchedule(Output, Boxes), new int[Boxes.Length]);
        void Hear(List<int> heard, int index)
        {
            Assert.Equal(1, placed[index]);
            heard.Add(index);
        }

        schedule.Run(JobOf(threads), () => new List<int>(), Hear, (heard, index) =>
        {
            var beneath = Enumerable.Range(0, index).Where(earlier => Touch(Boxes[earlier], Boxes[index]));
            Assert.All(beneath.Concat(schedule.Touched(index).ToArray()), earlier => Assert.Equal(1, placed[earlier]));
            Assert.Equal(Enumerable.Range(0, Math.Max(0, index - schedule.Lag + 1)), heard);
            Thread.Sleep(Hash.Below(Hash.Of(0, index), 3));
            Interlocked.Increment(ref placed[index]);
        });
        Assert.All(placed, count => Assert.Equal(1, count));
    }

    [Fact]
    public void Every_earlier_box_that_a_box_touches_is_waited_for_at_least_through_others()
    {
        var boxes = Scattered();
        var schedule = new PatchSchedule(Output, boxes);
        List<HashSet<int>> awaited = [];
        foreach (var (index, box) in boxes.Index())
        {
            int[] touched = schedule.Touched(index).ToArray();
            awaited.Add([.. touched, .. touched.SelectMany(earlier => awaited[earlier])]);
            Assert.Superset(Enumerable.Range(0, index).Where(earlier => Touch(boxes[earlier], box)).ToHashSet(), awaited[index]);
            Assert.All(touched, earlier => Assert.True(Touch(boxes[earlier].Grown(5), box)));
        }
    }

    [Fact]
    public void Waves_keep_the_order_of_boxes_that_touch_and_of_no_others()
    {
        var boxes = Scattered();
        var waves = PatchSchedule.InWaves(Output, boxes);
        Assert.Equal(boxes.ToHashSet(), waves.ToHashSet());
        var swapped = Pictures.Points(boxes.Length, boxes.Length).Where(pair => pair.X < pair.Y)
            .Where(pair => Array.IndexOf(waves, boxes[pair.X]) > Array.IndexOf(waves, boxes[pair.Y])).ToList();
        Assert.NotEmpty(swapped);
        Assert.DoesNotContain(swapped, pair => Touch(boxes[pair.X], boxes[pair.Y]));
    }

    [Fact]
    public void A_box_that_fails_leaves_no_worker_waiting_for_it() => Assert.Throws<InputException>(() =>
        new PatchSchedule(Output, Boxes).Run(JobOf(4), () => 0, (_, _) => { }, (_, index) => Thread.Sleep(index == 20 ? throw new InputException("no room") : 1)));

    private static Box[] Scattered()
    {
        var random = new Random(8);
        Box Next() => new(random.Next(-10, 300), random.Next(-10, 200), random.Next(5, 32), random.Next(5, 32));
        return [.. Enumerable.Range(0, 150).Select(_ => Next())];
    }

    /// <summary>A patch also looks at the pixels just outside it.</summary>
    private static bool Touch(Box box, Box other) => Pictures.Points(3, 3).Any(wrap =>
        !box.Moved((wrap.X - 1) * Output.Width, (wrap.Y - 1) * Output.Height).Intersect(other.Grown(1)).IsEmpty);

    private static Job JobOf(int threads) => new(new SynthesisOptions { Threads = threads }, null, default);
}
