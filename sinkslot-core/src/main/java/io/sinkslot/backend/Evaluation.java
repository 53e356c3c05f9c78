package io.sinkslot.backend;

/**
 * The measures of a plan, in the {@link Problem}'s units.
 *
 * @param error over both sides
 * @param cost ⟨C,P⟩
 * @param objective the dual value ⟨a,f⟩ + ⟨b,g⟩ + ε·Σ(Q_ij − P_ij)
 */
public record Evaluation(MarginalError error, double cost, double objective) {}
