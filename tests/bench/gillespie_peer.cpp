// Gillespie's direct method for one SIR model with births, as a person would write it by hand. It
// does the work of `ecophase-cli ensemble` on tests/bench/births.toml, but for the quantiles.

#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>

namespace {

constexpr std::size_t rows = 51;
constexpr double size = 2000;
constexpr double contact = 2;
constexpr double recovery = 0.5;
constexpr double turnover = 0.1;

void add_run(std::mt19937_64& random, std::array<double, rows>& infected_sums) {
    const auto uniform = [&] { return (static_cast<double>(random() >> 11U) + 0.5) * 0x1p-53; };
    double s = 1900;
    double i = 100;
    double r = 0;
    double t = 0;
    for (std::size_t row = 0; row < rows;) {
        const double infections = contact / size * s * i;
        const double recoveries = infections + recovery * i;
        const double births = recoveries + turnover * size;
        const double s_deaths = births + turnover * s;
        const double i_deaths = s_deaths + turnover * i;
        const double total = i_deaths + turnover * r;
        t -= std::log(uniform()) / total;
        for (; row < rows && static_cast<double>(row) < t; ++row) infected_sums.at(row) += i;
        const double part = total * uniform();
        if (part < infections) {
            --s;
            ++i;
        } else if (part < recoveries) {
            --i;
            ++r;
        } else if (part < births) {
            ++s;
        } else if (part < s_deaths) {
            --s;
        } else if (part < i_deaths) {
            --i;
        } else {
            --r;
        }
    }
}

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): a benchmark may end so
    const long runs = argc > 1 ? std::strtol(argv[1], nullptr, 10) : 1000;
    std::mt19937_64 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): it must be repeatable
    std::array<double, rows> sums{};
    for (long run = 0; run < runs; ++run) add_run(random, sums);
    std::printf("%.3f\n", sums.back() / static_cast<double>(runs));
}
