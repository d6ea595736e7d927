package sstep.solver.engine;

import java.util.Optional;
import java.util.OptionalLong;
import sstep.preconditioner.multigrid.Levels;

/**
 * The preconditioner that gave an answer.
 *
 * @param reason why {@code auto} chose it; "" if the caller did
 * @param levels if it is multigrid
 * @param factorEntries the nonzeros of L, if it is a factor
 */
public record Choice(
    String label, String reason, Optional<Levels> levels, OptionalLong factorEntries) {}
