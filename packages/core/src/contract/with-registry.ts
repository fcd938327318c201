/**
 * What a plug-in is handed so that it can find others. The registry's layer adds the field `registry`, since the
 * contract does not know where plug-ins are kept.
 */
// biome-ignore lint/suspicious/noEmptyInterface: it is filled by declaration merging.
export interface WithRegistry {}
