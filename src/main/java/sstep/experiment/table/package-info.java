/** Internal: tables for a paper, made from the summary of an experiment. */
@NullMarked
package sstep.experiment.table;

import org.jspecify.annotations.NullMarked;
