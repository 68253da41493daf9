"""Every option, declared once. `model` explains the columns. After a change here, run build/generate-options."""
from .enums import AXES, BLENDING, DETECTORS, ENGINES, KERNELS, KINDS, METHODS, NORMALS, PRODUCTS, UNIT_FINDING
from .model import (
    COLOURS, CORNERS, NUMBER, PATH, PATHS, PICTURE, PICTURES, POINT, SAMPLE, SEED, SHIFTS, SIZE, SWITCH, TEXTS,
    WHOLE, WHOLES, Option, Record, choice, flag_only,
)

# ---- Options that several records have ----

THREADS = Option(
    "threads", WHOLE, "The result does not depend on it. {Range}.", (0, 1024), 0,
    "{default}, which is one for each core")
OUTPUT_SIZE = Option("size", SIZE, "The output's size, from 1 to 32000 a side.", by_default="twice the sample")
TILING = Option("tiling", choice(AXES), "Make the output tile on these axes.", spelled="--tile", studio=True)
METHOD = Option("method", choice(METHODS), "", default="feature", api_note="The way to grow the sample.")
EVEN_LIGHTING = Option("even_lighting", SWITCH, "First remove a slow change of light across the sample.")
BLEND = Option("blend", choice(BLENDING), "Take out steps at the seams.", default="auto")
NORMAL_MAP = Option(
    "normals", choice(NORMALS, "opengl directx"), "Set it for a normal map, whose vectors then turn with the picture.",
    has_flag=False)
DETECTOR = Option("detector", choice(DETECTORS), "What counts as a feature.", default="auto")
FEATURE_THRESHOLD = Option(
    "feature_threshold", NUMBER, "{Range}; higher finds fewer features.", (0, 1),
    by_default="chosen from the sample", api_note="It is a share of the strongest responses.",
    studio=True)
VARY = Option(
    "vary", NUMBER, "How far each unit's tone is shifted toward another unit's, {range}.", (0, 1),
    by_default="0.35, but 0 for things on a ground, and none with `blend` off or exact values",
    studio=True)
CANDIDATE_STEP = Option(
    "candidate_step", WHOLE, "Quilting: index one patch in this many columns and rows, {range}.", (1, 256),
    by_default="about 3", api_note="Larger is faster.")
PYRAMID = [
    Option("start_level", WHOLE,
           "PatchMatch: how often the sample is halved for the first level, from 0 to where 4 px are left.",
           by_default="until about 32 px are left", api_note="A coarser start keeps larger structure."),
    Option("level_patches", WHOLES,
           "PatchMatch: the patch's side at each level, coarse to fine, {range}; the last repeats.", (3, 63),
           by_default="7"),
    Option("iterations", WHOLES, "PatchMatch: the iterations at each level, coarse to fine, {range}; the last repeats.",
           (0, 100), by_default="6, and fewer at the finest two"),
]
GREEN_UP = Option("green_up", SWITCH, "In a flow-map picture green points up, as in Unity, and not down.")
SAVE_UNITS = flag_only(
    "save_units", PATH, "Write a colour of its own for each unit that was laid, with the joints in black.")
MIXING = [
    Option("transition", WHOLE, "With several samples: the width of the border between two, in pixels, {range}.",
           (0, 4096), by_default="chosen from their grain", studio=True),
    Option("heights", PICTURES, "With several samples: a height map for each. Where two meet, the higher shows.",
           by_default="derived from the samples", has_flag=False),
]

# Every job has these three in the APIs, but only the commands that heed them have their flags.
LATTICE = flag_only(
    "lattice", SHIFTS, "The two shifts under which the pattern repeats; 'inspect' shows what is found.",
    by_default="auto", api_note="Flow follows its field, and ignores it.")
UNITS = flag_only(
    "units", choice(UNIT_FINDING),
    "Keep bricks, planks, stones and running lines whole; 'inspect' shows what is found.",
    default="auto", api_note="Transfer ignores it.")
JOINTS = flag_only(
    "joints", PICTURES,
    "White marks the joints between the units, in place of those that are found. Once for each sample.")
STRUCTURE = [LATTICE, UNITS, JOINTS]

# ---- The records ----

RUN = Record("Run", None, "The options that every kind of work has.", "", is_abstract=True, options=[
    THREADS,
    Option("kernels", choice(KERNELS, "auto opencv managed"), "What does the filtering.", default="auto",
           by_default="{default}, which is opencv where that loads"),
])

JOB = Record(
    "Job", RUN, "The options of every job that draws from a sample.",
    "threads kernels seed source_masks guides guide_weight patch invert_source_mask alpha_is_mask"
    " | lattice blend exact | joints units", is_abstract=True, options=[
        Option("patch", WHOLE, "A patch's side in pixels, {range}, and within the sample.", (3, 32000),
               by_default="chosen from the sample", studio=True),
        Option("source_masks", PICTURES, "White marks what may be used. Once for each sample.",
               spelled="--source-mask"),
        Option("invert_source_mask", SWITCH, "Black marks what may be used."),
        Option("alpha_is_mask", SWITCH, "Never use the transparent parts of the sample.",
               api_note="Otherwise alpha is synthesized with the colour."),
        Option("guides", PICTURES, "A further map that takes part in the matching.", spelled="--guide",
               api_note="With several samples, give each map once for each sample, in the samples' order."),
        flag_only("height_map", PATHS, "A height map. It takes part in the matching."),
        Option("guide_weight", NUMBER, "How much each guide counts beside the colour, {range}.", (0, 100), 1),
        Option("seed", SEED, "Another seed gives another picture. From 0 to 18446744073709551615.", by_default="0",
               studio=True),
        BLEND.but(help="Take out steps of tone at the seams.", studio=True,
                  by_default="{default}, which spares flat colours, exact values and `method` quilt"),
        Option("exact", SWITCH, "Keep the sample's exact values, as for pixel art.", studio=True,
               by_default="only for a palette, or a few values with hard edges",
               api_note="No patch is then bent, and nothing is interpolated or blended."),
        flag_only("save_map", PATH, "Keep the source map, for 'apply'."),
        *(option.but(in_api=True, has_flag=False) for option in STRUCTURE),
    ])

_DETECTS = "Method == SynthesisMethod.Feature && FeatureWeight > 0 && FeatureMaps is { Count: 0 }"
SYNTHESIS = Record(
    "Synthesis", JOB, "Options of growing a sample into a texture.",
    "width height tiling method rotate mirror sample_tiles warp overlap feature_weight feature_threshold feature_maps"
    " detector candidate_step level_patches iterations start_level | even_lighting | trim vary", [
        OUTPUT_SIZE,
        flag_only("origin", POINT, "Give the window from here on of an endless texture. Whole numbers of 64 bits. "
                  "A TIFF may then have 1048576 pixels a side."),
        METHOD.but(studio=True),
        TILING.but(studio=False),
        Option("trim", choice(AXES, "x y"), "Make a longer strip along this axis, whose rows stay in their places.",
               flag_note="One `size` is its length.", api_note="Across, it keeps the sample's size.", studio=True),
        *STRUCTURE,
        EVEN_LIGHTING.but(studio=True),
        Option("rotate", SWITCH, "Also draw from the samples turned by quarters.", studio=True),
        Option("mirror", SWITCH, "Also draw from the samples mirrored.", studio=True),
        Option("sample_tiles", SWITCH, "The samples already tile, so patches may reach across their edges. "
               "That is usually noticed unasked.", studio=True),
        Option("overlap", NUMBER, "The share of a patch that overlaps its neighbour, {range}.", (0.1, 0.5),
               by_default="chosen by the method"),
        Option("feature_weight", NUMBER, "Features against colour, {range}.", (0, 1), 0.5,
               api_note="Zero switches features off."),
        flag_only("no_features", SWITCH, "Match by colour alone; the same as `feature_weight` 0."),
        Option("warp", SWITCH, "Feature matching: bend patches so that their lines meet.", default=True,
               off_help="Never bend a patch."),
        DETECTOR.but(check_if=_DETECTS),
        FEATURE_THRESHOLD.but(check_if=_DETECTS),
        Option("feature_maps", PICTURES, "Your own features, as white lines. Once for each sample.",
               spelled="--feature-map"),
        flag_only("save_features", PATH, "Write the output's feature map."),
        VARY,
        SAVE_UNITS,
        CANDIDATE_STEP,
        *(option.but(check_if="Method == SynthesisMethod.PatchMatch") for option in PYRAMID),
    ])

TILE = Record("Tile", JOB, "Options of making a picture tile.", "axis even_lighting", [
    Option("axis", choice(AXES, "x y xy"), "", default="xy", api_note="The axes on which it should tile.",
           studio="tiling"),
    *STRUCTURE,
    EVEN_LIGHTING.but(studio=True, help="First remove a slow change of light along those axes, "
                      "which would show as a grid. This changes every pixel."),
])

TILE_SET = Record(
    "TileSet", JOB, "Options of a set of corner tiles.",
    "tile_size colors method even_lighting | vary transition heights", [
        Option("tile_size", WHOLE, "A tile's side in pixels, {range}, or to 2574 with three colours.", (8, 5792), 256,
               check_if="Colors == 2", studio=True),
        Option("colors", WHOLE, "The colours of a corner, {range}, which give 16 or 81 tiles. "
               "With several samples, each colour is one of them.", (2, 3), 2, studio=True),
        *MIXING,
        METHOD.but(kind=choice(METHODS, "feature quilt")),
        *STRUCTURE,
        EVEN_LIGHTING,
        VARY,
        SAVE_UNITS,
    ])

ALPHA_IS_DATA = Option("alpha_is_data", SWITCH, "The picture's alpha is a map of its own, such as a smoothness, and no "
                       "opacity.")

PREPARE = Record(
    "Prepare", RUN, "Options of making a sample of a photograph.",
    "corners width height photo even_lighting kind normals | source_mask | alpha_is_data", [
        Option("corners", CORNERS, "A rectangle on the surface, clockwise from its top left; "
               "0,0 is the picture's outer corner.", by_default="all of it",
               api_note="Give an x and a y for each of its four corners."),
        OUTPUT_SIZE.but(by_default="one that keeps the detail, at the rectangle's true aspect",
                        api_note="A side that is left out follows from the other."),
        flag_only("width", WHOLE, "In place of `size`: the output's width, {range}. The height keeps the aspect.",
                  range=(1, 32000), by_default="as for `size`"),
        EVEN_LIGHTING.but(help="Remove slow changes of the light and of its colour.", studio=True,
                          api_note="It has no effect on a normal map, or on a `kind` of height or IDs."),
        Option("source_mask", PICTURE, "White marks the parts of the photograph by which its light is judged. "
               "It may have another resolution.", by_default="all of it"),
        Option("photo", PICTURE, "The photograph, if the picture is a further map of it. The corners and the size "
               "are then the photograph's, and scale with the map's resolution.", has_flag=False),
        Option("kind", choice(KINDS), "A colour is averaged in linear light, a height as it is, and IDs not at all.",
               default="auto", by_default="a photograph is a colour, and a further map data or IDs", has_flag=False),
        NORMAL_MAP,
        ALPHA_IS_DATA.but(has_flag=False),
    ])

FILL = Record("Fill", JOB, "Options of filling or uncropping.", "source invert_mask | tiling | extend islands", [
    flag_only("mask", PATH, "White marks the hole."),
    Option("invert_mask", SWITCH, "Black marks the hole."),
    Option("extend", WHOLES, "Uncrop the picture by so many pixels: one number, or LEFT,TOP,RIGHT,BOTTOM. "
           "It then needs no `mask`.", (0, 32000)),
    Option("islands", SWITCH, "Where the hole is the ground under separate parts, as in an atlas of UV islands, "
           "pad each from itself alone.", default=True, studio=True,
           off_help="Fill between separate parts as one picture, and do not pad each from itself as in an atlas."),
    TILING.but(help="The picture tiles on these axes, and still will."),
    *STRUCTURE,
    Option("source", SAMPLE, "Fill from this picture.",
           flag_note="Give each further map twice then: the picture's, and the source's.",
           api_note="It is then the map's second sample, a source mask belongs to it, "
           "and each guide is given for the picture and then for the source."),
])

TRANSFER = Record("Transfer", JOB, "Options of redrawing a picture in a texture.", "fidelity candidate_step", [
    flag_only("target", PATH, "The picture to redraw. The output takes its size.", required=True),
    Option("fidelity", NUMBER, "{Range}: most like the texture, or most like the target.", (0, 1), 0.5, studio=True),
    LATTICE,
    CANDIDATE_STEP,
])

PAINT = Record("Paint", JOB, "Options of texture by numbers.", "candidate_step | tiling | colors transition heights", [
    flag_only("target", PATH, "The labels to paint. The output takes its size.", required=True),
    flag_only("labels", PATH, "With one sample: its labels, as areas of flat colour."),
    Option("colors", COLOURS, "With several samples: the colour that stands for each in the target, such as 33aa00.",
           by_default="the target's colours, from dark to light"),
    *MIXING,
    *STRUCTURE,
    TILING.but(api_note="Where the target's labels do not meet across a wrap, they get a border there."),
    CANDIDATE_STEP,
])

FLOW = Record(
    "Flow", JOB, "Options of growing a sample along a direction field.",
    "width height tiling scale_by_length sample_angle level_patches iterations into mask invert_mask start_level"
    " | even_lighting", [
        flag_only("field", PATH, "A design (.json), an array (.npy) or a flow-map picture, at any resolution.",
                  required=True),
        OUTPUT_SIZE,
        TILING.but(api_note="A field that does not tile is bent near the edges until it does."),
        UNITS,
        JOINTS,
        EVEN_LIGHTING,
        Option("sample_angle", NUMBER, "The sample's own direction, in degrees from right toward down, {range}.",
               (-360, 360), by_default="measured, place by place"),
        Option("scale_by_length", SWITCH, "A vector of length 2 draws the texture twice as large.",
               api_note="Lengths count from a quarter to four."),
        Option("into", SAMPLE, "Keep this picture, and redo only what `mask` marks.",
               flag_note="Give each further map twice then: this picture's, and the sample's.",
               api_note="It sets the output's size, and is the map's first sample."),
        Option("mask", PICTURE, "White marks what to redo in `into`."),
        Option("invert_mask", SWITCH, "Black marks what to redo."),
        *PYRAMID,
    ])

PATTERN = Record(
    "Pattern", JOB, "Options of growing line art or layered elements.",
    "width height tiling invert_mask layers shape color_weight level_set | even_lighting", [
        OUTPUT_SIZE,
        TILING,
        *STRUCTURE,
        EVEN_LIGHTING,
        Option("layers", PICTURES, "White marks one layer's elements. Up to four, top first.", spelled="--layer",
               by_default="found from the sample", api_note="Each has the sample's size, and shows hidden parts too."),
        Option("shape", PICTURE, "White marks a shape to fill and trace. The output takes its size."),
        Option("invert_mask", SWITCH, "Black marks the layers and the shape."),
        Option("color_weight", NUMBER, "Colour against shape, {range}.", (0, 0.95),
               by_default="chosen from the sample", api_note="It is the paper's alpha."),
        Option("level_set", SWITCH, "Evolve the curves. Averaging their distances is the paper's simpler version.",
               default=True, off_help="Average the distances instead of evolving the curves; for comparison."),
    ])

EXEMPLAR = Record(
    "Exemplar", JOB, "Options of an exemplar. It keeps the masks, the guides, the lattice and the light for all its "
    "jobs. Each job brings its own seed, blending and patch; the patch given here is only the one that its profile "
    "reports on.", "even_lighting", [
        flag_only("json", SWITCH, "Print JSON instead of words."),
        *STRUCTURE,
        EVEN_LIGHTING,
    ])

FEATURE = Record("Feature", RUN, "Options of finding features.", "feature_threshold detector regions | units", [
    DETECTOR.but(check_if="!Regions && !Units"),
    FEATURE_THRESHOLD.but(check_if="!Regions && !Units"),
    Option("regions", SWITCH, "Write the filled regions that 'pattern' would take as its layers, in one mask.",
           studio=True),
    Option("units", SWITCH, "Write the joints between the bricks, planks or stones, as `joints` takes them.",
           api_note="All is black if the sample has none.", studio=True),
])

APPLY_LAYOUT = "normals even_lighting | kind blend | alpha_is_data"
APPLY = Record("Apply", RUN, "Options of applying a source map.", APPLY_LAYOUT, [
    flag_only("as", choice(PRODUCTS), "What the picture is; or uv, for the map as float coordinates; or patches, "
              "to see them.", default="image", by_default="{default}, whose kind is told from its values"),
    BLEND.but(by_default="{default}, as the job did"),
    NORMAL_MAP,
    ALPHA_IS_DATA,
    EVEN_LIGHTING.but(help="First even out the light. The job's own sample is evened unasked, if the job did so.",
                      api_note="It has no effect on a `kind` of height or IDs."),
    Option("kind", choice(KINDS), "A colour's tone is blended across seams, a height is blended exactly, and IDs keep "
           "their exact values.", default="auto", by_default="told from the picture", has_flag=False),
])

FIELD = Record("Field", None, "How to read or make a direction field.", "symmetry green_up width height", [
    Option("size", SIZE, "The field's size, from 1 to 32000 a side.", by_default="the design's",
           api_note="It is the grid on which a design is solved."),
    Option("symmetry", WHOLE, "1 for arrows, 2 for lines, 4 for crosses: {range}.", (1, 64),
           by_default="the design's, or found from the vectors"),
    GREEN_UP,
])

ESTIMATE = Record("Estimate", RUN, "Options of estimating a direction field.", "smoothing mask symmetry invert_mask", [
    Option("symmetry", WHOLE, "2 for lines, 4 for a grid, 6 for triangles: even, {range}.", (2, 64), 2),
    Option("smoothing", NUMBER, "The radius in pixels over which directions are averaged, {range}.", (1, 256), 6,
           api_note="About the distance between two lines suits."),
    Option("mask", PICTURE, "White marks what to ignore and fill in from around it."),
    Option("invert_mask", SWITCH, "Black marks what to ignore."),
    flag_only("confidence", PATH, "Write how clear the direction is, from black to white."),
    GREEN_UP.but(in_api=False),
])

SAVE = Record("Save", None, "Options of writing a picture file.", "quality threads", [
    Option("quality", WHOLE, "Of JPEG outputs, {range}.", (1, 100), by_default="95, or the input's if that is higher",
           check_early=True),
    THREADS.but(has_flag=False),
])

MATERIAL = Record("Material", None, "Options of reading a material's files.", "roles normals", [
    Option("roles", TEXTS, "FILE=ROLE says what a file is, such as a.png=height. An unknown role lists the known ones.",
           spelled="--role", flag_note="Repeatable."),
    Option("normals", NORMAL_MAP.kind, "Which way a normal map's green points: up, or down.",
           spelled="--normal-convention", by_default="told from a material's maps, and else opengl"),
])

DERIVE = Record(
    "Derive", RUN, "Options of estimating a material's maps.",
    "light depth invert_height roughness units joints", [
        Option("light", NUMBER, "Where the light comes from, in degrees from right toward down, {range}. "
               "With none, what is dark lies low.", (-360, 360), by_default="estimated", named={"none": 1000},
               studio=True),
        Option("depth", NUMBER, "How steep the relief is in the normals and the occlusion, {range}.", (0, 10), 1,
               studio=True),
        Option("invert_height", SWITCH, "Turn an estimated relief inside out.", studio=True),
        Option("roughness", NUMBER, "The mean of the guessed roughness, {range}.", (0, 1), 0.75, studio=True),
        UNITS.but(in_api=True, api_note="", help="Let the joints between bricks, planks or stones lie low."),
        JOINTS.but(in_api=True, help="White marks the joints between the units, in place of those that are found."),
    ])

EXPORT = Record("Export", None, "Options of writing a material for an engine.", "engine threads", [
    Option("engine", choice(ENGINES), "Whose packing, names and normals to use.", spelled="--for"),
    THREADS,
])

FURTHER_MAP = Record("FurtherMap", None, "", "", [
    flag_only("with", PATHS, "A further map of the material, written beside OUT as <OUT's stem>_<FILE's name>. "
              "Repeatable."),
    flag_only("normal", PATHS, "As `with`, for a normal map, whose vectors turn with the picture."),
    flag_only("normal_dx", PATHS, "As `normal`, for one whose green points down, whatever `normal_convention` says."),
    flag_only("id_map", PATHS, "As `with`, for IDs or labels: no new value ever appears."),
    flag_only("height_map", PATHS, "As `with`, for a height map."),
    flag_only("data_alpha", PATHS, "The alpha of this further map is a map of its own, and no opacity. Repeatable."),
    flag_only("map_output", PATHS, "Write the result of the further map FILE to PATH, and not beside OUT. Repeatable."),
])

RECORDS = [value for value in dict(globals()).values() if isinstance(value, Record)]

# The keywords of Python's calls that take only a part of a record.
PARTS = [
    SYNTHESIS.without("Endless", "size", "tiling", "trim", *(option.name for option in PYRAMID)),
    APPLY.without("MaterialApply", "normals", "kind", "alpha_is_data"),
]
