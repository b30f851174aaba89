/// Instances and plans in spreadsheets: what is an item, what a cell is worth, and which item a row means.
#include <sstream>

#include "fixdim/io/generate.hpp"
#include "fixdim/io/write.hpp"
#include "reading.hpp"

namespace fixdim::testing {
namespace {

class Spreadsheet : public Reading {
 protected:
  static inline const std::string header = "name,profit,weight,interdiction_cost\n";
  static inline const std::string three = header + "tents,10,4,3\nfuel,8,4,1\nrice,6,4,1\n";
  static inline const std::string nameless = "profit,weight,interdiction_cost\n10,4,3\n8,4,1\n6,4,1\n";
  static inline const Numbers profits = {10, 8, 6};

  io::InstanceData read(const std::string& table) {
    return io::read_instance(text_of(table, "a.csv"), listening({.capacity = "1", .budget = "1"}));
  }
  std::string refusal(const std::string& table) {
    return refusal_of([&] { read(table); });
  }
  double profit(const std::string& cell) { return read(header + "a,\"" + cell + "\",1,1\n").profit.at(0); }
};

TEST_F(Spreadsheet, AFooterIsNoItem) {
  for (const char* footer :
       {",24,12,5", "Total,25,12,5", ",25,12,5", "Summe,24,12,5", "ИТОГО:,24,12,5", "合計,24,12,5",
        "Total général,24,12,5", "Total,24,,5", "Total,,,", "Total (3 items),$24.00,12,5",
        "Total,24,12,5\nAverage,8,4,1.67", "Average,8,4,2\nTotal,24,12,5", ",24,12,5\n,8,4,1.7", ",8,4,1.7\n,24,12,5",
        "Mittelwert,8,4,1.67", "Total,24,12,5\nMax,10,4,3\nCount,3,3,3\nSource: depot",
        "Total,24,12,5\nWastani,8,4,1.67", "Subtotal,24,12,5\n\nGrand total,24,12,5"}) {
    EXPECT_EQ(read(three + footer).profit, profits) << footer;
    EXPECT_THAT(notices(), HasSubstr("line 5: ignored the last")) << footer;
  }
}

TEST_F(Spreadsheet, SubtotalsAndATotalOnTopAreNoItems) {
  EXPECT_EQ(read(header + "Total,24,12,5\n" + three.substr(header.size())).profit, profits);
  EXPECT_THAT(notices(), HasSubstr("line 2: ignored the first row"));
  EXPECT_EQ(read(three + "East total,24,12,5\nsalt,7,3,2\noil,9,1,2\n,16,4,4\nTotal,40,16,9").profit,
            Numbers({10, 8, 6, 7, 9}));
  EXPECT_THAT(notices(), HasSubstr("line 5: 'East total' opens a row of totals, which is ignored (and 1 more"));
}

TEST_F(Spreadsheet, ASumWithNoKnownLabelGoesByHowUnlikelyItIs) {
  EXPECT_THAT(refusal(three + "Jumla,24,12,5"), HasSubstr("line 5: this row holds the sums"));
  EXPECT_THAT(refusal(nameless + "24,12,5\n8,4,1.67"), HasSubstr("line 5: this row holds the sums"));
  EXPECT_THAT(refusal(three + "Total,40,20,9"), HasSubstr("labelled as a total, but is not the sum"));

  std::string many = nameless;
  for (int copy = 0; copy < 3; ++copy) many += "10,4,3\n8,4,1\n6,4,1\n";
  EXPECT_EQ(read(many + "97,48,20").profit.size(), 12U);
  EXPECT_EQ(read(many + "8,4,1.67\n96,48,20").profit.size(), 12U);
}

TEST_F(Spreadsheet, ItemsThatLookLikeSumsAreKept) {
  EXPECT_EQ(read(three + "d,24,12,5").profit.size(), 4U);
  EXPECT_THAT(notices(), HasSubstr("near the sum of the others, but is read as data"));
  EXPECT_EQ(read("profit,weight,interdiction_cost\n1,1,1\n2,2,1\n3,3,2").profit.size(), 3U);
  EXPECT_EQ(
      read("profit,weight,interdiction_cost\n4,4,4\n8,8,8\n16,16,16\n32,32,32\n64,64,64\n128,128,128").profit.size(),
      6U);
  for (const char* last : {"Max,10,4,3", "Dim sum,50,50,50", "Media,3,9,9", ",9,2,2"}) {
    EXPECT_EQ(read(three + last).profit.size(), 4U) << last;
    EXPECT_EQ(notices(), "");
  }
  EXPECT_EQ(read(header + "tents,10,4,1\nrice,6,4,1\nfuel,8,4,1\nTotal,24,12,3").profit, Numbers({10, 6, 8}));
  std::string alike = header;
  for (int item = 0; item < 30; ++item) alike += "crate,1,1,1\n";
  EXPECT_EQ(read(alike + "Total,30,30,30").profit.size(), 30U);
}

TEST_F(Spreadsheet, WhatWeWriteLosesNoItem) {
  for (const io::Family family : io::all_families) {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
      const io::InstanceData instance = io::generate({.items = 2 + (seed % 5), .family = family, .seed = seed});
      std::ostringstream out;
      io::write_instance(out, instance, io::Format::csv);
      ASSERT_EQ(read(out.str()).profit, instance.profit);
    }
  }
  for (const Names& names : {Names{}, Names{"tents", "fuel", "rice", "kit"}}) {
    const io::InstanceData instance{{10, 8, 6, 24}, {4, 4, 4, 12}, {3, 1, 1, 5}, 1, 1, {}, {}, names};
    std::ostringstream out;
    io::write_instance(out, instance, io::Format::csv);
    EXPECT_EQ(read(out.str()).profit, instance.profit);
    EXPECT_EQ(read(out.str()).names, names);
  }
}

TEST_F(Spreadsheet, MoneyAndPercentages) {
  const std::vector<std::pair<std::string, double>> cells = {
      {"$10.50", 10.5},   {"10,50 €", 10.5},   {"€\u00A01.200,50", 1200.5},
      {"£1,200", 1200},   {"-$8", -8},         {"$-8", -8},
      {"($8.25)", -8.25}, {"$ (8.25)", -8.25}, {"(1,200.50)", -1200.5},
      {"$ -", 0},         {"USD 7", 7},        {"CHF 1'200.50", 1200.5},
      {"12.5%", 0.125},   {"7,5 %", 0.075},    {"(3%)", -0.03},
      {"R$ 5,25", 5.25}};
  for (const auto& [cell, value] : cells) EXPECT_EQ(profit(cell), value) << cell;
  for (const char* cell : {"$", "%", "(-8)", "--8", "$8%", "$$8", "(8", "8 kg", "1e2%", "-"}) {
    EXPECT_THAT(refusal_of([&] { profit(cell); }), HasSubstr("is not a number")) << cell;
  }
  EXPECT_THAT(refusal(header + "a,$1,1,1\nb,€2,1,1"), HasSubstr("line 3: column 'profit': '€2' is not in $"));
  EXPECT_THAT(refusal(header + "a,1,(4),1"), HasSubstr("'(4)' is negative"));
}

TEST_F(Spreadsheet, APointThatMayGroupThousandsEarnsANotice) {
  const std::string tabs = "profit\tweight\tinterdiction_cost\n1.200\t4\t3\n800\t4\t";
  EXPECT_EQ(read(tabs + "1").profit[0], 1.2);
  EXPECT_THAT(notices(), HasSubstr("line 2: '1.200' is read as 1.2, not as 1200"));
  EXPECT_EQ(read(tabs + "0.5").profit[0], 1.2);
  EXPECT_EQ(notices(), "");
  EXPECT_EQ(profit("1.234"), 1.234);
  EXPECT_EQ(notices(), "");
}

TEST_F(Spreadsheet, ARowOfUnitsIsSkipped) {
  for (const char* units : {",EUR,kg,h", "unit,$,kg,", ",(k€),[t],-", ",florins,stones,guards", "text,in EUR,kg,h"}) {
    EXPECT_EQ(read(header + units + '\n' + three.substr(header.size())).profit, profits) << units;
    EXPECT_THAT(notices(), HasSubstr("line 2: ignored the row under the header"));
  }
  for (const char* item : {"a,ten,four,three", "a,10 kg,4 kg,3 kg", ",#REF!,#REF!,#REF!", "a,10,kg,3", "a,-,-,-"}) {
    EXPECT_THAT(refusal(header + item + "\nb,1,1,1"), HasSubstr("line 2")) << item;
  }
}

TEST_F(Spreadsheet, PluralHeadingsAndItemForName) {
  const io::InstanceData instance =
      io::read_instance(text_of("Items,Profits,Weights,Interdiction costs,Capacities,Budgets\na,1,2,3,4,5"));
  EXPECT_EQ(instance.names, Names{"a"});
  EXPECT_EQ(instance.capacity, 4);
  EXPECT_EQ(read("weights,weight,profit,interdiction_cost\n1,2,3,4").weight, Numbers{2});
  EXPECT_EQ(read("item,profit,weight,interdiction_cost\n1,1,1,1\n2,1,1,1").names, Names{});
  EXPECT_EQ(read("item,profit,weight,interdiction_cost\n17,1,1,1\n2,1,1,1").names, Names({"17", "2"}));
}

class Plan : public Reading {
 protected:
  static inline const Numbers shares = {0.25, 1, 0};

  Numbers read(const std::string& plan, const Names& names = {"Tents", "Öl", "rice"}) {
    return io::read_plan(text_of(plan), io::InstanceData{.profit = {1, 1, 1}, .names = names}, listening());
  }
  std::string refusal(const std::string& plan, const Names& names = {"Tents", "Öl", "rice"}) {
    return refusal_of([&] { read(plan, names); });
  }
};

TEST_F(Plan, NamesAreMatchedUnderAnyHeadingAndInAnyCase) {
  for (const std::string heading : {"name", "Items", "product", ""}) {
    EXPECT_EQ(read(heading + ",x\nRICE,0\nöl,1\ntents,0.25"), shares) << heading;
  }
  EXPECT_EQ(read("note,x,what\nwhy,1,Öl\nnot,25%,Tents"), shares);
  EXPECT_EQ(read("sku,x\n30,0\n20,1\n10,0.25", {"10", "20", "30"}), shares);
  EXPECT_EQ(read("item,x\n20,1\n10,0.25", {"10", "20", "30"}), shares);
  EXPECT_EQ(read("name,x\nA,1\na,0.25", {"a", "A", "b"}), shares);
  EXPECT_EQ(read(R"({"x": [0, 1, 0.25], "names": ["rice", "Öl", "Tents"]})"), shares);
}

TEST_F(Plan, NamesThatCannotBeMatchedAreRefused) {
  EXPECT_THAT(refusal("product,x\nrice,0\noil,1\nTents,0.25"),
              HasSubstr("line 3: column 'product': the instance has no item 'oil'"));
  EXPECT_THAT(refusal("product,x\nc,0\nb,1\na,0.25"), HasSubstr("no item 'c'"));
  EXPECT_THAT(refusal("name,x\nc,0\nb,1\na,0.25", {}), HasSubstr("has no names"));
  EXPECT_THAT(refusal("product,x\nc,0\nb,1\na,0.25", {}), HasSubstr("has no names"));
  EXPECT_THAT(refusal("name,x\nb,0\na,1\na,0.25", {"a", "a", "b"}), HasSubstr("several items 'a'"));
  EXPECT_THAT(refusal("item,x\n1,0\n2,1\n3,0.25", {"3", "2", "1"}), HasSubstr("positions or the instance's names"));
}

TEST_F(Plan, NumbersOrTheOrderTellItemsWithoutNamesApart) {
  EXPECT_EQ(read("name,x\na,0.25\na,1\nb,0", {"a", "a", "b"}), shares);
  EXPECT_EQ(read("item,name,x\n2,a,1\n1,a,0.25", {"a", "a", "b"}), shares);
  EXPECT_EQ(read("name,x\nitem 2,1\nitem 1,0.25", {}), shares);
  EXPECT_EQ(read("x,y\n0.25,0\n1,0\n0,1"), shares);
  EXPECT_THAT(notices(), HasSubstr("in the instance's order"));
}

TEST_F(Plan, PercentagesAndTotals) {
  for (const char* plan :
       {"25% 100% 0%", "name,x\nTents,25%\nÖl,100%\nTotal,125%", "name,x\nTents,0.25\nÖl,1\n,1.25",
        "item,x\n1,0.25\n2,1\n,1.25", "name,x\n,%\nTents,25%\nÖl,100%", "name,x\n,-\nTents,0.25\nÖl,1"}) {
    EXPECT_EQ(read(plan), shares) << plan;
  }
  EXPECT_EQ(read("name,x\na,1\nTotal,1", {"a", "Total", "b"}), Numbers({1, 1, 0}));
  EXPECT_THAT(refusal("name,x\nTents,101%"), HasSubstr("'101%' is more than 1"));
}

}  // namespace
}  // namespace fixdim::testing
