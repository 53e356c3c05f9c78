package io.sinkslot.io.table;

/** The marks that set a comment apart from the table. */
final class CommentMarks {
  /** Those of NumPy and R, CloudCompare, MATLAB, Markdown, and Excel's hint at the separator. */
  private static final String[] MARKS = {"#", "//", "% ", "%%", "```", "sep="};

  private CommentMarks() {}

  /** Whether a line that starts here begins with a mark. */
  static boolean begin(byte[] bytes, int start, int limit) {
    if (start == limit || (bytes[start] >= '-' && bytes[start] <= '9' && bytes[start] != '/')) {
      return false;
    }
    for (String mark : MARKS) {
      int same = 0;
      while (same < mark.length()
          && start + same < limit
          && bytes[start + same] == mark.charAt(same)) {
        same++;
      }
      if (same == mark.length()) {
        return true;
      }
    }
    return false;
  }

  /** Whether the # at {@code at} opens a remark after a row's last number, as in "1 2 # note". */
  static boolean trail(byte[] bytes, int rowStart, int at, int limit) {
    int before = at - 1;
    while (before >= rowStart && (bytes[before] == ' ' || bytes[before] == '\t')) {
      before--;
    }
    return before >= rowStart
        && before < at - 1
        && Character.isDigit(bytes[before])
        && at + 1 < limit
        && bytes[at + 1] == ' ';
  }

  /** The first cell of a comment without its mark. */
  static String strip(String cell) {
    return cell.replaceFirst("^(#+|//|%+)", "").strip();
  }
}
