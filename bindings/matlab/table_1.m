% Table 1 of the paper by Carvalho, Yamakami and Bonfim: three jobs on three machines.
% Row j of each matrix is job j, and column k is its kth step.

machines = [1 2 3; 1 3 2; 2 1 3];
low = [2.40 2.45 2.00; 1.18 2.22 3.37; 2.41 1.63 0.96];
likely = [3 3 3; 2 3 4; 3 2 1];
high = [3.23 3.35 3.36; 2.79 3.44 4.31; 3.44 2.31 1.61];

shop = fuzzyshop.Shop.fromMatrices(machines, low, likely, high);
result = shop.solve('Algorithm', 'ma-acs-cc-mo', 'Seed', 1);

fprintf('Makespan [%g, %g, %g]\n', result.Makespan);
disp(result.schedule());
result.gantt();
