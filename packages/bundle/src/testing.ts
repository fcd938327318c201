/**
 * The conformance suite for the authors of filters.
 *
 * @module xzkit/testing
 */
export * from "@xzkit/testing";
