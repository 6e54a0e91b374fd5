// The C++ wrapper: two parts and their assembly, with the chance of meeting the due date.
#include <iostream>

#include <fuzzyshop.hpp>

int main() try {
    enum { top, legs, table };
    enum { saw, lathe, bench };

    fuzzyshop::Instance shop;
    const auto cut = shop.add_operation(top, saw, {20, 25, 40});
    const auto turn = shop.add_operation(legs, lathe, {25, 30, 45});
    const auto fit = shop.add_operation(table, bench, {8, 10, 20});
    shop.add_mode(turn, saw, {40, 45, 50});
    shop.add_precedence(cut, fit);
    shop.add_precedence(turn, fit);
    shop.set_due(table, 50);

    fuzzyshop::Solver solver;
    solver.set("time_limit", 1);
    const fuzzyshop::Result result = solver.solve(shop);

    const auto [low, likely, high] = result.makespan();
    std::cout << "done at [" << low << ", " << likely << ", " << high << "]\n";
    std::cout << "on time in " << 100 * result.simulate().on_time()[table] << "% of runs\n";
} catch (const fuzzyshop::Error &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
