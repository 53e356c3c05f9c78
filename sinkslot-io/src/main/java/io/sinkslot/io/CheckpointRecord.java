package io.sinkslot.io;

import io.sinkslot.pairwise.PairResult;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32;

/** A finished pair in a checkpoint. It is a stored format, which docs/pairwise.md defines. */
final class CheckpointRecord {
  static final int BYTES = 29;
  private static final int CHECKED_BYTES = BYTES - Integer.BYTES;

  private CheckpointRecord() {}

  /**
   * Returns the record that marks the end of a run. It names no pair, so decoding passes it over.
   */
  static byte[] endMark() {
    ByteBuffer record = ByteBuffer.allocate(BYTES).putInt(-1).putInt(-1);
    return record.putInt(CHECKED_BYTES, checksum(record.array(), 0)).array();
  }

  static byte[] encode(PairResult pair) {
    ByteBuffer record = ByteBuffer.allocate(BYTES);
    record.putInt(pair.first()).putInt(pair.second());
    record.putDouble(pair.objective()).putDouble(pair.cost());
    record.put((byte) (pair.converged() ? 1 : 0));
    return record.putInt(checksum(record.array(), 0)).array();
  }

  /** Returns the pair at an offset, or nothing if its record is damaged. */
  static Optional<PairResult> decode(byte[] bytes, int offset, int clouds) {
    ByteBuffer record = ByteBuffer.wrap(bytes, offset, BYTES);
    int first = record.getInt();
    int second = record.getInt();
    double objective = record.getDouble();
    double cost = record.getDouble();
    boolean converged = record.get() == 1;
    boolean sound =
        record.getInt() == checksum(bytes, offset)
            && 0 <= first
            && first < second
            && second < clouds;
    return sound
        ? Optional.of(new PairResult(first, second, objective, cost, converged))
        : Optional.empty();
  }

  private static int checksum(byte[] bytes, int offset) {
    CRC32 sum = new CRC32();
    sum.update(bytes, offset, CHECKED_BYTES);
    return (int) sum.getValue();
  }
}
