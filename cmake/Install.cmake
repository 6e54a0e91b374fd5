# No installed file holds the prefix, so the tree can be moved.

include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/fuzzyshop")
configure_package_config_file(cmake/fuzzyshopConfig.cmake.in package/fuzzyshopConfig.cmake
  INSTALL_DESTINATION "${package_folder}"
  PATH_VARS CMAKE_INSTALL_BINDIR CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(package/fuzzyshopConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

foreach(product IN LISTS products)
  cmake_path(GET product PARENT_PATH folder)
  if(folder STREQUAL bin)
    install(PROGRAMS "${product}" TYPE BIN ${producer})
  else()
    install(FILES "${product}" TYPE LIB ${producer})
  endif()
endforeach()
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES
  "${PROJECT_BINARY_DIR}/package/fuzzyshopConfig.cmake"
  "${PROJECT_BINARY_DIR}/package/fuzzyshopConfigVersion.cmake"
  cmake/Targets.cmake
  DESTINATION "${package_folder}")
include(cmake/PkgConfig.cmake)
install(DIRECTORY bindings/matlab DESTINATION "${CMAKE_INSTALL_DATADIR}/fuzzyshop")
install(DIRECTORY bindings/dotnet/Fuzzyshop DESTINATION "${CMAKE_INSTALL_DATADIR}/fuzzyshop/dotnet"
  PATTERN bin EXCLUDE PATTERN obj EXCLUDE)
install(FILES LICENSE README.md TYPE DOC)
set(dotnet_directory "${CMAKE_INSTALL_DATADIR}/fuzzyshop/dotnet/Fuzzyshop")
file(RELATIVE_PATH prefix_from_dotnet "/${dotnet_directory}" "/")
configure_file("${CMAKE_CURRENT_LIST_DIR}/Installed.props.in" package/Installed.props @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/package/Installed.props" DESTINATION "${dotnet_directory}")
install(DIRECTORY docs examples examples-c TYPE DOC)

if(fuzzyshop_target MATCHES "-linux-gnu" AND CMAKE_READELF)
  set(glibc_note "${PROJECT_BINARY_DIR}/package/glibc.txt")
  add_custom_command(TARGET fuzzyshop_cargo POST_BUILD
    COMMAND ${CMAKE_COMMAND} "-DREADELF=${CMAKE_READELF}" "-DFILES=${products}" "-DNOTE=${glibc_note}"
            -P "${PROJECT_SOURCE_DIR}/cmake/Glibc.cmake"
    BYPRODUCTS "${glibc_note}" VERBATIM)
  install(FILES "${glibc_note}" TYPE DOC ${producer})
endif()
