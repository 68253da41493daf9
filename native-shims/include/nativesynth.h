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

/* ---- Options. A flag is 0 or 1. In a mask, white marks what the option names. ---- */

/* Where a comment says "Or auto", this value, which is then also the default, lets the library choose. */
#define NSYN_AUTO INT32_MIN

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

typedef struct nsyn_text_list {
    const char *const *items;
    size_t count;
} nsyn_text_list;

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

/* Generated by build/generate-options from build/options/table.py. Do not edit. */

/* What does bilateral and Canny filtering, distance transforms and remapping. */
enum {
    NSYN_KERNELS_OPENCV = 0,  /* OpenCV's, through its native library. */
    NSYN_KERNELS_MANAGED = 1, /* Managed code: work on pixels in memory never loads OpenCV. A seed gives other
                               * pixels. */
    NSYN_KERNELS_AUTO = 2     /* OpenCV's where it loads, and else the managed ones, with a warning. A source map is
                               * applied with those that made it. */
};

/* Whether the steps in tone or height across seams are taken out. */
enum {
    NSYN_BLEND_AUTO = 0, /* Where steps would show, but not after quilting. In applying a map: as its job did. */
    NSYN_BLEND_ON = 1,   /* In full, after any method. Flat colours, IDs and normals are still left as they are. */
    NSYN_BLEND_OFF = 2   /* Never. Pixels are only rearranged. */
};

/* Whether bricks, planks, stones and running lines are laid out as such. */
enum {
    NSYN_UNITS_AUTO = 0, /* Where they are found beyond doubt. */
    NSYN_UNITS_OFF = 1   /* Never, so that only patches are laid. */
};

/* The ways to grow a sample. */
enum {
    NSYN_METHOD_FEATURE = 0,   /* Feature matching, warping and graph cuts. Lines run on best. */
    NSYN_METHOD_QUILT = 1,     /* Plain quilting. The fastest. */
    NSYN_METHOD_PATCHMATCH = 2 /* PatchMatch with voting. The fewest repeats of whole stretches. */
};

/* The axes on which an output joins up with copies of itself. */
enum {
    NSYN_TILING_NONE = 0, /* The edges need not match. */
    NSYN_TILING_X = 1,    /* The right edge runs on into the left. */
    NSYN_TILING_Y = 2,    /* The bottom edge runs on into the top. */
    NSYN_TILING_BOTH = 3  /* Both axes. */
};

/* What counts as a feature. */
enum {
    NSYN_DETECTOR_AUTO = 0,   /* Ridges if the sample is made of thin lines, and edges otherwise. */
    NSYN_DETECTOR_EDGES = 1,  /* Borders between light and dark, by finite differences. */
    NSYN_DETECTOR_RIDGES = 2, /* The middles of thin lines, by the Laplacian. */
    NSYN_DETECTOR_CANNY = 3   /* Canny's edge detector. */
};

/* What a picture's values stand for, which decides how they are rendered. */
enum {
    NSYN_KIND_AUTO = 0,   /* A palette or a few values are IDs, a smooth surface is a height, and all else is a
                           * colour. */
    NSYN_KIND_COLOR = 1,  /* Colour, roughness or the like. Its tone is blended across seams, and its detail is left
                           * alone. */
    NSYN_KIND_HEIGHT = 2, /* A height, at any depth and range. It is blended exactly, so that no step is left at all. */
    NSYN_KIND_IDS = 3     /* IDs, labels or palette art. No value is interpolated, voted on or blended, so no new one
                           * appears. */
};

/* Whether a picture is a tangent-space normal map, and of which kind. */
enum {
    NSYN_NORMALS_NONE = 0,   /* Not a normal map. */
    NSYN_NORMALS_OPENGL = 1, /* Green points up, as in Blender, Unity and glTF. */
    NSYN_NORMALS_DIRECTX = 2 /* Green points down, as in Unreal. */
};

/* What a material can be exported for. */
enum {
    NSYN_ENGINE_GLTF = 0,  /* One .glb with the material on a plane. */
    NSYN_ENGINE_GODOT = 1, /* A .tres for Godot 4, and a picture for each map. */
    NSYN_ENGINE_UNITY = 2, /* A base map, normals, a mask map and a height. */
    NSYN_ENGINE_UNREAL = 3 /* Pictures named T_Name_BC, _N, _ORM and _H. */
};

/* What all work shares. Work that draws no patches reads only as far as `kernels`. */
typedef struct nsyn_job_options {
    size_t struct_size;
    nsyn_progress progress;        /* Or NULL. */
    void *user_data;               /* For `progress`. */
    int32_t threads;               /* The result does not depend on it. From 0 to 1024. Default: 0, which is one for
                                    * each core. */
    int32_t kernels;               /* NSYN_KERNELS_*. What does the filtering. Default: NSYN_KERNELS_AUTO, which is
                                    * opencv where that loads. */
    uint64_t seed;                 /* Another seed gives another picture. From 0 to 18446744073709551615. Default: 0. */
    nsyn_raster_list source_masks; /* White marks what may be used. Once for each sample. */
    nsyn_raster_list guides;       /* A further map that takes part in the matching. With several samples, give each
                                    * map once for each sample, in the samples' order. */
    double guide_weight;           /* How much each guide counts beside the colour, from 0 to 100. Default: 1. */
    int32_t patch;                 /* A patch's side in pixels, from 3 to 32000, and within the sample. Or auto:
                                    * chosen from the sample. */
    int32_t invert_source_mask;    /* Flag. Black marks what may be used. */
    int32_t alpha_is_mask;         /* Flag. Never use the transparent parts of the sample. Otherwise alpha is
                                    * synthesized with the colour. */
    int32_t reserved;
    nsyn_lattice lattice;          /* The two shifts under which the pattern repeats; 'inspect' shows what is found.
                                    * Flow follows its field, and ignores it. Default: auto. */
    int32_t blend;                 /* NSYN_BLEND_*. Take out steps of tone at the seams. Default: NSYN_BLEND_AUTO,
                                    * which spares flat colours, exact values and `method` quilt. */
    int32_t exact;                 /* Flag. Keep the sample's exact values, as for pixel art. No patch is then bent,
                                    * and nothing is interpolated or blended. Default: only for a palette, or a few
                                    * values with hard edges. */
    nsyn_raster_list joints;       /* White marks the joints between the units, in place of those that are found.
                                    * Once for each sample. */
    int32_t units;                 /* NSYN_UNITS_AUTO or NSYN_UNITS_OFF. Keep bricks, planks, stones and running
                                    * lines whole; 'inspect' shows what is found. Transfer ignores it. Default:
                                    * NSYN_UNITS_AUTO. */
    int32_t reserved2;
} nsyn_job_options;

/* Options of growing a sample into a texture. */
typedef struct nsyn_synthesis_options {
    size_t struct_size;
    int32_t width;                 /* The output's size, from 1 to 32000 a side. Or auto: twice the sample. */
    int32_t height;                /* As `width`. Or auto. */
    int32_t tiling;                /* NSYN_TILING_*. Make the output tile on these axes. */
    int32_t method;                /* NSYN_METHOD_*. The way to grow the sample. Default: NSYN_METHOD_FEATURE. */
    int32_t rotate;                /* Flag. Also draw from the samples turned by quarters. */
    int32_t mirror;                /* Flag. Also draw from the samples mirrored. */
    int32_t sample_tiles;          /* Flag. The samples already tile, so patches may reach across their edges. That
                                    * is usually noticed unasked. */
    int32_t warp;                  /* Flag, on by default. Feature matching: bend patches so that their lines meet. */
    double overlap;                /* The share of a patch that overlaps its neighbour, from 0.1 to 0.5. Or auto:
                                    * chosen by the method. */
    double feature_weight;         /* Features against colour, from 0 to 1. Zero switches features off. Default: 0.5. */
    double feature_threshold;      /* From 0 to 1; higher finds fewer features. It is a share of the strongest
                                    * responses. Or auto: chosen from the sample. */
    nsyn_raster_list feature_maps; /* Your own features, as white lines. Once for each sample. */
    int32_t detector;              /* NSYN_DETECTOR_*. What counts as a feature. Default: NSYN_DETECTOR_AUTO. */
    int32_t candidate_step;        /* Quilting: index one patch in this many columns and rows, from 1 to 256. Larger
                                    * is faster. Or auto: about 3. */
    nsyn_int_list level_patches;   /* PatchMatch: the patch's side at each level, coarse to fine, from 3 to 63; the
                                    * last repeats. Default: 7. */
    nsyn_int_list iterations;      /* PatchMatch: the iterations at each level, coarse to fine, from 0 to 100; the
                                    * last repeats. Default: 6, and fewer at the finest two. */
    int32_t start_level;           /* PatchMatch: how often the sample is halved for the first level, from 0 to where
                                    * 4 px are left. A coarser start keeps larger structure. Or auto: until about 32
                                    * px are left. */
    int32_t reserved;
    int32_t even_lighting;         /* Flag. First remove a slow change of light across the sample. */
    int32_t reserved2;
    int32_t trim;                  /* NSYN_TILING_X or NSYN_TILING_Y. Make a longer strip along this axis, whose rows
                                    * stay in their places. Across, it keeps the sample's size. */
    int32_t reserved3;
    double vary;                   /* How far each unit's tone is shifted toward another unit's, from 0 to 1. Or
                                    * auto: 0.35, but 0 for things on a ground, and none with `blend` off or exact
                                    * values. */
} nsyn_synthesis_options;

/* Options of making a picture tile. */
typedef struct nsyn_tile_options {
    size_t struct_size;
    int32_t axis;          /* NSYN_TILING_*. The axes on which it should tile. Default: NSYN_TILING_BOTH. */
    int32_t even_lighting; /* Flag. First remove a slow change of light along those axes, which would show as a grid.
                            * This changes every pixel. */
} nsyn_tile_options;

/* Options of a set of corner tiles. */
typedef struct nsyn_tile_set_options {
    size_t struct_size;
    int32_t tile_size;        /* A tile's side in pixels, from 8 to 5792, or to 2574 with three colours. Default:
                               * 256. */
    int32_t colors;           /* The colours of a corner, from 2 to 3, which give 16 or 81 tiles. With several
                               * samples, each colour is one of them. Default: 2. */
    int32_t method;           /* NSYN_METHOD_FEATURE or NSYN_METHOD_QUILT. The way to grow the sample. Default:
                               * NSYN_METHOD_FEATURE. */
    int32_t even_lighting;    /* Flag. First remove a slow change of light across the sample. */
    double vary;              /* How far each unit's tone is shifted toward another unit's, from 0 to 1. Or auto:
                               * 0.35, but 0 for things on a ground, and none with `blend` off or exact values. */
    int32_t transition;       /* With several samples: the width of the border between two, in pixels, from 0 to
                               * 4096. Or auto: chosen from their grain. */
    int32_t reserved;
    nsyn_raster_list heights; /* With several samples: a height map for each. Where two meet, the higher shows.
                               * Default: derived from the samples. */
} nsyn_tile_set_options;

/* Options of making a sample of a photograph. */
typedef struct nsyn_prepare_options {
    size_t struct_size;
    nsyn_double_list corners;       /* A rectangle on the surface, clockwise from its top left; 0,0 is the picture's
                                     * outer corner. Give an x and a y for each of its four corners. Default: all of
                                     * it. */
    int32_t width;                  /* The output's size, from 1 to 32000 a side. A side that is left out follows
                                     * from the other. Or auto: one that keeps the detail, at the rectangle's true
                                     * aspect. */
    int32_t height;                 /* As `width`. Or auto. */
    const nsyn_raster *photo;       /* The photograph, if the picture is a further map of it. The corners and the
                                     * size are then the photograph's, and scale with the map's resolution. Or NULL. */
    int32_t even_lighting;          /* Flag. Remove slow changes of the light and of its colour. It has no effect on
                                     * a normal map, or on a `kind` of height or IDs. */
    int32_t kind;                   /* NSYN_KIND_*. A colour is averaged in linear light, a height as it is, and IDs
                                     * not at all. Default: a photograph is a colour, and a further map data or IDs. */
    int32_t normals;                /* NSYN_NORMALS_OPENGL or NSYN_NORMALS_DIRECTX. Set it for a normal map, whose
                                     * vectors then turn with the picture. */
    int32_t reserved;
    const nsyn_raster *source_mask; /* White marks the parts of the photograph by which its light is judged. It may
                                     * have another resolution. Default: all of it. Or NULL. */
    int32_t alpha_is_data;          /* Flag. The picture's alpha is a map of its own, such as a smoothness, and no
                                     * opacity. */
    int32_t reserved2;
} nsyn_prepare_options;

/* Options of filling or uncropping. */
typedef struct nsyn_fill_options {
    size_t struct_size;
    const nsyn_raster *source; /* Fill from this picture. It is then the map's second sample, a source mask belongs
                                * to it, and each guide is given for the picture and then for the source. Or NULL. */
    int32_t invert_mask;       /* Flag. Black marks the hole. */
    int32_t reserved;
    int32_t tiling;            /* NSYN_TILING_*. The picture tiles on these axes, and still will. */
    int32_t reserved2;
    nsyn_int_list extend;      /* Uncrop the picture by so many pixels: one number, or LEFT,TOP,RIGHT,BOTTOM. It then
                                * needs no `mask`. */
    int32_t islands;           /* Flag, on by default. Where the hole is the ground under separate parts, as in an
                                * atlas of UV islands, pad each from itself alone. */
    int32_t reserved3;
} nsyn_fill_options;

/* Options of redrawing a picture in a texture. */
typedef struct nsyn_transfer_options {
    size_t struct_size;
    double fidelity;        /* From 0 to 1: most like the texture, or most like the target. Default: 0.5. */
    int32_t candidate_step; /* Quilting: index one patch in this many columns and rows, from 1 to 256. Larger is
                             * faster. Or auto: about 3. */
    int32_t reserved;
} nsyn_transfer_options;

/* Options of texture by numbers. */
typedef struct nsyn_paint_options {
    size_t struct_size;
    int32_t candidate_step;   /* Quilting: index one patch in this many columns and rows, from 1 to 256. Larger is
                               * faster. Or auto: about 3. */
    int32_t reserved;
    int32_t tiling;           /* NSYN_TILING_*. Make the output tile on these axes. Where the target's labels do not
                               * meet across a wrap, they get a border there. */
    int32_t reserved2;
    nsyn_text_list colors;    /* With several samples: the colour that stands for each in the target, such as 33aa00.
                               * Default: the target's colours, from dark to light. */
    int32_t transition;       /* With several samples: the width of the border between two, in pixels, from 0 to
                               * 4096. Or auto: chosen from their grain. */
    int32_t reserved3;
    nsyn_raster_list heights; /* With several samples: a height map for each. Where two meet, the higher shows.
                               * Default: derived from the samples. */
} nsyn_paint_options;

/* Options of growing a sample along a direction field. */
typedef struct nsyn_flow_options {
    size_t struct_size;
    int32_t width;               /* The output's size, from 1 to 32000 a side. Or auto: twice the sample. */
    int32_t height;              /* As `width`. Or auto. */
    int32_t tiling;              /* NSYN_TILING_*. Make the output tile on these axes. A field that does not tile is
                                  * bent near the edges until it does. */
    int32_t scale_by_length;     /* Flag. A vector of length 2 draws the texture twice as large. Lengths count from a
                                  * quarter to four. */
    double sample_angle;         /* The sample's own direction, in degrees from right toward down, from -360 to 360.
                                  * Or auto: measured, place by place. */
    nsyn_int_list level_patches; /* PatchMatch: the patch's side at each level, coarse to fine, from 3 to 63; the
                                  * last repeats. Default: 7. */
    nsyn_int_list iterations;    /* PatchMatch: the iterations at each level, coarse to fine, from 0 to 100; the last
                                  * repeats. Default: 6, and fewer at the finest two. */
    const nsyn_raster *into;     /* Keep this picture, and redo only what `mask` marks. It sets the output's size,
                                  * and is the map's first sample. Or NULL. */
    const nsyn_raster *mask;     /* White marks what to redo in `into`. Or NULL. */
    int32_t invert_mask;         /* Flag. Black marks what to redo. */
    int32_t start_level;         /* PatchMatch: how often the sample is halved for the first level, from 0 to where 4
                                  * px are left. A coarser start keeps larger structure. Or auto: until about 32 px
                                  * are left. */
    int32_t even_lighting;       /* Flag. First remove a slow change of light across the sample. */
    int32_t reserved;
} nsyn_flow_options;

/* Options of growing line art or layered elements. */
typedef struct nsyn_pattern_options {
    size_t struct_size;
    int32_t width;            /* The output's size, from 1 to 32000 a side. Or auto: twice the sample. */
    int32_t height;           /* As `width`. Or auto. */
    int32_t tiling;           /* NSYN_TILING_*. Make the output tile on these axes. */
    int32_t invert_mask;      /* Flag. Black marks the layers and the shape. */
    nsyn_raster_list layers;  /* White marks one layer's elements. Up to four, top first. Each has the sample's size,
                               * and shows hidden parts too. Default: found from the sample. */
    const nsyn_raster *shape; /* White marks a shape to fill and trace. The output takes its size. Or NULL. */
    double color_weight;      /* Colour against shape, from 0 to 0.95. It is the paper's alpha. Or auto: chosen from
                               * the sample. */
    int32_t level_set;        /* Flag, on by default. Evolve the curves. Averaging their distances is the paper's
                               * simpler version. */
    int32_t reserved;
    int32_t even_lighting;    /* Flag. First remove a slow change of light across the sample. */
    int32_t reserved2;
} nsyn_pattern_options;

/* Options of an exemplar. It keeps the masks, the guides, the lattice and the light for all its jobs. Each job
 * brings its own seed, blending and patch; the patch given here is only the one that its profile reports on. */
typedef struct nsyn_exemplar_options {
    size_t struct_size;
    int32_t even_lighting; /* Flag. First remove a slow change of light across the sample. */
    int32_t reserved;
} nsyn_exemplar_options;

/* Options of finding features. */
typedef struct nsyn_feature_options {
    size_t struct_size;
    double feature_threshold; /* From 0 to 1; higher finds fewer features. It is a share of the strongest responses.
                               * Or auto: chosen from the sample. */
    int32_t detector;         /* NSYN_DETECTOR_*. What counts as a feature. Default: NSYN_DETECTOR_AUTO. */
    int32_t regions;          /* Flag. Write the filled regions that 'pattern' would take as its layers, in one mask. */
    int32_t units;            /* Flag. Write the joints between the bricks, planks or stones, as `joints` takes them.
                               * All is black if the sample has none. */
    int32_t reserved;
} nsyn_feature_options;

/* Options of applying a source map. */
typedef struct nsyn_apply_options {
    size_t struct_size;
    int32_t normals;       /* NSYN_NORMALS_OPENGL or NSYN_NORMALS_DIRECTX. Set it for a normal map, whose vectors
                            * then turn with the picture. */
    int32_t even_lighting; /* Flag. First even out the light. The job's own sample is evened unasked, if the job did
                            * so. It has no effect on a `kind` of height or IDs. */
    int32_t kind;          /* NSYN_KIND_*. A colour's tone is blended across seams, a height is blended exactly, and
                            * IDs keep their exact values. Default: told from the picture. */
    int32_t blend;         /* NSYN_BLEND_*. Take out steps at the seams. Default: NSYN_BLEND_AUTO, as the job did. */
    int32_t alpha_is_data; /* Flag. The picture's alpha is a map of its own, such as a smoothness, and no opacity. */
    int32_t reserved;
} nsyn_apply_options;

/* How to read or make a direction field. */
typedef struct nsyn_field_options {
    size_t struct_size;
    int32_t symmetry;   /* 1 for arrows, 2 for lines, 4 for crosses: from 1 to 64. Or auto: the design's, or found
                         * from the vectors. */
    int32_t green_up;   /* Flag. In a flow-map picture green points up, as in Unity, and not down. */
    int32_t width;      /* The field's size, from 1 to 32000 a side. It is the grid on which a design is solved. Or
                         * auto: the design's. */
    int32_t height;     /* As `width`. Or auto. */
} nsyn_field_options;

/* Options of estimating a direction field. */
typedef struct nsyn_estimate_options {
    size_t struct_size;
    double smoothing;        /* The radius in pixels over which directions are averaged, from 1 to 256. About the
                              * distance between two lines suits. Default: 6. */
    const nsyn_raster *mask; /* White marks what to ignore and fill in from around it. Or NULL. */
    int32_t symmetry;        /* 2 for lines, 4 for a grid, 6 for triangles: even, from 2 to 64. Default: 2. */
    int32_t invert_mask;     /* Flag. Black marks what to ignore. */
} nsyn_estimate_options;

/* Options of writing a picture file. */
typedef struct nsyn_save_options {
    size_t struct_size;
    int32_t quality;    /* Of JPEG outputs, from 1 to 100. Or auto: 95, or the input's if that is higher. */
    int32_t threads;    /* The result does not depend on it. From 0 to 1024. Default: 0, which is one for each core. */
} nsyn_save_options;

/* Options of reading a material's files. */
typedef struct nsyn_material_options {
    size_t struct_size;
    nsyn_text_list roles; /* FILE=ROLE says what a file is, such as a.png=height. An unknown role lists the known
                           * ones. */
    int32_t normals;      /* NSYN_NORMALS_OPENGL or NSYN_NORMALS_DIRECTX. Which way a normal map's green points: up,
                           * or down. Default: told from a material's maps, and else opengl. */
    int32_t reserved;
} nsyn_material_options;

/* Options of estimating a material's maps. */
typedef struct nsyn_derive_options {
    size_t struct_size;
    double light;            /* Where the light comes from, in degrees from right toward down, from -360 to 360. With
                              * none, what is dark lies low. Or auto: estimated. */
    double depth;            /* How steep the relief is in the normals and the occlusion, from 0 to 10. Default: 1. */
    int32_t invert_height;   /* Flag. Turn an estimated relief inside out. */
    int32_t reserved;
    double roughness;        /* The mean of the guessed roughness, from 0 to 1. Default: 0.75. */
    int32_t units;           /* NSYN_UNITS_AUTO or NSYN_UNITS_OFF. Let the joints between bricks, planks or stones
                              * lie low. Default: NSYN_UNITS_AUTO. */
    int32_t reserved2;
    nsyn_raster_list joints; /* White marks the joints between the units, in place of those that are found. */
} nsyn_derive_options;
#define NSYN_LIGHT_NONE (1000) /* "none" as `light` */

/* Options of writing a material for an engine. */
typedef struct nsyn_export_options {
    size_t struct_size;
    int32_t engine;     /* NSYN_ENGINE_*. Whose packing, names and normals to use. */
    int32_t threads;    /* The result does not depend on it. From 0 to 1024. Default: 0, which is one for each core. */
} nsyn_export_options;

/* For example: nsyn_job_options_init(&job, sizeof job). */
nsyn_status nsyn_job_options_init(nsyn_job_options *options, size_t size);
nsyn_status nsyn_synthesis_options_init(nsyn_synthesis_options *options, size_t size);
nsyn_status nsyn_tile_options_init(nsyn_tile_options *options, size_t size);
nsyn_status nsyn_tile_set_options_init(nsyn_tile_set_options *options, size_t size);
nsyn_status nsyn_prepare_options_init(nsyn_prepare_options *options, size_t size);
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
nsyn_status nsyn_save_options_init(nsyn_save_options *options, size_t size);
nsyn_status nsyn_material_options_init(nsyn_material_options *options, size_t size);
nsyn_status nsyn_derive_options_init(nsyn_derive_options *options, size_t size);
nsyn_status nsyn_export_options_init(nsyn_export_options *options, size_t size);

/* End of the generated part. */

/* ---- Saving pictures ---- */

/* The extension names the format. It warns of what that cannot hold. */
nsyn_status nsyn_raster_save(const nsyn_raster *raster, const char *path);
nsyn_status nsyn_raster_save_with(const nsyn_raster *raster, const char *path, const nsyn_save_options *options);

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

/* The same for two or three samples, of which each is one colour of a corner: a complete set of terrain tiles. */
nsyn_status nsyn_tiles_several(nsyn_raster *const *samples, size_t count, const nsyn_tile_set_options *options,
                               const nsyn_job_options *job, nsyn_result **result);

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

/* Paints each label of `target` with a sample of its own. Where two meet, the higher shows. */
nsyn_status nsyn_paint_several(nsyn_raster *const *samples, size_t count, const nsyn_raster *target,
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

/* One of the masks that nsyn_exemplar_pattern finds for itself, from the top one at 0. It is NULL after the last. */
nsyn_status nsyn_exemplar_find_layer(const nsyn_exemplar *exemplar, int32_t index, nsyn_raster **mask);

/* Whether a tile of this side has room for the samples' units or their repeat. */
nsyn_status nsyn_exemplar_fits_tiles(const nsyn_exemplar *exemplar, int32_t tile_size, int32_t *fits);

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

/* Reads the pictures in a folder, and tells each one's role from its pixels and its name. */
nsyn_status nsyn_material_load(const char *folder, nsyn_material **material);
nsyn_status nsyn_material_load_with(const char *folder, const nsyn_material_options *options, nsyn_material **material);

/* The same for pictures from nsyn_raster_load or nsyn_raster_decode. */
nsyn_status nsyn_material_of(nsyn_raster *const *pictures, size_t count, nsyn_material **material);
nsyn_status nsyn_material_of_with(nsyn_raster *const *pictures, size_t count, const nsyn_material_options *options,
                                  nsyn_material **material);

/* Estimates a photograph's height, normals, roughness and occlusion, and takes the shading out of its colour. */
nsyn_status nsyn_derive(const nsyn_raster *photo, const nsyn_derive_options *options, const nsyn_job_options *job,
                        nsyn_material **material);

/* Adds those of the same maps that a material lacks, and keeps all that it has. */
nsyn_status nsyn_material_derive(const nsyn_material *material, const nsyn_derive_options *options,
                                 const nsyn_job_options *job, nsyn_material **made);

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

/* The same for a map that draws from several materials. One that lacks a height gets a derived one, and any other map
 * that it lacks is neutral. The new material's report says which. */
nsyn_status nsyn_material_mix(nsyn_material *const *materials, size_t count, const nsyn_map *map,
                              const nsyn_apply_options *options, const nsyn_job_options *job, nsyn_material **made);

/* Gives the one at `index` with the maps that a mix would give it, such as a height for `heights`. */
nsyn_status nsyn_material_match(nsyn_material *const *materials, size_t count, int32_t index, nsyn_material **made);

/* Writes all of its maps or none into a folder, which is made if it is missing. */
nsyn_status nsyn_material_save(const nsyn_material *material, const char *folder, const nsyn_save_options *options);

/* The same, but packed and named for an engine. It warns of what is left out. */
nsyn_status nsyn_material_export(const nsyn_material *material, const char *folder, const nsyn_export_options *options);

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

/* A GLSL function that lays a tile set of one material without end; or NULL after any other job. The text is good until
 * the result is freed. */
nsyn_status nsyn_result_glsl(const nsyn_result *result, const char **glsl);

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

/* With a sample for each label. Give `colors`, unless the first target has every label. */
nsyn_status nsyn_painter_create_several(nsyn_raster *const *samples, size_t count, const nsyn_paint_options *options,
                                        const nsyn_job_options *job, nsyn_painter **painter);

nsyn_status nsyn_painter_paint(const nsyn_painter *painter, const nsyn_raster *target, const nsyn_job_options *job,
                               nsyn_result **result);

/* Redoes the region in which the target has changed since one of this painter's results, and keeps the rest of that. */
nsyn_status nsyn_painter_repaint(const nsyn_painter *painter, const nsyn_result *previous, const nsyn_raster *target,
                                 int32_t x, int32_t y, int32_t width, int32_t height, const nsyn_job_options *job,
                                 nsyn_result **result);

/* How many pixels from a changed label a repaint may change the picture. */
nsyn_status nsyn_painter_reach(const nsyn_painter *painter, int32_t *reach);

#ifdef __cplusplus
}
#endif

#endif
