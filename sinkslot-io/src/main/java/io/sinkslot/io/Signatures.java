package io.sinkslot.io;

import io.sinkslot.io.numpy.NpyReader;
import io.sinkslot.io.source.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells a file's format from its first bytes, and from its name where they leave it open. */
final class Signatures {
  private static final String HDF5 = "\u0089HDF\r\n\u001a\n";

  /** The beginning of a file, and what it is then. */
  private static final String[][] FOREIGN = {
    {"\u00d0\u00cf\u0011\u00e0", "an Excel workbook"},
    {"ARROW1", "Arrow"},
    {"MATLAB 5", "a MATLAB file"},
    {"MATLAB 7.3", "a MATLAB file"},
    {"PARE\u0015", "encrypted Parquet"},
    {"SQLite format 3", "an SQLite database"},
    {"X\n\0\0\0", "an R object"},
    {"RDX3\n", "an R workspace"},
    {"ASTM-E57", "E57"},
    {"%%MatrixMarket", "in Matrix Market's format"},
    {"# vtk DataFile", "VTK"},
    {"%PDF-", "PDF"},
    {"GIF89a", "GIF"},
    {"II*\0", "TIFF"},
    {"MM\0*", "TIFF"},
    {"BZh91AY", "packed with bzip2"},
    {"\u00fd7zXZ", "packed with xz"},
    {"(\u00b5/\u00fd", "packed with zstd"},
    {"\u001f\u008b", "gzipped twice"}
  };

  private static final Set<String> OBJ_KEYWORDS =
      Set.of("v", "vt", "vn", "vp", "f", "l", "p", "o", "g", "s", "mtllib", "usemtl");

  private Signatures() {}

  /** The format of a file with this lower-case name that begins so, a byte a character. */
  static FileFormat recognise(String head, String name, Origin origin) {
    for (String[] foreign : FOREIGN) {
      if (head.startsWith(foreign[0])) {
        throw origin.fault("it is " + foreign[1] + ", which is not read. Save it as CSV or .npy.");
      }
    }
    if (head.startsWith("version https://git-lfs")) {
      throw origin.fault("it is only Git LFS's pointer to a file. Fetch that with: git lfs pull");
    }
    // A table may well begin with the gene PAR1, but it has no control codes.
    boolean binary = head.indexOf('\0') >= 0 || head.indexOf('\u0015') >= 0;
    if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
      return FileFormat.NPZ;
    } else if (head.startsWith(NpyReader.MAGIC)) {
      return FileFormat.NPY;
    } else if (head.startsWith("ply\n") || head.startsWith("ply\r")) {
      return FileFormat.PLY;
    } else if (head.startsWith("\u0089PNG") || head.startsWith("\u00ff\u00d8\u00ff")) {
      return FileFormat.IMAGE;
    } else if (head.startsWith("PAR1") && binary) {
      return FileFormat.PARQUET;
    } else if (head.startsWith("LASF") && binary) {
      return FileFormat.LAS;
    } else if (head.startsWith("FCS") && head.startsWith(".", 4) && head.startsWith("  ", 6)) {
      return FileFormat.FCS;
    }
    for (int userBlock = 0; userBlock < head.length(); userBlock = Math.max(512, 2 * userBlock)) {
      if (head.startsWith(HDF5, userBlock)) {
        return FileFormat.H5AD;
      }
    }
    return ofText(head, name, origin);
  }

  /** As a table, a mesh's faces and a scan's normals would pass for points. */
  private static FileFormat ofText(String head, String name, Origin origin) {
    List<String> keywords = firstWords(head);
    String first = keywords.isEmpty() ? "" : keywords.get(0);
    String second = keywords.size() < 2 ? "" : keywords.get(1);
    if (head.startsWith("# .PCD")
        || (first.equals("VERSION") && "FIELDS".startsWith(second))
        || (first.equals("FIELDS") && keywords.contains("DATA"))) {
      return FileFormat.PCD;
    }
    if (name.endsWith(".obj") || (keywords.contains("v") && isObj(head, keywords))) {
      return FileFormat.OBJ;
    }
    boolean off =
        first.endsWith("OFF") && head.matches("(?s)C?N?OFF\\s++\\d++ ++\\d++ ++\\d++\\s.*");
    if (off
        || (first.equals("solid") && keywords.contains("facet"))
        || name.endsWith(".off")
        || name.endsWith(".stl")) {
      throw origin.fault("this format of mesh is not read. Save it as .ply or .obj.");
    }
    return FileFormat.TABLE;
  }

  private static boolean isObj(String head, List<String> keywords) {
    // The last line may be cut, and one that begins with a digit continues a face.
    boolean cut = !head.endsWith("\n") && !head.endsWith("\r");
    return keywords.subList(0, keywords.size() - (cut ? 1 : 0)).stream()
            .allMatch(word -> OBJ_KEYWORDS.contains(word) || Character.isDigit(word.charAt(0)))
        && OBJ_KEYWORDS.contains(keywords.get(0))
        && Pattern.compile("(?m)^(\u00ef\u00bb\u00bf)?[ \t]*+v([ \t]++[-+.\\deE]++){3}")
            .matcher(head)
            .find();
  }

  /** The first word of each line that is no comment. */
  private static List<String> firstWords(String head) {
    List<String> words = new ArrayList<>();
    int at = head.startsWith("\u00ef\u00bb\u00bf") ? 3 : 0;
    while (at < head.length()) {
      int start = at;
      while (at < head.length() && head.charAt(at) > ' ') {
        at++;
      }
      if (at > start && head.charAt(start) != '#') {
        words.add(head.substring(start, at));
      }
      while (at > start && at < head.length() && "\r\n".indexOf(head.charAt(at)) < 0) {
        at++;
      }
      at++;
    }
    return words;
  }
}
