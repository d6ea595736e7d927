package sstep.solver.engine;

import java.util.Optional;
import sstep.preconditioner.multigrid.Levels;

/**
 * The preconditioner that gave an answer.
 *
 * @param reason why {@code auto} chose it; "" if the caller did
 * @param levels if it is multigrid
 */
public record Choice(String label, String reason, Optional<Levels> levels) {}
