function [notfound, warnings] = loadlibrary(library, header, option, alias)
    % As MATLAB's, it preprocesses the header, so that macros are gone, and reads the prototypes.
    assert(strcmp(option, 'alias'));
    [status, text] = system(sprintf('cc -E -P "%s"', header));
    assert(status == 0);
    functions = struct();
    notfound = {};
    warnings = '';
    for prototype = regexp(text, '([\w \*]+?)\s*\<(fzs_\w+)\(([^)]*)\);', 'tokens')
        [returned, name, parameters] = prototype{1}{:};
        types = regexprep(strsplit(parameters, ','), '\w+\s*$', '');
        if strcmp(parameters, 'void')
            types = {};
        end
        types = regexprep([{returned}, types], 'const|\s', '');
        functions.(name) = struct('kinds', cellfun(@kind_of, types), ...
                                  'targets', {strrep(types, '*', '')});
        if ~foreign_call(library, name)
            notfound{end + 1} = name;
        end
    end
    libraries = loaded_libraries();
    libraries(alias) = struct('path', library, 'functions', functions);
end

function kind = kind_of(type)
    known = {'void', 'int32_t', 'double', 'char*', 'int32_t*', 'double*', 'char**', 'fzs*', 'fzs**'};
    letters = 'vidsIDShH';
    kind = letters(strcmp(regexprep(type, '^fzs_\w+', 'fzs'), known));
    if isempty(kind)
        error('MATLAB:loadlibrary:TypeNotFound', 'The type %s cannot be mapped.', type);
    end
end
