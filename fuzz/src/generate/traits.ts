/** What a generated input may hold that a reference is known to treat differently. */
export type Trait =
  | "riscv"
  | "branch-filter"
  | "wide-literals"
  | "unsized"
  | "flush-marker"
  | "long-marker"
  | "plain-twin"
  | "extension"
  | "empty"
  | "odd-dictionary"
  | "altered-directory"
  | "nul-after-slash"
  | "lzma2"
  | "bcj2";
