import type { AudioData } from "../../audio/audio_format.ts";
import { log } from "../../base/log.ts";
import type { Source } from "../source/source.ts";

const reported = new WeakSet<Source>();

/** Whether any filter of the source works on its sound. */
export function hasAudioFilters(source: Source): boolean {
  for (const filter of source.filters) if (filter.enabled && filter.info?.filter_audio) return true;
  return false;
}

/** Runs a block through a source's filters. Nothing comes out while one of them holds it back. */
export function filterSound(source: Source, block: AudioData): AudioData | undefined {
  const channels = block.data.length;
  for (const filter of source.filters) {
    if (!filter.enabled || !filter.info?.filter_audio) continue;
    const result = filter.call("filter_audio", block);
    if (result === null) return;
    // A filter that threw is passed over, since silence would be the worse fault.
    if (result === undefined) continue;
    if (isWhole(result, channels)) block = result;
    else if (!reported.has(filter)) {
      reported.add(filter);
      log.error(`Cannot use the sound of ${filter}: it must have a timestamp and ${channels} whole planes`);
    }
  }
  return block.frames > 0 ? block : undefined;
}

function isWhole({ data, frames, timestamp }: AudioData, channels: number): boolean {
  if (!Number.isFinite(timestamp) || !Number.isInteger(frames) || data?.length !== channels) return false;
  for (const plane of data) if (!(plane?.length >= frames)) return false;
  return true;
}
