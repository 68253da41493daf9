"""The structs and functions of nativesynth.h, which explains them."""
from ctypes import (
    CFUNCTYPE, Structure, c_char_p, c_double, c_int32, c_int64, c_size_t, c_ssize_t, c_uint64, c_void_p,
)
from typing import Any

Progress = CFUNCTYPE(c_int32, c_double, c_void_p)


class Pixels(Structure):
    _fields_ = [
        ("data", c_void_p), ("stride", c_ssize_t), ("width", c_int32), ("height", c_int32), ("channels", c_int32),
        ("depth", c_int32),
    ]


class RasterList(Structure):
    _fields_ = [("items", c_void_p), ("count", c_size_t)]


class IntList(Structure):
    _fields_ = [("items", c_void_p), ("count", c_size_t)]


class DoubleList(Structure):
    _fields_ = [("items", c_void_p), ("count", c_size_t)]


class Lattice(Structure):
    _fields_ = [("x1", c_double), ("y1", c_double), ("x2", c_double), ("y2", c_double)]


class JobOptions(Structure):
    _fields_ = [
        ("struct_size", c_size_t), ("progress", Progress), ("user_data", c_void_p), ("threads", c_int32),
        ("kernels", c_int32), ("seed", c_uint64), ("source_masks", RasterList), ("guides", RasterList),
        ("guide_weight", c_double), ("patch", c_int32), ("invert_source_mask", c_int32), ("alpha_is_mask", c_int32),
        ("reserved", c_int32), ("lattice", Lattice), ("blend", c_int32), ("exact", c_int32), ("joints", RasterList),
        ("units", c_int32), ("reserved2", c_int32),
    ]


class SynthesisOptions(Structure):
    _fields_ = [
        ("struct_size", c_size_t), ("width", c_int32), ("height", c_int32), ("tiling", c_int32), ("method", c_int32),
        ("rotate", c_int32), ("mirror", c_int32), ("sample_tiles", c_int32), ("warp", c_int32), ("overlap", c_double),
        ("feature_weight", c_double), ("feature_threshold", c_double), ("feature_maps", RasterList),
        ("detector", c_int32), ("candidate_step", c_int32), ("level_patches", IntList), ("iterations", IntList),
        ("start_level", c_int32), ("reserved", c_int32), ("even_lighting", c_int32), ("reserved2", c_int32),
        ("trim", c_int32), ("reserved3", c_int32), ("vary", c_double),
    ]


class TileOptions(Structure):
    _fields_ = [("struct_size", c_size_t), ("axis", c_int32), ("even_lighting", c_int32)]


class TileSetOptions(Structure):
    _fields_ = [
        ("struct_size", c_size_t), ("tile_size", c_int32), ("colors", c_int32), ("method", c_int32),
        ("even_lighting", c_int32), ("vary", c_double),
    ]


class PrepareOptions(Structure):
    _fields_ = [
        ("struct_size", c_size_t), ("corners", DoubleList), ("width", c_int32), ("height", c_int32), ("photo", c_void_p),
        ("even_lighting", c_int32), ("kind", c_int32), ("normals", c_int32), ("reserved", c_int32),
    ]


class SaveOptions(Structure):
    _fields_ = [("struct_size", c_size_t), ("quality", c_int32), ("threads", c_int32)]


class FillOptions(Structure):
    _fields_ = [
        ("struct_size", c_size_t), ("source", c_void_p), ("invert_mask", c_int32), ("reserved", c_int32),
        ("tiling", c_int32), ("reserved2", c_int32), ("extend", IntList), ("islands", c_int32), ("reserved3", c_int32),
    ]


class TransferOptions(Structure):
    _fields_ = [("struct_size", c_size_t), ("fidelity", c_double), ("candidate_step", c_int32), ("reserved", c_int32)]


class PaintOptions(Structure):
    _fields_ = [
        ("struct_size", c_size_t), ("candidate_step", c_int32), ("reserved", c_int32), ("tiling", c_int32),
        ("reserved2", c_int32),
    ]


class FlowOptions(Structure):
    _fields_ = [
        ("struct_size", c_size_t), ("width", c_int32), ("height", c_int32), ("tiling", c_int32),
        ("scale_by_length", c_int32), ("sample_angle", c_double), ("level_patches", IntList), ("iterations", IntList),
        ("into", c_void_p), ("mask", c_void_p), ("invert_mask", c_int32), ("start_level", c_int32),
        ("even_lighting", c_int32), ("reserved", c_int32),
    ]


class PatternOptions(Structure):
    _fields_ = [
        ("struct_size", c_size_t), ("width", c_int32), ("height", c_int32), ("tiling", c_int32),
        ("invert_mask", c_int32), ("layers", RasterList), ("shape", c_void_p), ("color_weight", c_double),
        ("level_set", c_int32), ("reserved", c_int32), ("even_lighting", c_int32), ("reserved2", c_int32),
    ]


class ExemplarOptions(Structure):
    _fields_ = [("struct_size", c_size_t), ("even_lighting", c_int32), ("reserved", c_int32)]


class FeatureOptions(Structure):
    _fields_ = [
        ("struct_size", c_size_t), ("feature_threshold", c_double), ("detector", c_int32), ("regions", c_int32),
        ("units", c_int32), ("reserved", c_int32),
    ]


class ApplyOptions(Structure):
    _fields_ = [
        ("struct_size", c_size_t), ("normals", c_int32), ("even_lighting", c_int32), ("kind", c_int32),
        ("blend", c_int32),
    ]


class FieldOptions(Structure):
    _fields_ = [
        ("struct_size", c_size_t), ("symmetry", c_int32), ("green_up", c_int32), ("width", c_int32),
        ("height", c_int32),
    ]


class EstimateOptions(Structure):
    _fields_ = [
        ("struct_size", c_size_t), ("smoothing", c_double), ("mask", c_void_p), ("symmetry", c_int32),
        ("invert_mask", c_int32),
    ]


# Handles and pointers to structs all pass as plain pointers.
POINTER = c_void_p

TEXT_FUNCTIONS = ["version", "last_error", "last_warnings"]

# The parameters of each function that returns a status.
FUNCTIONS: dict[str, list[Any]] = {
    "raster_free": [POINTER],
    "result_free": [POINTER],
    "map_free": [POINTER],
    "field_free": [POINTER],
    "painter_free": [POINTER],
    "exemplar_free": [POINTER],
    "endless_free": [POINTER],
    "material_free": [POINTER],
    "raster_from_memory": [POINTER, POINTER],
    "raster_describe": [POINTER, POINTER],
    "raster_to_memory": [POINTER, POINTER],
    "raster_load": [c_char_p, POINTER],
    "raster_save": [POINTER, c_char_p],
    "raster_decode": [c_char_p, c_size_t, c_char_p, POINTER],
    "raster_save_with": [POINTER, c_char_p, POINTER],
    "job_options_init": [POINTER, c_size_t],
    "synthesis_options_init": [POINTER, c_size_t],
    "tile_options_init": [POINTER, c_size_t],
    "tile_set_options_init": [POINTER, c_size_t],
    "prepare_options_init": [POINTER, c_size_t],
    "save_options_init": [POINTER, c_size_t],
    "fill_options_init": [POINTER, c_size_t],
    "transfer_options_init": [POINTER, c_size_t],
    "paint_options_init": [POINTER, c_size_t],
    "flow_options_init": [POINTER, c_size_t],
    "pattern_options_init": [POINTER, c_size_t],
    "exemplar_options_init": [POINTER, c_size_t],
    "feature_options_init": [POINTER, c_size_t],
    "apply_options_init": [POINTER, c_size_t],
    "field_options_init": [POINTER, c_size_t],
    "estimate_options_init": [POINTER, c_size_t],
    "synthesize": [POINTER, c_size_t, POINTER, POINTER, POINTER],
    "tile": [POINTER, POINTER, POINTER, POINTER],
    "tiles": [POINTER, POINTER, POINTER, POINTER],
    "prepare": [POINTER, POINTER, POINTER, POINTER],
    "fill": [POINTER, POINTER, POINTER, POINTER, POINTER],
    "transfer": [POINTER, POINTER, POINTER, POINTER, POINTER],
    "paint": [POINTER, POINTER, POINTER, POINTER, POINTER, POINTER],
    "flow": [POINTER, POINTER, POINTER, POINTER, POINTER],
    "pattern": [POINTER, POINTER, POINTER, POINTER],
    "features": [POINTER, POINTER, POINTER, POINTER],
    "exemplar_create": [POINTER, c_size_t, POINTER, POINTER, POINTER],
    "exemplar_profile": [POINTER, POINTER],
    "exemplar_synthesize": [POINTER, POINTER, POINTER, POINTER],
    "exemplar_flow": [POINTER, POINTER, POINTER, POINTER, POINTER],
    "exemplar_pattern": [POINTER, POINTER, POINTER, POINTER],
    "endless_create": [POINTER, c_size_t, POINTER, POINTER, POINTER],
    "endless_window": [POINTER, c_int64, c_int64, c_int32, c_int32, POINTER, POINTER],
    "endless_save": [POINTER, c_char_p, c_int64, c_int64, c_int32, c_int32, POINTER],
    "endless_fingerprint": [POINTER, POINTER],
    "material_load": [c_char_p, POINTER],
    "material_of": [POINTER, c_size_t, POINTER],
    "material_describe": [POINTER, POINTER, POINTER],
    "material_map": [POINTER, c_int32, POINTER, POINTER, POINTER, POINTER],
    "material_guide": [POINTER, POINTER],
    "material_apply": [POINTER, POINTER, POINTER, POINTER, POINTER],
    "material_save": [POINTER, c_char_p, POINTER],
    "result_image": [POINTER, POINTER],
    "result_map": [POINTER, POINTER],
    "result_features": [POINTER, POINTER],
    "result_units": [POINTER, POINTER],
    "result_svg": [POINTER, POINTER],
    "result_tsx": [POINTER, c_char_p, POINTER],
    "map_load": [c_char_p, POINTER],
    "map_save": [POINTER, c_char_p],
    "map_describe": [POINTER, POINTER, POINTER, POINTER],
    "map_apply": [POINTER, POINTER, c_size_t, POINTER, POINTER, POINTER],
    "map_to_uv_image": [POINTER, POINTER],
    "map_draw_patches": [POINTER, POINTER],
    "field_load": [c_char_p, POINTER, POINTER],
    "field_design": [c_char_p, POINTER, POINTER],
    "field_from_vectors": [POINTER, c_int32, c_int32, POINTER, POINTER],
    "field_estimate": [POINTER, POINTER, POINTER, POINTER],
    "field_describe": [POINTER, POINTER, POINTER, POINTER],
    "field_vectors": [POINTER, POINTER, c_size_t],
    "field_confidence": [POINTER, POINTER],
    "field_show": [POINTER, c_int32, c_int32, POINTER, POINTER],
    "field_to_flow_map": [POINTER, c_int32, POINTER],
    "field_save": [POINTER, c_char_p],
    "painter_create": [POINTER, POINTER, POINTER, POINTER, POINTER],
    "painter_paint": [POINTER, POINTER, POINTER, POINTER],
    "painter_repaint": [POINTER, POINTER, POINTER, c_int32, c_int32, c_int32, c_int32, POINTER, POINTER],
    "painter_reach": [POINTER, POINTER],
}
