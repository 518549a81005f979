/** libobs takes the extension of a backup or a temporary file with or without its dot. */
export function dotted(extension: string | null | undefined): string | undefined {
  return extension ? extension.replace(/^\.?/, ".") : undefined;
}
