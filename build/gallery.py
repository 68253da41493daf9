"""Remakes each picture that a page shows as gallery/NAME, from that page's command whose output is NAME.png.

A comparison shows the outputs of several of the page's commands instead.
"""
from __future__ import annotations

import re
from pathlib import Path

from PIL import Image

import manual

GAP = 12
FROM_THE_STUDIO = ("gallery/studio.jpg", "gallery/material.jpg")
COMPARISONS = {"layout": ["samples/bricks.png", "joints.png", "patches.png", "laid.png"]}


def opened(name: str) -> Image.Image:
    if not name.endswith(".png"):
        manual.run("nativesynth", "field", "show", name, "-o", "field.png", "--size", "244")
        name = "field.png"
    return Image.open(name).convert("RGB")


def inputs(command: str, size: tuple[int, int]) -> list[Image.Image]:
    pictures: list[Image.Image] = []
    for is_hole, name in re.findall(r"(--mask )?(\S+\.(?:png|npy|json))", command):
        picture = opened(name)
        if is_hole:
            pictures[-1].paste("magenta", mask=picture.convert("L").point(lambda value: value // 2))
            continue
        # What has the output's size and is not mended only steers it, and can be shown small.
        if picture.size == size and "--mask" not in command:
            picture.thumbnail((256, 244))
        pictures.append(picture)
    return pictures


def plate(command: str, output: str) -> Image.Image:
    """The inputs, in columns as high as the result, and then the result."""
    result, placed = opened(output), []
    left = top = right = 0
    for picture in inputs(command.replace(f"-o {output}", ""), result.size):
        if top + picture.height > result.height + GAP:
            left, top = right + GAP, 0
        placed.append((picture, left, top))
        top, right = top + picture.height + GAP, max(right, left + picture.width)
    placed.append((result, right + 2 * GAP, 0))
    sheet = Image.new("RGB", (right + 2 * GAP + result.width, max(y + each.height for each, _, y in placed)), "white")
    for picture, x, y in placed:
        sheet.paste(picture, (x, y))
    return sheet


def comparison(names: list[str]) -> Image.Image:
    """The first two pictures one above the other, and then the results, which have one size, side by side."""
    upper, lower, *results = map(opened, names)
    width, height = results[0].size
    side = (height - GAP) // 2
    sheet = Image.new("RGB", (side + len(results) * (2 * GAP + width), height), "white")
    sheet.paste(upper.resize((side, side)), (0, 0))
    sheet.paste(lower.resize((side, side)), (0, height - side))
    for index, result in enumerate(results):
        sheet.paste(result, (side + 2 * GAP + index * (2 * GAP + width), 0))
    return sheet


def remake(page: Path) -> None:
    programs = [(language, code) for language, code in manual.examples(page) if language in ("sh", "python")]
    links = re.findall(r"gallery/\w+\.\w+", page.read_text())
    shown = [manual.ROOT / "docs" / link for link in links if link not in FROM_THE_STUDIO]
    if not shown or not programs:
        return
    for language, code in programs:
        manual.RUNNERS[language](code)
    for path in shown:
        if path.stem in COMPARISONS:
            sheet = comparison(COMPARISONS[path.stem])
        else:
            [command] = re.findall(f".* -o {path.stem}.png.*", page.read_text())
            sheet = plate(command, f"{path.stem}.png")
        (sheet.quantize(32) if path.suffix == ".png" else sheet).save(path, quality=72, optimize=True)


if __name__ == "__main__":
    for each in manual.PAGES:
        remake(each)
