function varargout = calllib(alias, name, varargin)
    % MathWorks' conventions: scalars are converted and come back as doubles, [] is NULL, and after
    % the return value every pointer argument, strings too, comes back as one more output.
    libraries = loaded_libraries();
    library = libraries(alias);
    signature = library.functions.(name);
    kinds = signature.kinds;
    if numel(varargin) ~= numel(kinds) - 1
        error('MATLAB:calllib:NoMatchingSignatureFound', '%s: no matching signature.', name);
    end
    for index = 1:numel(varargin)
        varargin{index} = convert(varargin{index}, kinds(index + 1), signature.targets{index + 1});
    end
    outputs = foreign_call(library.path, name, kinds, varargin{:});
    for index = find(lower(kinds) == 'h')
        outputs{index} = lib.pointer(signature.targets{index}, outputs{index});
    end
    outputs = outputs([kinds(1) ~= 'v', ~ismember(kinds(2:end), 'id')]);
    if nargout > numel(outputs)
        error('MATLAB:maxlhs', '%s: too many output arguments.', name);
    end
    varargout = outputs(1:min(max(nargout, 1), end));

    calls = libraries('calls');
    if ~isfield(calls, name)
        calls.(name) = 0;
    end
    calls.(name) = calls.(name) + 1;
    libraries('calls') = calls;
end

function value = convert(value, kind, target)
    if isa(value, 'lib.pointer') && lower(kind) == 'h' && ismember(value.Target, {'void', target})
        value = value.Address;
    elseif kind == 'h' && isequal(value, [])
        value = uint64(0);
    elseif ismember(kind, 'id') && isnumeric(value) && isscalar(value)
        value = cast(value, strrep(target, '_t', ''));
    elseif kind == 's' && ischar(value)
        % MATLAB would convert with the system's code page, which need not be UTF-8.
        assert(all(value < 128), 'Text that is not ASCII reached the library.');
    elseif ~(ismember(kind, 'ID') && isa(value, strrep(target, '_t', '')))
        error('MATLAB:libpointer:InvalidValue', 'A %s does not fit %s.', class(value), target);
    end
end
