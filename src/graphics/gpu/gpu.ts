import { log } from "../../base/log.ts";
import { requestAdapter } from "./adapter.ts";
import { Pipelines } from "./pipelines.ts";
import { Renderer } from "./renderer.ts";
import { TexturePool } from "./texture_pool.ts";

let opened: Gpu | undefined;

/** The WebGPU device. It outlasts the engine, so that a restart need not compile the shaders again. */
export class Gpu {
  readonly pipelines: Pipelines;
  readonly textures: TexturePool;
  readonly renderer: Renderer;

  private constructor(readonly device: GPUDevice, readonly name: string, readonly software: boolean) {
    this.pipelines = new Pipelines(device);
    this.textures = new TexturePool(device);
    this.renderer = new Renderer(device, this.pipelines, this.textures);
  }

  static get current(): Gpu {
    if (!opened) throw new Error("The engine is not running: await Studio.open() or obs_startup() first");
    return opened;
  }

  static async open(): Promise<Gpu> {
    if (opened) return opened;
    const adapter = await requestAdapter();
    if (!adapter) {
      throw new Error(
        "Cannot composite: WebGPU found no adapter; install your GPU's Vulkan driver, " +
          "or without a GPU Mesa's software one (apt-get install mesa-vulkan-drivers)",
      );
    }
    const { maxTextureDimension2D, maxBufferSize } = adapter.limits;
    const device = await adapter.requestDevice({ requiredLimits: { maxTextureDimension2D, maxBufferSize } });
    device.addEventListener("uncapturederror", (event) => {
      log.error(`WebGPU reports: ${(event as GPUUncapturedErrorEvent).error.message}`);
    });
    const { description, isFallbackAdapter } = adapter.info;
    const software = isFallbackAdapter || /llvmpipe|lavapipe|swiftshader|basic render/i.test(description);
    return opened ??= new Gpu(device, description, software);
  }
}
