import { withDefaults } from "../../base/environment.ts";
import { namesIn } from "../../base/names_in.ts";
import { quietly } from "../../base/quietly.ts";

const VULKAN_DRIVERS = "/usr/share/vulkan/icd.d";

/** Without this variable, Mesa prints two harmless complaints about Wayland. */
const QUIET = { XDG_RUNTIME_DIR: "/nonexistent" };

/** Leaves OpenGL and Mesa's drivers for hardware unloaded. They would find nothing, and cost some 15 MB. */
const NO_HARDWARE = {
  DENO_WEBGPU_BACKEND: "vulkan",
  NODEVICE_SELECT: "1",
  VK_LOADER_DRIVERS_DISABLE: "intel_*,radeon_*,nouveau_*",
};

/** The strongest adapter of this machine, if it has any. */
export function requestAdapter(): Promise<GPUAdapter | null> {
  const variables = Deno.build.os === "linux" ? { ...QUIET, ...onlySoftware() && NO_HARDWARE } : {};
  return withDefaults(
    variables,
    async () => await navigator.gpu?.requestAdapter({ powerPreference: "high-performance" }) ?? null,
  );
}

/** Whether it is certain that lavapipe is installed, and that Mesa has no GPU to drive. */
function onlySoftware(): boolean {
  const names = (folder: string): string[] | undefined => quietly(folder, () => namesIn(folder));
  const gpu = names("/dev")?.some((name) => name === "dri" || name === "dxg") ?? true;
  return !gpu && (names(VULKAN_DRIVERS)?.some((name) => name.startsWith("lvp_")) ?? false);
}
