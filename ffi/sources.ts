/** The shim's C source by file name. It is imported as text, so that it also arrives by URL. */
export const SHIM_SOURCES: Record<string, string> = {};
