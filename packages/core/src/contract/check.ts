/** A running integrity check. */
export interface Hasher {
  /** Adds bytes. */
  update(bytes: Uint8Array): void;
  /** Ends the check, and returns it as files store it. */
  digest(): Uint8Array;
}

/** A kind of integrity check, as a plug-in. */
export interface Check {
  /** The ID that .xz files store, from 0 to 15. */
  readonly id: number;
  /** The value of the `check` option that selects it. */
  readonly name: string;
  /** The size of a digest, in bytes. */
  readonly size: number;
  /** Starts a check. */
  create(): Hasher;
  /** The URL of a module that exports this check, for workers to import. */
  readonly module?: string;
}
