package sstep.job;

import sstep.io.collection.MatrixLocator;
import sstep.mpi.Job;
import sstep.support.Notices;
import sstep.support.Progress;

/** The ranks that run a call, where they find matrices, and whom they tell how it goes. */
public record Environment(Job job, MatrixLocator locator, Notices notices, Progress progress) {}
