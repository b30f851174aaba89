/// A file as people save it gives the same result as a clean one, or a message that names the cause.
#include "command.hpp"

namespace fixdim::testing {
namespace {

using namespace std::string_literals;

class SavedForms : public Command {
 protected:
  static constexpr const char* solve = "solve --exact --capacity 5 --budget 2";
  static constexpr std::string_view clean = "name,profit,weight,interdiction_cost\nCafé €,1200.5,4.25,3\nb,8,4,1\n";

  Json solved(std::string_view table, const std::string& flags = "") const {
    write("a.csv", table);
    Json json = result(solve + " a.csv "s + flags);
    json.erase("solve_seconds");
    return json;
  }

  void expect_same(std::string_view table, const std::string& flags = "") const {
    const Json expected = solved(clean);
    EXPECT_EQ(solved(table, flags), expected) << table;
  }

  void expect_fault(std::string_view old_part, std::string_view new_part, std::string_view message) const {
    expect_bad_file(solve, "a.csv", replaced(clean, old_part, new_part), {message});
  }

  /// The profit of a table's first item, which the follower packs whole.
  Json first_profit(const std::string& rows, char separator, const std::string& flags = "") const {
    write("a.csv", "profit"s + separator + "weight" + separator + "interdiction_cost\n" + rows);
    return result("solve a.csv --capacity 1e9 --budget 0 " + flags)["objective"];
  }
};

TEST_F(SavedForms, EveryReaderTakesEveryEncodingAndLineEnd) {
  write("a.ki", example_ki);
  const std::vector<std::string> filters = {
      R"({ printf '\357\273\277'; cat; })",
      "iconv -f UTF-8 -t UTF-16",
      R"({ printf '\376\377'; iconv -f UTF-8 -t UTF-16BE; })",
      "iconv -f UTF-8 -t UTF-16LE",
      "iconv -f UTF-8 -t UTF-32",
      R"(sed 's/$/\r/')",
      R"(tr '\n' '\r')",
      R"({ echo; sed 's/$/ \n \t/'; })",
      "head -c -1",
      "gzip",
  };
  for (const std::string command : {"solve a.ki", "solve convoy.json", "solve convoy.csv", "lp workshop.mps"}) {
    const std::string file = command.substr(command.find(' ') + 1);
    const Json expected = result(command)["x"];
    for (const std::string& filter : filters) {
      ASSERT_EQ(shell(std::string(filter).append(" <").append(file).append(" >saved")).status, 0);
      EXPECT_EQ(result(replaced(command, file, "saved"))["x"], expected) << command << " through " << filter;
    }
  }
}

TEST_F(SavedForms, NamesSurviveTheirEncoding) {
  expect_same(replaced(clean, "é €", "\xE9 \x80"));
  EXPECT_THAT(read(".err"), HasSubstr("Windows-1252"));
  write("a.csv", replaced(clean, "€", "🚚"));
  shell("iconv -f UTF-8 -t UTF-16 a.csv >wide.csv");
  EXPECT_EQ(result(solve + " wide.csv"s)["names"][0], "Café 🚚");
}

TEST_F(SavedForms, Separators) {
  expect_same("name\tprofit\tweight\tinterdiction_cost\nCafé €\t1200.5\t4.25\t3\nb\t8\t4\t1\n");
  expect_same("name;profit;weight;interdiction_cost\nCafé €;1200,5;4,25;3\nb;8;4;1\n");
  expect_same("sep=;\nname;profit;weight;interdiction_cost;\nCafé €;1200.5;4.25;3;\nb;8;4;1;\n;;;;\n");
  expect_same("name, profit, weight, interdiction_cost\n Café € , 1200.5, \"4,25\", 3\nb, 8, 4, 1\n");
}

TEST_F(SavedForms, QuotedCells) {
  expect_same(
      "\"name\",\"profit\",\"weight\",\"interdiction\ncost\"\n\"Café €\",\"1200.5\",\"4.25\",\"3\"\nb,8,4,\"1\"");
  EXPECT_EQ(solved(replaced(clean, "\nb,", "\n\"6\"\" pipe,\nbent\","))["names"][1], "6\" pipe,\nbent");
  EXPECT_EQ(solved(replaced(clean, "\nb,", "\n\"Big\" 6\" pipe,"))["names"][1], "\"Big\" 6\" pipe");
  expect_fault("\nb,", "\n\"b,", "line 3: a quote is never closed");
}

TEST_F(SavedForms, Headers) {
  expect_same("Interdiction Cost, WEIGHT (kg) ,Name,Profit\n3,4.25,Café €,1200.5\n1,4,b,8\n");
  expect_same("\"Supplies, by weight; May\nprofit\n,,,\n" + replaced(clean, "\nb", "\n\n,,,\nb"));
  expect_same("name,colour,profit,weight,interdiction_cost,Notes\nCafé €,red,1200.5,4.25,3,\nb,,8,4,1,x\n");
  EXPECT_THAT(read(".err"), HasSubstr("ignored columns: 'colour', 'Notes'"));
  expect_fault("weight", "mass", "line 1: the header has no column 'weight'");
  expect_fault("name", "Weight", "columns 1 and 3 are both 'weight'");
  expect_bad_file(solve, "a.csv", "1,2,3\n", {"no header"});
}

TEST_F(SavedForms, ARowOfTotalsIsNoItem) {
  expect_same(std::string(clean) + "Total,1208.5,8.25,4\n");
  EXPECT_THAT(read(".err"), HasSubstr("line 4: ignored the last row"));
  EXPECT_EQ(solved(std::string(clean) + "Total,1,1,1\n")["x"].size(), 3U);
}

TEST_F(SavedForms, GroupedDigits) {
  for (const char* cell : {"\"1,200.5\"", "\"1.200,5\"", "\"1\u00A0200,5\"", "1'200.5", "1.2005E+03"}) {
    expect_same(replaced(clean, "1200.5", cell));
  }
  expect_fault("1200.5", "\"12,00.5\"", "is not a number");
}

TEST_F(SavedForms, OtherCellsOrTheFlagSettleALoneMark) {
  EXPECT_EQ(first_profit("1.234,1,1\n", ','), 1.234);
  EXPECT_EQ(first_profit("1,234;2,5;1\n", ';'), 1.234);
  EXPECT_EQ(first_profit("0,234;1;1\n", ';'), 0.234);
  EXPECT_EQ(first_profit("1.234;2.500,5;1\n", ';'), 1234);
  EXPECT_EQ(first_profit("1,234\t1,000,000\t1\n", '\t'), 1234);
  EXPECT_EQ(first_profit("1,234;1;1\n", ';', "--decimal point"), 1234);
  EXPECT_EQ(first_profit("1,234;1;1\n", ';', "--decimal comma"), 1.234);
}

TEST_F(SavedForms, AmbiguityIsRefused) {
  expect_fault("1200.5", "\"1,234\"", "line 2: column 'profit': '1,234' is ambiguous: it could be 1234 or 1.234");
  expect_fault("1200.5", "1,234", "line 2: the row has 5 cells but the header has 4");
  expect_bad_file(solve, "a.csv", "profit,weight,interdiction_cost,notes\n1,234,4,3,\n8,4,1,\n", {"line 2", "'1,234'"});
  EXPECT_EQ(first_profit("1,234,4,\n0,4,1,\n", ','), 1);
  for (const char* row : {"1,234;1;1", "1.234;1;1", "1.234;1,5;1"}) {
    expect_bad_file(solve, "a.csv", "profit;weight;interdiction_cost\n"s + row, {"line 2", "ambiguous", "--decimal"});
  }
}

TEST_F(SavedForms, BadCellsAreNamed) {
  expect_fault("8,4,1", "8,,1", "line 3: column 'weight': the cell is empty");
  expect_fault("8,4,1", "8,4", "line 3: column 'interdiction_cost': the cell is empty");
  expect_fault("8,4,1\n", "8,4,1\nSource: depot", "line 4: the row holds only 'Source: depot'");
  expect_fault("8,4,1", "#DIV/0!,4,1", "'#DIV/0!' is not a number");
  expect_fault("8,4,1", "8,4 kg,1", "'4 kg' is not a number");
  expect_fault("8,4,1", "8,−4,1", "is negative");
  expect_bad_file("solve", "a.csv", clean, {"the capacity is missing", "--capacity"});
  expect_bad_file("solve", "a.csv", "profit,weight,interdiction_cost,budget\n1,1,1,2\n1,1,1,3\n",
                  {"line 3", "differs"});
  expect_bad_file("solve", "a.xlsx", "PK\x03\x04....", {"save the sheet as CSV"});
}

}  // namespace
}  // namespace fixdim::testing
