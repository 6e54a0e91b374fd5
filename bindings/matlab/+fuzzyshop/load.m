function load(library, header)
    % LOAD Load the fuzzyshop library, unless it is loaded. Every Shop does this by itself.
    %   fuzzyshop.load() looks in the installation or the checkout that holds this package.
    %   fuzzyshop.load(LIBRARY, HEADER) takes the paths of the library and of fuzzyshop.h.
    if libisloaded('fuzzyshop')
        return
    end
    if nargin == 0
        [library, header] = locate();
    end
    % loadlibrary cannot define a macro, and this one hides what it cannot map.
    folder = tempname();
    mkdir(folder);
    removal = onCleanup(@() delete(fullfile(folder, 'fuzzyshop.h')));
    file = fopen(fullfile(folder, 'fuzzyshop.h'), 'w');
    fprintf(file, '#define FZS_NO_CALLBACKS\n%s', fileread(char(header)));
    fclose(file);
    % Taking the second output keeps the remarks on opaque types off the screen.
    [missing, ~] = loadlibrary(char(library), fullfile(folder, 'fuzzyshop.h'), ...
                               'alias', 'fuzzyshop');
    if ~isempty(missing)
        unloadlibrary('fuzzyshop');
        error('fuzzyshop:load', '%s is older than its header: it lacks %s.', library, missing{1});
    end
end

function [library, header] = locate()
    if ispc()
        name = 'fuzzyshop.dll';
    elseif ismac()
        name = 'libfuzzyshop.dylib';
    else
        name = 'libfuzzyshop.so';
    end
    matlab = fileparts(fileparts(mfilename('fullpath')));
    checkout = fileparts(fileparts(matlab));
    prefix = fileparts(checkout);
    places = {prefix, 'lib'; prefix, 'lib64'; prefix, 'bin'
              checkout, fullfile('build', 'lib'); checkout, fullfile('build', 'bin')};
    for row = 1:size(places, 1)
        library = fullfile(places{row, :}, name);
        header = fullfile(places{row, 1}, 'include', 'fuzzyshop.h');
        if isfile(library) && isfile(header)
            return
        end
    end
    error('fuzzyshop:load', 'Cannot find %s. Call fuzzyshop.load(LIBRARY, HEADER).', name);
end
