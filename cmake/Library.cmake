# Builds the crate with cargo, and lays its files out in bin and lib as they will be installed.

include("${CMAKE_CURRENT_LIST_DIR}/Targets.cmake")

find_program(FUZZYSHOP_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin" REQUIRED)
set(FUZZYSHOP_CARGO_PROFILE release CACHE STRING "Cargo's profile; the search is slow under any other")
set(FUZZYSHOP_CARGO_DIRECTORY "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Cargo's target directory")
set(FUZZYSHOP_RUST_TARGET "" CACHE STRING "Rust's target triple, when it is not the default one")
set(FUZZYSHOP_CARGO_FLAGS "" CACHE STRING "More flags for cargo build")

fuzzyshop_file_names(${PROJECT_VERSION})
set(bin "${PROJECT_BINARY_DIR}/bin")
set(lib "${PROJECT_BINARY_DIR}/lib")

set(flags --locked --profile ${FUZZYSHOP_CARGO_PROFILE} ${FUZZYSHOP_CARGO_FLAGS})
set(built "${FUZZYSHOP_CARGO_DIRECTORY}")
if(FUZZYSHOP_RUST_TARGET)
  list(APPEND flags --target ${FUZZYSHOP_RUST_TARGET})
  string(APPEND built "/${FUZZYSHOP_RUST_TARGET}")
endif()
string(REGEX REPLACE "^dev$" debug folder "${FUZZYSHOP_CARGO_PROFILE}")
string(APPEND built "/${folder}")

set(steps "")
set(products "")
macro(fuzzyshop_lay_out name destination)
  list(APPEND steps COMMAND ${CMAKE_COMMAND} -E copy_if_different "${built}/${name}" "${destination}")
  list(APPEND products "${destination}")
endmacro()

fuzzyshop_lay_out(${fuzzyshop_static} "${lib}/${fuzzyshop_static}")
if(WIN32)
  fuzzyshop_lay_out(${fuzzyshop_shared} "${bin}/${fuzzyshop_shared}")
  fuzzyshop_lay_out(${fuzzyshop_implib} "${lib}/${fuzzyshop_implib}")
else()
  set(unversioned libfuzzyshop${CMAKE_SHARED_LIBRARY_SUFFIX})
  fuzzyshop_lay_out(${unversioned} "${lib}/${fuzzyshop_shared}")
  list(APPEND steps
    COMMAND ${CMAKE_COMMAND} -E create_symlink ${fuzzyshop_shared} "${lib}/${fuzzyshop_soname}"
    COMMAND ${CMAKE_COMMAND} -E create_symlink ${fuzzyshop_soname} "${lib}/${unversioned}")
  list(APPEND products "${lib}/${fuzzyshop_soname}" "${lib}/${unversioned}")
endif()
set(fuzzyshop_command fuzzyshop${CMAKE_EXECUTABLE_SUFFIX})
if(FUZZYSHOP_BUILD_COMMAND)
  fuzzyshop_lay_out(${fuzzyshop_command} "${bin}/${fuzzyshop_command}")
else()
  list(APPEND flags --lib --no-default-features)
endif()

# Cargo knows what is out of date, so it is always asked.
add_custom_target(fuzzyshop_cargo ALL
  COMMAND ${CMAKE_COMMAND} -E make_directory "${bin}" "${lib}"
  COMMAND ${CMAKE_COMMAND} -E env --unset=MAKEFLAGS "FUZZYSHOP_SONAME=${fuzzyshop_soname}"
          "${FUZZYSHOP_CARGO}" build --target-dir "${FUZZYSHOP_CARGO_DIRECTORY}" ${flags}
  ${steps}
  BYPRODUCTS ${products}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

fuzzyshop_add_targets(${PROJECT_VERSION} "${bin}" "${lib}" "${PROJECT_SOURCE_DIR}/include" GLOBAL)
add_dependencies(fuzzyshop::fuzzyshop fuzzyshop_cargo)
add_dependencies(fuzzyshop::static fuzzyshop_cargo)
