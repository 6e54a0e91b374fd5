option(FUZZYSHOP_REQUIRE_ALL_TESTS "Fail instead of skipping a test whose tool is missing" OFF)

find_package(Threads REQUIRED)
set(root "${PROJECT_SOURCE_DIR}")
set(here "${CMAKE_CURRENT_SOURCE_DIR}")

# Each test has a folder of its own, and any output fails it: the library never prints.
function(add_silent_test name)
  file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "." TIMEOUT 900)
endfunction()

# As add_silent_test, if the programs in NEEDS are installed.
function(add_tool_test name)
  cmake_parse_arguments(test "" "" "NEEDS;COMMAND" ${ARGN})
  foreach(tool IN LISTS test_NEEDS)
    find_program(path_of_${tool} ${tool} NO_CACHE)
    if(path_of_${tool})
      continue()
    elseif(FUZZYSHOP_REQUIRE_ALL_TESTS)
      message(FATAL_ERROR "The test ${name} needs ${tool}")
    endif()
    message(WARNING "Skipping the test ${name}: ${tool} is not installed")
    add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E echo "skipped")
    set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "skipped")
    return()
  endforeach()
  add_silent_test(${name} ${test_COMMAND})
endfunction()

set(libraries fuzzyshop::fuzzyshop Threads::Threads $<$<BOOL:${UNIX}>:m>)
set(c_tests changes crews errors files float_mode history lead_times loaded paper plant posts random_calls rules simulated solver)
if(NOT MSVC)
  list(APPEND c_tests threads)
endif()
foreach(name IN LISTS c_tests)
  fuzzyshop_add_program(test_${name} c/${name}.c ${libraries})
  add_silent_test(c_${name} test_${name})
endforeach()
fuzzyshop_add_program(test_static c/solver.c fuzzyshop::static)
add_silent_test(c_static test_static)
fuzzyshop_add_program(test_wrapper cpp/wrapper.cpp fuzzyshop::fuzzyshop)
add_silent_test(cpp_wrapper test_wrapper)

fuzzyshop_add_program(assembly "${root}/examples-c/assembly.cpp" fuzzyshop::fuzzyshop)
function(add_example_test name expected)
  add_test(NAME example_${name} COMMAND ${name} ${ARGN})
  set_tests_properties(example_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
endfunction()
add_example_test(table_1 "9.4, 12, 13.68")
add_example_test(workshop "saw +top +cut.*The chart is in" "${root}/examples/workshop.json" workshop.html)
add_example_test(mes "stops with.*cancelled.*rush order.*order 4800.*accepts.*order 4800")
add_example_test(crew "At 08:00.*order 4711 on press 1, frozen.*operations moved")
add_example_test(assembly "33, 40, 65")

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux" OR CMAKE_CROSSCOMPILING)
  return()
endif()

# Valgrind ignores floating-point modes.
list(REMOVE_ITEM c_tests float_mode)
# It is slow, so the tests that take a number of rounds get fewer.
foreach(name IN LISTS c_tests ITEMS wrapper)
  add_tool_test(valgrind_${name} NEEDS valgrind COMMAND
    valgrind --quiet --fair-sched=yes --leak-check=full --error-exitcode=1
    "--suppressions=${here}/guest/valgrind.supp" $<TARGET_FILE:test_${name}> 20)
endforeach()

file(READ "${root}/include/fuzzyshop.h" header)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${root}/include/fuzzyshop.h")
string(REGEX MATCHALL "fzs_[a-z_]+\\(" symbols "${header}")
list(TRANSFORM symbols REPLACE "\\(" "")
fuzzyshop_add_program(test_reload guest/reload.c Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(test_reload PRIVATE "${root}/include")
add_silent_test(guest_reload test_reload $<TARGET_FILE:fuzzyshop::fuzzyshop> ${symbols})
# Freed blocks in malloc's cache for each thread would count as in use.
set_tests_properties(guest_reload PROPERTIES ENVIRONMENT GLIBC_TUNABLES=glibc.malloc.tcache_count=0)

fuzzyshop_add_program(test_fork guest/fork.c ${libraries})
add_silent_test(guest_fork test_fork)

fuzzyshop_add_program(test_locale guest/locale.c ${libraries})
add_tool_test(guest_locale NEEDS locale-gen COMMAND
  sh -c "localedef -i de_DE -f UTF-8 ./de_DE.UTF-8 && LOCPATH=. \"$0\"" $<TARGET_FILE:test_locale>)

set(command "${PROJECT_BINARY_DIR}/bin/fuzzyshop")
set(python python3 -B)
add_tool_test(abi NEEDS python3 nm COMMAND ${python} "${here}/tools/abi.py" $<TARGET_FILE:fuzzyshop::fuzzyshop>)
add_tool_test(browser NEEDS python3 chromium COMMAND ${python} "${here}/tools/browser.py" "${command}")
add_tool_test(spreadsheet NEEDS python3 soffice COMMAND ${python} "${here}/tools/spreadsheet.py" "${command}")
add_tool_test(docs NEEDS python3 COMMAND ${python} "${here}/tools/docs.py" "${PROJECT_BINARY_DIR}")
add_tool_test(benchmark_validator NEEDS python3 COMMAND ${python} "${here}/tools/validator.py" "${command}")
add_tool_test(imports NEEDS python3 COMMAND ${python} "${here}/tools/imports.py")
add_tool_test(declarations NEEDS python3 COMMAND ${python} "${root}/bindings/generate.py" --check)
add_tool_test(csharp_in_mono NEEDS mcs mono python3 COMMAND sh "${root}/bindings/dotnet/tests/run.sh" "${PROJECT_BINARY_DIR}")
add_tool_test(csharp_on_dotnet NEEDS dotnet COMMAND sh "${root}/bindings/dotnet/tests/on_dotnet.sh" "${PROJECT_BINARY_DIR}")
add_tool_test(mingw NEEDS x86_64-w64-mingw32-gcc x86_64-w64-mingw32-g++ COMMAND sh "${here}/windows/compile.sh" "${root}")
add_tool_test(matlab_lint NEEDS mh_lint mh_style COMMAND sh "${here}/matlab/lint.sh" "${root}")
add_tool_test(matlab_in_octave NEEDS octave mkoctfile gnuplot COMMAND sh "${here}/matlab/run.sh" "${root}" "${PROJECT_BINARY_DIR}")

add_tool_test(package_toolchains NEEDS python3 rustc clang ld.lld lld-link llvm-ar llvm-readobj pkg-config
  x86_64-w64-mingw32-gcc COMMAND ${python} "${here}/package/toolchains.py")

set(package sh "${here}/package/run.sh" "${root}" "${PROJECT_BINARY_DIR}" "${FUZZYSHOP_CARGO_DIRECTORY}" ${fuzzyshop_target})
add_tool_test(package_installed NEEDS pkg-config readelf objdump COMMAND ${package} installed)
add_tool_test(package_cargo NEEDS git COMMAND ${package} cargo)
# Only these two compile the crate again. A new test should share one of their builds or the main one.
add_tool_test(package_old_glibc NEEDS git micromamba auditwheel COMMAND ${package} old_glibc)
add_tool_test(package_fetch_content NEEDS git COMMAND ${package} fetch_content)
# The longest start first.
set_tests_properties(package_fetch_content package_old_glibc package_toolchains matlab_in_octave c_random_calls PROPERTIES COST 100)

add_tool_test(package_pip NEEDS python3 git pytest COMMAND ${package} pip)
add_tool_test(python NEEDS python3 git pytest COMMAND ${package} python)
set_tests_properties(package_pip PROPERTIES FIXTURES_SETUP wheel COST 100)
set_tests_properties(python PROPERTIES FIXTURES_REQUIRED wheel)

add_tool_test(guest_faults NEEDS git COMMAND ${package} faults)
set_tests_properties(package_fetch_content PROPERTIES FIXTURES_SETUP library_with_faults)
set_tests_properties(guest_faults PROPERTIES FIXTURES_REQUIRED library_with_faults)
