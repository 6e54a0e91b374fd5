classdef Handle < handle
    % HANDLE Owns one handle of the C API, and makes every call on it.
    %   The methods take NAME for fzs_KIND_NAME, and the arguments that follow the handle.
    %   Another handle goes in as its Handle. For a NULL one pass libpointer(), and never [],
    %   for which MATLAB may pass a struct of its own.

    properties (Access = private)
        % 'instance', 'solver', 'result', 'risk' or 'history'.
        Kind
    end

    properties (Access = private, Transient)
        % An address means nothing to another process or a later session, so it is never saved.
        Pointer
    end

    methods

        function self = Handle(kind, pointer)
            % Handle(KIND) calls fzs_KIND_new. Handle(KIND, POINTER) takes POINTER over.
            if nargin < 2
                pointer = calllib('fuzzyshop', ['fzs_' kind '_new']);
            end
            self.Kind = kind;
            self.Pointer = pointer;
        end

        function delete(self)
            % The memory is the library's, so dropping the pointer would not free it.
            if ~isempty(self.Pointer) && libisloaded('fuzzyshop')
                self.invoke('free');
            end
            self.Pointer = [];
        end

        function varargout = call(self, name, varargin)
            % CALL A function that returns a status, which becomes an error unless it is 0.
            %   There is an output for each pointer argument, also for strings and handles.
            %   Numbers come back as columns of doubles.
            outputs = cell(1, nargout + 1);
            [outputs{:}] = self.attempt(name, varargin{:});
            if outputs{1} ~= 0
                error(identifier(outputs{1}), '%s', self.text('error'));
            end
            varargout = outputs(2:end);
        end

        function [status, varargout] = attempt(self, name, varargin)
            % ATTEMPT As CALL, where failing is no error: the status comes first.
            outputs = cell(1, nargout + 1);
            [outputs{:}] = self.invoke(name, varargin{:});
            status = outputs{1};
            % The second output stands for this handle.
            varargout = outputs(3:end);
            for index = find(cellfun(@isnumeric, varargout))
                varargout{index} = double(varargout{index}(:));
            end
        end

        function varargout = make(self, kind, name, varargin)
            % MAKE As CALL, for a function whose last argument, left out here, is fzs_KIND **.
            %   Ask for every output: the last is the new Handle.
            pointer = nullPointerTo(kind);
            [varargout{1:nargout}] = self.call(name, varargin{:}, pointer);
            % MATLAB documents that it moves the pointer it was given, and for a struct type its
            % output is the struct, without the address. For other types the output is a pointer.
            if isNull(pointer)
                pointer = varargout{end};
            end
            varargout{end} = fuzzyshop.internal.Handle(kind, pointer);
        end

        function value = text(self, name, varargin)
            % TEXT A function that returns a string. NULL gives ''.
            value = self.invoke(name, varargin{:});
        end

        function value = fetchText(self, name, varargin)
            % FETCHTEXT A function whose last argument, left out here, is const char **.
            room = libpointer('stringPtrPtr', {''});
            self.call(name, varargin{:}, room);
            value = char(room.Value{1});
        end

    end

    methods (Access = private)

        function varargout = invoke(self, name, varargin)
            for index = 1:numel(varargin)
                if isa(varargin{index}, 'fuzzyshop.internal.Handle')
                    other = varargin{index};
                    varargin{index} = other.address();
                elseif isnumeric(varargin{index}) && isempty(varargin{index})
                    % Of the empty arrays, only [] is known to pass as NULL.
                    varargin{index} = [];
                end
            end
            [varargout{1:nargout}] = calllib('fuzzyshop', ['fzs_' self.Kind '_' name], ...
                                             self.address(), varargin{:});
        end

        function pointer = address(self)
            pointer = self.Pointer;
            if isempty(pointer)
                error('fuzzyshop:invalidHandle', ...
                      ['This object was deleted, or came from a MAT-file or another process, and ' ...
                       'its data are gone. Use its method write, and then Shop.read or ''WarmStart''.']);
            end
        end

    end
end

function pointer = nullPointerTo(kind)
    try
        pointer = libpointer(['fzs_' kind 'Ptr']);
    catch
        % loadlibrary takes a pointer to a type that it does not know for void *.
        pointer = libpointer('voidPtr');
    end
end

function id = identifier(status)
    kinds = {'null', 'invalidArgument', 'unknownParameter', 'infeasible', 'unsupported', ...
             'format', 'io', 'tooLarge', 'busy', 'noResult', 'resources', 'shortBuffer'};
    id = ['fuzzyshop:' fuzzyshop.internal.nameOf('FZS_ERROR_', kinds, status, 'internal')];
end
