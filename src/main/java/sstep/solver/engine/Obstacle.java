package sstep.solver.engine;

import sstep.krylov.Outcome;

/** A reason, found before the first step, why CG does not apply. */
record Obstacle(Outcome outcome, String explanation) {}
