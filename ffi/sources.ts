import commonC from "./common.c" with { type: "text" };
import commonH from "./common.h" with { type: "text" };

/** The shim's C source by file name. It is imported as text, so that it also arrives by URL. */
export const SHIM_SOURCES: Record<string, string> = {
  "common.c": commonC,
  "common.h": commonH,
};
