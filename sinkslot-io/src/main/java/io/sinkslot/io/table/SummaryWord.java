package io.sinkslot.io.table;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** What the label of a row says that it holds. */
enum SummaryWord {
  SUMS("total totals sum sums subtotal summe gesamt somme suma totale totaal summa"),
  /** A label such as "All" or "Total cells", which only the numbers can bear out. */
  PERHAPS_SUMS("all overall grand sub"),
  MEANS("mean means average avg mittelwert moyenne"),
  /** These stand below sums or means. On their own they may well be names. */
  OTHER_STATISTIC("sd std stdev stddev sem variance median min minimum max maximum count"),
  NONE("");

  /** The bytes of the longest label that is looked at. */
  static final int LONGEST = 32;

  private static final Map<String, SummaryWord> BY_WORD = new HashMap<>();

  static {
    for (SummaryWord kind : values()) {
      for (String word : kind.words.split(" ", -1)) {
        BY_WORD.put(word, kind);
      }
    }
  }

  private final String words;

  SummaryWord(String words) {
    this.words = words;
  }

  static SummaryWord of(String label) {
    int end = 0;
    while (end < label.length() && Character.isLetter(label.charAt(end))) {
      end++;
    }
    SummaryWord kind = BY_WORD.getOrDefault(label.substring(0, end).toLowerCase(Locale.ROOT), NONE);
    if (kind == NONE || end == label.length() || label.substring(end).equals(":")) {
      return kind;
    }
    if (label.equalsIgnoreCase("grand total")) {
      return SUMS;
    }
    return kind.mayBeSums() && !Character.isDigit(label.charAt(end)) ? PERHAPS_SUMS : NONE;
  }

  boolean mayBeSums() {
    return this == SUMS || this == PERHAPS_SUMS;
  }
}
