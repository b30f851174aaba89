#include "command.hpp"

#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace fixdim::testing {

namespace fs = std::filesystem;

std::vector<Json> Output::lines() const {
  std::vector<Json> values;
  std::istringstream stream(out);
  for (std::string line; std::getline(stream, line);) values.push_back(Json::parse(line));
  return values;
}

Command::Command() {
  std::string pattern = (fs::temp_directory_path() / "fixdim-test-XXXXXX").string();
  if (::mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("no scratch folder");
  folder_ = pattern;
  for (const char* name :
       {"convoy.csv", "convoy.json", "convoy_plan.csv", "workshop.mps", "deliveries.csv", "region.ine"}) {
    fs::copy(fs::path(FIXDIM_SOURCE_DIR) / "docs/examples" / name, folder_);
  }
}

Command::~Command() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

void Command::write(const std::string& name, std::string_view content) const {
  std::ofstream(folder_ / name, std::ios::binary) << content;
}

std::string Command::read(const std::string& name) const {
  std::ostringstream content;
  content << std::ifstream(folder_ / name, std::ios::binary).rdbuf();
  return content.str();
}

std::string Command::preamble() const {
  return "cd '" + folder_.string() + "' && PATH='" FIXDIM_COMMAND_DIR "':$PATH\n";
}

Output Command::shell(const std::string& script) const {
  const int status = std::system((preamble() + "(" + script + "\n) </dev/null >.out 2>.err").c_str());
  return {WEXITSTATUS(status), read(".out"), read(".err")};
}

Output Command::interrupted(const std::string& arguments) const {
  const std::string script = preamble() + "exec fixdim " + arguments + " >.out";
  int terminal = 0;
  const pid_t child = ::forkpty(&terminal, nullptr, nullptr, nullptr);
  if (child < 0) throw std::runtime_error("no terminal");
  if (child == 0) ::_exit(::execl("/bin/sh", "sh", "-c", script.c_str(), nullptr));

  std::string screen;
  for (char next = 0; screen.find("solving: ") == std::string::npos && ::read(terminal, &next, 1) == 1;) screen += next;
  EXPECT_EQ(::write(terminal, "\x03", 1), 1);
  for (char next = 0; ::read(terminal, &next, 1) == 1;) screen += next;
  int status = 0;
  ::waitpid(child, &status, 0);
  ::close(terminal);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), screen};
}

Json Command::result(const std::string& arguments) const {
  const Output output = run(arguments + " --json");
  EXPECT_EQ(output.status, 0) << arguments << '\n' << output.err;
  return Json::parse(output.out);
}

void Command::expect_refusal(const std::string& arguments, std::initializer_list<std::string_view> parts) const {
  const Output output = run(arguments);
  EXPECT_EQ(output.status, 2) << arguments << '\n' << output.out;
  EXPECT_EQ(output.out, "");
  EXPECT_LT(output.err.size(), 1000U);
  for (const std::string_view part : parts) EXPECT_THAT(output.err, HasSubstr(std::string(part))) << arguments;
}

void Command::expect_bad_file(const std::string& command, const std::string& name, std::string_view content,
                              std::initializer_list<std::string_view> parts) const {
  SCOPED_TRACE(content.substr(0, 300));
  write(name, content);
  expect_refusal(command + " " + name, parts);
  EXPECT_THAT(read(".err"), HasSubstr(name + ": "));
}

std::string replaced(std::string_view text, std::string_view old_part, std::string_view new_part) {
  return std::string(text).replace(text.find(old_part), old_part.size(), new_part);
}

double value_of(const std::string& fraction) {
  const std::size_t bar = fraction.find('/');
  return std::stod(fraction) / (bar == std::string::npos ? 1 : std::stod(fraction.substr(bar + 1)));
}

}  // namespace fixdim::testing
