// Runs every job through nativesynth.hpp, and saves each picture for the caller to compare.
#include <nativesynth.hpp>

#include "check.h"

namespace ns = nativesynth;

template <class Thrown, class Action>
static std::optional<Thrown> thrown_by(Action action) {
    try {
        action();
    } catch (const Thrown &thrown) {
        return thrown;
    }
    return std::nullopt;
}

int main() {
    auto gravel = ns::Raster::load("samples/gravel.png"), leaves = ns::Raster::load("samples/leaves.png");
    auto mask = ns::Raster::load("samples/leaves-top.png");

    auto grown = ns::synthesize({gravel, ns::Raster::load("samples/grass.png")});
    grown.image().save("synth.png");
    CHECK(grown.features() && !grown.svg() && grown.warnings().empty());
    ns::Exemplar exemplar({gravel, ns::Raster::load("samples/grass.png")});
    CHECK(exemplar.synthesize().image().bytes() == grown.image().bytes());
    ns::Exemplar layered(ns::Rasters{leaves});
    CHECK(layered.find_layers().size() == 2 && layered.fits_tiles(256) && !layered.fits_tiles(16));
    CHECK(exemplar.profile().find("\"lattice\": null") != std::string::npos);
    CHECK(thrown_by<ns::Error>([&] { exemplar.pattern(); })->status() == NSYN_BAD_INPUT);
    ns::fill(gravel, mask).image().save("fill.png");
    ns::transfer(gravel, leaves).image().save("transfer.png");
    ns::features(gravel).save("features.png");

    auto tiled = ns::tile(gravel);
    tiled.image().save("tile.png");
    tiled.map().save("tile.nsmap");
    auto map = ns::SourceMap::load("tile.nsmap");
    CHECK(map.apply(gravel).bytes() == tiled.image().bytes() && map.sample_count() == 1 && map.width() == 256);
    CHECK(map.to_uv_image().describe().depth == NSYN_DEPTH_BITS32_FLOAT && map.draw_patches().describe().height == map.height());

    ns::paint(gravel, mask, mask).image().save("paint.png");
    ns::Painter painter(gravel, mask);
    CHECK(painter.paint(mask).image().bytes() == ns::Raster::load("paint.png").bytes() && painter.reach() > 0);
    CHECK(painter.repaint(painter.paint(mask), mask, 0, 0, 0, 0).image().bytes() == ns::Raster::load("paint.png").bytes());

    auto field = ns::DirectionField::load("samples/fields/loop.json");
    ns::FlowOptions flow;
    flow.width = flow.height = 96;
    ns::flow(gravel, field, flow).image().save("flow.png");
    CHECK(field.symmetry() == 2 && !field.confidence() && ns::DirectionField::estimate(gravel).confidence());
    auto down = ns::DirectionField::design(R"({"version": 1, "width": 8, "directions": [{"at": [4, 4], "angle": 90}]})");
    CHECK(ns::DirectionField::from_vectors(down.vectors().data(), down.width(), down.height()).vectors()[1] > 0.99f);
    CHECK(down.show(40, 30).describe().height == 30 && down.to_flow_map().describe().depth == NSYN_DEPTH_BITS16);

    ns::PatternOptions pattern;
    ns::Rasters layers{mask, ns::Raster::load("samples/leaves-bottom.png")};
    pattern.layers = layers;
    pattern.width = pattern.height = 128;
    auto pile = ns::pattern(leaves, pattern);
    pile.image().save("pattern.png");
    CHECK(pile.svg()->find("<path") != std::string::npos);

    ns::Endless endless(gravel);
    endless.save("endless.png", -5, 1000000000000, 90, 70);
    CHECK(endless.window(-5, 1000000000000, 90, 70).image().bytes() == ns::Raster::load("endless.png").bytes());
    CHECK(endless.fingerprint().rfind(ns::version(), 0) == 0);

    ns::TileSetOptions set;
    set.tile_size = 64;
    auto atlas = ns::tiles(gravel, set);
    atlas.image().save("tiles.png");
    CHECK(atlas.tsx("a.png")->find("a.png") != std::string::npos && !pile.tsx("a.png"));

    CHECK(atlas.glsl()->find("textureGrad") != std::string::npos && !ns::tiles({gravel, leaves}, set).glsl());

    ns::PaintOptions mixing;
    const char *colors[] = {"000000", "ffffff"};
    mixing.colors = {colors, 2};
    auto mixed = ns::paint({gravel, leaves}, mask, mixing);
    CHECK(ns::Painter({gravel, leaves}, mixing).paint(mask).image().bytes() == mixed.image().bytes());
    auto matched = ns::Material::match({ns::derive(gravel), ns::Material::of(leaves)});
    CHECK(matched[1].guides().size() == 1 && ns::Material::mix(matched, mixed.map()).maps().size() == 5);

    ns::PrepareOptions prepare;
    const double corners[] = {10, 20, 240, 5, 250, 230, 0, 250};
    prepare.corners = {corners, 8};
    ns::prepare(gravel, prepare).save("prepare.png");

    gravel.save("a_color.jpg", {});
    leaves.save("a_height.png");
    auto material = ns::Material::of({ns::Raster::load("a_height.png"), ns::Raster::load("a_color.jpg")});
    CHECK(material.guides().size() == 1 && material.report().find("a_height.png") != std::string::npos);
    material.apply(ns::tile(material.color()).map()).save("set");
    auto maps = ns::Material::load("set").maps();
    CHECK(maps.size() == 2 && maps[1].name == "a_height.png" && maps[1].role == NSYN_ROLE_HEIGHT);
    CHECK(material.derive().maps().size() == 5);

    ns::MaterialOptions reading;
    const char *roles[] = {"a_height.png=roughness"};
    reading.roles = {roles, 1};
    CHECK(ns::Material::load("set", reading).maps()[1].role == NSYN_ROLE_ROUGHNESS);
    ns::DeriveOptions flat;
    flat.light = NSYN_LIGHT_NONE;
    auto derived = ns::derive(gravel, flat);
    CHECK(derived.report().rfind("light: none", 0) == 0);
    ns::ExportOptions unreal;
    unreal.engine = NSYN_ENGINE_UNREAL;
    CHECK(derived.export_to("unreal", unreal).empty() && ns::Material::load("unreal").maps().size() == 4);
    CHECK(thrown_by<ns::Error>([] { ns::Raster::decode("junk", 4, "it"); })->status() == NSYN_BAD_INPUT);

    CHECK(thrown_by<ns::Error>([] { ns::Raster::load("missing.png"); })->status() == NSYN_BAD_INPUT);
    ns::JobOptions job;
    job.on_progress = [](double) { return false; };
    CHECK(thrown_by<ns::Error>([&] { ns::synthesize(gravel, {}, job); })->status() == NSYN_CANCELLED);
    job.on_progress = [](double) -> bool { throw 42; };
    CHECK(thrown_by<int>([&] { ns::synthesize(gravel, {}, job); }) == 42);
}
