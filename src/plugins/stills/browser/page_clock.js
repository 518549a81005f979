// Runs in a page before its own scripts, on the offline clock. It replaces every clock that a page can read
// or wait on with one that only `showrunnerAdvance` moves, so that each run gives the same frames.
(() => {
  const RealDate = Date;
  const START = RealDate.UTC(2030, 0, 1, 12);
  /** As in any browser, so that a timer which sets itself again cannot stop time. */
  const SHORTEST_DELAY = 1;
  const timers = new Map();
  const begun = new WeakSet();
  const positions = new WeakMap();
  const channel = new MessageChannel();
  let frameCallbacks = new Map();
  let [now, lastId, seed, changed, origin] = [0, 0, 1, true, undefined];

  const schedule = (repeats) => (work, ms, ...args) => {
    const delay = Math.max(Number(ms) || 0, SHORTEST_DELAY);
    const run = typeof work === "function" ? () => work(...args) : () => globalThis.eval(work);
    timers.set(++lastId, { due: now + delay, period: repeats ? delay : 0, run });
    return lastId;
  };
  globalThis.setTimeout = schedule(false);
  globalThis.setInterval = schedule(true);
  globalThis.clearTimeout = globalThis.clearInterval = (id) => void timers.delete(id);
  globalThis.requestAnimationFrame = (work) => (frameCallbacks.set(++lastId, work), lastId);
  globalThis.cancelAnimationFrame = (id) => void frameCallbacks.delete(id);
  performance.now = () => now;
  RealDate.now = () => START + Math.round(now);
  globalThis.Date = new Proxy(RealDate, {
    apply: () => String(new RealDate(RealDate.now())),
    construct: (_, args, target) =>
      Reflect.construct(RealDate, args.length ? args : [RealDate.now()], target),
  });
  Math.random = () => (seed = seed * 48271 % 0x7fffffff) / 0x7fffffff;

  const everything = { subtree: true, childList: true, attributes: true, characterData: true };
  new MutationObserver(() => changed = true).observe(document, everything);
  document.addEventListener("load", () => changed = true, true);
  document.addEventListener("play", ({ target }) => positions.delete(target), true);

  async function call(work) {
    changed = true;
    try {
      work();
    } catch (thrown) {
      reportError(thrown);
    }
    // Lets promises that the work has settled run on, as they would before the next timer.
    await new Promise((resolve) => {
      channel.port1.onmessage = resolve;
      channel.port2.postMessage(0);
    });
  }

  async function fireTimers(until) {
    while (true) {
      let next;
      for (const entry of timers) if (entry[1].due <= until && !(next?.[1].due <= entry[1].due)) next = entry;
      if (!next) return;
      const [id, timer] = next;
      now = timer.due;
      if (timer.period) timer.due += timer.period;
      else timers.delete(id);
      await call(timer.run);
    }
  }

  // The page's own animation timeline stands still, so each animation is moved by hand.
  function moveAnimations(elapsed) {
    for (const animation of document.getAnimations()) {
      if (animation.playState !== "running") continue;
      changed = true;
      if (begun.has(animation)) animation.currentTime += elapsed * animation.playbackRate;
      begun.add(animation);
    }
  }

  // A video keeps playing, but at no speed, and is sent to each frame's time.
  async function moveVideo(video, elapsed) {
    if (video.paused || !(video.duration > 0)) return;
    changed = true;
    video.playbackRate = 0;
    const time = positions.has(video) ? positions.get(video) + elapsed / 1000 : 0;
    positions.set(video, time);
    video.currentTime = video.loop ? time % video.duration : time;
    if (video.seeking) await nextEvent(video, "seeked");
  }

  const nextEvent = (target, name) =>
    new Promise((resolve) => {
      for (const each of [name, "error", "emptied"]) target.addEventListener(each, resolve, { once: true });
    });

  /** Moves on to `time`, in milliseconds. Resolves with whether the picture may have changed. */
  globalThis.showrunnerAdvance = async (time) => {
    const [before, until] = [now, time - (origin ??= time)];
    await fireTimers(until + 1e-3);
    now = until;
    const due = frameCallbacks;
    frameCallbacks = new Map();
    for (const work of due.values()) await call(() => work(now));
    moveAnimations(now - before);
    await Promise.all([...document.querySelectorAll("video")].map((video) => moveVideo(video, now - before)));
    await document.fonts.ready;
    const result = changed;
    changed = false;
    return result;
  };
})();
