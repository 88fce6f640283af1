package spfc.cli.report;

import java.util.List;
import java.util.stream.LongStream;
import spfc.cli.page.Viewer.Frame;

/** Thins a sequence in time evenly, keeping its last item and, given room for two, its first. */
final class Spread {
  private Spread() {}

  /** At most {@code count} items, but at least one. */
  static <T> List<T> pick(List<T> items, long count) {
    if (items.size() <= Math.max(1, count)) {
      return items;
    }
    if (count <= 1) {
      return List.of(items.getLast());
    }
    return LongStream.range(0, count)
        .mapToObj(index -> items.get((int) (index * (items.size() - 1) / (count - 1))))
        .toList();
  }

  /** As many frames as fit in {@code bytes} of the page. */
  static List<Frame> fit(List<Frame> frames, long bytes) {
    for (int count = frames.size(); count > 0; count--) {
      List<Frame> picked = pick(frames, count);
      if (picked.stream().mapToLong(Frame::bytes).sum() <= bytes) {
        return picked;
      }
    }
    return List.of();
  }
}
