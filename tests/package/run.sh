#!/bin/sh
# Uses the project the way an integrator does, from outside the checkout:
# run.sh ROOT BUILD CARGO_DIRECTORY RUST_TARGET ROUTE
set -eu
root=$1 build=$2 cargo_directory=$3 target=$4 route=$5
scratch=$(mktemp -d)
cd "$scratch"
exec 3>&2 >log 2>&1
trap 'status=$?; [ $status = 0 ] || tail -n 60 "$scratch/log" >&3; rm -rf "$scratch"' EXIT
set -x

unset MAKEFLAGS

solves() { "$@" | grep -F '[9.4, 12, 13.68]'; }
links_shared() { readelf -d "$1" | grep -F '[libfuzzyshop.so.1]'; }

# Lets cargo start from the main build. It gets a copy, since it may overwrite the crate's own files.
reuse_dependencies() {
    cp -a "$cargo_directory" cargo
    export CARGO_TARGET_DIR="$scratch/cargo" RUSTC_WRAPPER="$root/tests/package/unoptimised.sh"
}

# The crate itself is kept too: to cargo, its files are newer than any copy of the same source.
reuse_everything() {
    reuse_dependencies
    find cargo -exec touch -d tomorrow --reference=ignored {} +
}

build_consumer() {
    cp -r "$root/tests/package/consumer" "$root/examples-c/table_1.c" "$root/examples-c/assembly.cpp" .
    mv table_1.c assembly.cpp consumer
    cmake -S consumer -B consumer/build "$@"
    cmake --build consumer/build
    solves consumer/build/with_shared
    solves consumer/build/with_static
    consumer/build/with_cpp | grep -F '[33, 40, 65]'
}

commit_all() {
    git -C "$1" init --quiet --initial-branch=main
    git -C "$1" add --all
    git -C "$1" -c user.name=test -c user.email= commit --quiet --message snapshot
}

# A repository with the checkout as it is now, committed or not.
make_repository() {
    mkdir repository
    tar -C "$root" --exclude=./.git --exclude-from="$scratch/ignored" -cf - . | tar -C repository -xf -
    commit_all repository
}

# A repository with what `cargo package` takes of the checkout.
make_packaged_repository() {
    make_repository
    (cd repository && cargo package --locked --no-verify)
    mkdir packaged
    tar -C packaged --strip-components=1 -xf "$CARGO_TARGET_DIR"/package/fuzzyshop-*.crate
    commit_all packaged
}

sed 's|^/|./|' "$root/.gitignore" >ignored
echo "./$(realpath --relative-to="$root" "$build")" >>ignored

case $route in
installed)
    DESTDIR="$scratch/stage" cmake --install "$build" --prefix /opt/fuzzyshop
    mv stage/opt/fuzzyshop moved
    prefix=$scratch/moved
    PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name fuzzyshop.pc)")
    export PKG_CONFIG_PATH
    test -f "$prefix/share/fuzzyshop/matlab/+fuzzyshop/Shop.m"
    test -f "$prefix/share/fuzzyshop/dotnet/Fuzzyshop/Fuzzyshop.csproj"
    solves "$prefix/bin/fuzzyshop" solve "$root/examples/table-1.csv"
    build_consumer -DCMAKE_PREFIX_PATH="$prefix"
    libdir=$(pkg-config --variable=libdir fuzzyshop)
    cc consumer/table_1.c $(pkg-config --cflags --libs fuzzyshop) -o shared
    solves env LD_LIBRARY_PATH="$libdir" ./shared
    links_shared shared
    links_shared consumer/build/with_shared
    # Some compilers drop an unused library by default, which would hide a missing flag.
    cc consumer/table_1.c -Wl,--no-as-needed $(pkg-config --static --cflags --libs fuzzyshop) -o static
    for program in ./static consumer/build/with_static; do
        solves $program
        if links_shared $program; then exit 1; fi
    done
    needed=$(objdump -T "$prefix/bin/fuzzyshop" "$libdir/libfuzzyshop.so" | grep -o 'GLIBC_[0-9.]*' | sort -V | tail -n 1)
    grep -F "needs glibc ${needed#GLIBC_} or later" "$prefix/share/doc/fuzzyshop/glibc.txt"
    ;;
fetch_content)
    reuse_dependencies
    # This route compiles the crate. It also shows that `cargo package` leaves no file out, and
    # serves the test of faults. The other two features keep the dependencies as they were built.
    make_packaged_repository
    build_consumer -DFUZZYSHOP_URL="file://$scratch/packaged" -DFUZZYSHOP_CARGO_DIRECTORY="$CARGO_TARGET_DIR" \
        -DFUZZYSHOP_CARGO_FLAGS=--features=fault-injection,clap/derive,libc/extra_traits
    mkdir -p "$build/tests/with-faults"
    cp -P consumer/build/_deps/fuzzyshop-build/lib/libfuzzyshop.so* "$build/tests/with-faults"
    ;;
faults)
    libdir=$build/tests/with-faults
    cc -Wall -Wextra -Werror -I"$root/include" "$root/tests/guest/faults.c" -L"$libdir" -lfuzzyshop -o faults
    RUST_BACKTRACE=1 LD_LIBRARY_PATH=$libdir ./faults >output 2>&1 || echo "exit status $?" >>output
    cat output
    test ! -s output
    ;;
cargo)
    reuse_everything
    make_repository
    # With the build script's input as CMake gave it, nothing is compiled again.
    FUZZYSHOP_SONAME=libfuzzyshop.so.1 FUZZYSHOP_LINK_FLAGS= \
        cargo install --locked --target "$target" --path repository --root installed
    solves installed/bin/fuzzyshop solve repository/examples/table-1.csv
    ;;
pip)
    reuse_everything
    make_repository
    build_flags="--no-build-isolation --check-build-dependencies --no-index --no-cache-dir"
    reuse=--config-settings=cmake.define.FUZZYSHOP_CARGO_DIRECTORY=$CARGO_TARGET_DIR
    script='import sys, fuzzyshop; print(list(fuzzyshop.read(sys.argv[1]).solve().makespan))'
    for source in ./repository "git+file://$scratch/repository"; do
        python3 -m pip install $build_flags "$reuse" --target site "$source"
        PYTHONPATH=site python3 -c "$script" "$root/examples/table-1.csv" | grep -F '[9.4, 12.0, 13.68]'
        solves site/bin/fuzzyshop solve "$root/examples/table-1.csv"
        rm -r site
    done
    python3 -m pip wheel $build_flags "$reuse" ./repository
    rm -rf "$build/tests/wheel"
    mkdir -p "$build/tests/wheel"
    mv fuzzyshop-*-py3-none-*.whl "$build/tests/wheel"
    ;;
old_glibc)
    reuse_dependencies
    make_repository
    mkdir -p repository/build/glibc-2.17
    mv cargo repository/build/glibc-2.17
    ln -s "$root/.tools" repository/.tools
    make -C repository wheel dist GLIBC=2.17 --assume-old=tools
    python3 -m pip install --no-index --target site repository/dist/*manylinux_2_17_*.whl
    PYTHONPATH=site python3 -c 'import fuzzyshop; print(fuzzyshop.parameters())' | grep -F time_limit
    tar -xf repository/dist/*.tar.gz --strip-components=1
    solves bin/fuzzyshop solve "$root/examples/table-1.csv"
    grep -E 'needs glibc 2\.1[0-7] or later' share/doc/fuzzyshop/glibc.txt
    ;;
python)
    python3 -m venv --without-pip environment
    python3 -m pip --python environment/bin/python install --no-index "$build"/tests/wheel/*.whl
    # The new environment borrows pytest and pandas, and has no Rust on its path.
    PYTHONPATH=$(python3 -c 'import sysconfig; print(sysconfig.get_path("purelib"))')
    cp -r "$root/bindings/python/tests" "$root/bindings/python/example.py" "$root/examples" .
    export PYTHONPATH
    PATH=$scratch/environment/bin python -m pytest -W error tests
    PATH=$scratch/environment/bin python -B "$root/tests/tools/docs.py" "$build" python
    ;;
*)
    exit 1
    ;;
esac
