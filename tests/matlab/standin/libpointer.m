function pointer = libpointer()
    % Without arguments, MATLAB's makes a NULL voidPtr. The package needs no other form.
    pointer = lib.pointer('void', uint64(0));
end
