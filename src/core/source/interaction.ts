import type { Source } from "./source.ts";
import { OBS_SOURCE_INTERACTION } from "./source_flags.ts";

/** The left mouse button. */
export const MOUSE_LEFT = 0;
/** The middle mouse button. */
export const MOUSE_MIDDLE = 1;
/** The right mouse button. */
export const MOUSE_RIGHT = 2;

/** No modifier. */
export const INTERACT_NONE = 0;
/** Caps Lock is on. */
export const INTERACT_CAPS_KEY = 0x1;
/** Shift is down. */
export const INTERACT_SHIFT_KEY = 0x2;
/** Control is down. */
export const INTERACT_CONTROL_KEY = 0x4;
/** Alt is down. */
export const INTERACT_ALT_KEY = 0x8;
/** The left button is down. */
export const INTERACT_MOUSE_LEFT = 0x10;
/** The middle button is down. */
export const INTERACT_MOUSE_MIDDLE = 0x20;
/** The right button is down. */
export const INTERACT_MOUSE_RIGHT = 0x40;
/** Command is down. */
export const INTERACT_COMMAND_KEY = 0x80;
/** Num Lock is on. */
export const INTERACT_NUMLOCK_KEY = 0x100;
/** The key is on the keypad. */
export const INTERACT_IS_KEY_PAD = 0x200;
/** The key is the left of a pair. */
export const INTERACT_IS_LEFT = 0x400;
/** The key is the right of a pair. */
export const INTERACT_IS_RIGHT = 0x800;

/** Where the mouse is: `obs_mouse_event`. */
export interface MouseInput {
  /** In the source's pixels. */
  x: number;
  /** In the source's pixels. */
  y: number;
  /** `INTERACT_*` bits. */
  modifiers?: number;
}

/** A key: `obs_key_event`. */
export interface KeyInput {
  /** What it types. */
  text?: string;
  /** `INTERACT_*` bits. */
  modifiers?: number;
  /** The modifiers, as the window system has them. */
  native_modifiers?: number;
  /** The key's place on the keyboard. */
  native_scancode?: number;
  /** The key's virtual code. */
  native_vkey?: number;
}

/** Sends events to a source. Only one with `OBS_SOURCE_INTERACTION` gets them. */
export class Interaction {
  /** @ignore */
  constructor(private readonly source: Source) {}

  /** Presses a `MOUSE_*` button, or with `up` lets it go. */
  mouseButton(event: MouseInput, button: number, up: boolean, clicks = 1): void {
    this.#listener?.call("mouse_click", event, button, up, clicks);
  }

  /** Moves the mouse, or with `leave` takes it off the source. */
  mouseMove(event: MouseInput, leave = false): void {
    this.#listener?.call("mouse_move", event, leave);
  }

  /** Turns the wheel. */
  mouseWheel(event: MouseInput, deltaX: number, deltaY: number): void {
    this.#listener?.call("mouse_wheel", event, deltaX, deltaY);
  }

  /** Gives or takes the focus. */
  focus(focused: boolean): void {
    this.#listener?.call("focus", focused);
  }

  /** Presses a key, or with `up` lets it go. */
  key(event: KeyInput, up: boolean): void {
    this.#listener?.call("key_click", event, up);
  }

  get #listener(): Source | undefined {
    return this.source.outputFlags & OBS_SOURCE_INTERACTION ? this.source : undefined;
  }
}
