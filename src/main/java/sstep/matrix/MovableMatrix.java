package sstep.matrix;

/**
 * The only reference to a matrix in memory. Whoever has stored the same entries in another form can
 * have it point there, which frees the compressed rows for all who hold it.
 */
public final class MovableMatrix implements MatrixSource {
  /** A smaller matrix is little beside the JVM's own memory, and not worth the time. */
  private static final double LEAST_BYTES = 32 << 20;

  private volatile MatrixSource store;

  public MovableMatrix(SymmetricMatrix matrix) {
    store = matrix;
  }

  /** A movable matrix, if this is a large one in memory. The caller must let go of it. */
  public static MatrixSource ifLarge(MatrixSource source) {
    return source instanceof SymmetricMatrix matrix && matrix.heldBytes() >= LEAST_BYTES
        ? new MovableMatrix(matrix)
        : source;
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
