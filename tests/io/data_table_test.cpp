#include <filesystem>
#include <numeric>

#include "fixdim/io/table.hpp"
#include "reading.hpp"

namespace fixdim::testing {
namespace {

class DataTable : public Reading {
 protected:
  io::DataTable read(const std::string& table) { return io::read_table(text_of(table), listening()); }

  void expect_sales(const std::string& table) {
    SCOPED_TRACE(table);
    const io::DataTable data = read(table);
    ASSERT_EQ(data.columns.size(), 2U);
    EXPECT_EQ(data.rows, 3U);
    EXPECT_EQ(data.columns[data.find("year")].numbers, Numbers({2019, 2020, 2021}));
    EXPECT_EQ(data.columns[data.find("sales")].numbers, Numbers({1200.5, 8, -3}));
  }
};

TEST_F(DataTable, FindsTheHeaderAndTheSeparator) {
  const std::string plain = "year,sales\n2019,1200.5\n2020,8\n2021,-3\n";
  for (const char* title : {"", "Report\n", "Report,\n,\n", "Sales, 2020\n", "North, South\n", "Made by,me\n\n",
                            "# a,b\n", "Sales; all regions\n"}) {
    expect_sales(title + plain);
  }
  expect_sales("sep=;\nYear;Sales (€)\n2019;1.200,50\n2020;8\n2021;-3\n");
  expect_sales("year\tsales\n\tUSD\n2019\t$1,200.50\n2020\t$8.00\n2021\t($3.00)\nTotal\t$1,205.50\n");
  expect_sales("year|sales\n2019|1200.5\n2020|8\n2021|-3\n\nSource: the depot\n");
  expect_sales("\"\",\"year\",\"sales\"\n\"1\",2019,1200.5\n\"2\",2020,8\n\"3\",2021,-3\n");
  EXPECT_EQ(read("Heights\nx\n1,5\n2,5\n").columns.at(0).numbers, Numbers({1.5, 2.5}));
  EXPECT_EQ(read("land,2019,2020\nPeru,1,2\n").columns.at(2).name, "2020");
  EXPECT_EQ(read("a,b\n1,x;y\n2,u;v\n").columns.at(1).texts, Names({"x;y", "u;v"}));
}

TEST_F(DataTable, RefusesATableWithNoHeader) {
  for (const char* table : {"1,2\n3,4\n", "1,2,3\n4,5,6\n", "a,1.5\nb,2\n", "1\n2\n"}) {
    EXPECT_THAT(refusal_of([&] { read(table); }), HasSubstr("found no header")) << table;
  }
}

TEST_F(DataTable, MarksMissingCells) {
  const io::DataTable data = read("x,kind,day\nNA,None,2024-01-02\n1,NA,2024-01-03\n-,b,\n,\"c, d\"\n2,,01.02.2024\n");
  ASSERT_EQ(data.rows, 5U);
  const io::DataColumn& x = data.columns[0];
  ASSERT_TRUE(x.numeric());
  for (std::size_t row = 0; row < data.rows; ++row) EXPECT_EQ(x.missing(row), row != 1 && row != 4);
  EXPECT_EQ(data.columns[1].texts, Names({"None", "", "b", "c, d", ""}));
  EXPECT_FALSE(data.columns[2].numeric());
  EXPECT_EQ(data.columns[2].fault, "");
}

TEST_F(DataTable, AGarbledColumnSaysWhyAndLeavesTheOthers) {
  const io::DataTable data = read("a;b;c\n1;1;7\n2;1,234;8\n3O;5;9\n");
  EXPECT_EQ(data.columns[0].texts, Names({"1", "2", "3O"}));
  EXPECT_EQ(data.columns[0].fault, "a: line 4: column 'a': '3O' is not a number");
  EXPECT_THAT(data.columns[1].fault, HasSubstr("line 3: column 'b': '1,234' is ambiguous"));
  EXPECT_EQ(data.columns[2].numbers, Numbers({7, 8, 9}));
}

TEST_F(DataTable, FindsAColumnByItsExactNameFirst) {
  const io::DataTable data = read("x,X,Цена (руб),a b,a_b\n1,2,3,4,5\n");
  EXPECT_EQ(data.find("X"), 1U);
  EXPECT_EQ(data.find("цена"), 2U);
  EXPECT_THAT(refusal_of([&] { data.find("AB"); }), HasSubstr("either of the columns 'a b' and 'a_b'"));
  EXPECT_THAT(refusal_of([&] { data.find("z"); }), HasSubstr("the columns are 'x', 'X', "));
}

TEST_F(DataTable, ShortRowsUnderAWideHeaderAreRefused) {
  std::string table;
  for (int column = 0; column < 3000; ++column) table += "a,";
  for (int row = 0; row < 3000; ++row) table += "\n1,1";
  EXPECT_THAT(refusal_of([&] { read(table); }), HasSubstr("most rows have only a few"));
}

TEST_F(DataTable, ReadsDiamonds) {
  const std::string path = FIXDIM_SHARED_DATA "/regression/diamonds.csv.gz";
  if (!std::filesystem::exists(path)) GTEST_SKIP() << "no shared data";
  const io::DataTable data = io::read_table(io::Text::load(path), listening());
  EXPECT_EQ(data.rows, 53'940U);
  EXPECT_EQ(data.columns[data.find("cut")].texts.at(1), "Premium");
  const Numbers& prices = data.columns[data.find("price")].numbers;
  EXPECT_EQ(std::accumulate(prices.begin(), prices.end(), 0.0), 212'135'217);
  EXPECT_EQ(notices(), "");
}

}  // namespace
}  // namespace fixdim::testing
