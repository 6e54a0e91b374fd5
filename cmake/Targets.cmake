# Defines fuzzyshop::fuzzyshop (shared) and fuzzyshop::static, for the build tree and once installed.
# A DLL lies in `bin`, and everything else in `lib`.

function(fuzzyshop_file_names version)
  set(soname "")
  set(implib "")
  # The ABI only ever grows, so the number in the SONAME never changes.
  if(WIN32)
    set(shared fuzzyshop.dll)
    set(system kernel32 ntdll userenv ws2_32 dbghelp)
  elseif(APPLE)
    set(shared libfuzzyshop.${version}.dylib)
    set(soname libfuzzyshop.1.dylib)
    set(system System m)
  else()
    set(shared libfuzzyshop.so.${version})
    set(soname libfuzzyshop.so.1)
    set(system pthread dl m rt util)
  endif()
  if(MSVC)
    set(implib fuzzyshop.dll.lib)
  elseif(WIN32)
    set(implib libfuzzyshop.dll.a)
  endif()
  set(static ${CMAKE_STATIC_LIBRARY_PREFIX}fuzzyshop${CMAKE_STATIC_LIBRARY_SUFFIX})
  foreach(name shared soname implib static system)
    set(fuzzyshop_${name} "${${name}}" PARENT_SCOPE)
  endforeach()
endfunction()

function(fuzzyshop_add_targets version bin lib include)
  fuzzyshop_file_names(${version})
  add_library(fuzzyshop::fuzzyshop SHARED IMPORTED ${ARGN})
  add_library(fuzzyshop::static STATIC IMPORTED ${ARGN})
  set_target_properties(fuzzyshop::fuzzyshop fuzzyshop::static PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${include}")
  set_target_properties(fuzzyshop::static PROPERTIES
    IMPORTED_LOCATION "${lib}/${fuzzyshop_static}" INTERFACE_LINK_LIBRARIES "${fuzzyshop_system}")
  if(WIN32)
    set_target_properties(fuzzyshop::fuzzyshop PROPERTIES
      IMPORTED_LOCATION "${bin}/${fuzzyshop_shared}" IMPORTED_IMPLIB "${lib}/${fuzzyshop_implib}")
  else()
    if(APPLE)
      string(PREPEND fuzzyshop_soname "@rpath/")
    endif()
    set_target_properties(fuzzyshop::fuzzyshop PROPERTIES
      IMPORTED_LOCATION "${lib}/${fuzzyshop_shared}" IMPORTED_SONAME "${fuzzyshop_soname}")
  endif()
endfunction()
