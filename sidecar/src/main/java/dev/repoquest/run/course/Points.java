package dev.repoquest.run.course;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Scores are kept to hundredths of a point, as gradebooks keep them. */
public final class Points {
  private Points() {}

  public static double round(double points) {
    return Math.round(points * 100) / 100.0;
  }

  /** With a decimal point and no needless zeros; empty for no score. */
  public static String format(@Nullable Double points) {
    return points == null ? "" : BigDecimal.valueOf(points).stripTrailingZeros().toPlainString();
  }

  /** Such as "2.5 / 4", with a dash for no score. */
  public static String outOf(@Nullable Double points, double most) {
    return (points == null ? "–" : format(points)) + " / " + format(most);
  }
}
