// grow SAMPLE OUTPUT: grows a sample into a texture that tiles.
#include <iostream>
#include <nativesynth.hpp>

int main(int argc, char **argv) try {
    if (argc != 3) throw std::invalid_argument("usage: grow SAMPLE OUTPUT");
    nativesynth::SynthesisOptions options;
    options.width = 512;
    options.height = 384;
    options.tiling = NSYN_TILING_BOTH;
    nativesynth::JobOptions job;
    job.seed = 7;

    nativesynth::synthesize(nativesynth::Raster::load(argv[1]), options, job).image().save(argv[2]);
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
