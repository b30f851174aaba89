#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <string>

namespace fixdim::testing {
namespace {

std::string without_indentation(const std::filesystem::path& path) {
  std::ifstream in(path);
  std::string text;
  for (std::string line; std::getline(in, line);) text += line.erase(0, line.find_first_not_of(' ')) + "\n";
  return text;
}

void expect_snippets_come_from_examples(const std::string& page_path) {
  const std::filesystem::path root = FIXDIM_SOURCE_DIR;
  std::string examples;
  for (const auto& entry : std::filesystem::directory_iterator(root / "docs/examples")) {
    if (entry.path().extension() == ".cpp") examples += without_indentation(entry.path());
  }

  const std::string page = without_indentation(root / page_path);
  const std::string fence = "```cpp\n";
  ASSERT_THAT(page, ::testing::HasSubstr(fence));
  for (std::size_t first = page.find(fence); first != std::string::npos; first = page.find(fence, first)) {
    first += fence.size();
    const std::string snippet = page.substr(first, page.find("```", first) - first);
    EXPECT_NE(examples.find(snippet), std::string::npos) << snippet;
  }
}

TEST(Docs, EverySnippetOfTheReadmeComesFromAnExample) { expect_snippets_come_from_examples("README.md"); }

TEST(Docs, EverySnippetOfTheLibraryPageComesFromAnExample) { expect_snippets_come_from_examples("docs/library.md"); }

TEST(Docs, EverySnippetOfRegressionAndPolytopesComesFromAnExample) {
  expect_snippets_come_from_examples("docs/regression.md");
  expect_snippets_come_from_examples("docs/polytope.md");
}

}  // namespace
}  // namespace fixdim::testing
