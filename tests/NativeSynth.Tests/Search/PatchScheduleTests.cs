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
            Assert.All(schedule.Touched(index).ToArray(), earlier => Assert.Equal(1, placed[earlier]));
            Assert.Equal(Enumerable.Range(0, Math.Max(0, index - schedule.Lag + 1)), heard);
            Thread.Sleep(Hash.Below(Hash.Of(0, index), 3));
            Interlocked.Increment(ref placed[index]);
        });
        Assert.All(placed, count => Assert.Equal(1, count));
    }

    [Fact]
    public void A_box_that_fails_leaves_no_worker_waiting_for_it() => Assert.Throws<InputException>(() =>
        new PatchSchedule(Output, Boxes).Run(JobOf(4), () => 0, (_, _) => { }, (_, index) => Thread.Sleep(index == 20 ? throw new InputException("no room") : 1)));

    private static Job JobOf(int threads) => new(new SynthesisOptions { Threads = threads }, null, default);
}
