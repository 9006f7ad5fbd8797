#!/usr/bin/env bash
# Prints the path of a Godot debug template for Windows x86_64, which it first compiles from Debian's sources
# unless it is cached. That takes about 25 processor minutes, and an interrupted build carries on.
# The engine is for headless tests: it is not optimized, and has no 3D, fonts, image formats or large controls.
set -euo pipefail
. "$(dirname "$0")/common.sh"

enter_cache godot-windows
src=$dir/src third=$dir/src/thirdparty exe=$dir/godot.exe

unpack() { mkdir -p "$2" && tar -xf "$dir/apt/$1"_*.orig.tar.*[z2] -C "$2" --strip-components=1; }

download() {
	(cd "$dir/apt" && apt-get -qq "${apt_options[@]}" source --download-only --tar-only "$@" >&2) ||
		die "The mirror lacks the source of one of these: $*. It may be in the middle of an update."
}

fetch() {
	choose_suite deb-src godot
	download godot
	unpack godot "$src"
	# A finished release never moves on to a version that the engine cannot use.
	use_suite deb-src trixie
	download zlib libzstd mbedtls pcre2 enet
}

# Debian strips the libraries that Godot bundles, so they come from their own source packages.
restore_libraries() {
	unpack zlib "$third/zlib"
	unpack libzstd "$dir/apt/zstd"
	cp -rT "$dir/apt/zstd/lib" "$third/zstd"
	mkdir -p "$third/certs"
	: >"$third/certs/ca-bundle.crt"

	unpack mbedtls "$third/mbedtls"
	printf '#define MBEDTLS_%s\n' {AES,BASE64,CTR_DRBG,ENTROPY,MD,MD5,PLATFORM,SHA1,SHA256}_C CIPHER_MODE_{CBC,CFB} \
		NO_DEFAULT_ENTROPY_SOURCES >"$third/mbedtls/include/godot_core_mbedtls_config.h"
	printf '#include "%s"\n' platform_util.c platform.c >"$third/mbedtls/library/godot_core_mbedtls_platform.c"

	unpack pcre2 "$third/pcre2"
	local file
	for file in "$third"/pcre2/src/*.{generic,dist}; do cp "$file" "${file%.*}"; done
	# The engine lists the files of the release that it bundles, and another release may lack some.
	for file in $(grep -oE 'pcre2_\w+\.c' "$src/modules/regex/SCsub"); do touch "$third/pcre2/src/$file"; done

	# ENet's own sockets stand in for those of the engine's fork. They know only IPv4.
	unpack enet "$third/enet"
	cp -r "$third/enet/include/enet" "$third/enet/"
	sed -i 's/enet_godot\.cpp/win32.c/; /GODOT_ENET/d' "$src/modules/enet/SCsub"
	printf '#undef %s\n' CONNECT_DEFERRED ERROR DELETE >>"$third/enet/enet/win32.h"
}

trim() {
	# A headless run reads no image but the splash and the icon, so every PNG reads as one pixel.
	cat >drivers/png/png_driver_common.cpp <<-'CPP'
		#include "png_driver_common.h"
		Error PNGDriverCommon::png_to_image(const uint8_t *, size_t, bool, Ref<Image> p_image) {
			p_image->initialize_data(1, 1, false, Image::FORMAT_RGBA8);
			return OK;
		}
		Error PNGDriverCommon::image_to_png(const Ref<Image> &, Vector<uint8_t> &) { return ERR_UNAVAILABLE; }
	CPP

	# The GPU renderers, visual shaders and large controls are a quarter of the code.
	find servers/rendering/renderer_rd -name '*.cpp' -exec truncate -s0 {} +
	truncate -s0 scene/resources/{visual_shader*,syntax_highlighter}.cpp \
		scene/gui/{file_dialog,tree,text_edit,code_edit,color_mode,color_picker*,rich_text_*,option_button,menu_button}.cpp
	sed -i -E '/GDREGISTER.*(Data|Buffers|Cache)RD\)/d' servers/register_server_types.cpp
	sed -i -E '/GDREGISTER.*\(VisualShader|ColorPickerShape::/d' scene/register_scene_types.cpp
}

# GNU ar and ld take many minutes over objects with so many sections, and LLVM's take seconds.
# Debian's mingw ignores -fuse-ld, so lld poses as gcc's collect2.
use_llvm() {
	sed -i -E 's/(env\["AR"\] =).*/\1 "llvm-ar"/; s/(env\["RANLIB"\] =).*/\1 "true"/' platform/windows/detect.py
	mkdir linker
	printf '#!/bin/sh\nexec ld.lld "$@"\n' >linker/collect2
	chmod +x linker/collect2
}

compile() {
	scons -C "$src" -j"$(nproc)" platform=windows arch=x86_64 target=template_debug windows_subsystem=console \
		scu_build=yes scu_limit=1024 optimize=none debug_symbols=no lto=none warnings=no progress=no \
		disable_path_overrides=no ccflags="-pipe --param=ggc-min-heapsize=1500000" linkflags="-Blinker/ -fno-use-linker-plugin" \
		{vulkan,opengl3,d3d12,accesskit,sdl,brotli,builtin_certs,builtin_libpng,builtin_pcre2_with_jit}=no \
		disable_{3d,advanced_gui,xr,physics_3d,navigation_2d,navigation_3d}=yes \
		modules_enabled_by_default=no module_{gdscript,regex,multiplayer,enet,zip,godot_physics_2d}_enabled=yes --keep-going
}

if [ ! -e "$exe" ]; then
	for program in scons llvm-ar ld.lld x86_64-w64-mingw32-g++; do
		command -v "$program" >/dev/null || die "$program is missing: install scons, llvm, lld and g++-mingw-w64-x86-64-posix."
	done
	[[ $(x86_64-w64-mingw32-g++ -v 2>&1) == *'Thread model: posix'* ]] ||
		die "Godot needs mingw's posix threads: choose them with update-alternatives --config x86_64-w64-mingw32-g++."
	if [ ! -e "$src/prepared" ]; then
		rm -rf "$src"
		fetch
		restore_libraries
		(cd "$src" && trim && use_llvm)
		rm -rf "$dir/apt"
		touch "$src/prepared"
	fi
	echo "Compiling Godot for Windows, once. The log is $dir/build.log." >&2
	compile >"$dir/build.log" 2>&1 || die "$(grep -iE -m20 'error|\*\*\*' "$dir/build.log")" \
		"Godot did not compile. If Debian's source has changed, adapt restore_libraries and trim in $0."
	mv "$src/bin/godot.windows.template_debug.x86_64.exe" "$exe"
	rm -rf "$src"
fi
touch "$dir"
echo "$exe"
