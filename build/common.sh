# Shared by the scripts in this folder: where things are, and installing what is missing.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
dist=$root/artifacts/dist
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1
# The compilers end before they have earned back the profiling of their own code.
export DOTNET_TieredPGO=0
version=$(sed -n 's,.*<Version>\(.*\)</Version>.*,\1,p' "$root/Directory.Build.props")

# Debian's Python packages are for Debian's interpreter, which need not be the first on the PATH.
python=/usr/bin/python3
[ "$(uname)" = Linux ] || python=python

# This machine, as .NET names it.
case $(uname) in Linux) system=linux ;; Darwin) system=osx ;; *) system=win ;; esac
runtime=$system-$(uname -m | sed "s,x86_64,x64,; s,aarch64,arm64,")

say() { echo "build: $*" >&2; }

# need_packages NAME...: installs the Debian packages that are missing, and says so first.
need_packages() {
    if ! command -v dpkg-query >/dev/null; then
        say "this is not Debian or Ubuntu; make sure that you have the likes of: $*"
        return
    fi
    local name missing=() as_root=()
    for name in "$@"; do
        # Newer releases add t64 to some library names.
        [[ $(dpkg-query -W -f '${db:Status-Status} ' "$name" "${name}t64" 2>/dev/null || true) =~ (^| )installed ]] || missing+=("$name")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" -eq 0 ] || as_root=(sudo)
    say "installing with apt-get: ${missing[*]}"
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# OpenCV's runtime does not load without GTK, and NativeAOT needs a linker and zlib.
need_toolchain() {
    command -v dotnet >/dev/null || { say "install the .NET 10 SDK first"; exit 1; }
    need_packages libgtk-3-0 gcc libc6-dev zlib1g-dev
}

# Chromium, and the Node packages that drive it and check the studio's page.
need_browser() {
    # The shell has no windows of its own to draw, and takes a quarter less time.
    command -v "${CHROMIUM:-chromium-headless-shell}" >/dev/null || need_packages chromium-headless-shell
    need_node
}

need_node() {
    command -v npm >/dev/null || need_packages nodejs npm
    if [ ! "$root/node_modules/.package-lock.json" -nt "$root/package-lock.json" ]; then
        say "installing the Node packages of package-lock.json"
        (cd "$root" && npm ci --no-audit --no-fund >&2)
    fi
}

# is_stale FILE: whether FILE is missing, or older than anything that it is built from.
is_stale() {
    [ ! -e "$1" ] || [ -n "$(find "$root/src" "$root/native-shims" "$root/samples" "$root"/*.props -newer "$1" -type f -not -path '*/__pycache__/*' -print -quit 2>/dev/null)" ]
}

need_dist() {
    if is_stale "$dist/bin/nativesynth" || is_stale "$dist/lib/libnativesynth.so"; then
        "$root/build/publish"
    fi
}

# An empty working folder with a link to the samples, from which the command and the Python package can be used.
enter_scratch_folder() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    cd "$scratch"
    ln -s "$root/samples" samples
    export PATH=$dist/bin:$PATH PYTHONPATH=$root/native-shims/python
}
