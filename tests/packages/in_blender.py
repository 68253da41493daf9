"""Run by Blender: in_blender.py -- ZIP SAMPLES. Installs the add-on, uses it as a user would, and renders the result."""
import sys
from pathlib import Path

import bpy
import numpy as np

archive, samples = sys.argv[sys.argv.index("--") + 1:]
bpy.ops.preferences.addon_install(filepath=archive)
bpy.ops.preferences.addon_enable(module="nativesynth_blender")
ns = sys.modules["nativesynth_blender.nativesynth"]


def pixels(image):
    """With the top row first."""
    return np.array(image.pixels[:], np.float32).reshape(image.size[1], image.size[0], 4)[::-1]


def texture(tree, name, values, space=None):
    ns.save(values, name)
    node = tree.nodes.new("ShaderNodeTexImage")
    node.name, node.image = name, bpy.data.images.load(str(Path(name).resolve()))
    node.image.colorspace_settings.name = space or node.image.colorspace_settings.name
    return node.outputs["Color"]


def slopes_agree(height, normal):
    """With green up, a normal leans against the slope to the right, and with the slope toward the bottom row."""
    down, across = np.gradient(height[..., 0])
    return min(np.corrcoef(slope.ravel(), normal[..., axis].ravel())[0, 1] for axis, slope in enumerate([-across, down]))


def build_material():
    """The names tell nothing, and the height lies in a group."""
    gravel = ns.load(f"{samples}/gravel.png") / np.float32(255)
    height = sum(np.roll(gravel, (y, x), (0, 1)) for y in range(-2, 3) for x in range(-2, 3)) / 25
    down, across = np.gradient(12 * height)
    normal = np.dstack([-across, down, np.ones_like(down)])
    normal = np.rint(127.5 * normal / np.linalg.norm(normal, axis=2, keepdims=True) + 127.5).astype(np.uint8)

    material = bpy.data.materials.new("Gravel")
    material.use_nodes = True
    tree, shader = material.node_tree, material.node_tree.nodes["Principled BSDF"]
    tinted = np.rint(gravel[..., None] * [60000, 52000, 41000]).astype(np.uint16)
    tree.links.new(texture(tree, "a.png", tinted, "sRGB"), shader.inputs["Base Color"])
    tree.links.new(texture(tree, "d.png", (255 - 99 * gravel).astype(np.uint8), "Non-Color"), shader.inputs["Roughness"])
    normal_map, lift, group = (tree.nodes.new(f"ShaderNode{kind}") for kind in ("NormalMap", "Displacement", "Group"))
    tree.links.new(texture(tree, "b.png", normal, "Non-Color"), normal_map.inputs["Color"])
    tree.links.new(normal_map.outputs[0], shader.inputs["Normal"])

    inner = group.node_tree = bpy.data.node_groups.new("Relief", "ShaderNodeTree")
    inner.outputs.new("NodeSocketFloat", "Height")
    relief = texture(inner, "c.exr", np.dstack([3 * height] * 3), "Non-Color")
    inner.links.new(relief, inner.nodes.new("NodeGroupOutput").inputs[0])
    tree.links.new(group.outputs[0], lift.inputs["Height"])
    lift.inputs["Scale"].default_value = 0.003
    tree.links.new(lift.outputs[0], tree.nodes["Material Output"].inputs["Displacement"])
    return material


def images_of(material):
    nodes = [*material.node_tree.nodes, *material.node_tree.nodes["Group"].node_tree.nodes]
    return {node.name: node.image for node in nodes if node.type == "TEX_IMAGE"}


def refusal(operator, **options):
    try:
        operator(**options)
    except RuntimeError as error:
        return str(error)
    return ""


bpy.data.objects.remove(bpy.data.objects["Cube"])
bpy.ops.mesh.primitive_plane_add(size=5)
bpy.context.object.data.materials.append(bpy.data.materials["Material"])
assert "no Image Texture" in refusal(bpy.ops.nativesynth.tile_material)
bpy.context.object.active_material = build_material()
before = {name: pixels(image) for name, image in images_of(bpy.data.materials["Gravel"]).items()}

bpy.ops.ed.undo_push(message="start")
bpy.ops.nativesynth.tile_material("EXEC_DEFAULT", True)
for name, image in images_of(bpy.data.materials["Gravel tiled"]).items():
    assert np.abs(pixels(image) - before[name])[64:192, 64:192].max() < 1e-4, name
bpy.ops.ed.undo_push(message="tiled")
while "Gravel tiled" in bpy.data.materials:
    bpy.ops.ed.undo()
assert bpy.data.objects["Plane"].active_material.name == "Gravel"

with bpy.context.temp_override(object=bpy.data.objects["Plane"]):
    bpy.ops.nativesynth.grow_material(width=512, height=512, turn=True)
bpy.ops.wm.save_as_mainfile(filepath=str(Path("scene.blend").resolve()))
bpy.ops.wm.open_mainfile(filepath=str(Path("scene.blend").resolve()))
old, new = images_of(bpy.data.materials["Gravel"]), images_of(bpy.data.objects["Plane"].active_material)
for name, image in old.items():
    assert np.array_equal(pixels(image), before[name]) and tuple(new[name].size) == (512, 512), name
    assert (new[name].is_float, new[name].colorspace_settings.name) == (image.is_float, image.colorspace_settings.name), name
    assert np.allclose(pixels(new[name]).mean((0, 1)), before[name].mean((0, 1)), 0.05), name
grown = pixels(new["c.exr"])
assert grown.max() > 1.5 and (grown != grown.astype(np.float16)).any()
assert slopes_agree(grown, pixels(new["b.png"])) > 0.9

erased = np.dstack([ns.load(f"{samples}/garden.png"), np.full((320, 320), 255, np.uint8)])
erased[30:60, 220:270] = 0
ns.save(erased, "erased.png")
with bpy.context.temp_override(edit_image=bpy.data.images.load(str(Path("erased.png").resolve()))):
    bpy.ops.nativesynth.fill_erased()
filled = np.rint(255 * pixels(bpy.data.images["erased filled"]))
assert (filled[..., 3] == 255).all() and filled[30:60, 220:270, 1].mean() > 80 and (filled[70:] == erased[70:]).all()

scene = bpy.context.scene
scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", 8, False
scene.render.resolution_x, scene.render.resolution_y = 800, 450
scene.render.filepath = str(Path("render.png").resolve())
bpy.ops.render.render(write_still=True)
