package org.mlmc.api.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mlmc.api.feature.Watch.DateCursor;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;

/**
 * {@link Survival} on dates, as a mean given the states at the dates that every grid holds and
 * around each jump. The stretches between those are independent Brownian bridges, and a {@link
 * DatedCrossing} estimates each one's chance. A grid that lacks some of the dates takes only its
 * first term.
 */
record SurvivalGivenDates(Survival barrier) implements Feature {
  /** A first date within so many mean gaps of today needs no node of its own. */
  private static final double SOON = 3;

  @Override
  public int outputs() {
    return barrier.outputs();
  }

  /**
   * The middle date is given too. A crossing is best estimated from the end that is nearer to the
   * barrier, and both of a contract's ends may be near.
   */
  @Override
  public List<Double> dates() {
    List<Double> all = thinnableDates();
    double last = all.get(all.size() - 1);
    double middle = all.get((all.size() - 1) / 2);
    boolean startsSoon = all.get(0) < SOON * last / all.size();
    return startsSoon ? List.of(middle, last) : List.of(all.get(0), middle, last);
  }

  @Override
  public List<Double> thinnableDates() {
    return barrier.thinnableDates();
  }

  @Override
  public Detail detail() {
    return Detail.PIECES;
  }

  @Override
  public double weakOrder(boolean exactBridge) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Tracker tracker(int capacity) {
    return new Segments(capacity);
  }

  /** Records a segment's steps, and values them once its end is known. */
  private final class Segments implements Tracker {
    private final DateCursor cursor = new DateCursor(thinnableDates());
    private final DatedCrossing crossing = new DatedCrossing();
    private final double sign = barrier.side().sign();
    private final double logBarrier = Elementary.log(barrier.barrier());
    private final int capacity;
    private final double[] variance;
    private final double[] previous;

    /** The segment's nodes, its start first. Their buffers are kept from block to block. */
    private final List<Node> nodes = new ArrayList<>();

    private int count;
    private boolean holdsAllDates;
    private boolean hasJumps;

    /** A node, with each path's distance from the barrier there, before any dividend. */
    private final class Node {
      final double[] distance = new double[capacity];

      /** The distance at which the step from this node starts, after any dividend or jump. */
      double[] restart = distance;

      double time;
      final double[] discount = new double[barrier.valuesHit() ? capacity : 0];

      /** The dates up to and with this node. */
      int passed;

      boolean isDate;
    }

    Segments(int capacity) {
      this.capacity = capacity;
      variance = new double[capacity];
      previous = new double[capacity];
    }

    @Override
    public void start(Step today, double[][] out) {
      int n = today.size();
      Rows.fill(1, out[0], n);
      if (barrier.valuesHit()) {
        Rows.fill(0, out[1], n);
      }
      if (cursor.restart() > 0) {
        look(today.price(barrier.asset()), barrier.barrier(), today.discount(), out, n);
      }
      open(today);
    }

    @Override
    public void advance(Step step, double[][] out) {
      int n = step.size();
      Bridge bridge = step.bridge(barrier.asset());
      if (count == 1) {
        Rows.copy(bridge.variance(), variance, n);
      }
      noteJumps(nodes.get(count - 1), bridge.start(), n);
      int dates = cursor.advance(step);
      Node node = record(step, bridge.end());
      node.isDate = dates > 0 && cursor.date(cursor.passed() - 1) == node.time;
      holdsAllDates &= dates == (node.isDate ? 1 : 0);
      if (((Step.Conditioned) step).endsSegment()) {
        boolean endsAtLook = node.isDate && !step.endsInDividend();
        for (int i = 0; i < n; i++) {
          boolean isDead =
              out[0][i] == 0 || (endsAtLook && node.distance[i] <= 0 && !barrier.valuesHit());
          if (!isDead) {
            cross(i, out);
          }
        }
        if (node.isDate) {
          look(step.logPrice(barrier.asset()), logBarrier, node.discount, out, n);
        }
        open(step);
      }
    }

    private void open(Step step) {
      count = 0;
      holdsAllDates = true;
      hasJumps = false;
      record(step, step.logPrice(barrier.asset()));
    }

    private Node record(Step step, double[] logPrices) {
      if (count == nodes.size()) {
        nodes.add(new Node());
      }
      Node node = nodes.get(count++);
      Rows.affine(-sign, logPrices, sign * logBarrier, node.distance, step.size());
      Rows.copy(logPrices, previous, step.size());
      node.time = step.endTime();
      if (barrier.valuesHit()) {
        Rows.copy(step.discount(), node.discount, step.size());
      }
      node.passed = cursor.passed();
      return node;
    }

    /** A node gets a second buffer only once some path has jumped there. */
    private void noteJumps(Node node, double[] starts, int n) {
      boolean jumps = !Arrays.equals(starts, 0, n, previous, 0, n);
      hasJumps |= jumps;
      if (jumps && node.restart == node.distance) {
        node.restart = new double[capacity];
      }
      if (node.restart != node.distance) {
        Rows.affine(-sign, starts, sign * logBarrier, node.restart, n);
      }
    }

    /** Takes one path through the segment, but for a look at its end. */
    private void cross(int path, double[][] out) {
      int from = 0;
      for (int k = 1; hasJumps && k < count - 1; k++) {
        Node node = nodes.get(k);
        if (node.restart[path] != node.distance[path]) {
          stretch(path, from, k, out);
          if (node.isDate && node.distance[path] <= 0) {
            pass(path, 0, at(node.discount, path), out);
            return;
          }
          from = k;
        }
      }
      stretch(path, from, count - 1, out);
    }

    /** Takes one path through the dates strictly between two nodes. */
    private void stretch(int path, int from, int to, double[][] out) {
      Node start = nodes.get(from);
      Node end = nodes.get(to);
      int last = end.passed - (end.isDate ? 2 : 1);
      if (start.passed > last) {
        return;
      }
      double gap = (cursor.date(last) - cursor.date(start.passed)) / (last - start.passed);
      double usual = last > start.passed ? gap : end.time - start.time;
      double chance = estimate(path, from, to, last, usual);
      double discount = 0.5 * (at(start.discount, path) + at(end.discount, path));
      for (int k = from + 1; barrier.valuesHit() && holdsAllDates && k < to; k++) {
        Node node = nodes.get(k);
        if (node.isDate && node.distance[path] <= 0) {
          // The chance of a hit is paid at the mean discount. Only the rest waits for a real one.
          out[1][path] += out[0][path] * (node.discount[path] - discount);
          break;
        }
      }
      pass(path, chance, discount, out);
    }

    /** Walks the dates from the end that is nearer to the barrier. Backwards, times are negated. */
    private double estimate(int path, int from, int to, int lastDate, double gap) {
      Node start = nodes.get(from);
      Node end = nodes.get(to);
      boolean forwards = start.restart[path] <= end.distance[path];
      int way = forwards ? 1 : -1;
      double x = forwards ? start.restart[path] : end.distance[path];
      double time = forwards ? start.time : -end.time;
      crossing.aim(
          variance[path],
          gap,
          forwards ? end.distance[path] : start.restart[path],
          forwards ? end.time : -start.time);
      int date = forwards ? start.passed : lastDate;
      int last = forwards ? lastDate : start.passed;
      double first = way * cursor.date(date);
      double chance = crossing.ahead(x, time, first, date == last);
      double weight = Double.NaN;
      for (int k = forwards ? from + 1 : to - 1; holdsAllDates && date != last; k += way) {
        Node node = nodes.get(k);
        if (node.isDate) {
          weight =
              Double.isNaN(weight) ? crossing.survive(x, time, first, node.distance[path]) : weight;
          double distance = crossing.lifted(node.distance[path], way * node.time);
          if (distance <= 0) {
            break;
          }
          date += way;
          chance +=
              weight
                  * crossing.residual(
                      distance, way * node.time, way * cursor.date(date), date == last);
        }
      }
      return chance;
    }

    private void look(double[] values, double level, double[] discount, double[][] out, int n) {
      for (int i = 0; i < n; i++) {
        pass(i, sign * (level - values[i]) > 0 ? 1 : 0, at(discount, i), out);
      }
    }

    private double at(double[] discount, int path) {
      return barrier.valuesHit() ? discount[path] : 0;
    }

    /** Lets a share of a path survive, and pays for the rest. */
    private void pass(int path, double chance, double discount, double[][] out) {
      if (barrier.valuesHit()) {
        out[1][path] += out[0][path] * (1 - chance) * discount;
      }
      out[0][path] *= chance;
    }
  }

  /**
   * Estimates without bias the chance that a Brownian bridge is above zero on some dates.
   *
   * <p>A continuous barrier that is lower by c = 0.5826 deviations of the gap between dates gives
   * nearly that chance (Broadie, Glasserman and Kou): 1 - exp(-2 (x + c) (b + c) / v), from x to
   * the end b over the variance v. With a term for the layer next to the barrier, call that q(x).
   * Let H(x) be the mean of q at the next date, over the values that are above zero there. Then the
   * true chance is the mean of H at the start, plus the sum of H - q over the dates that a path
   * survives. That holds for any q, but for this one H - q vanishes except next to the barrier, and
   * is tiny there.
   *
   * <p>It belongs to one thread. Times are in years, and may run backwards as negative ones.
   */
  static final class DatedCrossing {
    /** Beyond so many deviations of a gap from the barrier, H - q is below 1e-9. */
    private static final double FAR = 6.25;

    // At y deviations of a gap from the barrier, a random walk survives as if it were c + HEIGHT
    // exp(-FALL y - BEND y^2) further away. They are the least squares fit to the walk's harmonic
    // function, and leave a thousandth of the variance that c alone does.
    private static final double HEIGHT = 0.125;
    private static final double FALL = 1.95;
    private static final double BEND = 1.1;

    /** The quantile reaches down to this chance. Beyond, a survivor's excess is exponential. */
    private static final double RAREST = 0x1p-64;

    private double rate;
    private double end;
    private double endTime;
    private double unit;
    private double shift;
    private double lift;

    /**
     * Fixes the bridge.
     *
     * @param gap the usual time between dates
     */
    void aim(double variancePerYear, double gap, double endValue, double time) {
      rate = Math.max(variancePerYear, 1e-60);
      unit = Math.sqrt(rate * gap);
      shift = Watch.CONTINUITY_CORRECTION * unit;
      end = endValue;
      endTime = time;
    }

    /**
     * H: from x at a time, the chance of surviving the next date and, unless that is the last, q
     * after it.
     */
    double ahead(double x, double time, double next, boolean isLast) {
      double share = (next - time) / (endTime - time);
      double deviation = Math.sqrt(rate * (next - time) * (1 - share));
      double m = (x + (end - x) * share) / deviation;
      if (isLast) {
        return Normal.cdf(m);
      }
      double density = Normal.density(m);
      double slope = slope(next);
      double damping = Elementary.exp(-slope * shift);
      double d = m - slope * deviation;
      double tail = damping * density * Normal.millsRatio(Math.abs(d));
      double reflected = d > 0 ? Elementary.exp(-slope(time) * (x + shift)) - tail : tail;
      return Normal.cdf(m) - reflected + slope * damping * layerAhead(m, density, deviation);
    }

    /**
     * Makes a path survive the next date, which it may seldom do by itself. Its value there moves
     * to the same rank among the survivors, and later values follow as a bridge does.
     *
     * @return the chance of surviving, by which what follows must be weighted
     */
    double survive(double x, double time, double next, double value) {
      double share = (next - time) / (endTime - time);
      double deviation = Math.sqrt(rate * (next - time) * (1 - share));
      double mean = x + (end - x) * share;
      lift = 0;
      if (mean > FAR * deviation) {
        return 1;
      }
      double chance = Normal.cdf(mean / deviation);
      double above = Normal.cdf((mean - value) / deviation);
      double survivor =
          chance * above > RAREST
              ? mean - deviation * Normal.quantile(Math.min(chance * above, 1 - 0x1p-53))
              : mean < 0 ? deviation * deviation * Elementary.log(above) / mean : value;
      lift = (survivor - value) / (endTime - next);
      return chance;
    }

    /** A path's value at a time, as {@link #survive} has moved it. */
    double lifted(double value, double time) {
      return value + lift * (endTime - time);
    }

    /** H - q, at a date before the last on which the path is at x. */
    double residual(double x, double time, double next, boolean isLast) {
      double gap = next - time;
      double left = endTime - time;
      // The next mean is far / left, and its variance rate gap (left - gap) / left.
      double far = x * left + (end - x) * gap;
      boolean isFar =
          far > 0 && far * far > FAR * FAR * rate * gap * (left - gap) * left && x > FAR * unit;
      return !isLast && (isFar || end + shift <= 0)
          ? 0
          : ahead(x, time, next, isLast) - approximate(x, time);
    }

    /** q. */
    private double approximate(double x, double time) {
      double slope = slope(time);
      double y = x / unit;
      return 1
          - Elementary.exp(-slope * (x + shift))
          + slope * unit * HEIGHT * Elementary.exp(-slope * shift - y * (FALL + BEND * y));
    }

    /**
     * The mean of the layer over the positive values of a normal number whose mean is m deviations.
     */
    private double layerAhead(double m, double density, double deviation) {
      double ratio = deviation / unit;
      double narrowing = 1 / Math.sqrt(1 + 2 * BEND * ratio * ratio);
      double k = (m - FALL * ratio) * narrowing;
      double tail = density * Normal.millsRatio(Math.abs(k));
      return unit
          * HEIGHT
          * narrowing
          * (k > 0 ? Elementary.exp(0.5 * (k - m) * (k + m)) - tail : tail);
    }

    /** An end below the moved barrier makes q zero throughout. */
    private double slope(double time) {
      return 2 * Math.max(0, end + shift) / (rate * (endTime - time));
    }
  }
}
