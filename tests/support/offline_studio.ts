import { Studio, type StudioOptions } from "../../mod.ts";

/** A small studio on the offline clock. */
export function offlineStudio(options: StudioOptions = {}) {
  return Studio.open({ width: 320, height: 180, fps: 30, clock: "offline", handleExit: false, ...options });
}
