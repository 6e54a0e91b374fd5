classdef pointer < handle

    properties
        Target
        Address
    end

    methods

        function self = pointer(target, address)
            self.Target = target;
            self.Address = address;
        end

    end
end
