classdef Names < handle
    % NAMES The names of a shop's jobs, machines, families, resources, pools and operations.
    %   calllib supports only ASCII text, so other names do not go to the library.

    properties (Constant)
        % Names get ids from here on, clear of the numbers that people give their jobs.
        FirstId = 2e9
    end

    properties (Access = private)
        Ids
        Texts
    end

    methods

        function self = Names()
            self.Ids = containers.Map();
            self.Texts = containers.Map();
        end

        function other = clone(self)
            other = fuzzyshop.internal.Names();
            for key = keys(self.Ids)
                other.Ids(key{1}) = self.Ids(key{1});
            end
            for key = keys(self.Texts)
                other.Texts(key{1}) = self.Texts(key{1});
            end
        end

        function [id, isName] = id(self, kind, key)
            % ID The library's id for a number or a name.
            isName = ~isnumeric(key);
            if ~isName
                id = fuzzyshop.internal.whole(key, ['A ' kind], 0);
                return
            end
            if ~isKey(self.Ids, [kind ' ' char(key)])
                self.add(kind, self.FirstId + double(self.Ids.Count), char(key));
            end
            id = self.Ids([kind ' ' char(key)]);
        end

        function tf = has(self, kind, name)
            tf = isKey(self.Ids, [kind ' ' name]);
        end

        function add(self, kind, id, name)
            self.Ids([kind ' ' name]) = id;
            self.Texts(sprintf('%s %d', kind, id)) = name;
        end

        function names = lookUp(self, kind, ids, fallback)
            % LOOKUP A name for each id: its own, or else what FALLBACK gives for it.
            [distinct, ~, places] = unique(ids(:));
            names = cell(numel(distinct), 1);
            for index = 1:numel(distinct)
                key = sprintf('%s %d', kind, distinct(index));
                if isKey(self.Texts, key)
                    names{index} = self.Texts(key);
                else
                    names{index} = fallback(distinct(index));
                end
            end
            names = names(places(:));
        end

        function raise(self, problem)
            % RAISE Raise a library error again, with names where it has only their ids.
            message = problem.message;
            for key = regexp(message, '(job|machine|resource|pool) \d{10}', 'match')
                if isKey(self.Texts, key{1})
                    named = sprintf('%s "%s"', strtok(key{1}), self.Texts(key{1}));
                    message = strrep(message, key{1}, named);
                end
            end
            error(struct('identifier', problem.identifier, 'message', message));
        end

    end
end
