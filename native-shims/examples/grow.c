/* grow SAMPLE OUTPUT: grows a sample into a texture that tiles. */
#include <nativesynth.h>
#include <stdio.h>

int main(int argc, char **argv) {
    nsyn_raster *sample = NULL, *image = NULL;
    nsyn_result *result = NULL;
    nsyn_synthesis_options options;
    nsyn_job_options job;
    nsyn_status status;

    if (argc != 3) {
        fputs("usage: grow SAMPLE OUTPUT\n", stderr);
        return 2;
    }
    nsyn_synthesis_options_init(&options, sizeof options);
    options.width = 512;
    options.height = 384;
    options.tiling = NSYN_TILING_BOTH;
    nsyn_job_options_init(&job, sizeof job);
    job.seed = 7;

    status = nsyn_raster_load(argv[1], &sample);
    if (status == NSYN_OK) status = nsyn_synthesize(&sample, 1, &options, &job, &result);
    if (status == NSYN_OK) status = nsyn_result_image(result, &image);
    if (status == NSYN_OK) status = nsyn_raster_save(image, argv[2]);
    if (status != NSYN_OK) fprintf(stderr, "%s\n", nsyn_last_error());

    nsyn_raster_free(image);
    nsyn_result_free(result);
    nsyn_raster_free(sample);
    return status != NSYN_OK;
}
