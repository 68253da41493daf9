"""The papers' own cases, at their sizes and parameters but on our samples, beside the times that they publish."""
from timing import crop, disc, medians, process, row, table

if __name__ == "__main__":
    stones, small, art = crop("gravel", 128, 128), crop("grass", 32, 32), crop("cells", 128, 128)
    quilt = f"synth {stones} --method quilt --patch 48 --overlap 0.333 --candidate-step 2 --tile xy"
    thesis = {
        (3, 5): (5.82, 3.11, 12.24, 11.60), (7, 5): (28.61, 13.55, 84.75, 58.07), (7, 10): (35.69, 37.73, 203.78, 113.81),
        (14, 5): (95.05, 84.00, 433.82, 240.65), (14, 10): (195.85, 164.37, 649.78, 509.03),
    }
    cases = [
        ("Wu and Yu: 128 px to 256 px", "under 120", f"synth {stones} --size 256 --patch 64"),
        ("Lee et al.: 128 px to 256 px", 6.33, f"{quilt} --size 256"),
        ("Lee et al.: tiling, 128 px", 4.91, f"{quilt} --size 128"),
        ("Lee et al.: object removal, 200x150", 1.71,
         f"fill {crop('gravel', 200, 150)} --mask {disc('hole.png', (200, 150), 50)} --patch 28"),
        ("Lee et al.: transfer, 512 px", 16.53,
         f"transfer {stones} --target {disc('target.png', (512, 512), 160)} --patch 28 --candidate-step 2"),
        ("Lee et al.: labels, 512x256", 10.58,
         f"paint {stones} --labels {disc('labels.png', (128, 128), 45)} --target {disc('plan.png', (512, 256), 100)}"
         " --patch 32 --candidate-step 2"),
        ("Wu, Wang and Yu: 256 px", "about 180", f"pattern {art} --size 256"),
        ("Wu, Wang and Yu: 512 px", "about 690", f"pattern {art} --size 512"),
    ]

    def ours(arguments: str) -> float:
        return medians(process(f"nativesynth {arguments} -o out.png"), runs=3)[0]

    table("The papers' cases, in seconds", "case", "published", "ours")
    for name, published, arguments in cases:
        row(name, str(published), ours(arguments))

    # The thesis counts levels from the coarse end.
    columns = [(size, level) for size in (128, 256) for level in (3, 5)]
    table("Table 4.1 of the thesis: published seconds, then ours", "patch", "iterations",
          *(f"{size} px from level {level}" for size, level in columns))
    for (patch, iterations), times in thesis.items():
        flow = f"flow {small} --field samples/fields/waves.npy --patch {patch} --iterations {iterations}"
        row(patch, iterations, *(
            f"{time:.2f}; {ours(f'{flow} --size {size} --start-level {5 - level}'):.2f}"
            for time, (size, level) in zip(times, columns)))
