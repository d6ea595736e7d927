package sstep.report.render;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.font.TextLayout;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The fonts of one family: Liberation Sans or Serif, which have the metrics of Helvetica and Times,
 * look the same on every system and may be embedded. The system's fonts supply missing letters.
 */
final class Typeface {
  /** Outlines are taken at this size, at which hinting does not move them. */
  static final float EM = 1000;

  private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);
  private static final Map<String, Typeface> LOADED = new HashMap<>();

  private final String resource;
  private final Font own;
  private final Font system;

  /**
   * Characters at the size {@link #EM}, from the origin.
   *
   * @param embeddable the font file alone draws them, one after the other
   */
  record Outline(
      String characters, Typeface face, Shape shape, double advance, boolean embeddable) {}

  private Typeface(String name, FontFamily family, boolean italic) {
    resource = "/com/mpobjects/jasperreports/fonts/liberation/Liberation" + name + ".ttf";
    String logical = family == FontFamily.SERIF ? Font.SERIF : Font.SANS_SERIF;
    system = new Font(logical, italic ? Font.ITALIC : Font.PLAIN, (int) EM);
    own = bundled();
    // Java starts its text engine on first use.
    outline("0");
  }

  /** Without a system font Java's text engine does not start, and each JDK fails differently. */
  static synchronized Typeface of(FontFamily family, boolean italic) {
    String name =
        (family == FontFamily.SERIF ? "Serif-" : "Sans-") + (italic ? "Italic" : "Regular");
    try {
      return LOADED.computeIfAbsent(name, n -> new Typeface(n, family, italic));
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      throw new NoFontException(e);
    }
  }

  /** Java loads a font through a temporary file, for which there may be no room. */
  private Font bundled() {
    try (InputStream in = file()) {
      return Font.createFont(Font.TRUETYPE_FONT, in).deriveFont(EM);
    } catch (IOException | FontFormatException e) {
      return system;
    }
  }

  InputStream file() {
    return Objects.requireNonNull(Typeface.class.getResourceAsStream(resource), resource);
  }

  Font font() {
    return own;
  }

  /** Whether the font has this character, and it needs no shaping. */
  boolean isSimple(int codePoint) {
    char[] units = Character.toChars(codePoint);
    return own.canDisplay(codePoint)
        && Character.getType(codePoint) != Character.FORMAT
        && !Font.textRequiresLayout(units, 0, units.length);
  }

  Outline outline(String characters) {
    if (characters.codePoints().allMatch(this::isSimple)) {
      GlyphVector glyphs = own.createGlyphVector(EXACT, characters);
      double advance = glyphs.getGlyphPosition(glyphs.getNumGlyphs()).getX();
      return new Outline(characters, this, glyphs.getOutline(), advance, !own.equals(system));
    }
    TextLayout shaped = new TextLayout(characters, system, EXACT);
    return new Outline(characters, this, shaped.getOutline(null), shaped.getAdvance(), false);
  }
}
