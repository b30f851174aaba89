/// Reading a file, from opening it to the instance's arrays. The yardstick is fast_float on the same numbers, already
/// in memory and with nowhere to store them.
#include <fast_float/fast_float.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "bench/harness.hpp"
#include "fixdim/io/generate.hpp"
#include "fixdim/io/number.hpp"
#include "fixdim/io/read.hpp"
#include "fixdim/io/write.hpp"

namespace fixdim::bench {
namespace {

constexpr std::size_t million = 1'000'000;

/// The follower's knapsack as an LP with the budget for a second row.
void write_mps(std::ostream& out, const io::InstanceData& instance) {
  out << "ROWS\n N p\n L w\n L v\nCOLUMNS\n";
  for (std::size_t item = 0; item < instance.profit.size(); ++item) {
    out << " y" << item << " p " << io::to_text(instance.profit[item]) << " w " << io::to_text(instance.weight[item])
        << "\n y" << item << " v " << io::to_text(instance.interdiction_cost[item]) << '\n';
  }
  out << "ENDATA\n";
}

void write_lp_format(std::ostream& out, const io::InstanceData& instance) {
  const auto write_terms = [&](const std::vector<double>& values) {
    for (std::size_t item = 0; item < values.size(); ++item)
      out << " + " << io::to_text(values[item]) << " y" << item << '\n';
  };
  out << "Maximize\n";
  write_terms(instance.profit);
  out << "Subject To\n";
  for (const auto* values : {&instance.weight, &instance.interdiction_cost}) {
    write_terms(*values);
    out << " <= 1\n";
  }
  out << "End\n";
}

class ScratchFile {
 public:
  ScratchFile(const io::InstanceData& instance, const std::string& extension)
      : path_(std::filesystem::temp_directory_path() / ("fixdim-" + std::to_string(::getpid()) + "." + extension)) {
    std::ofstream out(path_);
    if (extension == "mps") {
      write_mps(out, instance);
    } else if (extension == "lp") {
      write_lp_format(out, instance);
    } else {
      io::write_instance(out, instance, *io::format_of(path_));
    }
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { std::filesystem::remove(path_); }

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

std::string name_of(const std::string& extension, const io::Recipe& recipe) {
  return "reading/" + extension + "/" + std::string(to_string(recipe.family)) + "/" + label(recipe.items);
}

/// Also reports the peak of memory, the file's text and the result included, as `peak_bytes`.
void add_reader(const std::string& extension, const io::Recipe& recipe, int rounds) {
  add_case(name_of(extension, recipe), rounds, [=](benchmark::State& state) {
    const io::InstanceData instance = io::generate(recipe);
    const ScratchFile file(instance, extension);
    const auto profits = [&] {
      const io::Text text = io::Text::load(file.path());
      return extension == "mps" || extension == "lp" ? io::read_sparse_lp(text).cost : io::read_instance(text).profit;
    };
    heap::take_peak();
    const std::size_t before = heap::bytes_in_use();
    require(profits() == instance.profit, "the profits were misread");
    state.counters["peak_bytes"] = static_cast<double>(heap::take_peak() - before);
    time_calls(state, 1, [&](std::size_t /*input*/) { benchmark::DoNotOptimize(profits()); });
  });
}

void add_yardstick(const io::Recipe& recipe) {
  add_case("fast_float/" + name_of("ki", recipe), many_rounds, [=](benchmark::State& state) {
    std::ostringstream out;
    io::write_instance(out, io::generate(recipe), io::Format::ki);
    const std::string text = out.str();
    time_calls(state, 1, [&](std::size_t /*input*/) {
      double sum = 0;
      const char* last = text.data() + text.size();
      for (const char* next = text.data(); next < last;) {
        double value = 0;
        next = fast_float::from_chars(next, last, value).ptr + 1;
        sum += value;
      }
      benchmark::DoNotOptimize(sum);
    });
  });
}

void add_cases() {
  for (const io::Family family : {io::Family::uncorrelated, io::Family::integers}) {
    add_reader("ki", {.items = million, .family = family}, many_rounds);
    add_yardstick({.items = million, .family = family});
  }
  add_reader("ki", {.items = 10 * million}, one_round);
  for (const char* extension : {"csv", "json", "mps", "lp"}) {
    add_reader(extension, {.items = million}, many_rounds);
    add_reader(extension, {.items = 10 * million}, 3);
  }
}

const Registration registration(add_cases);

}  // namespace
}  // namespace fixdim::bench
