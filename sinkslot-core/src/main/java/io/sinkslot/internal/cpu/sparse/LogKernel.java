package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.internal.cpu.blocks.RowBlock;

/**
 * The sparse log-kernel of Algorithm 1, with its log-sum-exp. That reads a row once: it carries the
 * running maximum and a sum that it rescales whenever the maximum rises.
 */
interface LogKernel {
  /** Sets log K_ij = log Q_ij − C_ij/ε in a block. */
  void form(int block, double[] prior, double[] costs, double epsilon);

  /** Returns log a_i − LSE_j(log K_ij + ψ_j) for a row of a block. */
  double fit(int block, RowBlock rows, int row, double logWeight, double[] otherLogScaling);

  /** All arithmetic in float64. */
  record Float64(double[][] values) implements LogKernel {
    @Override
    public void form(int block, double[] prior, double[] costs, double epsilon) {
      values[block] = new double[prior.length];
      for (int at = 0; at < prior.length; at++) {
        values[block][at] = Math.log(prior[at]) - costs[at] / epsilon;
      }
    }

    @Override
    public double fit(int block, RowBlock rows, int row, double logWeight, double[] other) {
      double maximum = -Double.MAX_VALUE;
      double sum = 0;
      for (int at = rows.rowStart()[row]; at < rows.rowStart()[row + 1]; at++) {
        double term = values[block][at] + other[rows.columns()[at]];
        if (term > maximum) {
          sum = sum * Math.exp(maximum - term) + 1;
          maximum = term;
        } else {
          sum += Math.exp(term - maximum);
        }
      }
      return logWeight - (maximum + Math.log(sum));
    }
  }

  /** All arithmetic in float32, as in the paper's experiments. */
  record Float32(float[][] values) implements LogKernel {
    @Override
    public void form(int block, double[] prior, double[] costs, double epsilon) {
      values[block] = new float[prior.length];
      for (int at = 0; at < prior.length; at++) {
        values[block][at] = (float) (Math.log(prior[at]) - costs[at] / epsilon);
      }
    }

    @Override
    public double fit(int block, RowBlock rows, int row, double logWeight, double[] other) {
      float maximum = -Float.MAX_VALUE;
      float sum = 0;
      for (int at = rows.rowStart()[row]; at < rows.rowStart()[row + 1]; at++) {
        float term = values[block][at] + (float) other[rows.columns()[at]];
        if (term > maximum) {
          sum = sum * (float) Math.exp(maximum - term) + 1;
          maximum = term;
        } else {
          sum += (float) Math.exp(term - maximum);
        }
      }
      return (float) logWeight - (maximum + (float) Math.log(sum));
    }
  }
}
