/* The promises of nativesynth.h. It prints nothing unless one is broken. */
#include <nativesynth.h>
#include <pthread.h>

#include "check.h"

enum { SIDE = 48, OUT = 2 * SIDE, PADDED = SIDE + 5, THREADS = 8 };

static uint16_t noise[SIDE][PADDED];
static const nsyn_pixels NOISE = {noise, sizeof noise[0], SIDE, SIDE, 1, NSYN_DEPTH_BITS16};
static nsyn_raster *sample;

static void grow(const nsyn_synthesis_options *options, uint16_t *into) {
    nsyn_result *result;
    nsyn_raster *image;
    nsyn_pixels pixels;
    OK(nsyn_synthesize(&sample, 1, options, NULL, &result));
    OK(nsyn_result_image(result, &image));
    OK(nsyn_result_free(result));
    OK(nsyn_raster_describe(image, &pixels));
    CHECK(pixels.width == OUT && pixels.height == OUT && pixels.stride == 2 * OUT && pixels.depth == NSYN_DEPTH_BITS16);
    pixels.data = into;
    OK(nsyn_raster_to_memory(image, &pixels));
    OK(nsyn_raster_free(image));
}

static void pixels_follow_their_stride(void) {
    static uint16_t flipped[SIDE][SIDE + 1];
    nsyn_pixels upward = NOISE, bad = NOISE;
    nsyn_raster *raster = sample;
    upward.data = flipped[SIDE - 1];
    upward.stride = -(ptrdiff_t)sizeof flipped[0];
    OK(nsyn_raster_to_memory(sample, &upward));
    for (int y = 0; y < SIDE; y++) CHECK(!memcmp(flipped[SIDE - 1 - y], noise[y], 2 * SIDE) && flipped[y][SIDE] == 0);

    bad.stride = 2 * SIDE - 1;
    REFUSED(nsyn_raster_from_memory(&bad, &raster), "stride");
    CHECK(raster == NULL);
    bad.stride = PTRDIFF_MIN;
    REFUSED(nsyn_raster_from_memory(&bad, &raster), "stride");
    bad = NOISE, bad.data = NULL;
    REFUSED(nsyn_raster_from_memory(&bad, &raster), "data is NULL");
    bad = NOISE, bad.depth = 9;
    REFUSED(nsyn_raster_from_memory(&bad, &raster), "depth");
    bad = NOISE, bad.channels = 5;
    REFUSED(nsyn_raster_from_memory(&bad, &raster), "channels");
    bad = NOISE, bad.height = -1;
    REFUSED(nsyn_raster_from_memory(&bad, &raster), "48x-1");
    REFUSED(nsyn_raster_to_memory(sample, &bad), "48x48");
}

static void mistakes_are_errors(void) {
    nsyn_synthesis_options options;
    nsyn_job_options job;
    nsyn_result *result;
    nsyn_raster *freed;
    REFUSED(nsyn_synthesize(NULL, 1, NULL, NULL, &result), "samples is NULL");
    REFUSED(nsyn_synthesize(&sample, 0, NULL, NULL, &result), "samples");
    REFUSED(nsyn_synthesize(&sample, SIZE_MAX, NULL, NULL, &result), "count");
    REFUSED(nsyn_synthesize(&sample, 1, NULL, NULL, NULL), "NULL");
    REFUSED(nsyn_fill(sample, NULL, NULL, NULL, &result), "mask is NULL");
    REFUSED(nsyn_raster_load("missing.png", &freed), "missing.png: no such file");
    REFUSED(nsyn_map_free((nsyn_map *)sample), "handle");

    OK(nsyn_raster_from_memory(&NOISE, &freed));
    CHECK(!*nsyn_last_error());
    OK(nsyn_raster_free(freed));
    REFUSED(nsyn_raster_free(freed), "handle");
    REFUSED(nsyn_tile(freed, NULL, NULL, &result), "image");
    OK(nsyn_raster_free(NULL));

    OK(nsyn_synthesis_options_init(&options, sizeof options));
    options.method = 17;
    REFUSED(nsyn_synthesize(&sample, 1, &options, NULL, &result), "method");
    OK(nsyn_job_options_init(&job, sizeof job));
    job.guides.count = 1;
    REFUSED(nsyn_synthesize(&sample, 1, NULL, &job, &result), "guides");
}

static void structs_go_by_their_size(void) {
    static uint16_t plain[OUT * OUT], other[OUT * OUT];
    struct {
        nsyn_synthesis_options known;
        int64_t from_a_later_header;
    } later;
    nsyn_result *result;
    REFUSED(nsyn_synthesis_options_init(&later.known, 16), "struct_size of 16");
    memset(&later, 0, sizeof later);
    REFUSED(nsyn_synthesize(&sample, 1, &later.known, NULL, &result), "init");

    memset(&later, 0xFF, sizeof later);
    OK(nsyn_synthesis_options_init(&later.known, sizeof later));
    grow(&later.known, other);
    grow(NULL, plain);
    CHECK(!memcmp(plain, other, sizeof plain));
    later.from_a_later_header = 1;
    REFUSED(nsyn_synthesize(&sample, 1, &later.known, NULL, &result), "too old");
}

typedef struct {
    pthread_t caller;
    double latest;
    int calls, cancel;
} Watch;

static int32_t watch(double fraction, void *data) {
    Watch *seen = data;
    CHECK(pthread_equal(pthread_self(), seen->caller) && fraction >= seen->latest && fraction <= 1);
    seen->latest = fraction;
    seen->calls++;
    return seen->cancel;
}

static void progress_is_on_the_calling_thread_and_can_cancel(void) {
    for (int round = 0; round < 6; round++) {
        Watch seen = {pthread_self(), 0, 0, round % 2};
        nsyn_synthesis_options options;
        nsyn_job_options job;
        nsyn_result *result;
        OK(nsyn_synthesis_options_init(&options, sizeof options));
        OK(nsyn_job_options_init(&job, sizeof job));
        options.method = round / 2, options.width = 400;
        job.progress = watch, job.user_data = &seen, job.threads = 4;
        CHECK(nsyn_synthesize(&sample, 1, &options, &job, &result) == (seen.cancel ? NSYN_CANCELLED : NSYN_OK));
        CHECK(seen.cancel ? seen.calls == 1 && !result : seen.latest == 1);
        OK(nsyn_result_free(result));
    }
}

static void *grow_between_errors(void *into) {
    char name[32];
    nsyn_raster *none;
    sprintf(name, "%p", into);
    for (int round = 0; round < 200; round++) REFUSED(nsyn_raster_load(name, &none), name);
    grow(NULL, into);
    return NULL;
}

static void threads_agree_and_keep_their_own_messages(void) {
    static uint16_t alone[OUT * OUT], each[THREADS][OUT * OUT];
    pthread_t threads[THREADS];
    grow(NULL, alone);
    for (int i = 0; i < THREADS; i++) CHECK(!pthread_create(threads + i, NULL, grow_between_errors, each[i]));
    for (int i = 0; i < THREADS; i++) CHECK(!pthread_join(threads[i], NULL) && !memcmp(alone, each[i], sizeof alone));
}

static void an_exemplar_outlives_its_sample_and_keeps_its_lattice(void) {
    nsyn_raster *copy;
    nsyn_exemplar *exemplar;
    nsyn_result *result;
    nsyn_job_options job;
    const char *json;
    OK(nsyn_job_options_init(&job, sizeof job));
    job.lattice = (nsyn_lattice){10.5, 0, 0, 12};
    OK(nsyn_raster_from_memory(&NOISE, &copy));
    OK(nsyn_exemplar_create(&copy, 1, NULL, &job, &exemplar));
    OK(nsyn_raster_free(copy));
    OK(nsyn_exemplar_profile(exemplar, &json));
    CHECK(strstr(json, "10.5") != NULL);
    REFUSED(nsyn_exemplar_synthesize(exemplar, NULL, &job, &result), "lattice");

    /* A program built before the field existed has a shorter struct. */
    job.struct_size = offsetof(nsyn_job_options, lattice);
    OK(nsyn_exemplar_synthesize(exemplar, NULL, &job, &result));
    OK(nsyn_result_free(result));
    OK(nsyn_exemplar_free(exemplar));
}

int main(void) {
    for (int i = 0; i < SIDE * PADDED; i++) noise[i / PADDED][i % PADDED] = (uint16_t)rand();
    OK(nsyn_raster_from_memory(&NOISE, &sample));
    pixels_follow_their_stride();
    mistakes_are_errors();
    structs_go_by_their_size();
    an_exemplar_outlives_its_sample_and_keeps_its_lattice();
    progress_is_on_the_calling_thread_and_can_cancel();
    threads_agree_and_keep_their_own_messages();
    OK(nsyn_raster_save(sample, "shallow.bmp"));
    CHECK(strstr(nsyn_last_warnings(), "8") != NULL);
    return 0;
}
