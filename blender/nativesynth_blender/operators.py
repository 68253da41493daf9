from typing import Any, Callable

import bpy
import numpy as np
from bpy.props import BoolProperty, EnumProperty, IntProperty

from . import images, materials
from .library import nativesynth
from .work import Job, LongOperator, Progress

Make = Callable[..., nativesynth.Result]

_AXES = [("xy", "Both Ways", ""), ("x", "Across", ""), ("y", "Down", "")]
_KINDS: dict[materials.Role, dict[str, Any]] = {
    "normal": {"normals": "opengl"}, "normal-dx": {"normals": "directx"}, "height": {"kind": "height"},
}
_WIDTH, _HEIGHT = (IntProperty(name=name, default=2048, min=1, max=16384, subtype="PIXEL") for name in ("Width", "Height"))
_AXIS = EnumProperty(name="Tiling", items=_AXES)
_TILING = EnumProperty(name="Tiling", items=[*_AXES, ("none", "None", "")])
_TILES_ALREADY = EnumProperty(name="Tiles", items=[("none", "No", ""), *_AXES])
_TURN = BoolProperty(name="Turn and Mirror", description="Also draw from the textures turned by quarters, and mirrored")
_SEED = IntProperty(name="Seed", description="Another seed gives another picture", min=0)
_EVEN_LIGHTING = BoolProperty(name="Even Out the Light", description="First remove a slow change of light")


class MaterialOperator(LongOperator):
    @classmethod
    def poll(cls, context: Any) -> bool:
        return bool(context.object and context.object.active_material and context.object.active_material.node_tree)

    def plan_material(self, context: Any, suffix: str, make: Make) -> Job:
        """Names are kept and not the things themselves, which an undo during the job would replace."""
        owner, slot = context.object.name, context.object.active_material_index
        original = context.object.active_material.name
        uses = materials.uses(context.object.active_material)
        if not uses:
            raise nativesynth.InputError(f"{original}: has no Image Texture node with an image")
        maps = {use.image.name_full: (images.read(use.image), use.role) for use in uses}
        (lead, _), *others = maps.values()
        for picture, _ in others:
            _check_shape(picture, lead)
        guides = [picture.pixels for picture, role in others if role == "height"][:1]
        is_pixel_art = uses[0].is_pixel_art

        def job(progress: Progress) -> Callable[[Any], str]:
            def share(part: int) -> dict[str, Any]:
                return {"kernels": "managed", "progress": lambda fraction: progress((part + fraction) / (len(maps) + 1))}

            result = make(lead.pixels, guides=guides, exact=is_pixel_art, **share(0))
            made = {
                name: result.map.apply(picture.pixels, **_KINDS.get(role, {}), **share(index + 1))
                for index, (name, (picture, role)) in enumerate(maps.items())}

            def finish(_: Any) -> str:
                if original not in bpy.data.materials:
                    raise nativesynth.InputError(f"{original}: was renamed or removed during the work")
                written = {name: images.write(maps[name][0], pixels, suffix) for name, pixels in made.items()}
                copy = materials.copy_with(bpy.data.materials[original], written, suffix)
                for each in getattr(bpy.data.objects.get(owner), "material_slots", [])[slot:slot + 1]:
                    each.material = copy

                # Blender does not save a material that nothing uses.
                bpy.data.materials[original].use_fake_user |= bpy.data.materials[original].users == 0
                return "; ".join([f"Made {copy.name}", *result.warnings])
            return finish
        return job


class GrowMaterial(MaterialOperator, bpy.types.Operator):
    """Grow all of the material's image textures as one, into a copy of the material"""
    bl_idname = "nativesynth.grow_material"
    bl_label = "Grow Textures"

    width: _WIDTH
    height: _HEIGHT
    tiling: _TILING
    turn: _TURN
    even_lighting: _EVEN_LIGHTING
    seed: _SEED

    def plan(self, context: Any) -> Job:
        options = dict(
            size=(self.width, self.height), tiling=self.tiling, rotate=self.turn, mirror=self.turn,
            even_lighting=self.even_lighting, seed=self.seed)
        return self.plan_material(context, "grown", lambda sample, **more: nativesynth.synthesize(sample, **options, **more))


class TileMaterial(MaterialOperator, bpy.types.Operator):
    """Make all of the material's image textures tile at their own size, in a copy of the material"""
    bl_idname = "nativesynth.tile_material"
    bl_label = "Make Textures Tile"

    axis: _AXIS
    even_lighting: _EVEN_LIGHTING
    seed: _SEED

    def plan(self, context: Any) -> Job:
        options = dict(axis=self.axis, even_lighting=self.even_lighting, seed=self.seed)
        return self.plan_material(context, "tiled", lambda sample, **more: nativesynth.tile(sample, **options, **more))


class FillErased(LongOperator, bpy.types.Operator):
    """Fill the transparent part of the image from the rest of it, into a new image"""
    bl_idname = "nativesynth.fill_erased"
    bl_label = "Fill Erased Part"

    tiling: _TILES_ALREADY
    seed: _SEED

    @classmethod
    def poll(cls, context: Any) -> bool:
        return getattr(context, "edit_image", None) is not None

    def plan(self, context: Any) -> Job:
        picture, options = images.read(context.edit_image), dict(tiling=self.tiling, seed=self.seed, kernels="managed")
        if picture.pixels.shape[2] < 4:
            raise nativesynth.InputError(f"{picture.name}: nothing is erased; paint with the blend mode Erase Alpha first")

        def job(progress: Progress) -> Callable[[Any], str]:
            result = nativesynth.fill(picture.pixels, picture.pixels, invert_mask=True, progress=progress, **options)

            def finish(context: Any) -> str:
                image = images.write(picture, np.asarray(result), "filled")
                image.use_fake_user = True
                if getattr(context.space_data, "type", "") == "IMAGE_EDITOR":
                    context.space_data.image = image
                return "; ".join([f"Made {image.name}", *result.warnings])
            return finish
        return job


def _check_shape(picture: images.Picture, lead: images.Picture) -> None:
    """The package would find this only after the work, and could not name the image."""
    (height, width, _), (lead_height, lead_width, _) = picture.pixels.shape, lead.pixels.shape
    if abs(width * lead_height - height * lead_width) > max(lead_width, lead_height):
        raise nativesynth.InputError(
            f"{picture.name} is {width}x{height}, but {lead.name} is {lead_width}x{lead_height}; they must have one shape")
