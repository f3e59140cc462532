# Sourced by the build scripts: enters the project's root and names the engine and the image.
cd "$(dirname "$0")/.."
version=$(sed -n 's/^__version__ = "\(.*\)"/\1/p' src/gfalin/__init__.py)
image=${IMAGE:-gfalin:$version}
engine=${ENGINE:-$(type -P podman || type -P docker)} || { echo "install podman or docker first" >&2; exit 1; }
scratch=$(mktemp -d)
trap 'rm -rf --one-file-system "$scratch"' EXIT
