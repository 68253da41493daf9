// NativeSynth for C++17: nativesynth.h with automatic freeing and exceptions. That header explains each call and option.
#ifndef NATIVESYNTH_HPP
#define NATIVESYNTH_HPP

#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "nativesynth.h"

namespace nativesynth {

class Error : public std::runtime_error {
public:
    Error(nsyn_status status, const char *message) : std::runtime_error(message), status_(status) {}
    nsyn_status status() const noexcept { return status_; }

private:
    nsyn_status status_;
};

namespace detail {

inline void check(nsyn_status status) {
    if (status != NSYN_OK) throw Error(status, nsyn_last_error());
}

template <class Struct, nsyn_status (*Init)(Struct *, size_t)>
struct Options : Struct {
    Options() { check(Init(this, sizeof(Struct))); }
};

// Copies share the handle, and the last one frees it.
template <class Opaque, nsyn_status (*Free)(Opaque *)>
class Handle {
public:
    using opaque = Opaque;
    explicit Handle(Opaque *owned) : handle_(owned, Free) {}
    Opaque *get() const noexcept { return handle_.get(); }

private:
    std::shared_ptr<Opaque> handle_;
};

template <class Made, class Function, class... Arguments>
Made make(Function function, Arguments... arguments) {
    typename Made::opaque *handle = nullptr;
    check(function(arguments..., &handle));
    return Made(handle);
}

} // namespace detail

using SynthesisOptions = detail::Options<nsyn_synthesis_options, nsyn_synthesis_options_init>;
using TileOptions = detail::Options<nsyn_tile_options, nsyn_tile_options_init>;
using TileSetOptions = detail::Options<nsyn_tile_set_options, nsyn_tile_set_options_init>;
using PrepareOptions = detail::Options<nsyn_prepare_options, nsyn_prepare_options_init>;
using SaveOptions = detail::Options<nsyn_save_options, nsyn_save_options_init>;
using FillOptions = detail::Options<nsyn_fill_options, nsyn_fill_options_init>;
using TransferOptions = detail::Options<nsyn_transfer_options, nsyn_transfer_options_init>;
using PaintOptions = detail::Options<nsyn_paint_options, nsyn_paint_options_init>;
using FlowOptions = detail::Options<nsyn_flow_options, nsyn_flow_options_init>;
using PatternOptions = detail::Options<nsyn_pattern_options, nsyn_pattern_options_init>;
using ExemplarOptions = detail::Options<nsyn_exemplar_options, nsyn_exemplar_options_init>;
using FeatureOptions = detail::Options<nsyn_feature_options, nsyn_feature_options_init>;
using ApplyOptions = detail::Options<nsyn_apply_options, nsyn_apply_options_init>;
using FieldOptions = detail::Options<nsyn_field_options, nsyn_field_options_init>;
using EstimateOptions = detail::Options<nsyn_estimate_options, nsyn_estimate_options_init>;

struct JobOptions : detail::Options<nsyn_job_options, nsyn_job_options_init> {
    // Return false to cancel. What it throws also cancels, and then comes out of the job.
    std::function<bool(double)> on_progress;
};

namespace detail {

template <class Work>
auto with_progress(const JobOptions &options, Work work) {
    struct Relay {
        const JobOptions &options;
        std::exception_ptr thrown;
    } relay{options, nullptr};
    nsyn_job_options job = options;
    if (options.on_progress) {
        job.user_data = &relay;
        job.progress = [](double fraction, void *data) -> int32_t {
            auto &called = *static_cast<Relay *>(data);
            try {
                return called.options.on_progress(fraction) ? 0 : 1;
            } catch (...) {
                called.thrown = std::current_exception();
                return 1;
            }
        };
    }
    try {
        return work(&job);
    } catch (const Error &) {
        if (relay.thrown) std::rethrow_exception(relay.thrown);
        throw;
    }
}

template <class Made, class Function, class... Arguments>
Made run(const JobOptions &options, Function function, Arguments... arguments) {
    return with_progress(options, [&](const nsyn_job_options *job) { return make<Made>(function, arguments..., job); });
}

template <class Function, class... Arguments>
std::optional<std::string> text(Function function, Arguments... arguments) {
    const char *found = nullptr;
    check(function(arguments..., &found));
    return found ? std::optional<std::string>(found) : std::nullopt;
}

} // namespace detail

inline std::string version() { return nsyn_version(); }

class Raster : public detail::Handle<nsyn_raster, nsyn_raster_free> {
public:
    using Handle::Handle;
    static Raster load(const std::string &path) { return detail::make<Raster>(nsyn_raster_load, path.c_str()); }
    static Raster from_memory(const nsyn_pixels &pixels) { return detail::make<Raster>(nsyn_raster_from_memory, &pixels); }

    static Raster decode(const void *file, size_t size, const std::string &name) {
        return detail::make<Raster>(nsyn_raster_decode, file, size, name.c_str());
    }

    nsyn_pixels describe() const {
        nsyn_pixels pixels{};
        detail::check(nsyn_raster_describe(get(), &pixels));
        return pixels;
    }

    void to_memory(const nsyn_pixels &pixels) const { detail::check(nsyn_raster_to_memory(get(), &pixels)); }

    // Row by row, with no gaps.
    std::vector<unsigned char> bytes() const {
        nsyn_pixels pixels = describe();
        std::vector<unsigned char> rows(static_cast<size_t>(pixels.stride * pixels.height));
        pixels.data = rows.data();
        to_memory(pixels);
        return rows;
    }

    // Returns the warnings, one on each line.
    std::string save(const std::string &path) const {
        detail::check(nsyn_raster_save(get(), path.c_str()));
        return nsyn_last_warnings();
    }

    std::string save(const std::string &path, const SaveOptions &options) const {
        detail::check(nsyn_raster_save_with(get(), path.c_str(), &options));
        return nsyn_last_warnings();
    }
};

// One or more rasters. To set a list option, keep one alive and assign it: `Rasters layers{a, b}; options.layers = layers;`
class Rasters {
public:
    Rasters(const Raster &one) : Rasters(std::vector<Raster>{one}) {}
    Rasters(std::initializer_list<Raster> all) : Rasters(std::vector<Raster>(all)) {}
    Rasters(std::vector<Raster> all) : owners_(std::move(all)) {
        for (const auto &raster : owners_) handles_.push_back(raster.get());
    }

    nsyn_raster *const *data() const noexcept { return handles_.data(); }
    size_t size() const noexcept { return handles_.size(); }
    operator nsyn_raster_list() const & noexcept { return {data(), size()}; }
    operator nsyn_raster_list() const && = delete;

private:
    std::vector<Raster> owners_;
    std::vector<nsyn_raster *> handles_;
};

namespace detail {

inline std::optional<Raster> if_any(const Raster &raster) { return raster.get() ? std::optional(raster) : std::nullopt; }

template <class Function, class Opaque>
int32_t described(Function describe, Opaque *handle, int which) {
    int32_t values[3] = {};
    check(describe(handle, values, values + 1, values + 2));
    return values[which];
}

} // namespace detail

class SourceMap : public detail::Handle<nsyn_map, nsyn_map_free> {
public:
    using Handle::Handle;
    static SourceMap load(const std::string &path) { return detail::make<SourceMap>(nsyn_map_load, path.c_str()); }
    void save(const std::string &path) const { detail::check(nsyn_map_save(get(), path.c_str())); }
    int32_t width() const { return detail::described(nsyn_map_describe, get(), 0); }
    int32_t height() const { return detail::described(nsyn_map_describe, get(), 1); }
    int32_t sample_count() const { return detail::described(nsyn_map_describe, get(), 2); }
    Raster to_uv_image() const { return detail::make<Raster>(nsyn_map_to_uv_image, get()); }
    Raster draw_patches() const { return detail::make<Raster>(nsyn_map_draw_patches, get()); }

    Raster apply(const Rasters &images, const ApplyOptions &options = {}, const JobOptions &job = {}) const {
        return detail::run<Raster>(job, nsyn_map_apply, get(), images.data(), images.size(), &options);
    }
};

class DirectionField : public detail::Handle<nsyn_field, nsyn_field_free> {
public:
    using Handle::Handle;

    static DirectionField load(const std::string &path, const FieldOptions &options = {}) {
        return detail::make<DirectionField>(nsyn_field_load, path.c_str(), &options);
    }

    static DirectionField design(const std::string &json, const FieldOptions &options = {}) {
        return detail::make<DirectionField>(nsyn_field_design, json.c_str(), &options);
    }

    static DirectionField from_vectors(const float *vectors, int32_t width, int32_t height, const FieldOptions &options = {}) {
        return detail::make<DirectionField>(nsyn_field_from_vectors, vectors, width, height, &options);
    }

    static DirectionField estimate(const Raster &image, const EstimateOptions &options = {}, const JobOptions &job = {}) {
        return detail::run<DirectionField>(job, nsyn_field_estimate, image.get(), &options);
    }

    void save(const std::string &path) const { detail::check(nsyn_field_save(get(), path.c_str())); }
    int32_t width() const { return detail::described(nsyn_field_describe, get(), 0); }
    int32_t height() const { return detail::described(nsyn_field_describe, get(), 1); }
    int32_t symmetry() const { return detail::described(nsyn_field_describe, get(), 2); }
    std::optional<Raster> confidence() const { return detail::if_any(detail::make<Raster>(nsyn_field_confidence, get())); }
    Raster to_flow_map(bool green_up = false) const { return detail::make<Raster>(nsyn_field_to_flow_map, get(), green_up); }

    std::vector<float> vectors() const {
        std::vector<float> numbers(2 * static_cast<size_t>(width()) * static_cast<size_t>(height()));
        detail::check(nsyn_field_vectors(get(), numbers.data(), numbers.size()));
        return numbers;
    }

    Raster show(int32_t width = NSYN_AUTO, int32_t height = NSYN_AUTO, const JobOptions &job = {}) const {
        return detail::run<Raster>(job, nsyn_field_show, get(), width, height);
    }
};

class Result : public detail::Handle<nsyn_result, nsyn_result_free> {
public:
    explicit Result(nsyn_result *owned) : Handle(owned), warnings_(nsyn_last_warnings()) {}
    Raster image() const { return detail::make<Raster>(nsyn_result_image, get()); }
    SourceMap map() const { return detail::make<SourceMap>(nsyn_result_map, get()); }
    std::optional<Raster> features() const { return detail::if_any(detail::make<Raster>(nsyn_result_features, get())); }
    const std::string &warnings() const noexcept { return warnings_; }
    std::optional<Raster> units() const { return detail::if_any(detail::make<Raster>(nsyn_result_units, get())); }
    std::optional<std::string> svg() const { return detail::text(nsyn_result_svg, get()); }
    std::optional<std::string> tsx(const std::string &image_file) const { return detail::text(nsyn_result_tsx, get(), image_file.c_str()); }

private:
    std::string warnings_;
};

class Painter : public detail::Handle<nsyn_painter, nsyn_painter_free> {
public:
    using Handle::Handle;

    Painter(const Raster &sample, const Raster &labels, const PaintOptions &options = {}, const JobOptions &job = {})
        : Painter(detail::run<Painter>(job, nsyn_painter_create, sample.get(), labels.get(), &options)) {}

    Result paint(const Raster &target, const JobOptions &job = {}) const {
        return detail::run<Result>(job, nsyn_painter_paint, get(), target.get());
    }

    Result repaint(const Result &previous, const Raster &target, int32_t x, int32_t y, int32_t width, int32_t height,
                   const JobOptions &job = {}) const {
        return detail::run<Result>(job, nsyn_painter_repaint, get(), previous.get(), target.get(), x, y, width, height);
    }

    int32_t reach() const {
        int32_t pixels = 0;
        detail::check(nsyn_painter_reach(get(), &pixels));
        return pixels;
    }
};

class Exemplar : public detail::Handle<nsyn_exemplar, nsyn_exemplar_free> {
public:
    using Handle::Handle;

    explicit Exemplar(const Rasters &samples, const ExemplarOptions &options = {}, const JobOptions &job = {})
        : Exemplar(detail::run<Exemplar>(job, nsyn_exemplar_create, samples.data(), samples.size(), &options)) {}

    // As JSON.
    std::string profile() const { return *detail::text(nsyn_exemplar_profile, get()); }

    Result synthesize(const SynthesisOptions &options = {}, const JobOptions &job = {}) const {
        return detail::run<Result>(job, nsyn_exemplar_synthesize, get(), &options);
    }

    Result flow(const DirectionField &field, const FlowOptions &options = {}, const JobOptions &job = {}) const {
        return detail::run<Result>(job, nsyn_exemplar_flow, get(), field.get(), &options);
    }

    Result pattern(const PatternOptions &options = {}, const JobOptions &job = {}) const {
        return detail::run<Result>(job, nsyn_exemplar_pattern, get(), &options);
    }
};

class Endless : public detail::Handle<nsyn_endless, nsyn_endless_free> {
public:
    using Handle::Handle;

    explicit Endless(const Rasters &samples, const SynthesisOptions &options = {}, const JobOptions &job = {})
        : Endless(detail::run<Endless>(job, nsyn_endless_create, samples.data(), samples.size(), &options)) {}

    std::string fingerprint() const { return *detail::text(nsyn_endless_fingerprint, get()); }

    Result window(int64_t x, int64_t y, int32_t width, int32_t height, const JobOptions &job = {}) const {
        return detail::run<Result>(job, nsyn_endless_window, get(), x, y, width, height);
    }

    // Returns the warnings, one on each line.
    std::string save(const std::string &path, int64_t x, int64_t y, int32_t width, int32_t height, const JobOptions &job = {}) const {
        detail::with_progress(job, [&](const nsyn_job_options *options) {
            detail::check(nsyn_endless_save(get(), path.c_str(), x, y, width, height, options));
        });
        return nsyn_last_warnings();
    }
};

struct MaterialMap {
    std::string name;
    int32_t role;
    int32_t normals;
    Raster image;
};

class Material : public detail::Handle<nsyn_material, nsyn_material_free> {
public:
    using Handle::Handle;
    static Material load(const std::string &folder) { return detail::make<Material>(nsyn_material_load, folder.c_str()); }
    static Material of(const Rasters &pictures) { return detail::make<Material>(nsyn_material_of, pictures.data(), pictures.size()); }
    std::string report() const { return *detail::text(nsyn_material_describe, get(), nullptr); }
    Raster color() const { return detail::make<Raster>(nsyn_material_map, get(), 0, nullptr, nullptr, nullptr); }

    Rasters guides() const {
        auto guide = detail::make<Raster>(nsyn_material_guide, get());
        return std::vector<Raster>(guide.get() ? 1 : 0, guide);
    }

    std::vector<MaterialMap> maps() const {
        int32_t count = 0, role = 0, normals = 0;
        detail::check(nsyn_material_describe(get(), &count, nullptr));
        std::vector<MaterialMap> all;
        for (int32_t index = 0; index < count; index++) {
            const char *name = nullptr;
            auto image = detail::make<Raster>(nsyn_material_map, get(), index, &name, &role, &normals);
            all.push_back({name, role, normals, image});
        }
        return all;
    }

    Material apply(const SourceMap &map, const ApplyOptions &options = {}, const JobOptions &job = {}) const {
        return detail::run<Material>(job, nsyn_material_apply, get(), map.get(), &options);
    }

    // Returns the warnings, one on each line.
    std::string save(const std::string &folder, const SaveOptions &options = {}) const {
        detail::check(nsyn_material_save(get(), folder.c_str(), &options));
        return nsyn_last_warnings();
    }
};

inline Result synthesize(const Rasters &samples, const SynthesisOptions &options = {}, const JobOptions &job = {}) {
    return detail::run<Result>(job, nsyn_synthesize, samples.data(), samples.size(), &options);
}

inline Result tile(const Raster &image, const TileOptions &options = {}, const JobOptions &job = {}) {
    return detail::run<Result>(job, nsyn_tile, image.get(), &options);
}

inline Result tiles(const Raster &sample, const TileSetOptions &options = {}, const JobOptions &job = {}) {
    return detail::run<Result>(job, nsyn_tiles, sample.get(), &options);
}

inline Raster prepare(const Raster &image, const PrepareOptions &options = {}, const JobOptions &job = {}) {
    return detail::run<Raster>(job, nsyn_prepare, image.get(), &options);
}

inline Result fill(const Raster &image, const Raster &mask, const FillOptions &options = {}, const JobOptions &job = {}) {
    return detail::run<Result>(job, nsyn_fill, image.get(), mask.get(), &options);
}

inline Result fill(const Raster &image, const FillOptions &options, const JobOptions &job = {}) {
    return detail::run<Result>(job, nsyn_fill, image.get(), static_cast<const nsyn_raster *>(nullptr), &options);
}

inline Result transfer(const Raster &sample, const Raster &target, const TransferOptions &options = {},
                       const JobOptions &job = {}) {
    return detail::run<Result>(job, nsyn_transfer, sample.get(), target.get(), &options);
}

inline Result paint(const Raster &sample, const Raster &labels, const Raster &target, const PaintOptions &options = {},
                    const JobOptions &job = {}) {
    return detail::run<Result>(job, nsyn_paint, sample.get(), labels.get(), target.get(), &options);
}

inline Result flow(const Raster &sample, const DirectionField &field, const FlowOptions &options = {},
                   const JobOptions &job = {}) {
    return detail::run<Result>(job, nsyn_flow, sample.get(), field.get(), &options);
}

inline Result pattern(const Raster &sample, const PatternOptions &options = {}, const JobOptions &job = {}) {
    return detail::run<Result>(job, nsyn_pattern, sample.get(), &options);
}

inline Raster features(const Raster &image, const FeatureOptions &options = {}, const JobOptions &job = {}) {
    return detail::run<Raster>(job, nsyn_features, image.get(), &options);
}

} // namespace nativesynth

#endif
