#include "table/vocabulary.hpp"

#include <algorithm>
#include <string>

#include "table/local_number.hpp"
#include "text/letters.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

constexpr std::size_t longest_label = 80;

constexpr std::string_view totals =
    "total totals subtotal grandtotal sum sums overall all totale totali totaal totalt totaux totales soustotal "
    "summe gesamt gesamtsumme gesamtergebnis insgesamt zwischensumme ergebnis suma somme somma soma som summa ialt "
    "razem ogółem celkem spolu ukupno összesen yhteensä toplam jumlah tổng итого итог всего сумма разом всього общо "
    "σύνολο σ 合計 合计 总计 總計 総計 小計 小计 計 합계 총계 المجموع الإجمالي סהכ कुल รวม";

constexpr std::string_view averages =
    "average averages avg mean mittelwert durchschnitt ø moyenne media média promedio gemiddelde medel snitt "
    "keskiarvo średnia průměr átlag ortalama среднее 平均 平均值 평균";

constexpr std::string_view statistics =
    "min max minimum maximum median count n std stdev stddev sd deviation variance var range anzahl";

constexpr std::string_view units =
    "unit units einheit unité unidad g kg mg t ton tons tonne tonnes lb lbs oz l ml litres liters gal mm cm m km ft mi "
    "m2 m3 m² m³ ha s ms sec min h hr hrs hours d days yr years pcs pieces kw kwh mw mwh w °c °f km/h m/s mph "
    "usd eur gbp chf euro euros dollars k$ k€ m$ m€ keur percent thousands millions share";

}  // namespace

bool is_missing(std::string_view cell) {
  return cell.empty() || lists("NA N/A n/a #N/A #NV <NA> NaN nan NaT NULL null \\N", cell);
}

bool is_missing_number(std::string_view cell) {
  return is_missing(cell) || lists("na nan n/a n.a. null none missing . .. ... ? - -- – —", in_lower_case(cell));
}

bool is_unit(std::string_view cell) {
  if (cell.empty() || cell.size() > longest_label || is_number(cell)) return false;
  if ((cell.starts_with('(') && cell.ends_with(')')) || (cell.starts_with('[') && cell.ends_with(']'))) return true;
  take_prefix(cell, "in ");
  const Amount amount = amount_of(cell);
  const bool symbol = (amount.percent || !amount.currency.empty()) && std::ranges::none_of(cell, is_digit);
  const std::string lower = in_lower_case(cell);
  return symbol || lists(units, lower) || lists(units, std::string_view(lower).substr(0, lower.find('/')));
}

Label row_label(std::string_view cell) {
  if (cell.size() > longest_label) return Label::none;
  const std::string words = words_of(cell);
  std::string joined = words;
  std::erase(joined, ' ');
  if (cell == "∑" || lists(totals, joined)) return Label::total;

  const auto mentions = [&](std::string_view list) {
    for (std::string_view rest = words; !rest.empty();) {
      if (lists(list, take_word(rest))) return true;
    }
    return false;
  };
  if (mentions(averages)) return Label::average;
  if (mentions(totals)) return Label::mentions_total;
  return mentions(statistics) ? Label::statistic : Label::none;
}

}  // namespace fixdim::io
