package sstep.matrix;

/**
 * The only reference to a matrix in memory. Once the same entries are stored in another form, it
 * can be pointed at that form, which frees the compressed rows.
 */
public final class MovableMatrix implements MatrixSource {
  /** A smaller matrix is little beside the JVM's own memory, and not worth the time. */
  private static final double LEAST_BYTES = 32 << 20;

  private volatile MatrixSource store;

  public MovableMatrix(MatrixSource matrix) {
    store = matrix;
  }

  /**
   * A movable matrix, if this is a large one in memory, or one of so many shares of one. The caller
   * must keep no reference to the original.
   */
  public static MatrixSource ifLarge(MatrixSource source, int shares) {
    return source.heldBytes() * shares >= LEAST_BYTES ? new MovableMatrix(source) : source;
  }

  /** From now on, this is the matrix {@link #asGiven}, whose entries the other source has. */
  public void moveTo(MatrixSource sameEntries) {
    store = sameEntries;
  }

  @Override
  public int n() {
    return store.n();
  }

  @Override
  public long estimatedNonzeros() {
    return store.estimatedNonzeros();
  }

  @Override
  public double heldBytes() {
    return store.heldBytes();
  }

  @Override
  public void rows(int from, int to, RowSink sink) {
    store.rows(from, to, sink);
  }

  @Override
  public boolean isSymmetric() {
    return store.isSymmetric();
  }

  @Override
  public MatrixSource asGiven() {
    return store.asGiven();
  }

  @Override
  public SymmetricMatrix load() {
    return store.load();
  }
}
