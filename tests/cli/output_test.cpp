/// Files that the command writes, and names that must stay text.
#include "command.hpp"

namespace fixdim::testing {
namespace {

using Files = Command;

TEST_F(Files, ThePlanHasARowForEachItem) {
  write("a.json", replaced(example_json, "{", R"({"name": ["a", "b", "c"], )"));
  run("solve a.json --exact --output plan.csv");
  EXPECT_EQ(read("plan.csv"), "item,name,x,y\n1,a,2/3,1/3\n2,b,0,5/12\n3,c,0,0\n");
  EXPECT_EQ(run("solve a.json --exact --output -").out, read("plan.csv"));
}

TEST_F(Files, NamesStayText) {
  const Json names = {"=cmd|'x'!A1", "<b>&\"\x1b[2J\u009b", "@a,\nb"};
  write("a.json", replaced(example_json, "{", "{\"name\": " + names.dump() + ", "));
  const Output report = run("solve a.json --profile --output plan.csv --plot plan.svg");
  EXPECT_THAT(report.out, HasSubstr("\\x1b[2J\\x9b"));
  EXPECT_THAT(read("plan.csv"), HasSubstr("1,'=cmd"));
  EXPECT_THAT(read("plan.csv"), HasSubstr("3,\"'@a,\nb\""));
  EXPECT_THAT(read("plan.svg"), HasSubstr("&lt;b&gt;&amp;&quot;"));
  EXPECT_EQ(result("solve a.json")["names"], names);

  write("bad.csv", "profit,weight,interdiction_cost,\x1b[2J\n\x1b[2J,1,1\n");
  const std::string json = run("solve a.json --json").out;
  for (const std::string& text : {report.out, json, read("plan.csv"), read("plan.svg"), run("solve bad.csv").err}) {
    EXPECT_EQ(text.find_first_of("\x1b\x9b"), std::string::npos) << text;
  }
}

TEST_F(Files, PlotsHaveTitlesAxesAndALegendAndStaySmall) {
  run("generate --items 20000 --objective count --output big.csv");
  ASSERT_EQ(run("solve big.csv --plot plan.svg").status, 0);
  ASSERT_EQ(run("sweep convoy.csv --points 2000 --plot budget.svg").status, 0);
  for (const char* part : {"<title>The leader's plan: big.csv", "follower's order", "Interdicted", "Critical item"}) {
    EXPECT_THAT(read("plan.svg"), HasSubstr(part));
  }
  for (const char* part : {"<title>What the budget buys", "The leader's budget", "Follower's profit", "<polyline"}) {
    EXPECT_THAT(read("budget.svg"), HasSubstr(part));
  }
  EXPECT_LT(read("plan.svg").size(), 40'000U);
  EXPECT_LT(read("budget.svg").size(), 40'000U);
}

TEST_F(Files, ASinglePointCanBePlotted) {
  ASSERT_EQ(run("sweep convoy.csv --budgets 0 --capacity 0 --plot a.svg").status, 0);
  EXPECT_THAT(read("a.svg"), Not(HasSubstr("nan")));
}

TEST_F(Files, AFailedRunDamagesNothing) {
  write("plan.csv", "precious");
  write("bad.ki", "1\n");
  run("generate --items 2000 --output big.ki");
  const std::string listing = shell("ls -A").out;
  for (const char* script :
       {"fixdim solve bad.ki -o plan.csv", "fixdim solve big.ki -o plan.csv --plot absent/a.svg",
        "fixdim solve big.ki -o plan.csv --plot /dev/full", "ulimit -f 8; fixdim solve big.ki -o plan.csv",
        "fixdim solve big.ki -o plan.csv --method enumerate --time-limit 0"}) {
    EXPECT_NE(shell(script).status, 0) << script;
    EXPECT_EQ(read("plan.csv"), "precious") << script;
    EXPECT_EQ(shell("ls -A").out, listing) << script;
  }
}

TEST_F(Files, AFailedWriteIsAnError) {
  for (const char* arguments : {"solve convoy.csv -o /dev/full", "solve convoy.csv --json >/dev/full",
                                "generate --items 9999 >/dev/full", "sweep convoy.csv --plot /dev/full"}) {
    const Output output = run(arguments);
    EXPECT_EQ(output.status, 2) << arguments;
    EXPECT_THAT(output.err, HasSubstr("No space left")) << arguments;
  }
  expect_refusal("solve convoy.csv -o .", {"directory"});
  expect_refusal("solve convoy.csv -o ./convoy.csv", {"already uses that file"});
  expect_refusal("solve convoy.csv convoy.json -o plan.csv", {"one instance at a time"});
}

TEST_F(Files, NoInputIsReplaced) {
  shell("cp '" FIXDIM_SOURCE_DIR "/tests/cases/mibs-constant-column'.* . && mv *.aux a.txt && mv mibs*.mps a.mps");
  const std::string auxiliary = read("a.txt");
  for (const char* arguments :
       {"solve a.mps -o a.txt", "sweep a.mps -o ./a.txt", "solve - -o convoy.csv <convoy.csv"}) {
    expect_refusal(arguments, {"already uses that file"});
  }
  EXPECT_EQ(read("a.txt"), auxiliary);
}

TEST_F(Files, AClosedPipeCostsNoFileAndLeavesNoDraft) {
  run("generate --items 20000 --output big.ki");
  for (const std::string solve : {"fixdim solve convoy.csv", "fixdim solve big.ki --json"}) {
    shell(solve + " -o whole.csv; rm -f plan.csv");
    const std::string listing = shell("ls -A").out;
    // The loop ends once the pipe has no reader.
    const Output output = shell("{ (while echo; do :; done) 2>&-; " + solve + " -o plan.csv; } | true");
    EXPECT_THAT(output.err, Not(HasSubstr("plan.csv")));
    EXPECT_EQ(read("plan.csv"), read("whole.csv"));
    EXPECT_EQ(shell("rm plan.csv; ls -A").out, listing);
  }
}

TEST_F(Files, ARedirectedLogKeepsItsOrder) {
  const std::string plan = run("solve convoy.csv -o -").out;
  for (const std::string path : {"/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "/dev/stderr", "/dev/fd/3", "log"}) {
    for (const char* redirection : {">log", ">>log"}) {
      shell("rm -f log; { echo before; fixdim solve convoy.csv -o " + path + "; echo after; } " + redirection +
            " 2>&1 3>&1");
      EXPECT_THAT(read("log"), ::testing::StartsWith("before\nconvoy.csv")) << path;
      EXPECT_THAT(read("log"), ::testing::EndsWith(plan + "after\n")) << path;
    }
  }
  expect_refusal("solve convoy.csv -o /dev/fd/9 9<workshop.mps", {"cannot be written"});
}

TEST_F(Files, TheExtensionIsHonouredOrSpokenOf) {
  EXPECT_EQ(run("lp workshop.mps -o a.json && fixdim verify workshop.mps a.json").status, 0);
  run("lp workshop.mps -o a.tsv");
  EXPECT_THAT(read("a.tsv"), HasSubstr("\nshelves\t12\n"));
  EXPECT_THAT(run("solve convoy.csv -o a.xml").err, HasSubstr("a.xml: written as CSV"));
  EXPECT_THAT(run("generate --items 2 -o a.xml").err, HasSubstr("a.xml: written as JSON"));
  EXPECT_THAT(run("solve convoy.csv --plot a.html").err, HasSubstr("a.html: written as SVG"));
  for (const auto& [arguments, advice] : {std::pair("solve convoy.csv --plot a.PNG", "rsvg-convert"),
                                          {"lp workshop.mps -o a.xlsx", "name a table .csv"},
                                          {"sweep convoy.csv -o a.json.gz", "a.json.gz: written as plain text"}}) {
    const Output output = run(arguments);
    EXPECT_EQ(output.status, 0);
    EXPECT_THAT(output.err, HasSubstr(advice));
  }
  EXPECT_EQ(read("a.PNG"), read("a.html"));
}

TEST_F(Files, ReplacingAFileKeepsItsModeAndItsLinks) {
  shell("touch real.csv && chmod 640 real.csv && ln -s real.csv link.csv && fixdim solve convoy.csv -o link.csv");
  EXPECT_THAT(read("real.csv"), HasSubstr("Fuel"));
  EXPECT_EQ(shell("stat -c %a real.csv").out, "640\n");
}

}  // namespace
}  // namespace fixdim::testing
