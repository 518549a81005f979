import { Buffer } from "node:buffer";

/** A file that is read and changed in places, without a copy. */
export class RevisedFile implements Disposable {
  private constructor(private readonly file: Deno.FsFile, readonly size: number) {}

  static async open(path: string): Promise<RevisedFile> {
    const file = await Deno.open(path, { read: true, write: true });
    return new RevisedFile(file, (await file.stat()).size);
  }

  /** The bytes at `position`: fewer than `length` at the end of the file. */
  async read(position: number, length: number): Promise<Buffer> {
    const bytes = Buffer.alloc(Math.max(0, Math.min(length, this.size - position)));
    this.file.seekSync(position, Deno.SeekMode.Start);
    for (let done = 0; done < bytes.length;) {
      const count = await this.file.read(bytes.subarray(done));
      if (count === null) return bytes.subarray(0, done);
      done += count;
    }
    return bytes;
  }

  async write(position: number, bytes: Uint8Array): Promise<void> {
    this.file.seekSync(position, Deno.SeekMode.Start);
    for (let done = 0; done < bytes.length;) done += await this.file.write(bytes.subarray(done));
  }

  /** Ends the file with `bytes` at `position`, safely on the disk; or at `position`, if that fails. */
  async replaceEnd(position: number, bytes: Uint8Array): Promise<void> {
    await this.file.truncate(position);
    try {
      await this.write(position, bytes);
      await this.file.syncData();
    } catch (thrown) {
      await this.file.truncate(position);
      throw thrown;
    }
  }

  [Symbol.dispose](): void {
    this.file.close();
  }
}
