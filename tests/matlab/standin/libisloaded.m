function answer = libisloaded(alias)
    answer = isKey(loaded_libraries(), alias);
end
