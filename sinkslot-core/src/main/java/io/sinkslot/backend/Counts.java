package io.sinkslot.backend;

/**
 * What the host has asked of a device. Each call and each read makes it wait for the device.
 *
 * @param calls runs of a batch of kernels
 * @param reads copies of an array to the host, outside those calls
 * @param allocations arrays made on the device
 */
public record Counts(long calls, long reads, long allocations) {}
