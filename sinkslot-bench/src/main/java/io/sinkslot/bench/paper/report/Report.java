package io.sinkslot.bench.paper.report;

import io.sinkslot.io.AtomicFile;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;

/** The Markdown summary, which is printed and saved as it grows, and the files beside it. */
public final class Report {
  private final Path folder;
  private final PrintWriter out;
  private final StringBuilder summary = new StringBuilder();

  public Report(Path folder, PrintWriter out) {
    this.folder = folder;
    this.out = out;
  }

  public void heading(String title) {
    paragraph("## " + title);
  }

  public void paragraph(String text) {
    out.println(text + "\n");
    out.flush();
    save("summary.md", summary.append(text).append("\n\n").toString());
  }

  public void table(Table table) {
    paragraph(table.markdown());
  }

  /** Writes a text file beside the summary. */
  public void save(String name, String text) {
    AtomicFile.write(
        folder.resolve(name), file -> file.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Draws panels of one size, row after row, into a PNG file that the summary shows. */
  public void figure(String name, String caption, int columns, List<Panel> panels) {
    if (panels.isEmpty()) {
      return;
    }
    int width = panels.get(0).width();
    int height = panels.get(0).height();
    int rows = (panels.size() - 1) / columns + 1;
    BufferedImage image =
        new BufferedImage(
            Math.min(columns, panels.size()) * width, rows * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    for (int k = 0; k < panels.size(); k++) {
      panels
          .get(k)
          .draw(graphics, new Rectangle(k % columns * width, k / columns * height, width, height));
    }
    graphics.dispose();
    AtomicFile.write(folder.resolve(name), file -> ImageIO.write(image, "png", file));
    paragraph("![" + caption + "](" + name + ")");
  }
}
