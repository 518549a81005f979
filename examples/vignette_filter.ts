// A filter in WGSL, which darkens the corners of whatever it is put on.
//   deno run -A examples/vignette_filter.ts vignette.png [picture]
import { defineFilter, drawFilter, Effect, Studio } from "../mod.ts";

const effect = new Effect(`
  var<uniform> strength: f32;

  fn Draw(uv: vec2f) -> vec4f {
    let color = sample(image, uv);
    let shade = 1.0 - strength * smoothstep(0.25, 0.7, distance(uv, vec2f(0.5)));
    return vec4f(color.rgb * shade, color.a);
  }
`);

const vignette = defineFilter({
  id: "vignette",
  defaults: { strength: 0.8 },
  properties: { strength: { type: "float", label: "Strength", min: 0, max: 1 } },
  create: (filter) => ({ filter, strength: 0 }),
  update: (state, { strength }) => void (state.strength = strength),
  video_render: ({ filter, strength }) => drawFilter(filter, effect, { strength }),
});

const [output = "vignette.png", input] = Deno.args;
await using studio = await Studio.open({ width: 640, height: 360, clock: "offline" });
const picture = input ? studio.image(input) : studio.color("#e0c9a6");
studio.filter(picture, vignette, { strength: 0.95 });
await studio.screenshot(output, { of: picture });
console.log(output);
