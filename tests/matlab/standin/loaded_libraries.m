function libraries = loaded_libraries()
    % What the stand-in has loaded, by alias, and under 'calls' how often each function ran.
    persistent state
    mlock();
    if ~isobject(state)
        state = containers.Map();
        state('calls') = struct();
    end
    libraries = state;
end
