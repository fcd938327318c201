import type {
  Container,
  ContainerEncoder,
  ContainerWith,
  EncoderSettings,
  PayloadBound,
} from "../contract/container.js";

/** How far the encoder goes in choosing its own chain. */
export interface SearchScope {
  isThorough: boolean;
  takesAnyFilter: boolean;
}

/** What the encoder needs of a search for a chain. It is handed one, so that a decoder's bundle holds none. */
export interface ChainSearch {
  /** Makes an encoder that chooses its chains by the data. */
  create(container: ContainerWith<"encoder">, settings: EncoderSettings, scope: SearchScope): ContainerEncoder;
  /** The memory that the search takes beside the container's encoder. */
  memusage(container: Container, settings: EncoderSettings, scope: SearchScope): number;
  /** The most output of any chain that it may choose. */
  bound(settings: EncoderSettings, scope: SearchScope): PayloadBound;
}
