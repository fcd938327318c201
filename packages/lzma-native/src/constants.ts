// The values are liblzma's, except that filters go by name.

/** The status of a step that went well. */
export const OK = 0;
/** The status at the end of the data. */
export const STREAM_END = 1;
/** The error for a Stream without a check, under {@link TELL_NO_CHECK}. */
export const NO_CHECK = 2;
/** The error for an unknown check, under {@link TELL_UNSUPPORTED_CHECK}. */
export const UNSUPPORTED_CHECK = 3;
/** A status that is never given here. */
export const GET_CHECK = 4;
/** The error for memory that the runtime refuses. */
export const MEM_ERROR = 5;
/** The error for work that needs more than `memlimit`. */
export const MEMLIMIT_ERROR = 6;
/** The error for input in no known format. */
export const FORMAT_ERROR = 7;
/** The error for wrong or unsupported options. */
export const OPTIONS_ERROR = 8;
/** The error for damaged data. */
export const DATA_ERROR = 9;
/** The error for input that is cut short. */
export const BUF_ERROR = 10;
/** The error for a wrong call. */
export const PROG_ERROR = 11;
/** liblzma's action to go on. */
export const RUN = 0;
/** liblzma's action to flush. */
export const SYNC_FLUSH = 1;
/** liblzma's action to end the Block. */
export const FULL_FLUSH = 2;
/** liblzma's action to end the data. */
export const FINISH = 3;
/** Hash chains of three bytes. */
export const MF_HC3 = 3;
/** Hash chains of four bytes. */
export const MF_HC4 = 4;
/** Binary trees of two bytes. */
export const MF_BT2 = 18;
/** Binary trees of three bytes. */
export const MF_BT3 = 19;
/** Binary trees of four bytes. */
export const MF_BT4 = 20;
/** The fast parser. */
export const MODE_FAST = 1;
/** The optimal parser. */
export const MODE_NORMAL = 2;
/** The filter lzma1. */
export const FILTER_LZMA1 = "LZMA_FILTER_LZMA1";
/** The filter lzma2. */
export const FILTER_LZMA2 = "LZMA_FILTER_LZMA2";
/** The filter delta. */
export const FILTER_DELTA = "LZMA_FILTER_DELTA";
/** The filter x86. */
export const FILTER_X86 = "LZMA_FILTER_X86";
/** The filter powerpc. */
export const FILTER_POWERPC = "LZMA_FILTER_POWERPC";
/** The filter ia64. */
export const FILTER_IA64 = "LZMA_FILTER_IA64";
/** The filter arm. */
export const FILTER_ARM = "LZMA_FILTER_ARM";
/** The filter armthumb. */
export const FILTER_ARMTHUMB = "LZMA_FILTER_ARMTHUMB";
/** The filter sparc. */
export const FILTER_SPARC = "LZMA_FILTER_SPARC";
/** No filter, though the original lists it among them. */
export const FILTERS_MAX = "LZMA_FILTERS_MAX";
/** An unknown size. */
export const VLI_UNKNOWN = "LZMA_VLI_UNKNOWN";
/** The most bytes of a variable-length integer. */
export const VLI_BYTES_MAX = 9;
/** The most bytes of a check. */
export const CHECK_SIZE_MAX = 64;
/** The level if none is given. */
export const PRESET_DEFAULT = 6;
/** The bits of a preset that hold its level. */
export const PRESET_LEVEL_MASK = 31;
/** The flag that refuses a Stream without a check. */
export const TELL_NO_CHECK = 1;
/** The flag that refuses a Stream with an unknown check. */
export const TELL_UNSUPPORTED_CHECK = 2;
/** A flag that has no effect here. */
export const TELL_ANY_CHECK = 4;
/** A flag that has no effect, since all Streams are read anyway. */
export const CONCATENATED = 8;
/** The size of a Stream Header. */
export const STREAM_HEADER_SIZE = 12;
/** The first part of {@link VERSION_STRING}. */
export const VERSION_MAJOR = 5;
/** The second part of {@link VERSION_STRING}. */
export const VERSION_MINOR = 8;
/** The third part of {@link VERSION_STRING}. */
export const VERSION_PATCH = 0;
/** The last digit of an alpha version. */
export const VERSION_STABILITY_ALPHA = 0;
/** The last digit of a beta version. */
export const VERSION_STABILITY_BETA = 1;
/** The last digit of a stable version. */
export const VERSION_STABILITY_STABLE = 2;
/** The last digit of {@link VERSION}. */
export const VERSION_STABILITY = 2;
/** {@link VERSION_STRING} in liblzma's numbering. */
export const VERSION = 50080002;
/** The release of liblzma whose formats are read and written. */
export const VERSION_STRING = "5.8.0";
/** The release of lzma-native whose API this is. */
export const version = "8.0.6";
/** Whether work can be done without blocking. */
export const asyncCodeAvailable = true;
