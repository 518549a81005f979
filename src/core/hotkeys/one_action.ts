/**
 * Makes the listeners of hotkeys that are often bound to one key, as Mute and Unmute are. Only the first that
 * applies when the key goes down acts, or the second would undo it. An action that does not apply returns false.
 */
export function oneActionAPress(): (action: () => unknown) => (pressed: boolean) => void {
  let acted = false;
  return (action) => (pressed) => {
    acted = pressed && (acted || action() !== false);
  };
}

/** The listeners of two hotkeys that turn something on and off. */
export function switchListeners(
  isOn: () => boolean,
  turn: (on: boolean) => unknown,
): Record<"on" | "off", (pressed: boolean) => void> {
  const listener = oneActionAPress();
  const to = (on: boolean) => listener(() => isOn() !== on && void turn(on));
  return { on: to(true), off: to(false) };
}
