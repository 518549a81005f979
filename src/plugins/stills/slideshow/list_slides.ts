import { extname, join } from "node:path";
import { IMAGE_EXTENSIONS } from "../../../media/image/image_format.ts";

/** The paths with each folder replaced by its images, in the order that people count: 2 comes before 10. */
export function listSlides(paths: readonly string[]): string[] {
  const { compare } = new Intl.Collator("en", { numeric: true });
  return paths.flatMap((path) => {
    try {
      const names = Array.from(Deno.readDirSync(path)).filter(isImage).map(({ name }) => name);
      return names.sort(compare).map((name) => join(path, name));
    } catch {
      // A file. If it cannot be read either, that is said when its turn comes.
      return [path];
    }
  });
}

// macOS leaves a hidden "._photo.jpg" of metadata beside each photo on a foreign disk.
function isImage({ name, isDirectory }: Deno.DirEntry): boolean {
  return !isDirectory && !name.startsWith(".") &&
    IMAGE_EXTENSIONS.includes(extname(name).slice(1).toLowerCase());
}
