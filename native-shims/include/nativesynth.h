/* NativeSynth: example-based texture synthesis. C99. MIT licence.
 *
 * Errors     Every call that can fail returns a status; nsyn_last_error() then gives the cause.
 * Ownership  Each handle that a call gives you is yours, and stays good until you free it, whatever else you free.
 *            A call that fails sets it to NULL. No call keeps a pointer to your memory after it returns.
 * Threads    Every call is safe from any thread, and threads may share handles. Not safe after fork() without exec().
 * Options    Fill a struct with its init call, then change what you need; NULL in its place means the defaults.
 *            Structs only ever grow at their end, so a program built against this header runs on later libraries.
 * Text       Paths and messages are UTF-8.
 */
#ifndef NATIVESYNTH_H
#define NATIVESYNTH_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Status and version ---- */

typedef int32_t nsyn_status;
enum {
    NSYN_OK = 0,
    NSYN_BAD_INPUT = 1, /* a file, picture, option, pointer or handle that cannot be used */
    NSYN_CANCELLED = 2, /* by the progress callback */
    NSYN_OUT_OF_MEMORY = 3,
    NSYN_WRITE_FAILED = 4,    /* such as a full disk; an earlier file is as it was */
    NSYN_MISSING_LIBRARY = 5, /* OpenCV is needed and cannot load */
    NSYN_FAILED = 6           /* anything else */
};

/* Such as "1.0.0". */
const char *nsyn_version(void);

/* What this thread's latest call had to say, or "". The text is good until the thread's next call that has a status. */
const char *nsyn_last_error(void);
const char *nsyn_last_warnings(void); /* one on each line */

/* ---- Handles. Freeing NULL does nothing; a freed handle, or one of another kind, is NSYN_BAD_INPUT. ---- */

typedef struct nsyn_raster nsyn_raster;   /* a picture */
typedef struct nsyn_result nsyn_result;   /* what a job made */
typedef struct nsyn_map nsyn_map;         /* where in the samples each output pixel comes from */
typedef struct nsyn_field nsyn_field;     /* a direction at each point; x is right and y is down */
typedef struct nsyn_painter nsyn_painter; /* texture by numbers that can redo one region */
typedef struct nsyn_exemplar nsyn_exemplar; /* samples that are analysed once, for many seeds and sizes */
typedef struct nsyn_endless nsyn_endless;   /* a texture without bounds */
typedef struct nsyn_material nsyn_material; /* aligned maps of one surface */

nsyn_status nsyn_raster_free(nsyn_raster *raster);
nsyn_status nsyn_result_free(nsyn_result *result);
nsyn_status nsyn_map_free(nsyn_map *map);
nsyn_status nsyn_field_free(nsyn_field *field);
nsyn_status nsyn_painter_free(nsyn_painter *painter);
nsyn_status nsyn_exemplar_free(nsyn_exemplar *exemplar);
nsyn_status nsyn_endless_free(nsyn_endless *endless);
nsyn_status nsyn_material_free(nsyn_material *material);

/* ---- Pictures ---- */

/* In the machine's byte order. In float, white is 1 and values outside 0 to 1 are kept. */
enum { NSYN_DEPTH_BITS8 = 0, NSYN_DEPTH_BITS16 = 1, NSYN_DEPTH_BITS32_FLOAT = 2 };

/* Pixels in your memory. */
typedef struct nsyn_pixels {
    void *data;       /* the top row */
    ptrdiff_t stride; /* bytes from a row to the one below; negative for a picture stored bottom up */
    int32_t width;
    int32_t height;
    int32_t channels; /* 1 grey, 2 grey and alpha, 3 RGB, 4 RGBA; interleaved, not premultiplied */
    int32_t depth;    /* NSYN_DEPTH_* */
} nsyn_pixels;

/* Copies your pixels. */
nsyn_status nsyn_raster_from_memory(const nsyn_pixels *pixels, nsyn_raster **raster);

/* Gives the size and format, a stride with no gaps, and NULL for `data`. */
nsyn_status nsyn_raster_describe(const nsyn_raster *raster, nsyn_pixels *pixels);

/* Copies into your pixels, which must have the raster's size and format. */
nsyn_status nsyn_raster_to_memory(const nsyn_raster *raster, const nsyn_pixels *pixels);

/* PNG, JPEG, TIFF, EXR, WebP, BMP, TGA, HDR or PFM. It warns of bands that it leaves out. */
nsyn_status nsyn_raster_load(const char *path, nsyn_raster **raster);

/* The same from a file's bytes. Errors call it by `name`. */
nsyn_status nsyn_raster_decode(const void *file, size_t size, const char *name, nsyn_raster **raster);

typedef struct nsyn_save_options {
    size_t struct_size;
    int32_t quality; /* of a JPEG, 1 to 100; or auto: 95, or that of the JPEG which it came from if that is higher */
    int32_t threads; /* 0 to 1024; 0 is one for each core */
} nsyn_save_options;

/* The extension names the format. It warns of what that cannot hold. */
nsyn_status nsyn_raster_save(const nsyn_raster *raster, const char *path);
nsyn_status nsyn_raster_save_with(const nsyn_raster *raster, const char *path, const nsyn_save_options *options);

/* ---- Options. A flag is 0 or 1. In a mask, white marks what the option names. ---- */

/* Where a comment says "or auto", this value, which is then also the default, lets the library choose. */
#define NSYN_AUTO INT32_MIN

/* Auto, the default, is OpenCV where that loads, and else managed, with a warning. Managed never loads OpenCV. */
enum { NSYN_KERNELS_OPENCV = 0, NSYN_KERNELS_MANAGED = 1, NSYN_KERNELS_AUTO = 2 };
enum { NSYN_TILING_NONE = 0, NSYN_TILING_X = 1, NSYN_TILING_Y = 2, NSYN_TILING_BOTH = 3 };
enum { NSYN_METHOD_FEATURE = 0, NSYN_METHOD_QUILT = 1, NSYN_METHOD_PATCHMATCH = 2 };
enum { NSYN_DETECTOR_AUTO = 0, NSYN_DETECTOR_EDGES = 1, NSYN_DETECTOR_RIDGES = 2, NSYN_DETECTOR_CANNY = 3 };
enum { NSYN_NORMALS_NONE = 0, NSYN_NORMALS_OPENGL = 1, NSYN_NORMALS_DIRECTX = 2 };
enum { NSYN_BLEND_AUTO = 0, NSYN_BLEND_ON = 1, NSYN_BLEND_OFF = 2 };
enum { NSYN_UNITS_AUTO = 0, NSYN_UNITS_OFF = 1 };

/* A colour's tone is blended across seams, a height is blended exactly, and IDs keep their exact values. */
enum { NSYN_KIND_AUTO = 0, NSYN_KIND_COLOR = 1, NSYN_KIND_HEIGHT = 2, NSYN_KIND_IDS = 3 };

typedef struct nsyn_raster_list {
    nsyn_raster *const *items;
    size_t count;
} nsyn_raster_list;

typedef struct nsyn_int_list {
    const int32_t *items;
    size_t count;
} nsyn_int_list;

typedef struct nsyn_double_list {
    const double *items;
    size_t count;
} nsyn_double_list;

/* Two shifts under which a pattern repeats, in the sample's pixels. With `x1` auto they are found from the sample, and
 * with all four zero, patches keep to no lattice. */
typedef struct nsyn_lattice {
    double x1;
    double y1;
    double x2;
    double y2;
} nsyn_lattice;

/* Called on the calling thread, up to 40 times a second, with a fraction from 0 to 1. Return 0 to go on, and anything
 * else to cancel. It must not throw or longjmp. */
typedef int32_t (*nsyn_progress)(double fraction, void *user_data);

/* What all work shares. Work that draws no patches reads only as far as `kernels`. */
typedef struct nsyn_job_options {
    size_t struct_size;
    nsyn_progress progress;        /* or NULL */
    void *user_data;               /* for `progress` */
    int32_t threads;               /* 0 to 1024; 0 is one for each core. The result does not depend on it */
    int32_t kernels;               /* NSYN_KERNELS_* */
    uint64_t seed;                 /* another seed gives another picture */
    nsyn_raster_list source_masks; /* none, or one for each sample: what may be used */
    nsyn_raster_list guides;       /* aligned maps that take part in the matching; each once for each sample */
    double guide_weight;           /* 0 to 100; default 1 */
    int32_t patch;                 /* its side in pixels, at least 3; or auto */
    int32_t invert_source_mask;    /* flag */
    int32_t alpha_is_mask;         /* flag: never use transparent parts */
    int32_t reserved;              /* keeps later fields out of the padding */
    nsyn_lattice lattice;          /* what patches keep to, in synthesize, pattern, tile and fill; or auto */
    int32_t blend;                 /* NSYN_BLEND_*: take out steps at seams; auto spares flat colours and quilting */
    int32_t exact;                 /* flag: keep the sample's exact values, as a palette's are kept unasked */
    nsyn_raster_list joints;       /* none, or one mask for each sample: the joints, in place of those that are found */
    int32_t units;                 /* NSYN_UNITS_*: keep bricks, planks, stones and running lines whole */
    int32_t reserved2;
} nsyn_job_options;

typedef struct nsyn_synthesis_options {
    size_t struct_size;
    int32_t width;                 /* or auto: twice the first sample's */
    int32_t height;                /* or auto */
    int32_t tiling;                /* NSYN_TILING_* */
    int32_t method;                /* NSYN_METHOD_* */
    int32_t rotate;                /* flag: also draw from the samples turned by quarters */
    int32_t mirror;                /* flag: also draw from them mirrored */
    int32_t sample_tiles;          /* flag: the samples already tile */
    int32_t warp;                  /* flag, default 1; feature matching: bend patches so that lines meet */
    double overlap;                /* share of a patch, 0.1 to 0.5; or auto */
    double feature_weight;         /* feature matching: against colour, 0 (off) to 1; default 0.5 */
    double feature_threshold;      /* feature matching: 0 to 1, higher finds fewer; or auto */
    nsyn_raster_list feature_maps; /* feature matching: none, or your own white lines for each sample */
    int32_t detector;              /* feature matching: NSYN_DETECTOR_* */
    int32_t candidate_step;        /* quilting: index one patch in this many columns and rows, 1 to 256; or auto */
    nsyn_int_list level_patches;   /* PatchMatch: the patch's side from coarse to fine, 3 to 63; the last repeats */
    nsyn_int_list iterations;      /* PatchMatch: likewise, 0 to 100 */
    int32_t start_level;           /* PatchMatch: how often the sample is halved at first; or auto */
    int32_t reserved;
    int32_t even_lighting;         /* flag: first remove a slow change of light across the samples */
    int32_t reserved2;
    int32_t trim;                  /* NSYN_TILING_X or _Y: a longer strip whose rows stay in their places; or none */
    int32_t reserved3;
    double vary;                   /* 0 to 1: how far each unit's tone shifts toward another's; or auto */
} nsyn_synthesis_options;

typedef struct nsyn_tile_options {
    size_t struct_size;
    int32_t axis;          /* NSYN_TILING_*; default both */
    int32_t even_lighting; /* flag: first remove a slow change of light along those axes */
} nsyn_tile_options;

typedef struct nsyn_tile_set_options {
    size_t struct_size;
    int32_t tile_size;     /* a tile's side in pixels, at least 8; default 256 */
    int32_t colors;        /* of a corner: 2, the default, gives 16 tiles, and 3 gives 81 */
    int32_t method;        /* NSYN_METHOD_FEATURE or NSYN_METHOD_QUILT */
    int32_t even_lighting; /* flag: as in nsyn_synthesis_options */
    double vary;           /* as in nsyn_synthesis_options */
} nsyn_tile_set_options;

typedef struct nsyn_prepare_options {
    size_t struct_size;
    nsyn_double_list corners; /* none, or x and y of a rectangle's four, clockwise from its top left, in pixel edges */
    int32_t width;            /* or auto: by the height and the true aspect, or else large enough to keep the detail */
    int32_t height;           /* or auto, likewise */
    const nsyn_raster *photo; /* the photograph, if the picture is a further map of it; or NULL */
    int32_t even_lighting;    /* flag: remove slow changes of the light and of its colour */
    int32_t kind;             /* NSYN_KIND_*: a colour is averaged in linear light, a height as it is, and IDs never */
    int32_t normals;          /* NSYN_NORMALS_*: a normal map's vectors turn with the picture */
    int32_t reserved;
} nsyn_prepare_options;

typedef struct nsyn_fill_options {
    size_t struct_size;
    const nsyn_raster *source; /* another picture to fill from, which is then the map's second sample; or NULL */
    int32_t invert_mask;       /* flag */
    int32_t reserved;
    int32_t tiling;            /* NSYN_TILING_*: the axes on which the picture tiles, and still will */
    int32_t reserved2;
    nsyn_int_list extend;      /* pixels to uncrop by: none, one number for all sides, or left, top, right and bottom */
    int32_t islands;           /* flag: pad separate parts, such as UV islands, each from itself alone; default on */
    int32_t reserved3;
} nsyn_fill_options;

typedef struct nsyn_transfer_options {
    size_t struct_size;
    double fidelity;        /* 0, most like the texture, to 1, most like the target; default 0.5 */
    int32_t candidate_step; /* 1 to 256; or auto */
    int32_t reserved;
} nsyn_transfer_options;

typedef struct nsyn_paint_options {
    size_t struct_size;
    int32_t candidate_step; /* 1 to 256; or auto */
    int32_t reserved;
    int32_t tiling;         /* NSYN_TILING_* */
    int32_t reserved2;
} nsyn_paint_options;

typedef struct nsyn_flow_options {
    size_t struct_size;
    int32_t width;               /* or auto: twice the sample's */
    int32_t height;              /* or auto */
    int32_t tiling;              /* NSYN_TILING_* */
    int32_t scale_by_length;     /* flag: a vector of length 2 draws the texture twice as large */
    double sample_angle;         /* the sample's own direction, in degrees from right toward down; or auto */
    nsyn_int_list level_patches; /* as in nsyn_synthesis_options */
    nsyn_int_list iterations;
    const nsyn_raster *into; /* a picture to keep, which is then the map's first sample; or NULL */
    const nsyn_raster *mask; /* what to redo in `into` */
    int32_t invert_mask;     /* flag */
    int32_t start_level;     /* or auto */
    int32_t even_lighting;   /* flag: as in nsyn_synthesis_options */
    int32_t reserved;
} nsyn_flow_options;

typedef struct nsyn_pattern_options {
    size_t struct_size;
    int32_t width;            /* or auto: twice the sample's */
    int32_t height;           /* or auto */
    int32_t tiling;           /* NSYN_TILING_* */
    int32_t invert_mask;      /* flag: for the layers and the shape */
    nsyn_raster_list layers;  /* up to four masks, top first; with none, one is found from the sample */
    const nsyn_raster *shape; /* a mask to fill and trace, whose size the output takes; or NULL */
    double color_weight;      /* against shape, 0 to 0.95; or auto */
    int32_t level_set;        /* flag, default 1; 0 is the paper's simpler version */
    int32_t reserved;
    int32_t even_lighting;    /* flag: as in nsyn_synthesis_options */
    int32_t reserved2;
} nsyn_pattern_options;

typedef struct nsyn_exemplar_options {
    size_t struct_size;
    int32_t even_lighting; /* flag: as in nsyn_synthesis_options */
    int32_t reserved;
} nsyn_exemplar_options;

typedef struct nsyn_feature_options {
    size_t struct_size;
    double feature_threshold; /* 0 to 1, higher finds fewer; or auto */
    int32_t detector;         /* NSYN_DETECTOR_* */
    int32_t regions;          /* flag: the filled regions that nsyn_pattern would take as its layer */
    int32_t units;            /* flag: the joints between the units, as `joints` takes them */
    int32_t reserved;
} nsyn_feature_options;

typedef struct nsyn_apply_options {
    size_t struct_size;
    int32_t normals;       /* NSYN_NORMALS_*: a normal map's vectors turn with their patches */
    int32_t even_lighting; /* flag: as the job's own option; the job's sample needs no asking */
    int32_t kind;          /* NSYN_KIND_*; auto tells it from the picture */
    int32_t blend;         /* NSYN_BLEND_*; auto does as the job did */
} nsyn_apply_options;

typedef struct nsyn_field_options {
    size_t struct_size;
    int32_t symmetry; /* 1 for arrows, 2 for lines, 4 for crosses, up to 64; or auto */
    int32_t green_up; /* flag: in a flow-map picture green points up */
    int32_t width;    /* the grid on which a design is solved; or auto */
    int32_t height;   /* or auto */
} nsyn_field_options;

typedef struct nsyn_estimate_options {
    size_t struct_size;
    double smoothing;        /* the radius of averaging in pixels, 1 to 256; default 6 */
    const nsyn_raster *mask; /* what to ignore and fill in from around it; or NULL */
    int32_t symmetry;        /* even, 2 to 64; default 2 */
    int32_t invert_mask;     /* flag */
} nsyn_estimate_options;

/* For example: nsyn_job_options_init(&job, sizeof job). */
nsyn_status nsyn_job_options_init(nsyn_job_options *options, size_t size);
nsyn_status nsyn_synthesis_options_init(nsyn_synthesis_options *options, size_t size);
nsyn_status nsyn_tile_options_init(nsyn_tile_options *options, size_t size);
nsyn_status nsyn_tile_set_options_init(nsyn_tile_set_options *options, size_t size);
nsyn_status nsyn_prepare_options_init(nsyn_prepare_options *options, size_t size);
nsyn_status nsyn_save_options_init(nsyn_save_options *options, size_t size);
nsyn_status nsyn_fill_options_init(nsyn_fill_options *options, size_t size);
nsyn_status nsyn_transfer_options_init(nsyn_transfer_options *options, size_t size);
nsyn_status nsyn_paint_options_init(nsyn_paint_options *options, size_t size);
nsyn_status nsyn_flow_options_init(nsyn_flow_options *options, size_t size);
nsyn_status nsyn_pattern_options_init(nsyn_pattern_options *options, size_t size);
nsyn_status nsyn_exemplar_options_init(nsyn_exemplar_options *options, size_t size);
nsyn_status nsyn_feature_options_init(nsyn_feature_options *options, size_t size);
nsyn_status nsyn_apply_options_init(nsyn_apply_options *options, size_t size);
nsyn_status nsyn_field_options_init(nsyn_field_options *options, size_t size);
nsyn_status nsyn_estimate_options_init(nsyn_estimate_options *options, size_t size);

/* ---- Jobs ---- */

/* Grows one or more samples into a texture of any size. */
nsyn_status nsyn_synthesize(nsyn_raster *const *samples, size_t count, const nsyn_synthesis_options *options,
                            const nsyn_job_options *job, nsyn_result **result);

/* Makes a picture tile at its own size. At least the central half of each side stays bit for bit. */
nsyn_status nsyn_tile(const nsyn_raster *image, const nsyn_tile_options *options, const nsyn_job_options *job,
                      nsyn_result **result);

/* Makes an atlas of corner tiles, which join in any legal order. */
nsyn_status nsyn_tiles(const nsyn_raster *sample, const nsyn_tile_set_options *options, const nsyn_job_options *job,
                       nsyn_result **result);

/* Makes a sample of a photograph: crops it, straightens its perspective, scales it and evens its light. */
nsyn_status nsyn_prepare(const nsyn_raster *image, const nsyn_prepare_options *options, const nsyn_job_options *job,
                         nsyn_raster **sample);

/* Fills the hole that `mask` marks. Every other pixel stays bit for bit. With `extend`, the mask may be NULL. */
nsyn_status nsyn_fill(const nsyn_raster *image, const nsyn_raster *mask, const nsyn_fill_options *options,
                      const nsyn_job_options *job, nsyn_result **result);

/* Redraws `target` in the sample's texture. */
nsyn_status nsyn_transfer(const nsyn_raster *sample, const nsyn_raster *target, const nsyn_transfer_options *options,
                          const nsyn_job_options *job, nsyn_result **result);

/* Each colour of `target` gets the texture that has that colour in `labels`. */
nsyn_status nsyn_paint(const nsyn_raster *sample, const nsyn_raster *labels, const nsyn_raster *target,
                       const nsyn_paint_options *options, const nsyn_job_options *job, nsyn_result **result);

/* Grows a sample so that its grain follows a field. */
nsyn_status nsyn_flow(const nsyn_raster *sample, const nsyn_field *field, const nsyn_flow_options *options,
                      const nsyn_job_options *job, nsyn_result **result);

/* Grows line art or layered elements, keeping curves closed and elements whole. */
nsyn_status nsyn_pattern(const nsyn_raster *sample, const nsyn_pattern_options *options, const nsyn_job_options *job,
                         nsyn_result **result);

/* Finds the lines that feature matching follows, as white on black. */
nsyn_status nsyn_features(const nsyn_raster *image, const nsyn_feature_options *options, const nsyn_job_options *job,
                          nsyn_raster **features);

/* ---- Exemplars. One keeps the masks, the guides, the lattice and the lighting that it was made with, and refuses them
 * in later calls. Those give the same bytes as the jobs above. ---- */

nsyn_status nsyn_exemplar_create(nsyn_raster *const *samples, size_t count, const nsyn_exemplar_options *options,
                                 const nsyn_job_options *job, nsyn_exemplar **exemplar);

/* What was found and chosen, as the JSON of docs/samples.md. The text is good until the exemplar is freed. */
nsyn_status nsyn_exemplar_profile(const nsyn_exemplar *exemplar, const char **json);

nsyn_status nsyn_exemplar_synthesize(const nsyn_exemplar *exemplar, const nsyn_synthesis_options *options,
                                     const nsyn_job_options *job, nsyn_result **result);

/* These two need an exemplar of one sample, and `into` must be NULL. */
nsyn_status nsyn_exemplar_flow(const nsyn_exemplar *exemplar, const nsyn_field *field, const nsyn_flow_options *options,
                               const nsyn_job_options *job, nsyn_result **result);
nsyn_status nsyn_exemplar_pattern(const nsyn_exemplar *exemplar, const nsyn_pattern_options *options,
                                  const nsyn_job_options *job, nsyn_result **result);

/* ---- Endless textures. Any window has the same pixels whoever asks, in whatever order, within one release. One keeps
 * the options that made it, whose size and tiling must be left unset; later calls read only `progress`. ---- */

nsyn_status nsyn_endless_create(nsyn_raster *const *samples, size_t count, const nsyn_synthesis_options *options,
                                const nsyn_job_options *job, nsyn_endless **endless);

/* The result's map gives the same window of any other map of the material. */
nsyn_status nsyn_endless_window(const nsyn_endless *endless, int64_t x, int64_t y, int32_t width, int32_t height,
                                const nsyn_job_options *job, nsyn_result **result);

/* Writes a window while it is made, so that a PNG or a TIFF takes the same memory at any size. */
nsyn_status nsyn_endless_save(const nsyn_endless *endless, const char *path, int64_t x, int64_t y, int32_t width,
                              int32_t height, const nsyn_job_options *job);

/* Windows fit together if their textures' are equal. The text is good until the texture is freed. */
nsyn_status nsyn_endless_fingerprint(const nsyn_endless *endless, const char **fingerprint);

/* ---- Materials. Run a job on the first map, which is the colour, with the guide; then apply the job's map. ---- */

enum {
    NSYN_ROLE_OTHER = 0, NSYN_ROLE_COLOR = 1, NSYN_ROLE_NORMAL = 2, NSYN_ROLE_HEIGHT = 3, NSYN_ROLE_IDS = 4,
    NSYN_ROLE_ROUGHNESS = 5, NSYN_ROLE_METALNESS = 6, NSYN_ROLE_OCCLUSION = 7,
    NSYN_ROLE_PACKED = 8, /* occlusion, roughness and metalness */
    NSYN_ROLE_OPACITY = 9, NSYN_ROLE_EMISSION = 10
};

/* Reads the pictures in a folder, and tells each one's role from its name. */
nsyn_status nsyn_material_load(const char *folder, nsyn_material **material);

/* The same for pictures from nsyn_raster_load or nsyn_raster_decode. */
nsyn_status nsyn_material_of(nsyn_raster *const *pictures, size_t count, nsyn_material **material);

/* The report has a line on each file, and is good until the material is freed. Either may be NULL. */
nsyn_status nsyn_material_describe(const nsyn_material *material, int32_t *map_count, const char **report);

/* Its file's name, good until the material is freed; NSYN_ROLE_*; and NSYN_NORMALS_*. Any of these three may be NULL. */
nsyn_status nsyn_material_map(const nsyn_material *material, int32_t index, const char **name, int32_t *role,
                              int32_t *normals, nsyn_raster **image);

/* Its best height map, for `guides`; or NULL. */
nsyn_status nsyn_material_guide(const nsyn_material *material, nsyn_raster **guide);

/* Rearranges every map as its role needs. Of the options, `kind` and `normals` are not read. */
nsyn_status nsyn_material_apply(const nsyn_material *material, const nsyn_map *map, const nsyn_apply_options *options,
                                const nsyn_job_options *job, nsyn_material **made);

/* Writes all of its maps or none into a folder, which is made if it is missing. */
nsyn_status nsyn_material_save(const nsyn_material *material, const char *folder, const nsyn_save_options *options);

/* ---- Results ---- */

nsyn_status nsyn_result_image(const nsyn_result *result, nsyn_raster **image);
nsyn_status nsyn_result_map(const nsyn_result *result, nsyn_map **map);

/* The synthesized feature map, or NULL if the method used none. */
nsyn_status nsyn_result_features(const nsyn_result *result, nsyn_raster **features);

/* A colour of its own for each unit that was laid, and black between them; or NULL if none were laid. */
nsyn_status nsyn_result_units(const nsyn_result *result, nsyn_raster **units);

/* A pattern as an SVG document, or NULL after any other job. The text is good until the result is freed. */
nsyn_status nsyn_result_svg(const nsyn_result *result, const char **svg);

/* A tile set's .tsx document for Tiled, with the atlas at `image_file`; or NULL after any other job. The text is good
 * until the result is freed. */
nsyn_status nsyn_result_tsx(const nsyn_result *result, const char *image_file, const char **tsx);

/* ---- Source maps. A saved one gives the same picture in every later release. ---- */

nsyn_status nsyn_map_load(const char *path, nsyn_map **map);
nsyn_status nsyn_map_save(const nsyn_map *map, const char *path);

/* Any of the three may be NULL. */
nsyn_status nsyn_map_describe(const nsyn_map *map, int32_t *width, int32_t *height, int32_t *sample_count);

/* Rearranges pictures that are aligned with the samples, one for each, at their own depth and resolution. */
nsyn_status nsyn_map_apply(const nsyn_map *map, nsyn_raster *const *images, size_t count,
                           const nsyn_apply_options *options, const nsyn_job_options *job, nsyn_raster **image);

/* Float RGB for a shader: u and v from the sample's top left corner, and the sample's index. */
nsyn_status nsyn_map_to_uv_image(const nsyn_map *map, nsyn_raster **image);

/* One colour for each patch, and the seams in black. */
nsyn_status nsyn_map_draw_patches(const nsyn_map *map, nsyn_raster **image);

/* ---- Direction fields ---- */

/* Reads a design, an .npy array or a flow-map picture. */
nsyn_status nsyn_field_load(const char *path, const nsyn_field_options *options, nsyn_field **field);

/* Solves a design of strokes and singularities, given as the JSON of docs/fields.md. */
nsyn_status nsyn_field_design(const char *json, const nsyn_field_options *options, nsyn_field **field);

/* Copies an x and a y for each point, row by row. */
nsyn_status nsyn_field_from_vectors(const float *vectors, int32_t width, int32_t height,
                                    const nsyn_field_options *options, nsyn_field **field);

/* Finds the direction of a picture's lines. */
nsyn_status nsyn_field_estimate(const nsyn_raster *image, const nsyn_estimate_options *options,
                                const nsyn_job_options *job, nsyn_field **field);

/* Any of the three may be NULL. */
nsyn_status nsyn_field_describe(const nsyn_field *field, int32_t *width, int32_t *height, int32_t *symmetry);

/* Copies the vectors out. `count` must be 2 * width * height. */
nsyn_status nsyn_field_vectors(const nsyn_field *field, float *vectors, size_t count);

/* How clear an estimated direction was, from black to white; NULL for any other field. */
nsyn_status nsyn_field_confidence(const nsyn_field *field, nsyn_raster **confidence);

/* Noise combed along the field, with its singularities marked. The size may be auto. Only `progress` is read of `job`. */
nsyn_status nsyn_field_show(const nsyn_field *field, int32_t width, int32_t height, const nsyn_job_options *job,
                            nsyn_raster **image);

/* A 16-bit flow map: red is x and green is y, with zero at mid grey. */
nsyn_status nsyn_field_to_flow_map(const nsyn_field *field, int32_t green_up, nsyn_raster **image);

/* An array if the name ends in .npy, and otherwise a flow-map picture. */
nsyn_status nsyn_field_save(const nsyn_field *field, const char *path);

/* ---- Painting stroke by stroke. A painter keeps the options that made it; later calls read only `progress`. ---- */

nsyn_status nsyn_painter_create(const nsyn_raster *sample, const nsyn_raster *labels, const nsyn_paint_options *options,
                                const nsyn_job_options *job, nsyn_painter **painter);

nsyn_status nsyn_painter_paint(const nsyn_painter *painter, const nsyn_raster *target, const nsyn_job_options *job,
                               nsyn_result **result);

/* Redoes the region in which the target has changed since one of this painter's results, and keeps the rest of that. */
nsyn_status nsyn_painter_repaint(const nsyn_painter *painter, const nsyn_result *previous, const nsyn_raster *target,
                                 int32_t x, int32_t y, int32_t width, int32_t height, const nsyn_job_options *job,
                                 nsyn_result **result);

/* How many pixels beyond its region a repaint may change. */
nsyn_status nsyn_painter_reach(const nsyn_painter *painter, int32_t *reach);

#ifdef __cplusplus
}
#endif

#endif
